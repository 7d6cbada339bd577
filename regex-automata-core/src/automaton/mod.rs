//! Deterministic automata as plain data, and their minimisation.

mod classes;
mod dfa;
mod machine;
mod minimize;
mod partition;

pub(crate) use classes::{ClassId, Classes};
pub use dfa::Dfa;
pub(crate) use machine::{ActionId, ByNeighbour, Machine, Outcome, StateId, Verdict};
