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
        let field @ Field { member, kind, .. } = self.parser.newtype.as_ref()?;
        let is_borrowed = matches!(field.conversion, Conversion::Text);
        let (constness, life, text, is_text) = if is_borrowed {
            (quote!(const), self.life.clone(), quote!(self.#member), TokenStream::new())
        } else {
            // With the user's span, a type that is no text is not blamed on the derive.
            let is_text = quote_spanned! {span_of(kind)=>
                #kind: ::core::convert::AsRef<::core::primitive::str>,
            };
            (TokenStream::new(), None, as_str(kind, &quote!(self.#member)), is_text)
        };
        let header = |of_trait: TokenStream| self.header(&of_trait, &is_text);
        let str = quote!(::core::primitive::str);
        Some(template! { [inherent = header(TokenStream::new()), constness, life, str, text, kind,
             member, as_ref = header(quote!(::core::convert::AsRef<#str> for)),
             display = header(quote!(::core::fmt::Display for)),
             try_from = self.try_from_field(field, &is_text)]
            #inherent {
                /// The text.
                #[must_use]
                #[inline]
                pub #constness fn as_str(&self) -> &#life #str { #text }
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

    /// It keeps the value that it is given, unless a function makes the field: that may change
    /// the text or refuse it.
    fn try_from_field(&self, field: &Field, is_text: &TokenStream) -> Option<TokenStream> {
        let (Field { member, kind, conversion, .. }, parser) = (field, self.parser);
        let reads_text = parser.alphabet == Alphabet::Text;
        let mut parameters = parser.generics.parameters.iter();
        // `TryFrom` of the input is there already, and `core` has that of any type parameter.
        if reads_text && matches!(conversion, Conversion::Text)
            || parameters.any(|parameter| parameter.name.to_string() == kind.to_string())
        {
            return None;
        }
        let (text, result) = (as_str(kind, &quote!(input)), Paths::new().result);
        let body = match conversion {
            // What the function makes could borrow from a value that is about to be dropped.
            Conversion::With(_) if self.life.is_some() => return None,
            Conversion::With(_) if reads_text => quote!(Self::parse(#text)),
            Conversion::With(_) => quote!(Self::parse(#text.as_bytes())),
            _ => template! { [text, mismatch = self.mismatch(), result, member]
                let dfa_bytes = #text.as_bytes();
                if dfa_parser::choose(dfa_bytes).is_none() {
                    return #mismatch;
                }
                #result::Ok(Self { #member: input })
            },
        };
        let header = self.header(&quote!(::core::convert::TryFrom<#kind> for), is_text);
        Some(template! { [header, error = self.error, kind, result, body]
            #header {
                type Error = #error;
                #[inline]
                fn try_from(input: #kind) -> #result<Self, #error> { #body }
            }
        })
    }
}

fn as_str(kind: &TokenStream, value: &TokenStream) -> TokenStream {
    template! { [kind, value]
        <#kind as ::core::convert::AsRef<::core::primitive::str>>::as_ref(&#value)
    }
}
