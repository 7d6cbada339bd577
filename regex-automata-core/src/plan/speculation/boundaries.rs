//! The sets of bytes that cut a block into lexemes.

use super::AsciiDfa;
use crate::automaton::{ByNeighbour, Outcome, StateId};
use crate::plan::byte_set::ByteSet;
use crate::support::CollectVec;

/// Fewer first bytes than this, and a loop is a number or a comment rather than a word.
const WORD_STARTS: usize = 16;
/// A state with more ways on is the inside of a string or a comment, not part of an operator.
pub(super) const OPERATOR_BRANCHES: u32 = 8;
/// `>>>=` is the longest in common use.
pub(super) const OPERATOR_BYTES: usize = 4;

/// A loop on fewer bytes is not the inside of a string.
const STRING_BYTES: u32 = 64;
pub(super) const POINT: u8 = b'.';

/// A lexeme is one of these: a word; digits, with points between them; a string with no escape; an
/// operator, in which a byte of `after` follows each of `before`; or any other byte alone. All but
/// the inside of a string are ASCII. Any set but the first two may be empty.
#[derive(Default)]
pub(crate) struct BoundarySets {
    pub(crate) word: ByteSet,
    /// These are skipped, and so belong to no lexeme.
    pub(crate) blank: ByteSet,
    pub(crate) before: ByteSet,
    pub(crate) after: ByteSet,
    pub(crate) digit: ByteSet,
    pub(crate) point: ByteSet,
    /// One byte, which opens and closes a string.
    pub(crate) quote: ByteSet,
    /// What has a meaning of its own inside a string, which is then left to direct code.
    pub(crate) escape: ByteSet,
}

impl BoundarySets {
    pub(super) fn new(dfa: &AsciiDfa<'_>, silent: &[Outcome]) -> Option<Self> {
        let word = word(dfa, silent)?;
        let blank = Some(skipped(dfa, silent) & !word).filter(|blank| !blank.is_empty())?;
        let mut sets = Self { word, blank, ..Self::default() };
        sets.join_numbers(dfa);
        let string =
            sets.others().bytes().find_map(|quote| Some((quote, Quoted::new(dfa, quote)?)));
        if let Some((quote, string)) = string {
            (sets.quote, sets.escape) = (ByteSet::only(quote), string.escape);
        }
        for byte in sets.others().bytes() {
            sets.join_operators(dfa, dfa.next(dfa.start, byte), byte, 1);
        }
        Some(sets)
    }

    fn others(&self) -> ByteSet {
        !(self.word | self.blank | self.digit | self.quote | ByteSet::NON_ASCII)
    }

    /// The bytes that stay with `byte` when they follow it, in a word or an operator.
    pub(super) fn joined_to(&self, byte: u8) -> ByteSet {
        let sets = [(self.word, self.word), (self.before, self.after)];
        sets.iter().find(|pair| pair.0.contains(byte)).map_or(ByteSet::EMPTY, |pair| pair.1)
    }

    /// Where any word may follow a digit, numbers are words, and need no sets of their own.
    fn join_numbers(&mut self, dfa: &AsciiDfa<'_>) {
        let digit = ByteSet::range(b'0', b'9');
        let number = dfa.after(b"111");
        let is_word = (self.word & !looping(dfa, number)).is_empty() && self.word.contains(b'1');
        let is_divided = ![ByteSet::EMPTY, digit].contains(&(digit & self.word));
        if dfa.outcome(number).is_none()
            || is_word
            || is_divided
            || !(digit & self.blank).is_empty()
        {
            return;
        }
        self.digit = digit;
        if self.others().contains(POINT) && dfa.outcome(dfa.after(b"1.1")).is_some() {
            self.point = ByteSet::only(POINT);
        }
    }

    /// Returns whether `state`, which `length` bytes lead to, is an operator or part of one.
    fn join_operators(
        &mut self,
        dfa: &AsciiDfa<'_>,
        state: StateId,
        last: u8,
        length: usize,
    ) -> bool {
        let onward = dfa.onward(state) & self.others();
        if onward.len() > OPERATOR_BRANCHES || length > OPERATOR_BYTES {
            return false;
        }
        let mut is_operator = dfa.outcome(state).is_some();
        for byte in onward.bytes() {
            if self.join_operators(dfa, dfa.next(state, byte), byte, length + 1) {
                self.before = self.before | ByteSet::only(last);
                self.after = self.after | ByteSet::only(byte);
                is_operator = true;
            }
        }
        is_operator
    }
}

/// The strings that one byte opens and closes.
pub(super) struct Quoted {
    escape: ByteSet,
    /// The states after an empty one, and after any other.
    pub(super) ends: [StateId; 2],
}

impl Quoted {
    pub(super) fn new(dfa: &AsciiDfa<'_>, quote: u8) -> Option<Self> {
        let (opened, inside) = (dfa.after(&[quote]), dfa.after(&[quote, b'x']));
        let ends = [opened, inside].map(|state| dfa.next(state, quote));
        if dfa.outcome(ends[1]).is_none() || ends[1] == inside {
            return None;
        }
        let leaves =
            |class| [opened, inside].iter().any(|&it| dfa.machine.next(it, class) != inside);
        let escape = dfa.bytes(leaves) & !ByteSet::only(quote);
        let is_string = (!escape).len() >= STRING_BYTES && dfa.guess(&ends).is_some();
        is_string.then_some(Self { escape, ends })
    }
}

/// The ASCII bytes that loop on `state`, if a token may end there.
fn looping(dfa: &AsciiDfa<'_>, state: StateId) -> ByteSet {
    let loops = |class| dfa.outcome(state).is_some() && dfa.machine.next(state, class) == state;
    dfa.bytes(loops) & !ByteSet::NON_ASCII
}

/// The loop that most bytes lead to when they are repeated, as the letters lead to an identifier's.
fn word(dfa: &AsciiDfa<'_>, silent: &[Outcome]) -> Option<ByteSet> {
    let mut arrivals = vec![0; dfa.machine.len()];
    for byte in 0..0x80 {
        let state = (0..4).fold(dfa.start, |state, _| dfa.next(state, byte));
        let is_token = dfa.outcome(state).is_some_and(|outcome| !silent.contains(&outcome));
        arrivals[state.index()] += usize::from(is_token && dfa.next(state, byte) == state);
    }
    let state = dfa.machine.states().max_by_key(|state| arrivals[state.index()])?;
    (arrivals[state.index()] >= WORD_STARTS).then(|| looping(dfa, state))
}

/// ASCII bytes that can be passed over one at a time: each starts a token that is sure to be
/// silent, and that holds only characters of which the same is true.
fn skipped(dfa: &AsciiDfa<'_>, silent: &[Outcome]) -> ByteSet {
    let machine = dfa.machine;
    let is_silent = |state| match machine.verdict(state) {
        ByNeighbour::Same(Some(outcome)) => silent.contains(outcome),
        _ => false,
    };
    let mut is_safe = (0..machine.len()).map(|state| is_silent(StateId::new(state))).collect_vec();
    loop {
        let starts_safely = |class| is_safe[machine.next(dfa.start, class).index()];
        let leaks = |state: &StateId| {
            let mut edges = machine.classes.ids().zip(machine.row(*state));
            edges.any(|(class, to)| {
                *to != StateId::DEAD && !(is_safe[to.index()] && starts_safely(class))
            })
        };
        match machine.states().filter(|state| is_safe[state.index()]).find(leaks) {
            Some(state) => is_safe[state.index()] = false,
            None => return dfa.bytes(starts_safely) & !ByteSet::NON_ASCII,
        }
    }
}
