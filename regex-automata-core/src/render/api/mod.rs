//! The items that users see. They hold the user's own tokens, so they are written with `template!`.

mod captures;

mod events;
#[allow(missing_docs, reason = "its public items are `internal`")]
pub(crate) mod item;
#[allow(missing_docs, reason = "its public items are `internal`")]
pub(crate) mod lexer;
mod matcher;
pub(crate) mod names;
#[allow(missing_docs, reason = "its public items are `internal`")]
pub(crate) mod parser;
mod search;
#[allow(missing_docs, reason = "its public items are `internal`")]
pub(crate) mod set;
pub(crate) mod template;
mod types;
mod values;
mod watcher;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::quote;

pub(crate) fn ident(name: &str) -> Ident {
    Ident::new(name, Span::call_site())
}

pub(crate) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

fn inline_always() -> TokenStream {
    quote!(#[cfg_attr(not(debug_assertions), inline(always))])
}
