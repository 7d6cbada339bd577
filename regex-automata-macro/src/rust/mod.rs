//! The little Rust syntax that the macros read: attributes, visibility, input types and enums.

mod attribute;
mod enumeration;
mod input;

pub(crate) use attribute::Attribute;
pub(crate) use enumeration::{Enum, Fields, Variant};
pub(crate) use input::Input;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use syn::Token;
use syn::parse::ParseStream;

pub(crate) fn visibility(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    let keyword: Option<Token![pub]> = input.parse()?;
    let scope = if keyword.is_some() { group(input, Delimiter::Parenthesis) } else { None };
    Ok(quote!(#keyword #scope))
}

/// The next token, if it is such a group.
pub(crate) fn group(input: ParseStream<'_>, delimiter: Delimiter) -> Option<Group> {
    let found = input.step(|cursor| {
        let (inside, span, rest) = cursor.group(delimiter).ok_or_else(|| cursor.error(""))?;
        let mut group = Group::new(delimiter, inside.token_stream());
        group.set_span(span.join());
        Ok((group, rest))
    });
    found.ok()
}

/// Opens the invisible groups in which `macro_rules!` passes on a `$ty` or a `$meta`.
fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let mut flat = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                flat.extend(flatten(group.stream()))
            }
            token => flat.push(token),
        }
    }
    flat
}

pub(crate) fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}
