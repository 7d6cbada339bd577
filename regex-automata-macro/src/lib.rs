#![doc = include_str!("../README.md")]

mod lexer;
mod literal;
mod matchers;
mod options;
mod report;

use proc_macro::TokenStream;

/// Compiles patterns to `const fn` matchers.
#[proc_macro]
pub fn regex_dfa(input: TokenStream) -> TokenStream {
    matchers::expand(input.into()).into()
}

/// Derives a lexer.
#[proc_macro_derive(Lexer, attributes(lexer, token, regex_dfa))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexer::expand(input.into()).into()
}
