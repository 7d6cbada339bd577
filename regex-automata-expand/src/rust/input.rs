//! The type of a matcher's input.

use super::{hide_lengths, written};
use proc_macro2::{Span, TokenStream};
use quote::quote;
use regex_automata_core::Alphabet;
use syn::{PathArguments, Type};

#[derive(Clone)]
pub(crate) struct Input {
    /// Over events, `Symbols` with no names yet.
    pub(crate) alphabet: Alphabet,
    /// The enum as a type, and as a path with no generic arguments.
    pub(crate) event: Option<(TokenStream, TokenStream)>,
}

impl Input {
    /// `span` is where to report that there are no tokens.
    pub(crate) fn of(tokens: TokenStream, span: Span) -> syn::Result<Self> {
        syn::parse2(hide_lengths(tokens.clone())).ok().and_then(Self::recognise).ok_or_else(|| {
            let message = "expected the input type alone: `&str`, `&[u8]` or `&[YourEnum]`";
            syn::Error::new(tokens.into_iter().next().map_or(span, |first| first.span()), message)
        })
    }

    pub(crate) fn plain(is_bytes: bool) -> Self {
        Self { alphabet: if is_bytes { Alphabet::Bytes } else { Alphabet::Text }, event: None }
    }

    /// What was probably meant by tokens that `of` refuses.
    pub(crate) fn guess(tokens: &TokenStream) -> Self {
        Self::plain(tokens.to_string().contains("u8"))
    }

    fn recognise(input: Type) -> Option<Self> {
        let referent = match unwrapped(input) {
            Type::Reference(reference) if reference.mutability.is_none() => *reference.elem,
            _ => return None,
        };
        let mut path = match unwrapped(referent) {
            Type::Slice(slice) => path_of(*slice.elem)?,
            other => {
                return (path_of(other)?.segments.last()?.ident == "str")
                    .then(|| Self::plain(false));
            }
        };
        let element = written(&path);
        let last = path.segments.last_mut()?;
        if last.ident == "u8" {
            return Some(Self::plain(true));
        }
        last.arguments = PathArguments::None;
        Some(Self {
            alphabet: Alphabet::Symbols(Vec::new()),
            event: Some((element, quote!(#path))),
        })
    }
}

/// Without parentheses, or the invisible group around a `$ty`.
fn unwrapped(wrapped: Type) -> Type {
    match wrapped {
        Type::Group(group) => unwrapped(*group.elem),
        Type::Paren(parentheses) => unwrapped(*parentheses.elem),
        other => other,
    }
}

fn path_of(named: Type) -> Option<syn::Path> {
    match unwrapped(named) {
        Type::Path(named) if named.qself.is_none() => Some(named.path),
        _ => None,
    }
}
