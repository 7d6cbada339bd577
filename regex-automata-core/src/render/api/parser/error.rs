//! A parser's error. Its cause is the index of a field among the `labels`, or else their number
//! plus the state of the walk. Words are looked up only to be shown.

use super::Expansion;
use crate::render::api::names::Paths;
use crate::render::api::number;
use crate::render::api::template::template;
use proc_macro2::TokenStream;

impl Expansion<'_> {
    pub(super) fn error_type(&self) -> TokenStream {
        template! { [doc = format!("Why a text is no [`{}`].", self.parser.name),
             lints = self.parser.lints, visibility = self.parser.visibility, error = self.error,
             usize = Paths::new().usize]
            #[doc = #doc]
            #lints
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq
            )]
            #visibility struct #error { dfa_offset: #usize, dfa_cause: #usize }
        }
    }

    pub(super) fn error_impls(&self) -> TokenStream {
        let Paths { usize, option, .. } = Paths::new();
        let mut arms = TokenStream::new();
        for (index, label) in self.labels.iter().enumerate() {
            arms.extend(
                template!([index = number(index), option, label] #index => #option::Some(#label),),
            );
        }
        template! { [error = self.error, usize, option, arms, count = number(self.labels.len())]
            impl #error {
                /// The first byte that no match could have, or the start of the group that failed
                /// to convert. It is the length of the input if that ends too early.
                #[must_use]
                #[inline]
                pub const fn offset(&self) -> #usize { self.dfa_offset }
                /// The name or number of the field that failed to convert, or `None` if the input
                /// does not match.
                #[must_use]
                #[inline]
                pub const fn field(&self) -> #option<&'static ::core::primitive::str> {
                    match self.dfa_cause { #arms _ => #option::None }
                }
            }
            impl ::core::fmt::Debug for #error {
                #[inline]
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.debug_struct(::core::stringify!(#error))
                        .field("offset", &self.dfa_offset)
                        .field("field", &self.field())
                        .finish()
                }
            }
            impl ::core::fmt::Display for #error {
                #[inline]
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    let dfa_words = dfa_parser::expected(self.dfa_cause.wrapping_sub(#count));
                    let (dfa_before, dfa_words, dfa_after) = match self.field() {
                        #option::Some(dfa_field) => ("invalid field `", dfa_field, "`"),
                        _ if dfa_words.is_empty() => ("invalid text", "", ""),
                        _ => ("expected ", dfa_words, ""),
                    };
                    ::core::write!(
                        f, "{}{}{} at byte {}", dfa_before, dfa_words, dfa_after, self.dfa_offset
                    )
                }
            }
            impl ::core::error::Error for #error {}
        }
    }
}
