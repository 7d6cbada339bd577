#![doc = include_str!("../README.md")]
// The manual's examples are tested where they are written, in the repository's `docs`.
#![cfg_attr(all(doc, not(doctest)), doc = include_str!("manual.md"))]

use proc_macro::TokenStream;

/// Compiles patterns to `const fn` matchers. A pattern describes the whole input.
///
/// ```
/// use regex_automata_macro::regex_dfa;
///
/// assert!(regex_dfa!("[0-9a-f]+")("c0ffee"));
///
/// regex_dfa! {
///     let word = "[a-z]+";
///     pub fn is_name(&str) = "(?o) (?&word) - (if|else)";
///
///     #[dfa(find, captures)]
///     pub struct Setting(&str) = "(?<key>(?&word))=(?<value>[0-9]+)?";
/// }
/// assert!(is_name("iffy") && !is_name("if"));
/// assert_eq!(Setting::find_captures("set depth=3").unwrap().value, Some("3"));
/// ```
///
/// The manual describes the [forms and options](crate#manual-macro),
/// [searching](crate#manual-search) and the [syntax](crate#manual-syntax).
#[proc_macro]
pub fn regex_dfa(input: TokenStream) -> TokenStream {
    regex_automata_expand::regex_dfa(input.into()).into()
}

/// Derives a longest-match lexer for an enum of tokens: `Token::lexer(input)` is an iterator of
/// `Result<Token, TokenError>`.
///
/// The [manual](crate#manual-lexers) has examples and lists the attributes.
// The last three are logos's. Claiming them leaves our error about them as the only one.
#[proc_macro_derive(
    Lexer,
    attributes(lexer, token, regex_dfa, end_of_input, dfa, logos, regex, error)
)]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    regex_automata_expand::derive_lexer(input.into()).into()
}

/// Derives `parse`, `FromStr` and `TryFrom` from a pattern, whose groups become the fields.
///
/// ```
/// use regex_automata_macro::FromPattern;
///
/// #[derive(FromPattern, Debug, PartialEq)]
/// #[regex_dfa("(?<host>[a-z.]+)(?::(?<port>[0-9]+))?")]
/// struct Address<'a> {
///     host: &'a str,
///     port: Option<u16>,
/// }
///
/// assert_eq!(Address::parse("a.org:80"), Ok(Address { host: "a.org", port: Some(80) }));
/// assert_eq!(Address::parse("a.org:x").unwrap_err().to_string(), "expected `0`-`9` at byte 6");
/// ```
///
/// The [manual](crate#manual-parsing) lists the kinds of field and the options.
#[proc_macro_derive(FromPattern, attributes(regex_dfa, dfa))]
pub fn derive_from_pattern(input: TokenStream) -> TokenStream {
    regex_automata_expand::derive_from_pattern(input.into()).into()
}
