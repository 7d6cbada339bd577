//! One private module for each automaton. Each joins a scope, and returns the paths of what it
//! offers.

mod advance;
mod backtracker;
mod bit_streams;
mod branches;
pub(super) mod captures;
pub(super) mod cursor;
mod data;
mod longest;
mod memo;
pub(crate) mod parser;
mod prefilter;
mod scans;
pub(super) mod search;
pub(super) mod set;
mod speculation;
mod stages;
pub(super) mod stream;
pub(super) mod symbols;
pub(super) mod validator;
pub(super) mod watcher;
