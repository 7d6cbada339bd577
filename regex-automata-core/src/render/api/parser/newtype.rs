//! `#[dfa(newtype)]`: the methods and traits of a type that is only checked text.

use super::Expansion;
use super::definition::{Conversion, Field};
use crate::Alphabet;
use crate::render::api::lexer::span_of;
use crate::render::api::names::Paths;
use crate::render::api::template::template;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

impl Expansion<'_> {
    pub(super) fn newtype(&self) -> Option<TokenStream> {
        let Field { member, kind, conversion, .. } = self.parser.newtype.as_ref()?;
        let (str, none) = (quote!(::core::primitive::str), TokenStream::new());
        let is_borrowed = matches!(conversion, Conversion::Text);
        let as_ref = template!([str] ::core::convert::AsRef<#str>);
        let text = |value: TokenStream| template!([kind, as_ref, value] <#kind as #as_ref>::as_ref(&#value));
        let (constness, own_text) = if is_borrowed {
            (Some(quote!(const)), quote!(self.#member))
        } else {
            (None, text(quote!(self.#member)))
        };
        // Without the user's span, a type that is no text would be blamed on the derive.
        let is_text = if is_borrowed {
            none.clone()
        } else {
            quote_spanned!(span_of(kind)=> #kind: ::core::convert::AsRef<::core::primitive::str>,)
        };
        let life = self.parser.lifetime.as_ref().filter(|_| is_borrowed);
        // `TryFrom` of the input is there already, and `core` has that of any type parameter.
        let is_taken = is_borrowed && self.parser.alphabet == Alphabet::Text
            || self
                .parser
                .generics
                .parameters
                .iter()
                .any(|one| one.name.to_string() == kind.to_string());
        let try_from = (!is_taken).then(|| {
            template! { [header = self.header(&quote!(::core::convert::TryFrom<#kind> for), &is_text),
                 error = self.error, kind, result = Paths::new().result, text = text(quote!(input)),
                 mismatch = self.mismatch(), member]
                #header {
                    type Error = #error;
                    #[inline]
                    fn try_from(input: #kind) -> #result<Self, #error> {
                        let dfa_bytes = #text.as_bytes();
                        if dfa_parser::choose(dfa_bytes).is_none() {
                            return #mismatch;
                        }
                        #result::Ok(Self { #member: input })
                    }
                }
            }
        });
        Some(template! { [inherent = self.header(&none, &is_text), constness, life, str, own_text,
             kind, member, as_ref = self.header(&quote!(#as_ref for), &is_text),
             display = self.header(&quote!(::core::fmt::Display for), &is_text), try_from]
            #inherent {
                /// The text, which matches the pattern.
                #[must_use]
                #[inline]
                pub #constness fn as_str(&self) -> &#life #str { #own_text }
                /// The text, as the field holds it.
                #[must_use]
                #[inline]
                pub #constness fn into_inner(self) -> #kind { self.#member }
            }
            #as_ref {
                #[inline]
                fn as_ref(&self) -> &#str { self.as_str() }
            }
            #display {
                #[inline]
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.pad(self.as_str())
                }
            }
            #try_from
        })
    }
}
