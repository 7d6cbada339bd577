//! Search, its methods and its sets, on every engine, against the `regex` crate.

#[path = "../support/expr.rs"]
mod expr;
#[path = "../support/wordy.rs"]
mod wordy;

mod engines;
mod methods;
mod sets;
mod strategies;
mod values;
mod watchers;
