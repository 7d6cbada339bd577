//! Nondeterministic automata, and the three constructions of one from a plain pattern.

mod access;
mod goldberg;
mod regular;
mod subsets;
mod thompson;
mod xing;

use regular::Regular;
pub use {access::Transition, goldberg::Reduction};

use crate::Alphabet;

use crate::support::CharSet;

/// A nondeterministic automaton, which may have ε-edges. Its states are numbered from 0.
#[derive(Clone, Debug)]
pub struct Nfa {
    pub(crate) alphabet: Alphabet,
    pub(crate) start: usize,
    /// One for each state.
    pub(crate) accepting: Vec<bool>,
    pub(crate) edges: Vec<Edge>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Edge {
    pub(crate) from: usize,
    /// `None` is ε.
    pub(crate) label: Option<CharSet>,
    pub(crate) to: usize,
}
