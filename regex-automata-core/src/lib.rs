//! Core.

mod alphabet;
mod automaton;
#[cfg(feature = "codegen")]
pub mod codegen;
mod construct;
mod diagnostic;
#[cfg(feature = "codegen")]
mod emit;
mod limits;
mod nfa;
#[cfg(feature = "codegen")]
mod plan;
mod support;
mod syntax;
mod term;

pub use alphabet::Alphabet;
pub use automaton::Dfa;
pub use diagnostic::{Error, ErrorKind, Warning};
pub use limits::DEFAULT_STATE_LIMIT;
pub use syntax::{Definitions, Pattern};
