//! `template!`: `quote!` for long pieces of code that hold the user's tokens.
//!
//! Like `code!` it is one string, and so quick to compile. It is parsed when it is used.

use crate::render::tokenize::tokenize;
use proc_macro2::{Group, TokenStream, TokenTree};
use quote::ToTokens;

/// `template!([a, b = expression] code)`: the code, with each `#a` and `#b` in it replaced.
macro_rules! template {
    ([$($name:ident $(= $value:expr)?),*] $($code:tt)*) => {
        $crate::render::api::template::fill(
            stringify!($($code)*),
            &[$((
                stringify!($name),
                &$crate::render::api::template::template!(@value $name $($value)?),
            )),*],
        )
    };
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}
pub(crate) use template;

type Values<'a> = [(&'a str, &'a dyn ToTokens)];

pub(crate) fn fill(code: &str, values: &Values<'_>) -> TokenStream {
    let tokens = tokenize(code);
    if values.is_empty() { tokens } else { substitute(tokens, values) }
}

fn substitute(tokens: TokenStream, values: &Values<'_>) -> TokenStream {
    let mut filled = TokenStream::new();
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        match (&token, tokens.peek()) {
            (TokenTree::Punct(sign), Some(TokenTree::Ident(name))) if sign.as_char() == '#' => {
                let name = name.to_string();
                let value = values.iter().find(|value| value.0 == name);
                value.expect("a template lists the names that it uses").1.to_tokens(&mut filled);
                tokens.next();
            }
            (TokenTree::Group(group), _) => {
                Group::new(group.delimiter(), substitute(group.stream(), values))
                    .to_tokens(&mut filled);
            }
            _ => token.to_tokens(&mut filled),
        }
    }
    filled
}
