//! The plan of a lexer.

use super::Style;
use super::blocks::Block;
use super::byte_set::ByteSet;
use super::classifier::Classifier;
use super::keywords::{self, Keywords};
use super::scanner::{Purpose, Scanner, Steps};
use super::segments::Segments;
use super::transitions::Transitions;
use crate::Alphabet;
use crate::automaton::{Machine, Outcome};

pub(crate) struct Lexer {
    pub(crate) scanner: Scanner,
    /// Tokens of one byte from the first start state, which the scanner is never asked for.
    pub(crate) first_finals: Vec<(ByteSet, Outcome)>,
    /// The words that were taken out of the scanner's machine.
    pub(crate) keywords: Option<Keywords>,
    pub(crate) segments: Option<Segments>,
    /// For `Recovery::Prefix`.
    pub(crate) failed_prefix: Option<FailedPrefix>,
    pub(crate) lends_itself: bool,
}

/// How much an error covers where no rule matches.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Recovery {
    /// One character.
    #[default]
    Character,
    /// All that some token could start with.
    Prefix,
}

#[derive(Default)]
pub(crate) struct Wanted {
    /// The skips that do nothing else.
    pub(crate) silent: Vec<Outcome>,
    pub(crate) recovery: Recovery,
    /// Whether some callback takes the lexer, and so may read past its token.
    pub(crate) lends_itself: bool,
}

/// The walk that measures an error. The scan cannot, as it stops once it knows that it will fail.
pub(crate) struct FailedPrefix {
    pub(crate) transitions: Transitions,
    /// For each state, a bit for each first byte (less 0xC0) of a wide character that it can read.
    /// logos reads bytes, so its error also covers a wrong character that starts like a right one.
    /// It is empty if the first byte always decides.
    pub(crate) first_bytes: Vec<u64>,
}

impl Lexer {
    pub(crate) fn new(machine: Machine, alphabet: &Alphabet, wanted: Wanted, style: Style) -> Self {
        let is_free = !style.is_small() && style.shape.is_none();
        let classifier = is_free.then(|| Classifier::new(alphabet, &machine.classes, style));
        let segments =
            classifier.as_ref().and_then(|it| Segments::new(&machine, it, &wanted.silent));
        let extracted = classifier.and_then(|classifier| keywords::extract(&machine, &classifier));
        let (machine, keywords) =
            extracted.map_or((machine, None), |(rest, keywords)| (rest, Some(keywords)));
        let mut scanner = Scanner::new(machine, alphabet, Purpose::Lexer, style);
        let first_finals = take_first_finals(&mut scanner);
        let failed_prefix =
            (wanted.recovery == Recovery::Prefix).then(|| FailedPrefix::new(&scanner));
        Self {
            scanner,
            first_finals,
            keywords,
            segments,
            failed_prefix,
            lends_itself: wanted.lends_itself,
        }
    }
}

/// Looked up before the scan, they are known to come from a table and go straight to the token's.
fn take_first_finals(scanner: &mut Scanner) -> Vec<(ByteSet, Outcome)> {
    let (machine, start) = (&scanner.machine, scanner.machine.start());
    if let Steps::Direct(direct) = &mut scanner.steps {
        if let Some(Block::Branch(branch)) = &mut direct.blocks[start.index()] {
            if !machine.looks_far() && !machine.targets.contains(&start) {
                return std::mem::take(&mut branch.finals);
            }
        }
    }
    Vec::new()
}

impl FailedPrefix {
    fn new(scanner: &Scanner) -> Self {
        let machine = &scanner.machine;
        let transitions = match scanner.steps {
            Steps::Table(transitions) => transitions,
            Steps::Direct(_) => Transitions::smallest(machine),
        };
        if !scanner.classifier.is_text() {
            return Self { transitions, first_bytes: Vec::new() };
        }
        let mut of_class = vec![0_u64; machine.classes.len()];
        for interval in machine.classes.intervals().iter().filter(|interval| interval.high > 0x7F) {
            for first in first_byte(interval.low.max(0x80))..=first_byte(interval.high) {
                of_class[interval.class.index()] |= 1 << (first - 0xC0);
            }
        }
        let (mut first_bytes, mut is_needed) = (vec![0; machine.len()], false);
        for state in machine.states() {
            let (mut read, mut refused) = (0, 0);
            for (target, bytes) in machine.row(state).iter().zip(&of_class) {
                *(if target.0 == 0 { &mut refused } else { &mut read }) |= bytes;
            }
            first_bytes[state.index()] = read;
            is_needed |= read & refused != 0;
        }
        Self { transitions, first_bytes: if is_needed { first_bytes } else { Vec::new() } }
    }
}

/// In UTF-8, of a code point above ASCII.
fn first_byte(c: u32) -> u32 {
    match c {
        ..0x800 => 0xC0 | (c >> 6),
        0x800..0x1_0000 => 0xE0 | (c >> 12),
        _ => 0xF0 | (c >> 18),
    }
}
