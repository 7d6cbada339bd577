//! The code inside a macro, where that can be read as Rust.

use super::tokens::is_punct;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use syn::parse::Parser;
use syn::punctuated::Punctuated;
use syn::{Block, Expr, Macro, Stmt, Token};

/// The statements in a macro's arguments or a `macro_rules!`'s bodies, and what is left unread.
pub fn contents(call: &Macro) -> (Vec<Stmt>, Vec<TokenStream>) {
    let mut parts = vec![call.tokens.clone()];
    if call.path.is_ident("macro_rules") {
        let tokens: Vec<_> = call.tokens.clone().into_iter().collect();
        let body = |pair: &[TokenTree]| match pair {
            [arrow, TokenTree::Group(body)] if is_punct(arrow, '>') => {
                Some(expanded_once(body.stream()))
            }
            _ => None,
        };
        parts = tokens.windows(2).filter_map(body).collect();
    }
    let (mut statements, mut unread) = (Vec::new(), Vec::new());
    for part in parts {
        let list = Punctuated::<Expr, Token![,]>::parse_terminated.parse2(part.clone());
        let list = list.map(|list| list.into_iter().map(|it| Stmt::Expr(it, None)).collect());
        match list.or_else(|_| Block::parse_within.parse2(part.clone())) {
            Ok(found) => statements.extend::<Vec<_>>(found),
            Err(_) => unread.push(part),
        }
    }
    (statements, unread)
}

/// `$name` becomes `name`, and a repetition its contents. Every token keeps its place.
fn expanded_once(tokens: TokenStream) -> TokenStream {
    let is_one_of =
        |token: &TokenTree, signs: &str| signs.chars().any(|sign| is_punct(token, sign));
    let mut expanded = TokenStream::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        match (&token, tokens.peek()) {
            (_, Some(TokenTree::Group(group)))
                if is_one_of(&token, "$") && group.delimiter() == Delimiter::Parenthesis =>
            {
                expanded.extend(expanded_once(group.stream()));
                tokens.next();
                let separator = tokens.next_if(|token| !is_one_of(token, "*+?"));
                expanded.extend(separator.filter(|separator| is_one_of(separator, ",;")));
                tokens.next();
            }
            _ if is_one_of(&token, "$") => {}
            (TokenTree::Group(group), _) => {
                let mut copy = Group::new(group.delimiter(), expanded_once(group.stream()));
                copy.set_span(group.span());
                expanded.extend([TokenTree::Group(copy)]);
            }
            _ => expanded.extend([token]),
        }
    }
    expanded
}
