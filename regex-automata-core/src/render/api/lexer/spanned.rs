//! `TokenSpanned`: the iterator of tokens with their spans.
//!
//! The user may have a type of that name. So it is defined in the private module and imported by a
//! glob, which gives way. A module cannot name a lexer that is declared inside a function, so the
//! field's type comes through a trait. That would lose the bounds of a generic enum, whose iterator
//! is declared in the open.

use super::Expansion;
use crate::render::api::inline_always;
use crate::render::api::names::{Paths, two_modules_down, with_parameters};
use crate::render::api::template::template;
use proc_macro2::TokenStream;
use quote::quote;

impl Expansion<'_> {
    /// The items inside the private module, and those beside it.
    pub(super) fn spanned(&self) -> (Option<TokenStream>, TokenStream) {
        let (name, lexer, none) =
            (self.named("Spanned"), self.generic("Lexer"), TokenStream::new());
        let (module, visibility) = (&self.module, &self.lexer.visibility);
        let doc = "An iterator over tokens with their spans. It dereferences to the lexer.";
        let this =
            template!([path = self.spanned_path(), arguments = self.arguments] #path<#arguments>);
        let header = |name: TokenStream, bounds| self.header(&quote!(#name for #this), bounds);
        let (inside, declaration) = if self.is_generic() {
            let declaration = template! { [doc, lints = self.extensions.lints, visibility, name,
                 parameters = self.parameters_with_defaults(), bounds = self.bounded(&none), lexer]
                #[doc = #doc]
                #lints
                #visibility struct #name<#parameters> #bounds { dfa_lexer: #lexer }
            };
            (None, declaration)
        } else {
            let inside = template! { [doc, deep = two_modules_down(visibility), name]
                pub trait Wraps { type Lexer; }
                pub mod spanned {
                    #[doc = #doc]
                    #[allow(clippy::field_scoped_visibility_modifiers)]
                    #deep struct #name<'input> {
                        pub(in super::super) dfa_lexer: <#name<'input> as super::Wraps>::Lexer,
                    }
                }
            };
            let wraps = header(quote!(#module::Wraps), &none);
            let declaration = template! { [visibility, module, wraps, lexer]
                #[allow(clippy::pub_use)]
                #visibility use #module::spanned::*;
                #wraps { type Lexer = #lexer; }
            };
            (Some(inside), declaration)
        };
        let Paths { option, range, .. } = Paths::new();
        let (can_lex, is_clone) =
            (self.lexing_bounds(), self.state_is(&quote!(::core::clone::Clone)));
        let debug = template! { [debug = header(quote!(::core::fmt::Debug), &none), name]
            #debug {
                #[inline]
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.debug_tuple(::core::stringify!(#name)).field(&self.dfa_lexer).finish()
                }
            }
        };
        let beside = template! { [declaration,
             iterator = header(quote!(::core::iter::Iterator), &can_lex), item = self.item_type(),
             inline = inline_always(), range, option,
             fused = header(quote!(::core::iter::FusedIterator), &can_lex),
             deref = header(quote!(::core::ops::Deref), &none), lexer,
             deref_mut = header(quote!(::core::ops::DerefMut), &none),
             clone = header(quote!(::core::clone::Clone), &is_clone),
             debug = with_parameters(&["f"], &debug)]
            #declaration
            #iterator {
                type Item = (#item, #range);
                #inline
                fn next(&mut self) -> #option<Self::Item> {
                    let dfa_token = self.dfa_lexer.dfa_next::<true>()?;
                    #option::Some((dfa_token, self.dfa_lexer.span()))
                }
            }
            #fused {}
            #deref {
                type Target = #lexer;
                #[inline]
                fn deref(&self) -> &Self::Target { &self.dfa_lexer }
            }
            #deref_mut {
                #[inline]
                fn deref_mut(&mut self) -> &mut Self::Target { &mut self.dfa_lexer }
            }
            #clone {
                #[inline]
                fn clone(&self) -> Self {
                    Self { dfa_lexer: ::core::clone::Clone::clone(&self.dfa_lexer) }
                }
            }
            #debug
        };
        (inside, beside)
    }

    pub(super) fn spanned_method(&self) -> TokenStream {
        template! { [path = self.spanned_path(), arguments = self.arguments]
            /// An iterator over the tokens with their spans.
            #[inline]
            pub const fn spanned(self) -> #path<#arguments> { #path { dfa_lexer: self } }
        }
    }

    fn spanned_path(&self) -> TokenStream {
        let (module, name) = (&self.module, self.named("Spanned"));
        if self.is_generic() { quote!(#name) } else { quote!(#module::spanned::#name) }
    }
}
