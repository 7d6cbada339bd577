//! Generated text to tokens.

extern crate proc_macro;

use proc_macro2::TokenStream;

/// Inside a macro, `proc_macro2` checks text with its own lexer before it calls the compiler's.
/// Unoptimised, that check takes as long as all the rest of an expansion, so it is passed by.
pub(super) fn tokenize(source: &str) -> TokenStream {
    let tokens = if proc_macro::is_available() {
        source.parse::<proc_macro::TokenStream>().ok().map(TokenStream::from)
    } else {
        source.parse().ok()
    };
    tokens.expect("templates are balanced tokens")
}
