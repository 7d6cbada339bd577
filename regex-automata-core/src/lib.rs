#![doc = include_str!("../README.md")]
// Shared types have parts that only one feature uses. The default build still finds dead code.
#![cfg_attr(not(all(feature = "codegen", feature = "toolbox")), allow(dead_code, unused_imports))]

mod alphabet;
mod automaton;
#[cfg(feature = "codegen")]
pub mod codegen;
mod construct;
mod diagnostic;
#[cfg(feature = "codegen")]
mod driver;
mod limits;
#[cfg(feature = "toolbox")]
mod nfa;
#[cfg(feature = "codegen")]
mod plan;
#[cfg(feature = "codegen")]
mod render;
mod support;
mod syntax;
mod term;
#[cfg(feature = "toolbox")]
mod toolbox;

pub use alphabet::Alphabet;
pub use automaton::Dfa;
pub use diagnostic::{Error, ErrorKind, Warning};
pub use limits::DEFAULT_STATE_LIMIT;
#[cfg(feature = "toolbox")]
pub use nfa::{Nfa, Reduction, Transition};
pub use syntax::{Definitions, Pattern};
#[cfg(feature = "toolbox")]
pub use toolbox::{Comparison, OnDemand, Relation};
