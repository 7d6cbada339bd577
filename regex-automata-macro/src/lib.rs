#![doc = include_str!("../README.md")]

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
/// The [crate's page](crate) lists the syntax, the options and the methods.
#[proc_macro]
pub fn regex_dfa(input: TokenStream) -> TokenStream {
    regex_automata_expand::regex_dfa(input.into()).into()
}

/// Derives a longest-match lexer for an enum of tokens: `Token::lexer(input)` is an iterator of
/// `Result<Token, TokenError>`.
///
/// The [crate's page](crate#lexers) has an example and lists the attributes.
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
#[proc_macro_derive(FromPattern, attributes(regex_dfa, dfa))]
pub fn derive_from_pattern(input: TokenStream) -> TokenStream {
    regex_automata_expand::derive_from_pattern(input.into()).into()
}
