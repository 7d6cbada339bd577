//! Rust syntax, as `syn` reads it without its `full` feature.

mod attribute;
mod input;
mod lengths;
mod list;
mod self_type;

pub(crate) use attribute::Attribute;
pub(crate) use input::Input;
pub(crate) use lengths::{hide_lengths, written};
pub(crate) use list::entries;
pub(crate) use self_type::replace_self;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use regex_automata_core::codegen::internal::PushAll;

pub(crate) fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == sign)
}

/// Opens the invisible groups in which `macro_rules!` passes on a fragment.
pub(crate) fn open_fragments(tokens: TokenStream) -> Vec<TokenTree> {
    let mut open = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                open.push_all(open_fragments(group.stream()))
            }
            token => open.push(token),
        }
    }
    open
}

pub(crate) fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

/// The same delimiters in the same place, around other tokens.
fn refilled(group: &Group, tokens: TokenStream) -> TokenTree {
    let mut new = Group::new(group.delimiter(), tokens);
    new.set_span(group.span());
    new.into()
}
