//! The public face of a machine that decides whole inputs.

use super::{Machine, StateId};
use crate::Alphabet;
use crate::support::{CollectVec, sort_by_key};
use std::ops::RangeInclusive;

/// A minimal deterministic automaton.
///
/// States are numbered from 0, the start, breadth first. The dead state is left out, so the empty
/// language has no states. Two values are equal exactly when they have the same kind of alphabet
/// and the same language.
#[derive(Clone, Debug)]
pub struct Dfa {
    #[doc(hidden)]
    pub alphabet: Alphabet,
    /// Minimal, with one start, and with no verdict that varies.
    #[doc(hidden)]
    pub machine: Machine,
}

impl Dfa {
    /// The characters that the automaton reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.machine.len() - 1
    }

    /// Whether no input matches.
    pub fn is_empty(&self) -> bool {
        self.state_count() == 0
    }

    /// Whether `state` exists and accepts.
    pub fn is_accepting(&self, state: usize) -> bool {
        state < self.state_count() && self.machine.accepts(StateId::new(state + 1))
    }

    /// The edges that leave `state`, as characters and a target, in the order of the characters.
    pub fn edges(&self, state: usize) -> Vec<(RangeInclusive<u32>, usize)> {
        let (machine, mut edges) = (&self.machine, Vec::new());
        if state < self.state_count() {
            let state = StateId::new(state + 1);
            for target in machine.successors(state) {
                let set = machine.classes.chars(|class| machine.next(state, class) == target);
                for &(low, high) in set.ranges() {
                    edges.push((low..=high, target.index() - 1));
                }
            }
        }
        sort_by_key(&mut edges, |edge| (*edge.0.start()).into());
        edges
    }

    /// Whether the word, given as characters of the alphabet, matches.
    pub fn accepts(&self, word: impl IntoIterator<Item = u32>) -> bool {
        self.machine.accepts_word(word)
    }

    /// Whether `input` matches: by character, by byte, or as symbols with white space between them.
    pub fn matches(&self, input: &str) -> bool {
        self.accepts(self.alphabet.read(input))
    }

    /// A shortest word that matches.
    pub fn shortest_match(&self) -> Option<Vec<u32>> {
        self.machine.first_accepted()
    }
}

impl PartialEq for Dfa {
    fn eq(&self, other: &Self) -> bool {
        let (Alphabet::Symbols(ours), Alphabet::Symbols(theirs)) =
            (&self.alphabet, &other.alphabet)
        else {
            return self.alphabet == other.alphabet && self.machine == other.machine;
        };
        // A symbol that labels no edge shifts the numbers of the others, so compare by name.
        let named = |dfa: &Self, names: &[String], state| -> Vec<(String, usize)> {
            let edges = dfa.edges(state).into_iter();
            edges
                .flat_map(|(range, to)| range.map(move |c| (names[c as usize].clone(), to)))
                .collect_vec()
        };
        self.machine.verdicts == other.machine.verdicts
            && (0..self.state_count())
                .all(|state| named(self, ours, state) == named(other, theirs, state))
    }
}

impl Eq for Dfa {}
