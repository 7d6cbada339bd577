//! The list inside one of our attributes. Its values are types as well as expressions, so it is no
//! list of `syn::Meta`; `syn` says where each value ends.

use super::{hide_lengths, is_sign, stream};
use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use regex_automata_core::codegen::internal::CollectVec;
use syn::parse::{ParseStream, Parser};

/// The entries between the commas, each `value` or `name = value`. None is empty.
pub(crate) fn entries(tokens: TokenStream) -> Vec<Vec<TokenTree>> {
    let tokens = tokens.into_iter().collect_vec();
    let (mut entries, mut rest) = (Vec::new(), &tokens[..]);
    while !rest.is_empty() {
        let value = if rest.len() > 1 && is_sign(&rest[1], '=') { 2 } else { 0 };
        let end = value + value_length(&rest[value..]);
        if end > 0 {
            entries.push(rest[..end].to_vec());
        }
        rest = rest.get(end + 1..).unwrap_or_default();
    }
    entries
}

/// What is neither a type nor an expression ends at the first comma, and is refused by its reader.
fn value_length(tokens: &[TokenTree]) -> usize {
    let Some(comma) = tokens.iter().position(|token| is_sign(token, ',')) else {
        return tokens.len();
    };
    if comma <= 1 {
        return comma;
    }
    let value = hide_lengths(stream(tokens));
    // Types go first, since `Map<K, V>` also starts with the expression `Map < K`.
    let left = tokens_after(value.clone(), |input| input.parse::<syn::Type>().map(drop))
        // A discriminant is the one place where `syn` gets past any expression without `full`.
        .or_else(|| {
            tokens_after(quote!(V = #value), |input| input.parse::<syn::Variant>().map(drop))
        });
    left.map_or(comma, |left| tokens.len().saturating_sub(left).max(comma))
}

/// How many tokens `read` leaves, if it stops at a comma or at the end.
fn tokens_after(
    tokens: TokenStream,
    read: fn(ParseStream<'_>) -> syn::Result<()>,
) -> Option<usize> {
    let rest = |input: ParseStream<'_>| read(input).and_then(|()| input.parse::<TokenStream>());
    let rest = rest.parse2(tokens).ok()?.into_iter().collect_vec();
    rest.first().is_none_or(|next| is_sign(next, ',')).then_some(rest.len())
}
