//! Core.

mod alphabet;
mod automaton;
mod construct;
mod diagnostic;
mod limits;
mod support;
mod syntax;
mod term;

pub use alphabet::Alphabet;
pub use automaton::Dfa;
pub use diagnostic::{Error, ErrorKind, Warning};
pub use limits::DEFAULT_STATE_LIMIT;
pub use syntax::{Definitions, Pattern};
