//! What each lexeme is taken for.
//!
//! Most words that start with one byte have one outcome, which that byte then stands for. All the
//! exceptions, which are the keywords, must be listed. Where a first byte stands for nothing, as an
//! operator's does, any texts may be listed. A number is listed by its shape: its key keeps only
//! the positions of its digits and points.

use super::boundaries::{OPERATOR_BRANCHES, OPERATOR_BYTES, POINT, Quoted};
use super::{AsciiDfa, BoundarySets, Guess, KEY_BYTES, Listed, filler};
use crate::automaton::{Outcome, StateId};
use crate::plan::byte_set::ByteSet;
use crate::support::{CollectVec, sort_by_key, sort_distinct};

/// For one first byte, the most texts that are tried for exceptions, and the most operators.
/// They only bound the planning, and no benchmark comes near them.
const MAX_PREFIXES: usize = 4096;
const MAX_OPERATORS: usize = 16;

/// The key masks. Keys under two of them never meet: the first byte of a number's is `0`, that of a
/// folded word's lacks the case bit, and the second byte tells the two masks of numbers apart.
const ANY_CASE: u64 = !0x2020_2020_2020_2020;
const ANY_DIGITS: u64 = 0xF0F0_F0F0_F0F0_F0F0;
const ANY_DIGITS_AFTER_ZERO: u64 = ANY_DIGITS & (ANY_CASE | 0xFF);

pub(super) struct Guesses {
    pub(super) key_masks: Vec<u64>,
    pub(super) unlisted: Vec<Option<Guess>>,
    pub(super) listed: Vec<Listed>,
}

/// The words that start with one byte: the bytes that they hold, the states that they reach, and
/// the outcome of all but the keywords.
struct WordTrie {
    bytes: Vec<u8>,
    states: Vec<StateId>,
    usual: Outcome,
}

struct GuessLister<'a> {
    dfa: &'a AsciiDfa<'a>,
    sets: &'a BoundarySets,
    folds_case: bool,
    key_masks: Vec<u64>,
    listed: Vec<Listed>,
}

pub(super) fn guesses(dfa: &AsciiDfa<'_>, sets: &BoundarySets) -> Guesses {
    let tries = (0..0x80).map(|byte| WordTrie::new(dfa, sets, byte)).collect_vec();
    let folds_case = can_fold(dfa, sets, &tries);
    let mut lister =
        GuessLister { dfa, sets, folds_case, key_masks: vec![u64::MAX; 256], listed: Vec::new() };
    let mut unlisted =
        (0..).zip(&tries).map(|(byte, trie)| lister.list(byte, trie.as_ref())).collect_vec();
    unlisted.resize(256, None);
    lister.list_numbers();
    let GuessLister { key_masks, mut listed, .. } = lister;
    sort_by_key(&mut listed, |entry| entry.key);
    listed.dedup_by_key(|entry| entry.key);
    Guesses { key_masks, unlisted, listed }
}

/// The bytes that differ from one of `set` in the case bit alone.
fn twins(set: ByteSet) -> ByteSet {
    set.bytes().fold(ByteSet::EMPTY, |all, byte| all | ByteSet::only(byte ^ 0x20))
}

/// Whether any two words that differ only in case bits mean the same, and no other lexeme of
/// several bytes can pass for one.
fn can_fold(dfa: &AsciiDfa<'_>, sets: &BoundarySets, tries: &[Option<WordTrie>]) -> bool {
    let paired = (sets.word & twins(sets.word)).bytes().collect_vec();
    let ignores_case =
        |state| paired.iter().all(|&byte| dfa.next(state, byte) == dfa.next(state, byte ^ 0x20));
    !paired.is_empty()
        && (twins(sets.word) & (sets.before | sets.quote)).is_empty()
        && ignores_case(dfa.start)
        && tries.iter().flatten().all(|trie| trie.states.iter().copied().all(ignores_case))
}

impl WordTrie {
    /// `None` unless every such word starts a token, and some state keeps its outcome on all word
    /// bytes.
    fn new(dfa: &AsciiDfa<'_>, sets: &BoundarySets, first: u8) -> Option<Self> {
        if !(sets.word & !sets.digit).contains(first) {
            return None;
        }
        let bytes = sets.word.bytes().collect_vec();
        let states = dfa.region(dfa.next(dfa.start, first), &bytes);
        let settled = states.iter().find(|&&state| is_settled(dfa, state, &bytes))?;
        let usual = dfa.outcome(*settled).filter(|_| !states.contains(&StateId::DEAD))?;
        Some(Self { bytes, states, usual })
    }
}

fn is_settled(dfa: &AsciiDfa<'_>, state: StateId, bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| dfa.next(state, byte) == state)
}

impl GuessLister<'_> {
    /// Lists texts that start with `first`, and returns the guess for all others.
    fn list(&mut self, first: u8, trie: Option<&WordTrie>) -> Option<Guess> {
        let state = self.dfa.next(self.dfa.start, first);
        if self.sets.quote.contains(first) {
            return self.dfa.guess(&Quoted::new(self.dfa, first)?.ends);
        } else if self.sets.digit.contains(first) {
            return None;
        } else if self.sets.joined_to(first).is_empty() {
            return self.guess(state, first);
        }
        let known = self.listed.len();
        if self.folds_case && self.sets.word.contains(first) {
            self.key_masks[usize::from(first)] = ANY_CASE;
        }
        if let Some(trie) = trie {
            if self.list_exceptions(trie, state, &mut vec![first], &mut { MAX_PREFIXES }) {
                let usual = trie.states.iter().filter_map(|&state| self.guess(state, first));
                let usual = usual.filter(|guess| guess.outcome == trie.usual);
                return usual.reduce(|a, b| Guess { unless: a.unless | b.unless, ..a });
            }
            self.listed.truncate(known);
        }
        self.list_operators(state, &mut vec![first], known + MAX_OPERATORS);
        None
    }

    /// The guess for a lexeme that ends in `state` with the byte `last`. Bytes that would have been
    /// part of the lexeme cannot follow it, so they need no test.
    fn guess(&self, state: StateId, last: u8) -> Option<Guess> {
        let guess = self.dfa.guess(&[state])?;
        Some(Guess { unless: guess.unless & !self.sets.joined_to(last), ..guess })
    }

    fn add(&mut self, text: &[u8], length: usize, guess: Option<Guess>) {
        let mut bytes = [0; KEY_BYTES];
        bytes[..text.len()].copy_from_slice(text);
        let key =
            (u64::from_le_bytes(bytes) | filler(length)) & self.key_masks[usize::from(text[0])];
        self.listed.push(Listed { key, first: text[0], guess });
    }

    /// Lists the words that start with `text` and lack the usual outcome, and returns whether they
    /// were few enough. A keyword too long for a key is listed with no guess.
    fn list_exceptions(
        &mut self,
        trie: &WordTrie,
        state: StateId,
        text: &mut Vec<u8>,
        budget: &mut usize,
    ) -> bool {
        let dfa = self.dfa;
        if dfa.outcome(state) != Some(trie.usual) {
            self.add(text, text.len(), self.guess(state, text[0]));
        } else if is_settled(dfa, state, &trie.bytes) {
            return true;
        }
        let Some(left) = budget.checked_sub(1) else { return false };
        *budget = left;
        let is_usual =
            |state| dfa.outcome(state) == Some(trie.usual) && is_settled(dfa, state, &trie.bytes);
        let mut usual_target = None;
        for &byte in &trie.bytes {
            let target = dfa.next(state, byte);
            let is_twin =
                self.folds_case && byte & 0x20 == 0 && trie.bytes.contains(&(byte | 0x20));
            if is_twin || usual_target == Some(target) {
                continue;
            }
            if is_usual(target) {
                usual_target = Some(target);
                continue;
            }
            if text.len() == KEY_BYTES {
                self.add(text, KEY_BYTES + 1, None);
                break;
            }
            text.push(byte);
            if !self.list_exceptions(trie, target, text, budget) {
                return false;
            }
            text.pop();
        }
        true
    }

    /// Lists numbers by their shapes. Those that start with a zero go apart, if the lexer treats
    /// them so.
    fn list_numbers(&mut self) {
        let Some(digits) = self.sets.digit.ranges().pop() else { return };
        let is_alike = self.dfa.after(b"0") == self.dfa.after(b"1");
        let groups = [
            (digits.0 + u8::from(!is_alike)..=digits.1, ANY_DIGITS),
            (b'0'..=b'0', ANY_DIGITS_AFTER_ZERO),
        ];
        for (firsts, mask) in groups.into_iter().take(if is_alike { 1 } else { 2 }) {
            firsts.clone().for_each(|first| self.key_masks[usize::from(first)] = mask);
            let states = firsts.clone().map(|first| self.dfa.after(&[first])).collect_vec();
            self.list_shapes(states, &mut vec![*firsts.start()], 1);
        }
    }

    /// `states` are those that any number with the shape of `text` may lead to.
    fn list_shapes(&mut self, mut states: Vec<StateId>, text: &mut Vec<u8>, points: usize) {
        sort_distinct(&mut states);
        let ends_in_digit = text.last() != Some(&POINT);
        if let Some(guess) = self.dfa.guess(&states).filter(|_| ends_in_digit) {
            let unless = guess.unless & !self.sets.digit;
            self.add(text, text.len(), Some(Guess { unless, ..guess }));
        }
        if text.len() == KEY_BYTES || states.contains(&StateId::DEAD) {
            return;
        }
        let point = Some(self.sets.point).filter(|_| ends_in_digit && points > 0);
        for set in [self.sets.digit].into_iter().chain(point) {
            let Some(byte) = set.bytes().next() else { continue };
            let dfa = self.dfa;
            let next =
                states.iter().flat_map(|&state| set.bytes().map(move |it| dfa.next(state, it)));
            text.push(byte);
            self.list_shapes(next.collect_vec(), text, points - usize::from(byte == POINT));
            text.pop();
        }
    }

    /// Lists `text` and the operators that extend it. For a word, that is its first byte alone.
    fn list_operators(&mut self, state: StateId, text: &mut Vec<u8>, limit: usize) {
        let last = text[text.len() - 1];
        if let Some(guess) = self.guess(state, last) {
            self.add(text, text.len(), Some(guess));
        }
        if text.len() < OPERATOR_BYTES && self.sets.before.contains(last) {
            for byte in self.sets.after.bytes() {
                let target = self.dfa.next(state, byte);
                let is_literal = self.dfa.onward(target).len() <= 2 * OPERATOR_BRANCHES;
                if target != StateId::DEAD && is_literal && self.listed.len() < limit {
                    text.push(byte);
                    self.list_operators(target, text, limit);
                    text.pop();
                }
            }
        }
    }
}
