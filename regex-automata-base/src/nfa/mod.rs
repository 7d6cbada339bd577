//! Nondeterministic automata, and the three constructions of one from a plain pattern.

mod access;
pub(crate) mod goldberg;
mod regular;
mod subsets;
mod thompson;
mod xing;

pub(crate) use regular::Regular;
pub use {access::Transition, goldberg::Reduction};

use crate::Alphabet;
use crate::automaton::Classes;
use crate::support::{CharSet, SetTable, sort_by_key};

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

impl Nfa {
    /// The coarsest classes that every label is a union of.
    pub(crate) fn classes(&self) -> Classes {
        let mut labels = SetTable::new();
        for label in self.edges.iter().filter_map(|edge| edge.label.as_ref()) {
            labels.number(label);
        }
        Classes::separating(&self.alphabet.all(), &labels.distinct.iter().collect::<Vec<_>>())
    }

    /// Drops the states that no edge touches, and repeated edges. The start becomes state 0.
    fn compacted(mut self) -> Self {
        let mut used = vec![false; self.accepting.len()];
        for edge in &self.edges {
            (used[edge.from], used[edge.to]) = (true, true);
        }
        let others = (0..used.len()).filter(|&state| used[state] && state != self.start);
        let kept: Vec<_> = [self.start].into_iter().chain(others).collect();
        let mut numbers = vec![0; used.len()];
        for (number, &state) in kept.iter().enumerate() {
            numbers[state] = number;
        }
        for edge in &mut self.edges {
            (edge.from, edge.to) = (numbers[edge.from], numbers[edge.to]);
        }
        sort_by_key(&mut self.edges, |edge| {
            edge.label.as_ref().map_or(0, |label| label.ranges()[0].0.into())
        });
        sort_by_key(&mut self.edges, |edge| (edge.from as u64) << 32 | edge.to as u64);
        self.edges.dedup();
        Self {
            start: 0,
            accepting: kept.iter().map(|&state| self.accepting[state]).collect(),
            ..self
        }
    }
}
