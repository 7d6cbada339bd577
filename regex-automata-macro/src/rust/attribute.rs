//! Outer attributes.

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;
use syn::Token;
use syn::parse::ParseStream;

pub(crate) struct Attribute {
    /// All of it, from the `#`.
    pub(crate) tokens: TokenStream,
    /// What is between the brackets.
    contents: Vec<TokenTree>,
}

impl Attribute {
    pub(crate) fn parse_all(input: ParseStream<'_>) -> syn::Result<Vec<Self>> {
        let mut attributes = Vec::new();
        while let Some(pound) = input.parse::<Option<Token![#]>>()? {
            let brackets = super::group(input, Delimiter::Bracket)
                .ok_or_else(|| input.error("expected `[` after `#`"))?;
            attributes.push(Self {
                tokens: quote!(#pound #brackets),
                contents: super::flatten(brackets.stream()),
            });
        }
        Ok(attributes)
    }

    /// Whether its whole path is `name`.
    pub(crate) fn is(&self, name: &str) -> bool {
        matches!(self.contents.first(), Some(TokenTree::Ident(first)) if first == name)
            && !self.contents.get(1).is_some_and(|next| super::is_sign(next, ':'))
    }

    pub(crate) fn name_span(&self) -> Span {
        self.contents.first().map_or_else(Span::call_site, TokenTree::span)
    }

    /// The tokens in its parentheses.
    pub(crate) fn arguments(&self) -> syn::Result<TokenStream> {
        match &self.contents[..] {
            [_, TokenTree::Group(list)] => Ok(list.stream()),
            _ => Err(self.error("this attribute takes its arguments in parentheses")),
        }
    }

    pub(crate) fn error(&self, message: &str) -> syn::Error {
        syn::Error::new_spanned(&self.tokens, message)
    }
}
