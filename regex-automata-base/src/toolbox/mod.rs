//! Questions about automata, and ways to write them down. The macro needs none of it.

mod compare;
mod label;
mod on_demand;
mod print;
mod regex;

pub use compare::{Comparison, Relation};
pub use on_demand::OnDemand;
