//! The plan of a lexer.

use super::Style;
use super::classifier::Classifier;
use super::keywords::Keywords;
use super::purpose::Purpose;
use super::scanner::{Scanner, Steps};
use super::speculation::{BlockGuesses, OneByte};
use super::transitions::Transitions;
use crate::Alphabet;
use crate::automaton::{Machine, Outcome};

pub(crate) struct Lexer {
    pub(crate) scanner: Scanner,
    pub(crate) one_byte: Option<OneByte>,
    /// The words that were taken out of the scanner's machine.
    pub(crate) keywords: Option<Keywords>,
    pub(crate) blocks: Option<BlockGuesses>,
    /// Whether adapters call one copy of the scan, where `next` has it inlined.
    pub(crate) shares_scan: bool,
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
pub(crate) struct Requirements {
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
    /// Whether the options leave the form of the code to the planner.
    pub(crate) fn is_tuned(style: Style) -> bool {
        !style.is_small() && style.shape.is_none()
    }

    /// `machine` has all rules. `extracted` is that of the rules which are no keywords.
    pub(crate) fn new(
        machine: Machine,
        extracted: Option<(Machine, Keywords)>,
        alphabet: &Alphabet,
        wanted: Requirements,
        style: Style,
    ) -> Self {
        let classifier =
            Self::is_tuned(style).then(|| Classifier::new(alphabet, &machine.classes, style));
        let one_byte =
            classifier.as_ref().and_then(|it| OneByte::new(&machine, it, &wanted.silent));
        let blocks = classifier.and_then(|it| BlockGuesses::new(&machine, &it, &wanted.silent));
        let (machine, keywords) =
            extracted.map_or((machine, None), |(rest, keywords)| (rest, Some(keywords)));
        let scanner = Scanner::new(machine, alphabet, Purpose::Lexer, style);
        let failed_prefix =
            (wanted.recovery == Recovery::Prefix).then(|| FailedPrefix::new(&scanner));
        let (shares_scan, lends_itself) = (!style.is_small(), wanted.lends_itself);
        Self { scanner, one_byte, keywords, blocks, shares_scan, failed_prefix, lends_itself }
    }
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
