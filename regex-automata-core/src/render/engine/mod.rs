//! One private module for each automaton. Each returns its code, and the paths of what it offers.

mod advance;
pub(super) mod captures;
mod careful;
pub(super) mod cursor;
mod longest;
mod marks;
pub(super) mod nfa;
pub(crate) mod parser;
mod passes;
mod prefilter;
pub(super) mod search;
pub(super) mod set;
mod speculation;
pub(super) mod stream;
pub(super) mod symbols;
pub(super) mod validator;
