//! What a machine makes of texts in ASCII.

use super::Guess;
use crate::automaton::{ByNeighbour, ClassId, Machine, Outcome, StateId};
use crate::plan::byte_set::ByteSet;
use crate::plan::classifier::Classifier;

/// One mode of a machine, read by ASCII bytes.
pub(super) struct AsciiDfa<'a> {
    pub(super) machine: &'a Machine,
    pub(super) start: StateId,
    class_of_byte: Vec<usize>,
    /// For each class, the bytes that its characters may start with.
    first_bytes: Vec<ByteSet>,
}

impl<'a> AsciiDfa<'a> {
    /// There is none if a token may depend on the text before it, or on more than a byte after it.
    pub(super) fn new(machine: &'a Machine, classifier: &Classifier, mode: usize) -> Option<Self> {
        let (ByNeighbour::Same(start), false) =
            (&machine.starts[mode], machine.has_long_lookaround())
        else {
            return None;
        };
        let mut first_bytes = classifier.narrow.clone();
        for class in classifier.wide_classes() {
            first_bytes[class.index()] = first_bytes[class.index()] | ByteSet::NON_ASCII;
        }
        Some(Self { machine, start: *start, class_of_byte: classifier.byte_classes(), first_bytes })
    }

    pub(super) fn next(&self, state: StateId, byte: u8) -> StateId {
        self.machine.next(state, ClassId::new(self.class_of_byte[usize::from(byte)]))
    }

    pub(super) fn after(&self, text: &[u8]) -> StateId {
        text.iter().fold(self.start, |state, &byte| self.next(state, byte))
    }

    /// For a text that may have led to any of `states`, if they agree.
    pub(super) fn guess(&self, states: &[StateId]) -> Option<Guess> {
        let outcome = self.outcome(*states.first()?)?;
        let unless = states.iter().fold(ByteSet::EMPTY, |all, &state| all | self.onward(state));
        states
            .iter()
            .all(|&it| self.outcome(it) == Some(outcome))
            .then_some(Guess { outcome, unless })
    }

    /// Of a token that ends in `state`, unless a lookahead says otherwise.
    pub(super) fn outcome(&self, state: StateId) -> Option<Outcome> {
        self.machine.verdict(state).get(None)
    }

    pub(super) fn bytes(&self, test: impl Fn(ClassId) -> bool) -> ByteSet {
        let classes = self.machine.classes.ids().filter(|&class| test(class));
        classes.fold(ByteSet::EMPTY, |all, class| all | self.first_bytes[class.index()])
    }

    /// The bytes before which a token may not end in `state` with its usual outcome.
    pub(super) fn onward(&self, state: StateId) -> ByteSet {
        self.bytes(|class| {
            self.machine.next(state, class) != StateId::DEAD
                || self.machine.verdict(state).get(Some(class)) != self.outcome(state)
        })
    }

    /// `first`, and the states that `bytes` lead to from it.
    pub(super) fn region(&self, first: StateId, bytes: &[u8]) -> Vec<StateId> {
        let (mut states, mut is_seen) = (vec![first], vec![false; self.machine.len()]);
        is_seen[first.index()] = true;
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            for &byte in bytes {
                let target = self.next(state, byte);
                if !std::mem::replace(&mut is_seen[target.index()], true) {
                    states.push(target);
                }
            }
            done += 1;
        }
        states
    }
}
