//! Array lengths. Without `full`, `syn` refuses a type such as `[u8; if WIDE { 8 } else { 4 }]`.
//! It does not look into a macro call, so each length is wrapped in one while `syn` has it.

use super::{is_sign, refilled, stream};
use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use regex_automata_core::codegen::internal::CollectVec;

/// Attributes are left as they are.
pub(crate) fn hide_lengths(tokens: TokenStream) -> TokenStream {
    let mut hidden: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let is_attribute = hidden.last().is_some_and(|last| is_sign(last, '#'));
        hidden.push(match token {
            TokenTree::Group(group) if !is_attribute => {
                let inside = hide_lengths(group.stream()).into_iter().collect_vec();
                let inside = match inside.iter().position(|token| is_sign(token, ';')) {
                    Some(at) if group.delimiter() == Delimiter::Bracket => {
                        let (element, length) = (stream(&inside[..=at]), stream(&inside[at + 1..]));
                        quote!(#element dfa_length!(#length))
                    }
                    _ => stream(&inside),
                };
                refilled(&group, inside)
            }
            token => token,
        });
    }
    stream(&hidden)
}

/// The tokens of something that was parsed after `hide_lengths`, as the user wrote them.
pub(crate) fn written(syntax: &dyn ToTokens) -> TokenStream {
    let mut shown = TokenStream::new();
    let mut tokens = syntax.to_token_stream().into_iter();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Ident(name) if name == "dfa_length" => {
                if let Some(TokenTree::Group(length)) = tokens.nth(1) {
                    shown.extend(written(&length.stream()));
                }
            }
            TokenTree::Group(group) => shown.extend([refilled(&group, written(&group.stream()))]),
            token => shown.extend([token]),
        }
    }
    shown
}
