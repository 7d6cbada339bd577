//! Named patterns for `(?&name)`.

use super::Pattern;
use super::text::{Input, Resolution};
use crate::diagnostic::{Error, closest};

/// Named patterns that later patterns use as `(?&name)`.
///
/// ```
/// # use regex_automata_core::Definitions;
/// let mut names = Definitions::new();
/// names.define("hex", "[0-9a-f]")?;
/// assert!(names.text("#(?&hex){6}")?.to_dfa()?.matches("#c0ffee"));
/// # Ok::<(), regex_automata_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Definitions {
    entries: Vec<Definition>,
}

/// A definition may serve both kinds of input, or be valid for only one.
#[derive(Clone, Debug)]
struct Definition {
    name: String,
    text: Result<Pattern, Error>,
    bytes: Result<Pattern, Error>,
}

impl Definitions {
    /// No definitions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a definition. It may shadow an earlier one of the same name, and use it.
    ///
    /// # Errors
    /// If the pattern is valid neither for text nor for bytes. The name is defined all the same,
    /// and each use of it repeats this error.
    pub fn define(&mut self, name: &str, pattern: &str) -> Result<(), Error> {
        let (text, mut bytes) = (self.text(pattern), self.bytes(pattern));
        if bytes.is_err() && text.is_err() {
            bytes.clone_from(&text);
        }
        let outcome = text.as_ref().or(bytes.as_ref()).map(drop).map_err(Error::clone);
        self.entries.push(Definition { name: name.to_owned(), text, bytes });
        outcome
    }

    /// Like [`Pattern::text`], with these names in scope.
    ///
    /// # Errors
    /// If the pattern, or a definition that it uses, is malformed.
    pub fn text(&self, pattern: &str) -> Result<Pattern, Error> {
        Pattern::parse(pattern, Input::Text, self)
    }

    /// Like [`Pattern::bytes`], with these names in scope.
    ///
    /// # Errors
    /// If the pattern, or a definition that it uses, is malformed.
    pub fn bytes(&self, pattern: &str) -> Result<Pattern, Error> {
        Pattern::parse(pattern, Input::Bytes, self)
    }

    pub(super) fn resolve(&self, name: &str, input: Input) -> Resolution {
        match self.entries.iter().rfind(|entry| entry.name == name) {
            Some(entry) if input == Input::Text => Resolution::Defined(entry.text.clone()),
            Some(entry) => Resolution::Defined(entry.bytes.clone()),
            None => {
                let names = self.entries.iter().map(|entry| entry.name.as_str());
                Resolution::Unknown { suggestion: closest(name, names).map(str::to_owned) }
            }
        }
    }
}
