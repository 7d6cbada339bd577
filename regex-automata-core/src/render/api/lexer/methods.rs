//! The lexer's struct and its inherent methods.

use super::{Expansion, mentions};
use crate::Alphabet;
use crate::render::api::names::{self, Paths};
use crate::render::api::template::template;
use proc_macro2::TokenStream;
use quote::quote;

impl Expansion<'_> {
    pub(super) fn structure(&self) -> TokenStream {
        let Self { lexer, module, life, token, .. } = self;
        let (name, this, none) = (self.named("Lexer"), self.generic("Lexer"), TokenStream::new());
        let (input, state) = (names::input_type(&lexer.alphabet).0, self.state_type());
        let (modes, initial_modes) = self.mode_field();
        let doc = format!("The lexer for [`{}`]: an iterator over its tokens.", lexer.name);
        let publicly = lexer
            .state
            .as_ref()
            .map(|_| template!([] #[doc = "The state that callbacks share."] pub));
        let tokens = self
            .is_generic()
            .then(|| template!([token] dfa_tokens: ::core::marker::PhantomData<fn() -> #token>,));
        let is_clone = self.state_is(&quote!(::core::clone::Clone));
        let clone = self.header(&quote!(::core::clone::Clone for #this), &is_clone);
        let debug = self.header(&quote!(::core::fmt::Debug for #this), &none);
        template! { [doc, lints = self.extensions.lints, visibility = lexer.visibility, name,
             parameters = self.parameters_with_defaults(), bounds = self.bounded(&none), life,
             input, module, modes, publicly, state, tokens, constructors = self.constructors(),
             inherent = self.inherent(), initial_modes, no_tokens = self.no_tokens(),
             option = Paths::new().option, item = self.item_type(), is_clone,
             can_lex = self.lexing_bounds(), spanned = self.spanned_method(),
             positions = self.position_methods(), chunks = self.chunk_methods(),
             state_methods = self.state_methods(), clone, debug]
            #[doc = #doc]
            #lints
            #[allow(clippy::partial_pub_fields)]
            #visibility struct #name<#parameters> #bounds {
                dfa_input: &#life #input,
                dfa_cursor: #module::Cursor,
                dfa_modes: #modes,
                #publicly state: #state,
                #tokens
            }
            #constructors
            #inherent {
                #[inline]
                const fn dfa_new(
                    dfa_input: &#life #input, dfa_cursor: #module::Cursor, dfa_state: #state,
                ) -> Self {
                    Self {
                        dfa_input, dfa_cursor, dfa_modes: #initial_modes, state: dfa_state,
                        #no_tokens
                    }
                }
                /// The next token, without moving on. It is lexed by a clone, state and all.
                #[must_use]
                pub fn peek(&self) -> #option<#item> where #is_clone #can_lex {
                    ::core::iter::Iterator::next(&mut ::core::clone::Clone::clone(self))
                }
                #spanned
                #positions
                #chunks
                #state_methods
            }
            #clone {
                #[inline]
                fn clone(&self) -> Self {
                    Self { state: ::core::clone::Clone::clone(&self.state), ..*self }
                }
            }
            #debug {
                #[inline]
                fn fmt(&self, dfa_out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    dfa_out.debug_struct(::core::stringify!(#name))
                        .field("span", &self.span())
                        .finish_non_exhaustive()
                }
            }
        }
    }

    /// The value of the field that uses the enum's parameters.
    fn no_tokens(&self) -> Option<TokenStream> {
        self.is_generic().then(|| template!([] dfa_tokens: ::core::marker::PhantomData))
    }

    fn constructors(&self) -> TokenStream {
        let Self { lexer, module, life, .. } = self;
        let (name, this, usize) = (self.named("Lexer"), self.generic("Lexer"), Paths::new().usize);
        let (input, as_bytes) = names::input_type(&lexer.alphabet);
        let at = template! { [module, as_bytes]
            #module::Cursor::starting_at(dfa_input #as_bytes, dfa_offset)
        };
        let with_state = lexer.state.as_ref().map(|state| {
            template! { [life, input, state, this, name, module, usize, at]
                /// A lexer whose callbacks start from the given state.
                #[must_use]
                #[inline]
                pub const fn lexer_with(dfa_input: &#life #input, dfa_state: #state) -> #this {
                    #name::dfa_new(dfa_input, #module::Cursor::new(), dfa_state)
                }
                /// `lexer_at`, with the given state.
                #[must_use]
                #[inline]
                pub const fn lexer_at_with(
                    dfa_input: &#life #input, dfa_offset: #usize, dfa_state: #state,
                ) -> #this {
                    #name::dfa_new(dfa_input, #at, dfa_state)
                }
            }
        });
        let (constness, initial) = match lexer.state {
            Some(_) => (quote!(), quote!(::core::default::Default::default())),
            None => (quote!(const), quote!(())),
        };
        template! { [header = self.header(&self.token, &TokenStream::new()), constness, life,
             input, this, has_default = self.state_is(&quote!(::core::default::Default)), name,
             module, initial, usize, at, with_state]
            #header {
                /// A lexer at the start of the input.
                #[must_use]
                #[inline]
                pub #constness fn lexer(dfa_input: &#life #input) -> #this where #has_default {
                    #name::dfa_new(dfa_input, #module::Cursor::new(), #initial)
                }
                /// A lexer that starts at an offset. Spans and lines count from the start of the
                /// input. An offset inside a character moves on to the next one, and an offset
                /// past the end moves to the end.
                #[must_use]
                #[inline]
                pub #constness fn lexer_at(dfa_input: &#life #input, dfa_offset: #usize) -> #this
                where #has_default {
                    #name::dfa_new(dfa_input, #at, #initial)
                }
                #with_state
            }
        }
    }

    fn position_methods(&self) -> TokenStream {
        let Paths { bool, usize, range, .. } = Paths::new();
        let (input, as_bytes) = names::input_type(&self.lexer.alphabet);
        let empty = if self.lexer.alphabet == Alphabet::Text { quote!("") } else { quote!(&[]) };
        let starve = self.lexer.lends_itself().then(|| {
            template! { []
                else if dfa_length > self.remainder().len() {
                    self.dfa_cursor.starved = self.dfa_cursor.partial;
                }
            }
        });
        template! { [range, life = self.life, input, empty, usize, bool, starve, as_bytes]
            /// The offsets of the last token.
            #[must_use]
            #[inline]
            pub const fn span(&self) -> #range {
                self.dfa_cursor.base.wrapping_add(self.dfa_cursor.start)
                    ..self.dfa_cursor.base.wrapping_add(self.dfa_cursor.end)
            }
            /// The whole input, or the current chunk.
            #[must_use]
            #[inline]
            pub const fn source(&self) -> &#life #input { self.dfa_input }
            /// The text of the last token.
            #[must_use]
            #[inline]
            pub fn slice(&self) -> &#life #input {
                self.dfa_input.get(self.dfa_cursor.start..self.dfa_cursor.end).unwrap_or(#empty)
            }
            /// The input after the last token.
            #[must_use]
            #[inline]
            pub fn remainder(&self) -> &#life #input {
                self.dfa_input.get(self.dfa_cursor.end..).unwrap_or(#empty)
            }
            /// Adds bytes of the remainder to the last token, and returns `true`. If there are not
            /// so many, or that would split a character, it adds none and returns `false`.
            #[inline]
            pub fn bump(&mut self, dfa_length: #usize) -> #bool {
                let dfa_fits = self.remainder().get(dfa_length..).is_some();
                if dfa_fits {
                    self.dfa_cursor.bump(dfa_length);
                } #starve
                dfa_fits
            }
            /// The line and column, both from 1, at which the last token starts. Columns count
            /// characters.
            pub const fn line_column(&mut self) -> (#usize, #usize) {
                self.dfa_cursor.line_column(self.dfa_input #as_bytes, self.dfa_cursor.start)
            }
        }
    }

    fn chunk_methods(&self) -> TokenStream {
        let (input, as_bytes) = names::input_type(&self.lexer.alphabet);
        let (name, generics) = (self.named("Lexer"), &self.extensions.generics);
        // A state or a bound that names the input's lifetime holds for that one alone.
        let is_tied =
            mentions(&self.state_type(), &self.life) || mentions(&generics.predicates, &self.life);
        let (declared, life) =
            if is_tied { (None, self.life.clone()) } else { (Some(quote!(<'dfa>)), quote!('dfa)) };
        let others = generics.parameters.iter().map(|parameter| &parameter.name);
        let or_starved = self
            .lexer
            .lends_itself()
            .then(|| template!([] || self.dfa_cursor.is_starved(self.dfa_input.len())));
        template! { [bool = Paths::new().bool, or_starved, declared, life, input, name,
             others = quote!(#(, #others)*), as_bytes, no_tokens = self.no_tokens()]
            /// Says that more input may follow. The lexer then stops before any token that more
            /// input could change.
            #[must_use]
            #[inline]
            pub const fn partial(mut self) -> Self {
                self.dfa_cursor.partial = true;
                self
            }
            /// After `next` gave `None`: whether that was for want of more input. In a callback:
            /// whether its token will be taken back, and lexed again from the next chunk.
            #[must_use]
            pub const fn needs_more(&self) -> #bool {
                self.dfa_cursor.partial && self.dfa_cursor.start == self.dfa_cursor.end #or_starved
            }
            /// Goes on in a new chunk, which starts with the `remainder`. Offsets, lines, modes and
            /// state carry over. The chunk is the last one unless `partial` is called again.
            #[must_use]
            pub fn resume #declared(self, dfa_input: &#life #input) -> #name<#life #others> {
                let dfa_cursor = self.dfa_cursor.resumed(self.dfa_input #as_bytes);
                #name {
                    dfa_input, dfa_cursor, dfa_modes: self.dfa_modes, state: self.state, #no_tokens
                }
            }
        }
    }

    fn state_methods(&self) -> Option<TokenStream> {
        let state = self.lexer.state.as_ref()?;
        Some(template! { [state]
            /// The state that callbacks share.
            #[must_use]
            pub const fn state(&self) -> &#state { &self.state }
            /// The state that callbacks share.
            pub const fn state_mut(&mut self) -> &mut #state { &mut self.state }
        })
    }
}
