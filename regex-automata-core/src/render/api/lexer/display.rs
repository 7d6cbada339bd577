//! `#[lexer(display)]`: what a token is called in messages.

use super::Expansion;
use crate::render::api::template::template;
use proc_macro2::TokenStream;

impl Expansion<'_> {
    pub(super) fn display(&self) -> Option<TokenStream> {
        let mut arms = TokenStream::new();
        for (variant, text) in self.extensions.display.as_ref()? {
            arms.extend(template!([variant, text] Self::#variant { .. } => #text,));
        }
        let subject = template!([token = self.token] ::core::fmt::Display for #token);
        Some(template! { [header = self.header(&subject, &TokenStream::new()), arms]
            #header {
                #[inline]
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.pad(match *self { #arms })
                }
            }
        })
    }
}
