//! The lexer's struct and its inherent methods.

use super::{Expansion, mentions};
use crate::Alphabet;
use crate::render::api::names::{self, Paths};
use crate::render::api::template::template;
use crate::support::CollectVec;
use proc_macro2::TokenStream;
use quote::quote;

impl Expansion<'_> {
    pub(super) fn structure(&self) -> TokenStream {
        let Self { lexer, module, life, token, .. } = self;
        let rules = lexer.rules.iter().map(|rule| rule.description.as_str()).collect_vec();
        let doc = format!(
            "The lexer for [`{}`]: an iterator over its tokens.\n\nIts rules are:\n{}",
            lexer.name,
            names::code_block(&rules)
        );
        let [mixed, publicly] = [
            template!([] #[allow(clippy::partial_pub_fields)]),
            template!([] #[doc = "The state that callbacks share."] pub),
        ]
        .map(|code| lexer.state.as_ref().map(|_| code));
        let tokens = self
            .is_generic()
            .then(|| template!([token] dfa_tokens: ::core::marker::PhantomData<fn() -> #token>,));
        let has_ended =
            self.has_end_tokens().then(|| template!([] dfa_has_ended: ::core::primitive::bool,));
        template! { [doc, lints = self.extensions.lints, mixed, visibility = lexer.visibility,
             name = self.named("Lexer"), parameters = self.parameters_with_defaults(),
             bounds = self.bounded(&TokenStream::new()), life,
             input = names::input_type(&lexer.alphabet).0, module, modes = self.mode_field().0,
             publicly, state = self.state_type(), tokens, has_ended]
            #[doc = #doc]
            #lints
            #mixed
            #visibility struct #name<#parameters> #bounds {
                dfa_input: &#life #input,
                dfa_cursor: #module::Cursor,
                dfa_modes: #modes,
                #publicly state: #state,
                #tokens
                #has_ended
            }
        }
    }

    pub(super) fn methods(&self) -> TokenStream {
        let Self { lexer, module, life, .. } = self;
        let (this, is_clone) =
            (self.generic("Lexer"), self.state_is(&quote!(::core::clone::Clone)));
        let clone = self.header(&quote!(::core::clone::Clone for #this), &is_clone);
        let debug = self.header(&quote!(::core::fmt::Debug for #this), &TokenStream::new());
        template! { [constructors = self.constructors(), inherent = self.inherent(), life,
             input = names::input_type(&lexer.alphabet).0, module, state = self.state_type(),
             initial_modes = self.mode_field().1, optional_fields = self.optional_fields(),
             option = Paths::new().option, item = self.item_type(), is_clone,
             can_lex = self.lexing_bounds(), spanned = self.spanned_method(),
             positions = self.position_methods(), chunks = self.chunk_methods(),
             state_methods = self.state_methods(), clone, debug, name = self.named("Lexer")]
            #constructors
            #inherent {
                #[inline]
                const fn dfa_new(
                    dfa_input: &#life #input, dfa_cursor: #module::Cursor, dfa_state: #state,
                ) -> Self {
                    Self {
                        dfa_input, dfa_cursor, dfa_modes: #initial_modes, state: dfa_state,
                        #optional_fields
                    }
                }
                /// The next token, without moving on. It is lexed by a clone, state and all.
                #[must_use]
                pub fn peek(&self) -> #option<#item> where #is_clone #can_lex {
                    ::core::clone::Clone::clone(self).dfa_next::<true>()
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
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.debug_struct(::core::stringify!(#name))
                        .field("span", &self.span())
                        .finish_non_exhaustive()
                }
            }
        }
    }

    fn has_end_tokens(&self) -> bool {
        !self.extensions.end_tokens.is_empty()
    }

    /// The fields that only some lexers have, as they are at the start of an input or a chunk.
    fn optional_fields(&self) -> TokenStream {
        let tokens =
            self.is_generic().then(|| template!([] dfa_tokens: ::core::marker::PhantomData,));
        let has_ended = self.has_end_tokens().then(|| template!([] dfa_has_ended: false,));
        quote!(#tokens #has_ended)
    }

    fn constructors(&self) -> TokenStream {
        let Self { lexer, module, life, .. } = self;
        let (name, this, usize) = (self.named("Lexer"), self.generic("Lexer"), Paths::new().usize);
        let (input, as_bytes) = names::input_type(&lexer.alphabet);
        let at = template! { [module, as_bytes]
            #module::Cursor::starting_at(input #as_bytes, offset)
        };
        let with_state = lexer.state.as_ref().map(|state| {
            template! { [life, input, state, this, name, module, usize, at]
                /// A lexer whose callbacks start from the given state.
                #[must_use]
                #[inline]
                pub const fn lexer_with(input: &#life #input, state: #state) -> #this {
                    #name::dfa_new(input, #module::Cursor::new(), state)
                }
                /// `lexer_at`, with the given state.
                #[must_use]
                #[inline]
                pub const fn lexer_at_with(
                    input: &#life #input, offset: #usize, state: #state,
                ) -> #this {
                    #name::dfa_new(input, #at, state)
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
                pub #constness fn lexer(input: &#life #input) -> #this where #has_default {
                    #name::dfa_new(input, #module::Cursor::new(), #initial)
                }
                /// A lexer that starts at an offset. Spans and lines count from the start of the
                /// input. An offset inside a character moves on to the next one, and an offset
                /// past the end moves to the end.
                #[must_use]
                #[inline]
                pub #constness fn lexer_at(input: &#life #input, offset: #usize) -> #this
                where #has_default {
                    #name::dfa_new(input, #at, #initial)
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
                else if length > self.remainder().len() {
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
            pub fn bump(&mut self, length: #usize) -> #bool {
                let dfa_fits = self.remainder().get(length..).is_some();
                if dfa_fits {
                    self.dfa_cursor.bump(length);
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
        let life = if is_tied { self.life.clone() } else { self.unused("'chunk") };
        let declared = (!is_tied).then(|| quote!(<#life>));
        let others = generics.parameters.iter().map(|parameter| &parameter.name);
        let or_starved = self
            .lexer
            .lends_itself()
            .then(|| template!([] || self.dfa_cursor.is_starved(self.dfa_input.len())));
        template! { [bool = Paths::new().bool, or_starved, declared, life, input, name,
             others = quote!(#(, #others)*), can_resume = self.resume_bound(), as_bytes,
             optional_fields = self.optional_fields()]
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
            pub fn resume #declared(self, chunk: &#life #input) -> #name<#life #others>
            #can_resume {
                let dfa_cursor = self.dfa_cursor.resumed(self.dfa_input #as_bytes);
                #name {
                    dfa_input: chunk, dfa_cursor, dfa_modes: self.dfa_modes, state: self.state,
                    #optional_fields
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
