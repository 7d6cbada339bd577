//! The first half of `regex-automata-core`: from a pattern to its automata. Depend on that crate,
//! since this one may change in any release.
//!
//! It is a crate of its own so that Cargo can check the second half while it compiles this one.

// Shared types have parts that only the toolbox uses. The build with it still finds dead code.
#![cfg_attr(not(feature = "toolbox"), allow(dead_code, unused_imports))]
#![allow(clippy::len_without_is_empty, clippy::new_without_default, reason = "for one known user")]

mod alphabet;
#[cfg(feature = "toolbox")]
mod nfa;
#[cfg(feature = "toolbox")]
mod toolbox;

#[doc(hidden)]
pub mod automaton;
#[doc(hidden)]
pub mod construct;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod support;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod term;

pub use alphabet::Alphabet;
#[doc(hidden)]
pub use alphabet::RAW_BYTES;
pub use automaton::Dfa;
pub use diagnostic::{Error, ErrorKind, Warning};
pub use limits::DEFAULT_STATE_LIMIT;
#[cfg(feature = "toolbox")]
pub use nfa::{Nfa, Reduction, Transition};
pub use syntax::{Definitions, Pattern};
#[cfg(feature = "toolbox")]
pub use toolbox::{Comparison, OnDemand, Relation};
