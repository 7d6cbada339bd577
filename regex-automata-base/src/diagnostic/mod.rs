//! Errors and warnings: what went wrong (`fault`) and where (`span`).

mod fault;
mod message;
mod span;
mod spelling;

use std::fmt;
use std::ops::Range;

pub use fault::{Automaton, Fault, Operator, Side};
pub use span::Span;
pub use spelling::closest;

/// The broad reason for an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The pattern is malformed.
    Syntax,
    /// The pattern uses a construct that this use of it cannot have.
    Unsupported,
    /// The pattern is well formed but cannot do its job, as when it matches nothing.
    Meaning,
    /// The pattern exceeds a limit on states, nesting, size or work.
    Limit,
}

/// A located fault. It displays as the cause, the pattern with a caret under the fault, and the
/// fix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    #[doc(hidden)]
    pub fault: Box<Fault>,
    span: Span,
}

impl Error {
    #[doc(hidden)]
    pub fn new(fault: Fault, span: &Span) -> Self {
        Self { fault: Box::new(fault), span: span.clone() }
    }

    /// For a fault of an automaton, which has no text.
    pub(crate) fn unplaced(fault: Fault) -> Self {
        Self::new(fault, &Span::whole(""))
    }

    /// Makes an error about the limit on states or work say which automaton grew.
    pub(crate) fn while_building(self, automaton: Automaton) -> Self {
        let limit = match *self.fault {
            Fault::TooManyStates { .. } | Fault::TooMuchWork { .. } => self.fault,
            Fault::Outgrown { limit, .. } => limit,
            _ => return self,
        };
        Self::new(Fault::Outgrown { automaton, limit }, &self.span)
    }

    /// The broad reason.
    pub fn kind(&self) -> ErrorKind {
        self.fault.explain().kind
    }

    /// The text that holds the fault: the pattern, or a definition that it uses. It is empty for
    /// a fault of an automaton.
    pub fn pattern(&self) -> &str {
        self.span.source()
    }

    /// The bytes of [`pattern`](Self::pattern) that are at fault.
    pub fn span(&self) -> Range<usize> {
        self.span.range()
    }

    /// The line of the fault, counted from 1.
    pub fn line(&self) -> usize {
        self.span.line()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let explanation = self.fault.explain();
        writeln!(f, "{}", explanation.cause)?;
        if !self.pattern().is_empty() {
            writeln!(f, "{}", self.span.excerpt())?;
        }
        write!(f, "help: {}", explanation.fix)
    }
}

impl std::error::Error for Error {}

/// Something legal that is probably a mistake. It displays like an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning(Error);

impl Warning {
    #[doc(hidden)]
    pub fn new(fault: Fault, span: &Span) -> Self {
        Self(Error::new(fault, span))
    }

    /// The text that draws the warning: the pattern, or a definition that it uses.
    pub fn pattern(&self) -> &str {
        self.0.pattern()
    }

    /// The line of the cause, counted from 1.
    pub fn line(&self) -> usize {
        self.0.line()
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
