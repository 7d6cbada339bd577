//! Deterministic automata as plain data, and their minimisation.

mod classes;
mod dfa;
mod lookaround;
mod machine;
mod minimize;
mod partition;
mod product;
mod two_way;

pub use classes::{ClassId, Classes};
pub use dfa::Dfa;
pub use lookaround::{Deferred, Delays, History, LongLookaround};
pub use machine::{ActionId, ByNeighbour, Machine, Outcome, StateId, Verdict};
pub use product::Product;
pub use two_way::Forward;
