//! Templates are written as `const fn`. Vector instructions cannot run in one, so under `simd` the
//! word is taken out of the whole expansion here, and no template has to know.
//!
//! It follows that a `const` item in a template must not call a generated function.

use crate::support::PushAll;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

pub(crate) fn without_const(expansion: TokenStream, simd: bool) -> TokenStream {
    if simd { strip(expansion, false) } else { expansion }
}

/// The user's callbacks stand in parentheses, and must stay as they are. So only braces are
/// entered, except in a private module, which holds none of the user's tokens.
fn strip(tokens: TokenStream, in_module: bool) -> TokenStream {
    let mut kept = Vec::new();
    for token in tokens {
        match token {
            TokenTree::Group(group) if in_module || group.delimiter() == Delimiter::Brace => {
                let in_module = in_module
                    || matches!(&kept[..], [.., TokenTree::Ident(word), _] if word == "mod");
                let stream = strip(group.stream(), in_module);
                let mut changed = Group::new(group.delimiter(), stream);
                changed.set_span(group.span());
                kept.push(changed.into());
            }
            // A `const fn` cannot use `?`, so no template does.
            TokenTree::Ident(word) if word == "mod" && !follows_a_word(&kept) => {
                kept.push_all(quote!(#[allow(clippy::question_mark)] #word));
            }
            TokenTree::Ident(word) if word == "fn" => {
                if matches!(kept.last(), Some(TokenTree::Ident(last)) if last == "const") {
                    kept.pop();
                }
                kept.push(word.into());
            }
            // `watcher()` reads no input, and a `static` needs it.
            TokenTree::Group(group)
                if group.stream().is_empty()
                    && matches!(&kept[..], [.., TokenTree::Ident(word), TokenTree::Ident(name)] if word == "fn" && name == "watcher") =>
            {
                kept.splice(kept.len() - 2..kept.len() - 2, quote!(const));
                kept.push(group.into());
            }
            other => kept.push(other),
        }
    }
    kept.into_iter().collect()
}

/// As `mod` follows `pub`, where no attribute can stand.
fn follows_a_word(tokens: &[TokenTree]) -> bool {
    match tokens.last() {
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::Parenthesis,
        last => matches!(last, Some(TokenTree::Ident(_))),
    }
}
