//! What a machine is run for, which decides how its code may be written.

use super::classifier::Classifier;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Validator,
    Lexer,
    Search,
    Captures,
    Set,
}

impl Purpose {
    /// Whether its direct code calls shared steps, which is quicker to build. Validators, lexers
    /// and all code with vectors get steps that are written for their own sets of bytes.
    pub(crate) fn shares_steps(self, classifier: &Classifier) -> bool {
        !classifier.has_vectors && !matches!(self, Self::Validator | Self::Lexer)
    }

    /// Whether it wants the last outcome on the way, and not that at the end of the input.
    pub(crate) fn takes_longest(self) -> bool {
        matches!(self, Self::Lexer | Self::Search)
    }
}
