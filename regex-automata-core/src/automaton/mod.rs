//! Deterministic automata as plain data, and their minimisation.

mod classes;
mod dfa;
mod far;
mod machine;
mod minimize;
mod partition;
#[cfg(feature = "codegen")]
mod product;
#[cfg(feature = "codegen")]
mod two_way;

pub(crate) use classes::{ClassId, Classes};
pub use dfa::Dfa;
pub(crate) use far::{Delays, Doubts, Far, History};
pub(crate) use machine::{ActionId, ByNeighbour, Machine, Outcome, StateId, Verdict};
#[cfg(feature = "codegen")]
pub(crate) use product::Product;
