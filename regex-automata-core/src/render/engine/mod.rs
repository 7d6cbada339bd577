//! One private module for each automaton. Each returns its code, and the paths of what it offers.

mod advance;
mod bit_parallel;
pub(super) mod captures;
mod careful;
pub(super) mod cursor;
mod longest;
pub(super) mod search;
pub(super) mod stream;
pub(super) mod symbols;
pub(super) mod validator;
