//! Making an NFA from its parts, and reading them back.

use super::{Edge, Nfa};
use crate::automaton::ClassId;
use crate::diagnostic::{Error, Fault};
use crate::limits::NFA_SIZE;
use crate::support::CharSet;
use crate::{Alphabet, Dfa};
use std::collections::HashMap;
use std::ops::RangeInclusive;

/// An edge as its source, its characters (`None` for ε) and its target.
pub type Transition = (usize, Option<Vec<RangeInclusive<u32>>>, usize);

impl Nfa {
    /// An automaton from its parts. With no states it is the empty language, and `start` is 0.
    /// Surrogates inside a range of text are left out.
    ///
    /// # Errors
    /// If a part names a state or a character that does not exist, or the symbols are not sorted.
    pub fn new(
        alphabet: Alphabet,
        states: usize,
        start: usize,
        accepting: &[usize],
        edges: &[Transition],
    ) -> Result<Self, Error> {
        let fail = |cause: String| Err(Error::unplaced(Fault::MalformedAutomaton(cause)));
        if states.max(edges.len()) > NFA_SIZE {
            return Err(Error::unplaced(Fault::NfaTooLarge { limit: NFA_SIZE }));
        }
        if matches!(&alphabet, Alphabet::Symbols(names) if !names.is_sorted_by(|a, b| a < b)) {
            return fail("the symbols are not sorted and distinct".to_owned());
        }
        let mut named = vec![("the start", start); usize::from(states > 0 || start > 0)];
        named.extend(accepting.iter().map(|&state| ("the accepting list", state)));
        named.extend(edges.iter().flat_map(|edge| [("an edge", edge.0), ("an edge", edge.2)]));
        if let Some((part, state)) = named.iter().find(|named| named.1 >= states) {
            return fail(format!("{part} names state {state}, but there are {states} states"));
        }
        let all = alphabet.all();
        let mut nfa = Self { alphabet, start, accepting: vec![false; states], edges: Vec::new() };
        accepting.iter().for_each(|&state| nfa.accepting[state] = true);
        for (from, ranges, to) in edges {
            let bounds = ranges.iter().flatten().map(|range| (*range.start(), *range.end()));
            if let Some((low, high)) = bounds
                .clone()
                .find(|&(low, high)| low > high || !all.contains(low) || !all.contains(high))
            {
                return fail(format!(
                    "the edge from {from} to {to} has the range [{low}, {high}], which is \
                     backward or outside the alphabet"
                ));
            }
            let label = ranges.as_ref().map(|_| CharSet::from_ranges(bounds));
            let label = if nfa.alphabet == Alphabet::Text {
                label.as_ref().map(CharSet::scalars)
            } else {
                label
            };
            if !label.as_ref().is_some_and(CharSet::is_empty) {
                nfa.edges.push(Edge { from: *from, label, to: *to });
            }
        }
        Ok(nfa)
    }

    /// The characters that the automaton reads.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The state that it starts in.
    pub fn start(&self) -> usize {
        self.start
    }

    /// Whether `state` exists and accepts.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.accepting.get(state) == Some(&true)
    }

    /// Every edge.
    pub fn edges(&self) -> Vec<Transition> {
        self.transitions().collect()
    }

    /// Every edge, one at a time. All at once they can be large: `\w` has hundreds of ranges.
    pub fn transitions(&self) -> impl Iterator<Item = Transition> {
        let ranges =
            |label: &CharSet| label.ranges().iter().map(|&(low, high)| low..=high).collect();
        self.edges.iter().map(move |edge| (edge.from, edge.label.as_ref().map(ranges), edge.to))
    }

    pub(super) fn with_start(alphabet: &Alphabet) -> Self {
        Self { alphabet: alphabet.clone(), start: 0, accepting: vec![false], edges: Vec::new() }
    }

    pub(super) fn add_state(&mut self) -> usize {
        self.accepting.push(false);
        self.accepting.len() - 1
    }

    pub(super) fn add_edge(&mut self, from: usize, label: Option<&CharSet>, to: usize) {
        self.edges.push(Edge { from, label: label.cloned(), to });
    }
}

impl From<&Dfa> for Nfa {
    /// The same states, with one edge between any two.
    fn from(dfa: &Dfa) -> Self {
        let accepting = (0..dfa.state_count()).map(|state| dfa.is_accepting(state)).collect();
        let machine = &dfa.machine;
        // Edges with the same classes share one set.
        let mut labels: HashMap<Vec<ClassId>, CharSet> = HashMap::new();
        let mut edges = Vec::new();
        for from in machine.states() {
            for to in machine.successors(from) {
                let is_taken = |class| machine.next(from, class) == to;
                let label = labels
                    .entry(machine.classes.ids().filter(|&class| is_taken(class)).collect())
                    .or_insert_with(|| machine.classes.chars(is_taken));
                let (from, to) = (from.index() - 1, to.index() - 1);
                edges.push(Edge { from, label: Some(label.clone()), to });
            }
        }
        Self { alphabet: dfa.alphabet.clone(), start: 0, accepting, edges }
    }
}
