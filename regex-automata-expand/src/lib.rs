//! What the macros of `regex-automata-macro` do. Depend on that crate, since this one may change in
//! any release.
//!
//! A procedural macro cannot start to compile until its dependencies are finished. A library can,
//! and tests can call it.

mod declaration;
mod fields;
mod lexer;
mod literal;
mod matchers;
mod options;
mod parser;
mod report;
mod rust;

use proc_macro2::TokenStream;

/// The expansion of `regex_dfa!`, with any errors in it.
pub fn regex_dfa(input: TokenStream) -> TokenStream {
    matchers::expand(input, &mut None)
}

/// The plans of the items of a call of `regex_dfa!`, as `regex-dfa explain` prints them.
pub fn explain(input: TokenStream) -> String {
    let mut explanation = Some(Default::default());
    matchers::expand(input, &mut explanation);
    explanation.unwrap_or_default().text
}

/// The expansion of `#[derive(Lexer)]`, with any errors in it.
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexer::expand(input)
}

/// The expansion of `#[derive(FromPattern)]`, with any errors in it.
pub fn derive_from_pattern(input: TokenStream) -> TokenStream {
    parser::expand(input)
}
