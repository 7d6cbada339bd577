//! Lexing by masks, with no branch on the kind or the length of a token.
//!
//! Masks of a few sets of bytes cut a block of input into segments: words, numbers, strings and
//! operators, with blanks between them. A segment is a guess at a token. One look-up gives its
//! outcome, and the byte after it shows whether the token could go on. If it could, or if the
//! look-up has no answer, direct code scans that token. So the cuts decide only the speed.

mod cuts;
mod guesses;

use super::byte_set::ByteSet;
use super::classifier::Classifier;
use super::hash::perfect_slots;
use crate::automaton::{ByNeighbour, ClassId, Machine, Outcome, StateId};
pub(crate) use cuts::Cuts;

/// A key is a segment's first bytes, with the bits of its `filler` set, and those of its first
/// byte's blur cleared.
pub(crate) const KEY_BYTES: usize = 8;
const MAX_KEYS: usize = 512;

/// Each token that direct code scans must be made up for by this many that were guessed.
pub(crate) const MISS_COST: usize = 10;
/// The credit that guessing starts with, and the most that it keeps.
pub(crate) const FIRST_CREDIT: usize = 60;
pub(crate) const MAX_CREDIT: usize = 400;
/// When the credit runs out, direct code alone reads this many bytes.
pub(crate) const PAUSE: usize = 16 << 10;

pub(crate) struct Segments {
    /// The one mode that is lexed this way.
    pub(crate) mode: usize,
    pub(crate) cuts: Cuts,
    /// By its first byte, the bits that do not matter in a segment.
    pub(crate) blurs: Vec<u64>,
    /// By its first byte, for a segment that is not listed.
    pub(crate) unlisted: Vec<Option<Guess>>,
    pub(crate) listed: Vec<Listed>,
    /// The top bits of a key times this pick its slot, which holds its place in `listed`.
    pub(crate) factor: u64,
    pub(crate) slots: Vec<usize>,
}

pub(crate) struct Listed {
    pub(crate) key: u64,
    /// Of one text with that key. All have the same `unlisted` guess.
    pub(crate) first: u8,
    pub(crate) guess: Option<Guess>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Guess {
    pub(crate) outcome: Outcome,
    /// If one of these bytes follows, the guess may be wrong.
    pub(crate) unless: ByteSet,
}

impl Segments {
    /// `silent` are the skips that do nothing else. A lexer with no words or no blanks to skip
    /// reads a rigid format, whose branches are predicted, and gains nothing.
    pub(crate) fn new(
        machine: &Machine,
        classifier: &Classifier,
        silent: &[Outcome],
    ) -> Option<Self> {
        if machine.looks_far() {
            return None;
        }
        let modes = machine.starts.iter().enumerate().filter_map(|(mode, start)| {
            let ByNeighbour::Same(start) = *start else { return None };
            Self::of_mode(mode, &Reader::new(machine, classifier, start), silent)
        });
        modes.rev().max_by_key(|segments| segments.listed.len())
    }

    fn of_mode(mode: usize, reader: &Reader<'_>, silent: &[Outcome]) -> Option<Self> {
        let cuts = Cuts::new(reader, silent)?;
        let guesses::Guesses { blurs, unlisted, listed } = guesses::guesses(reader, &cuts);
        let known = cuts.word.bytes().filter(|&byte| unlisted[usize::from(byte)].is_some());
        if 2 * known.count() < cuts.word.len() as usize || listed.len() > MAX_KEYS {
            return None;
        }
        let (factors, slots) = perfect_slots(listed.len(), |place, factors: &[u64; 1]| {
            (listed[place].key.wrapping_mul(factors[0]) >> 32) as u32
        })?;
        Some(Self { mode, cuts, blurs, unlisted, listed, factor: factors[0], slots })
    }
}

/// A listed segment is ASCII, so high bits can tell its length: they fill the bytes past
/// a short one, and mark the first byte of one that is too long for a key.
pub(crate) fn filler(length: usize) -> u64 {
    match length {
        ..KEY_BYTES => u64::MAX << (8 * length),
        KEY_BYTES => 0,
        _ => 0x80,
    }
}

/// One mode of a machine, read by ASCII bytes.
struct Reader<'a> {
    machine: &'a Machine,
    start: StateId,
    class_of_byte: Vec<usize>,
    /// For each class, the bytes that its characters may start with.
    first_bytes: Vec<ByteSet>,
}

impl<'a> Reader<'a> {
    fn new(machine: &'a Machine, classifier: &Classifier, start: StateId) -> Self {
        let mut first_bytes = classifier.narrow.clone();
        for class in classifier.wide_classes() {
            first_bytes[class.index()] = first_bytes[class.index()] | ByteSet::NON_ASCII;
        }
        Self { machine, start, class_of_byte: classifier.byte_classes(), first_bytes }
    }

    fn next(&self, state: StateId, byte: u8) -> StateId {
        self.machine.next(state, ClassId::new(self.class_of_byte[usize::from(byte)]))
    }

    fn after(&self, text: &[u8]) -> StateId {
        text.iter().fold(self.start, |state, &byte| self.next(state, byte))
    }

    /// For a text that may have led to any of `states`, if they agree.
    fn guess(&self, states: &[StateId]) -> Option<Guess> {
        let outcome = self.outcome(*states.first()?)?;
        let unless = states.iter().fold(ByteSet::EMPTY, |all, &state| all | self.onward(state));
        states
            .iter()
            .all(|&it| self.outcome(it) == Some(outcome))
            .then_some(Guess { outcome, unless })
    }

    /// Of a token that ends in `state`, unless a lookahead says otherwise.
    fn outcome(&self, state: StateId) -> Option<Outcome> {
        self.machine.verdict(state).get(None)
    }

    fn bytes(&self, test: impl Fn(ClassId) -> bool) -> ByteSet {
        let classes = self.machine.classes.ids().filter(|&class| test(class));
        classes.fold(ByteSet::EMPTY, |all, class| all | self.first_bytes[class.index()])
    }

    /// The bytes before which a token may not end in `state` with its usual outcome.
    fn onward(&self, state: StateId) -> ByteSet {
        self.bytes(|class| {
            self.machine.next(state, class) != StateId::DEAD
                || self.machine.verdict(state).get(Some(class)) != self.outcome(state)
        })
    }

    /// `first`, and the states that `bytes` lead to from it.
    fn region(&self, first: StateId, bytes: &[u8]) -> Vec<StateId> {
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
