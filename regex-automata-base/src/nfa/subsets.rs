//! Sets of NFA states: the simulation, and the subset construction.

use super::Nfa;
use crate::automaton::{ByNeighbour, Classes, LongLookaround, Machine, Outcome, StateId};
use crate::diagnostic::{Error, Fault};
use crate::support::{CharSet, Interner, SetTable};
use crate::{DEFAULT_STATE_LIMIT, Dfa, limits};

struct Stepper<'a> {
    /// For each state, its edges.
    edges: Vec<Vec<(Option<&'a CharSet>, u32)>>,
    /// All false between calls.
    seen: Vec<bool>,
    work: usize,
}

impl<'a> Stepper<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let mut edges = vec![Vec::new(); nfa.accepting.len()];
        for edge in &nfa.edges {
            edges[edge.from].push((edge.label.as_ref(), edge.to as u32));
        }
        Self { seen: vec![false; edges.len()], edges, work: 0 }
    }

    /// All that ε-edges reach from `pending`, sorted.
    fn close(&mut self, mut pending: Vec<u32>) -> Vec<u32> {
        let mut closed = Vec::new();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut self.seen[state as usize], true) {
                closed.push(state);
                self.work += 1 + self.edges[state as usize].len();
                pending.extend(
                    self.edges[state as usize]
                        .iter()
                        .filter(|edge| edge.0.is_none())
                        .map(|edge| edge.1),
                );
            }
        }
        closed.iter().for_each(|&state| self.seen[state as usize] = false);
        closed.sort_unstable();
        closed
    }

    fn start(&mut self, nfa: &Nfa) -> Vec<u32> {
        self.close(if self.edges.is_empty() { Vec::new() } else { vec![nfa.start as u32] })
    }

    fn step(&mut self, states: &[u32], c: u32) -> Vec<u32> {
        let edges = states.iter().flat_map(|&state| &self.edges[state as usize]);
        self.work += 4 + edges.clone().count();
        let targets = edges
            .filter(|edge| edge.0.is_some_and(|label| label.contains(c)))
            .map(|edge| edge.1)
            .collect();
        self.close(targets)
    }
}

impl Nfa {
    /// The coarsest classes that every label is a union of.
    fn classes(&self) -> Classes {
        let mut labels = SetTable::new();
        for label in self.edges.iter().filter_map(|edge| edge.label.as_ref()) {
            labels.number(label);
        }
        Classes::separating(&self.alphabet.all(), &labels.distinct.iter().collect::<Vec<_>>())
    }

    fn any_accepts(&self, states: &[u32]) -> bool {
        states.iter().any(|&state| self.accepting[state as usize])
    }

    /// Simulates the automaton on a word of its alphabet, in time linear in the word.
    pub fn accepts(&self, word: impl IntoIterator<Item = u32>) -> bool {
        let mut stepper = Stepper::new(self);
        let start = stepper.start(self);
        self.any_accepts(&word.into_iter().fold(start, |states, c| stepper.step(&states, c)))
    }

    /// The minimal DFA, by the subset construction.
    ///
    /// # Errors
    /// As for [`Pattern::to_dfa`](crate::Pattern::to_dfa).
    pub fn to_dfa(&self) -> Result<Dfa, Error> {
        self.to_dfa_within(DEFAULT_STATE_LIMIT)
    }

    /// The minimal DFA, if the subset construction stays within a limit on states.
    ///
    /// # Errors
    /// As for [`Pattern::to_dfa_within`](crate::Pattern::to_dfa_within).
    pub fn to_dfa_within(&self, state_limit: usize) -> Result<Dfa, Error> {
        let classes = self.classes();
        let samples = classes.samples();
        let mut stepper = Stepper::new(self);
        let mut subsets = Interner::new();
        subsets.intern(&[]);
        let start = StateId(subsets.intern(&stepper.start(self)));
        let (mut verdicts, mut targets) = (Vec::new(), Vec::new());
        // A step here is far cheaper than a derivative.
        let work_limit = limits::work(state_limit).saturating_mul(10);
        while verdicts.len() < subsets.len() {
            if subsets.len() - 1 > state_limit {
                return Err(Error::unplaced(Fault::TooManyStates {
                    limit: state_limit,
                    fits_nfa: false,
                }));
            } else if stepper.work > work_limit {
                return Err(Error::unplaced(Fault::TooMuchWork { limit: work_limit }));
            }
            let states = subsets.get(verdicts.len() as u32).to_vec();
            verdicts.push(ByNeighbour::Same(self.any_accepts(&states).then_some(Outcome(0))));
            targets.extend(
                samples.iter().map(|&c| StateId(subsets.intern(&stepper.step(&states, c)))),
            );
        }
        let machine = Machine {
            classes,
            starts: vec![ByNeighbour::Same(start)],
            verdicts,
            targets,
            actions: Vec::new(),
            lookaround: LongLookaround::default(),
        };
        Ok(Dfa { alphabet: self.alphabet.clone(), machine: machine.minimized() })
    }
}
