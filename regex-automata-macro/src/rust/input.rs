//! The type of a matcher's input.

use super::{flatten, is_sign};
use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use regex_automata_core::Alphabet;

pub(crate) struct Input {
    /// Over events, `Symbols` with no names yet.
    pub(crate) alphabet: Alphabet,
    /// The type behind the reference.
    pub(crate) written: TokenStream,
    /// The enum as a type, and as a path with no generic arguments.
    pub(crate) event: Option<(TokenStream, TokenStream)>,
}

impl Input {
    /// `span` is where to report that there are no tokens.
    pub(crate) fn of(tokens: TokenStream, span: Span) -> syn::Result<Self> {
        let tokens = flatten(tokens);
        Self::recognise(&tokens).ok_or_else(|| {
            let message = "expected the input type alone: `&str`, `&[u8]` or `&[YourEnum]`";
            syn::Error::new(tokens.first().map_or(span, TokenTree::span), message)
        })
    }

    fn recognise(tokens: &[TokenTree]) -> Option<Self> {
        let referent = match tokens {
            [and, tick, _, referent @ ..] if is_sign(and, '&') && is_sign(tick, '\'') => referent,
            [and, referent @ ..] if is_sign(and, '&') => referent,
            _ => return None,
        };
        let written = referent.iter().cloned().collect();
        let element = match referent {
            [TokenTree::Group(slice)] if slice.delimiter() == Delimiter::Bracket => {
                flatten(slice.stream())
            }
            _ => {
                return (last_name(referent)? == "str").then_some(Self {
                    alphabet: Alphabet::Text,
                    written,
                    event: None,
                });
            }
        };
        let path = element.split(|token| is_sign(token, '<')).next()?;
        let path = &path[..=path.iter().rposition(|token| !is_sign(token, ':'))?];
        if last_name(path)? == "u8" {
            return Some(Self { alphabet: Alphabet::Bytes, written, event: None });
        }
        let event = (element.iter().cloned().collect(), path.iter().cloned().collect());
        Some(Self { alphabet: Alphabet::Symbols(Vec::new()), written, event: Some(event) })
    }
}

/// The last segment, if the tokens are a path.
fn last_name(path: &[TokenTree]) -> Option<String> {
    let is_name = |token: &TokenTree| matches!(token, TokenTree::Ident(_));
    let is_path = path.iter().all(|token| is_name(token) || is_sign(token, ':'))
        && !path.windows(2).any(|pair| pair.iter().all(is_name));
    path.last().filter(|_| is_path).map(ToString::to_string)
}
