//! `Self` in a token enum means the enum, but its fields and callbacks move to the lexer's `impl`.

use super::{is_sign, refilled};
use proc_macro2::{Delimiter, Ident, TokenStream, TokenTree};
use quote::quote;

/// Writes `name` and `arguments` (a turbofish, or nothing) for each `Self`.
pub(crate) fn replace_self(
    tokens: TokenStream,
    name: &Ident,
    arguments: &TokenStream,
) -> TokenStream {
    if !has_self(tokens.clone()) {
        return tokens;
    }
    let mut replaced = TokenStream::new();
    // An item inside a callback has a `Self` of its own, up to the end of its body.
    let mut is_in_item = false;
    for token in tokens {
        match token {
            TokenTree::Ident(word) if word == "Self" && !is_in_item => {
                let mut name = name.clone();
                name.set_span(word.span());
                replaced.extend(quote!(#name #arguments));
            }
            TokenTree::Group(group) if !is_in_item => {
                replaced.extend([refilled(&group, replace_self(group.stream(), name, arguments))]);
            }
            token => {
                is_in_item = match &token {
                    TokenTree::Ident(word) if !is_in_item => {
                        ["impl", "trait", "struct", "enum"].iter().any(|keyword| word == keyword)
                    }
                    TokenTree::Group(body) => body.delimiter() != Delimiter::Brace,
                    other => is_in_item && !is_sign(other, ';'),
                };
                replaced.extend([token]);
            }
        }
    }
    replaced
}

fn has_self(tokens: TokenStream) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(word) => word == "Self",
        TokenTree::Group(group) => has_self(group.stream()),
        _ => false,
    })
}
