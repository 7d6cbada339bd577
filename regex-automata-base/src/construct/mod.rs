//! Terms to machines. `explore` is the one construction; the others say what a state holds.

mod conditions;
pub mod counting;
mod deferred;
mod emptiness;
mod explore;
mod match_ends;
pub mod program;
pub mod rules;
mod satisfiability;
pub mod sets;
pub mod tagged;
mod warnings;
pub mod watch;
pub mod whole;

pub use match_ends::search_machine;
