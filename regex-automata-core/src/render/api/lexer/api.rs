//! The lexer's struct and its inherent methods.

use super::Lexer;
use crate::Alphabet;
use crate::render::api::names::{self, Paths};
use crate::render::api::template::template;
use proc_macro2::TokenStream;
use quote::quote;

impl Lexer {
    pub(super) fn api(&self) -> TokenStream {
        let (visibility, name, token, life) =
            (&self.visibility, self.named("Lexer"), self.token_type(), self.lifetime());
        let (module, input) = (self.module(), names::input_type(&self.alphabet).0);
        let (modes, initial_modes) = self.mode_field();
        let state = self.state.clone().unwrap_or_else(|| quote!(()));
        let doc = format!("The lexer for [`{}`]: an iterator over its tokens.", self.name);
        let with_state = self.state.is_some().then(|| {
            template! { [life, input, state, name]
                /// A lexer whose callbacks start from the given state.
                #[must_use]
                #[inline]
                pub const fn lexer_with(dfa_input: &#life #input, dfa_state: #state) -> #name<#life> {
                    #name::dfa_new(dfa_input, dfa_state)
                }
            }
        });
        // A bound under `for<…>` is checked where it is used, so the state need not have these traits.
        let (constness, initial) = match self.state {
            Some(_) => (quote!(), quote!(::core::default::Default::default())),
            None => (quote!(const), quote!(())),
        };
        let (positions, chunks, state_methods) =
            (self.position_methods(), self.chunk_methods(), self.state_methods());
        let (option, item, range) = (Paths::new().option, self.item_type(), Paths::new().range);
        template! { [doc, visibility, name, life, input, module, modes, state, token, constness,
             initial, with_state, initial_modes, option, item, range, positions, chunks,
             state_methods]
            #[doc = #doc]
            #visibility struct #name<#life> {
                dfa_input: &#life #input,
                dfa_cursor: #module::Cursor,
                dfa_modes: #modes,
                dfa_state: #state,
            }
            impl<#life> #token {
                /// A lexer at the start of the input.
                #[must_use]
                #[inline]
                pub #constness fn lexer(dfa_input: &#life #input) -> #name<#life>
                where for<'dfa> #state: ::core::default::Default {
                    #name::dfa_new(dfa_input, #initial)
                }
                #with_state
            }
            impl<#life> #name<#life> {
                #[inline]
                const fn dfa_new(dfa_input: &#life #input, dfa_state: #state) -> Self {
                    Self { dfa_input, dfa_cursor: #module::Cursor::new(), dfa_modes: #initial_modes, dfa_state }
                }
                /// The next token, without moving on. It is lexed by a clone, with a clone of any state.
                #[must_use]
                pub fn peek(&self) -> #option<#item> where for<'dfa> #state: ::core::clone::Clone {
                    ::core::iter::Iterator::next(&mut ::core::clone::Clone::clone(self))
                }
                /// An iterator over the tokens with their spans.
                #[inline]
                pub fn spanned(mut self) -> impl ::core::iter::Iterator<Item = (#item, #range)> + use<#life> {
                    ::core::iter::from_fn(move || #option::Some((::core::iter::Iterator::next(&mut self)?, self.span())))
                }
                #positions
                #chunks
                #state_methods
            }
            impl ::core::clone::Clone for #name<'_> where for<'dfa> #state: ::core::clone::Clone {
                #[inline]
                fn clone(&self) -> Self {
                    Self { dfa_state: ::core::clone::Clone::clone(&self.dfa_state), ..*self }
                }
            }
            impl ::core::fmt::Debug for #name<'_> {
                fn fmt(&self, dfa_out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    dfa_out.debug_struct(::core::stringify!(#name)).field("span", &self.span()).finish_non_exhaustive()
                }
            }
        }
    }

    fn position_methods(&self) -> TokenStream {
        let Paths { bool, usize, range, .. } = Paths::new();
        let ((input, as_bytes), life) = (names::input_type(&self.alphabet), self.lifetime());
        let empty = if self.alphabet == Alphabet::Text { quote!("") } else { quote!(&[]) };
        template! { [range, life, input, empty, usize, bool, as_bytes]
            /// The offsets of the last token.
            #[must_use]
            #[inline]
            pub const fn span(&self) -> #range {
                self.dfa_cursor.base.wrapping_add(self.dfa_cursor.start)..self.dfa_cursor.base.wrapping_add(self.dfa_cursor.end)
            }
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
            /// Adds bytes of the remainder to the last token. If there are not so many, or that
            /// would split a character, it does nothing and returns `false`.
            #[inline]
            pub fn bump(&mut self, dfa_length: #usize) -> #bool {
                let dfa_fits = self.remainder().get(dfa_length..).is_some();
                if dfa_fits {
                    self.dfa_cursor.end = self.dfa_cursor.end.wrapping_add(dfa_length);
                }
                dfa_fits
            }
            /// The line and column, both from 1, at which the last token starts. Columns count characters.
            pub const fn line_column(&mut self) -> (#usize, #usize) {
                self.dfa_cursor.line_column(self.dfa_input #as_bytes, self.dfa_cursor.start)
            }
        }
    }

    fn chunk_methods(&self) -> TokenStream {
        let ((input, as_bytes), name, bool) =
            (names::input_type(&self.alphabet), self.named("Lexer"), Paths::new().bool);
        template! { [bool, input, name, as_bytes]
            /// Says that more input may follow. The lexer then stops before any token that more
            /// input could change.
            #[must_use]
            #[inline]
            pub const fn partial(mut self) -> Self {
                self.dfa_cursor.partial = true;
                self
            }
            /// After `next` gave `None`: whether that was for want of more input.
            #[must_use]
            pub const fn needs_more(&self) -> #bool {
                self.dfa_cursor.partial && self.dfa_cursor.start == self.dfa_cursor.end
            }
            /// Goes on in a new chunk, which starts with the `remainder`. Offsets, lines, modes and
            /// state carry over. The chunk is the last one unless `partial` is called again.
            #[must_use]
            pub fn resume<'dfa>(self, dfa_input: &'dfa #input) -> #name<'dfa> {
                let dfa_cursor = self.dfa_cursor.resumed(self.dfa_input #as_bytes);
                #name { dfa_input, dfa_cursor, dfa_modes: self.dfa_modes, dfa_state: self.dfa_state }
            }
        }
    }

    fn state_methods(&self) -> Option<TokenStream> {
        let state = self.state.as_ref()?;
        Some(template! { [state]
            /// The state that callbacks share.
            #[must_use]
            pub const fn state(&self) -> &#state { &self.dfa_state }
            /// The state that callbacks share.
            pub const fn state_mut(&mut self) -> &mut #state { &mut self.dfa_state }
        })
    }
}
