//! Speculative lexing: a table guesses a token, and the byte after it confirms the guess.
//!
//! If that byte could belong to the token, or if the table has no answer, the machine scans the
//! token. So the guesses decide only the speed. They save a branch on the token's kind, which is
//! what a processor mispredicts.
//!
//! - `OneByte` guesses punctuation and single spaces from their byte.
//! - `BlockGuesses` cuts 64 bytes at once into lexemes, by bit masks: words, numbers, strings and
//!   operators, with skipped blanks between them. It guesses each from a hash of its first bytes.

mod ascii_dfa;
mod boundaries;
mod guesses;

use super::byte_set::ByteSet;
use super::classifier::Classifier;
use super::hash::PerfectHash;
use crate::automaton::{Machine, Outcome};
use crate::support::CollectVec;
use ascii_dfa::AsciiDfa;
pub(crate) use boundaries::BoundarySets;

/// A key is a lexeme's first bytes, with the bits of its `filler` set, under its key mask.
pub(crate) const KEY_BYTES: usize = 8;

/// Each token that the machine scans must be made up for by this many guesses ("Rust").
pub(crate) const MISS_COST: usize = 10;
/// The credit that guessing starts with, and the most that it keeps: six misses, and forty.
pub(crate) const FIRST_CREDIT: usize = 6 * MISS_COST;
pub(crate) const MAX_CREDIT: usize = 40 * MISS_COST;
/// When the credit runs out, the machine alone reads this many bytes: enough that the first credit
/// is a small share of them.
pub(crate) const PAUSE: usize = 16 << 10;

/// A byte that more bytes may follow is seldom a token alone. A point has the digits ("Veryl").
const MAX_FOLLOWERS: u32 = 16;
/// Fewer are not worth a table ("JSON, numbers" has six).
const MIN_ONE_BYTE_TOKENS: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Guess {
    pub(crate) outcome: Outcome,
    /// If one of these bytes follows, the guess may be wrong.
    pub(crate) unless: ByteSet,
}

/// For the first mode, by the byte.
pub(crate) struct OneByte(pub(crate) Vec<Option<Guess>>);

pub(crate) struct BlockGuesses {
    /// The one mode that is lexed this way.
    pub(crate) mode: usize,
    pub(crate) sets: BoundarySets,
    /// By its first byte, the bits that matter in a lexeme.
    pub(crate) key_masks: Vec<u64>,
    /// By its first byte, for a lexeme that is not listed.
    pub(crate) unlisted: Vec<Option<Guess>>,
    pub(crate) listed: Vec<Listed>,
    /// The upper half of a key times this is its hash.
    pub(crate) multiplier: u64,
    pub(crate) table: PerfectHash,
}

pub(crate) struct Listed {
    pub(crate) key: u64,
    /// The first byte of a text with that key. All such texts have the same `unlisted` guess.
    pub(crate) first: u8,
    pub(crate) guess: Option<Guess>,
}

impl OneByte {
    /// `silent` are the skips that do nothing else.
    pub(crate) fn new(
        machine: &Machine,
        classifier: &Classifier,
        silent: &[Outcome],
    ) -> Option<Self> {
        let dfa = AsciiDfa::new(machine, classifier, 0)?;
        let guess = |byte: u8| {
            let guess = dfa.guess(&[dfa.next(dfa.start, byte)])?;
            let is_mostly_alone = guess.unless.len() <= MAX_FOLLOWERS
                && !byte.is_ascii_alphanumeric()
                && !silent.contains(&guess.outcome);
            let is_character = byte.is_ascii() || !classifier.is_text();
            (is_character && (guess.unless.is_empty() || is_mostly_alone)).then_some(guess)
        };
        let guesses = (0..=255).map(guess).collect_vec();
        (guesses.iter().flatten().count() >= MIN_ONE_BYTE_TOKENS).then_some(Self(guesses))
    }
}

impl BlockGuesses {
    /// `None` for a lexer with no words, whose format is so rigid that its branches are predicted.
    /// Also for one that keeps its blanks: most of its tokens have one byte, which `OneByte`
    /// guesses for less ("C headers", "TOML, lock files").
    pub(crate) fn new(
        machine: &Machine,
        classifier: &Classifier,
        silent: &[Outcome],
    ) -> Option<Self> {
        let modes = (0..machine.starts.len()).filter_map(|mode| {
            Self::of_mode(mode, &AsciiDfa::new(machine, classifier, mode)?, silent)
        });
        modes.rev().max_by_key(|blocks| blocks.listed.len())
    }

    fn of_mode(mode: usize, dfa: &AsciiDfa<'_>, silent: &[Outcome]) -> Option<Self> {
        let sets = BoundarySets::new(dfa, silent)?;
        let guesses::Guesses { key_masks, unlisted, listed } = guesses::guesses(dfa, &sets);
        let known = sets.word.bytes().filter(|&byte| unlisted[usize::from(byte)].is_some());
        if 2 * known.count() < sets.word.len() as usize {
            return None;
        }
        let ([multiplier], table) = PerfectHash::new(listed.len(), |index, [multiplier]| {
            (listed[index].key.wrapping_mul(*multiplier) >> 32) as u32
        })?;
        Some(Self { mode, sets, key_masks, unlisted, listed, multiplier, table })
    }
}

/// A listed lexeme is ASCII, so high bits can tell its length: they fill the bytes past
/// a short one, and mark the first byte of one that is too long for a key.
pub(crate) fn filler(length: usize) -> u64 {
    match length {
        ..KEY_BYTES => u64::MAX << (8 * length),
        KEY_BYTES => 0,
        _ => 0x80,
    }
}
