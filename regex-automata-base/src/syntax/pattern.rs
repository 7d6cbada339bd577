//! A parsed pattern.

use super::text::{self, Input};
use super::{Definitions, Kind, Tree, equations};
use crate::Alphabet;
use crate::diagnostic::{Error, Span, Warning};
use crate::support::CharSet;

/// A parsed pattern. It describes whole inputs.
#[derive(Clone, Debug)]
pub struct Pattern {
    #[doc(hidden)]
    pub tree: Tree,
    #[doc(hidden)]
    pub alphabet: Alphabet,
    /// The whole source text.
    #[doc(hidden)]
    pub span: Span,
    /// What the parser noticed.
    #[doc(hidden)]
    pub notes: Vec<Warning>,
}

impl Pattern {
    /// Parses a pattern over Unicode text.
    ///
    /// # Errors
    /// If the pattern is malformed, or too deep or large.
    pub fn text(pattern: &str) -> Result<Self, Error> {
        Definitions::new().text(pattern)
    }

    /// Parses a pattern over bytes, which starts as under `(?-u)`.
    ///
    /// # Errors
    /// As for [`text`](Self::text).
    pub fn bytes(pattern: &str) -> Result<Self, Error> {
        Definitions::new().bytes(pattern)
    }

    /// Parses Hopkins's equation notation over named symbols.
    ///
    /// # Errors
    /// As for [`text`](Self::text).
    pub fn equations(source: &str) -> Result<Self, Error> {
        equations::parse(source)
    }

    /// The characters that the pattern reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub(super) fn parse(
        source: &str,
        input: Input,
        definitions: &Definitions,
    ) -> Result<Self, Error> {
        text::parse(source, input, &|name| definitions.resolve(name, input))
    }
}

/// The characters of `\w`, `\d` or `\s`, by its letter.
pub fn perl_class(letter: char) -> CharSet {
    match Pattern::text(&format!(r"\{letter}")).map(|pattern| pattern.tree.kind.clone()) {
        Ok(Kind::Set(set)) => set,
        _ => unreachable!("it is a Unicode class under the default features of regex-syntax"),
    }
}
