//! Modes, and the stack of those to return to.

use super::Expansion;
use super::definition::Switch;
use crate::render::api::names::Paths;
use crate::render::api::number;
use crate::render::api::template::template;
use proc_macro2::TokenStream;
use quote::quote;

/// The stack is part of the lexer, since nothing allocates.
pub(super) const STACK_DEPTH: usize = 32;

impl Expansion<'_> {
    /// The type and first value of the field that holds the mode, the stack and its height.
    pub(super) fn mode_field(&self) -> (TokenStream, TokenStream) {
        let Some(first) = self.lexer.modes.first() else { return (quote!(()), quote!(())) };
        let (mode, depth) =
            (self.named("Mode"), number(if self.lexer.has_stack() { STACK_DEPTH } else { 0 }));
        (
            template!([mode, depth] (#mode, [#mode; #depth], ::core::primitive::u8)),
            template!([mode, first, depth] (#mode::#first, [#mode::#first; #depth], 0)),
        )
    }

    pub(super) fn mode_number(&self) -> TokenStream {
        if self.lexer.modes.is_empty() {
            quote!(0)
        } else {
            quote!(self.dfa_modes.0 as ::core::primitive::usize)
        }
    }

    /// An expression that makes the switch, and says whether that was possible.
    pub(super) fn switch(&self, switch: Switch) -> TokenStream {
        let mode = |index: usize| {
            let (name, variant) = (self.named("Mode"), &self.lexer.modes[index]);
            quote!(#name::#variant)
        };
        match switch {
            Switch::Enter(index) => {
                let mode = mode(index);
                quote!({ self.set_mode(#mode); true })
            }
            Switch::Push(index) => {
                let mode = mode(index);
                quote!(self.push_mode(#mode))
            }
            Switch::Pop => quote!(self.pop_mode()),
        }
    }

    pub(super) fn mode_type(&self) -> TokenStream {
        let modes = &self.lexer.modes;
        if modes.is_empty() {
            return TokenStream::new();
        }
        let docs = modes.iter().map(|mode| format!("The rules marked `{mode}`."));
        template! { [lints = self.extensions.lints, visibility = self.lexer.visibility,
             mode = self.named("Mode"), variants = quote!(#(#[doc = #docs] #modes),*)]
            /// Which rules the lexer applies.
            #lints
            #[allow(clippy::exhaustive_enums)]
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash
            )]
            #visibility enum #mode { #variants }
        }
    }

    pub(super) fn mode_methods(&self) -> TokenStream {
        if self.lexer.modes.is_empty() {
            return TokenStream::new();
        }
        let (Paths { bool, usize, .. }, mode) = (Paths::new(), self.named("Mode"));
        let stack = self.lexer.has_stack().then(|| {
            template! { [mode, bool, usize]
                /// Enters a mode, and remembers the current one. Returns `false` if the stack is
                /// full.
                pub const fn push_mode(&mut self, mode: #mode) -> #bool {
                    let dfa_height = self.dfa_modes.2 as #usize;
                    if dfa_height >= self.dfa_modes.1.len() {
                        return false;
                    }
                    self.dfa_modes.1[dfa_height] = self.dfa_modes.0;
                    (self.dfa_modes.0, self.dfa_modes.2) =
                        (mode, self.dfa_modes.2.wrapping_add(1));
                    true
                }
                /// Returns to the mode of the last push. Returns `false` if there is none.
                pub const fn pop_mode(&mut self) -> #bool {
                    let dfa_top = self.dfa_modes.2.wrapping_sub(1);
                    if dfa_top as #usize >= self.dfa_modes.1.len() {
                        return false;
                    }
                    (self.dfa_modes.0, self.dfa_modes.2) =
                        (self.dfa_modes.1[dfa_top as #usize], dfa_top);
                    true
                }
            }
        });
        template! { [inherent = self.inherent(), mode, stack]
            #inherent {
                /// The mode for the next token.
                #[must_use]
                pub const fn mode(&self) -> #mode { self.dfa_modes.0 }
                /// Sets the mode for the next token.
                pub const fn set_mode(&mut self, mode: #mode) { self.dfa_modes.0 = mode; }
                #stack
            }
        }
    }
}
