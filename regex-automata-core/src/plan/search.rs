//! How a search gets from one possible start to the next.

use super::Style;
use super::byte_set::ByteSet;
use super::classifier::Wide;
use super::scanner::{Purpose, Scanner};
use crate::Alphabet;
use crate::automaton::{ByNeighbour, ClassId, Machine, StateId};
use crate::support::sort_by_key;

pub(crate) struct Search {
    pub(crate) scanner: Scanner,
    pub(crate) skips: Skips,
}

impl Search {
    pub(crate) fn new(machine: Machine, alphabet: &Alphabet, style: Style) -> Self {
        let scanner = Scanner::new(machine, alphabet, Purpose::Search, style);
        Self { skips: Skips::new(&scanner, style), scanner }
    }
}

#[derive(Debug, Default)]
pub(crate) struct Skips {
    /// A match can start only at the beginning of the input.
    pub(crate) is_anchored: bool,
    /// Bytes at which no match starts.
    pub(crate) idle: ByteSet,
    /// If no match starts at one of these bytes, none starts in the rest of their run.
    pub(crate) doomed: ByteSet,
    pub(crate) landmark: Option<Landmark>,
}

/// A byte that every match holds, and that is rarer than those that start one.
#[derive(Debug)]
pub(crate) struct Landmark {
    pub(crate) byte: u8,
    /// What a match can hold before its first landmark, and at most how many bytes of it.
    pub(crate) lead: ByteSet,
    pub(crate) max_lead: Option<usize>,
}

/// The search for a landmark walks the machine once for each candidate.
const LANDMARK_STATES: usize = 1000;

impl Skips {
    pub(crate) fn new(scanner: &Scanner, style: Style) -> Self {
        let machine = &scanner.machine;
        let is_anchored = machine.far.history.is_none()
            && machine
                .classes
                .ids()
                .all(|class| machine.starts[0].get(Some(class)) == StateId::DEAD);
        let starts = machine.distinct_starts();
        let matches_empty =
            starts.iter().any(|&start| *machine.verdict(start) != ByNeighbour::Same(None));
        if is_anchored || matches_empty || style.is_small() {
            return Self { is_anchored, ..Self::default() };
        }
        let first = first_bytes(scanner, |class| {
            starts.iter().any(|&start| machine.next(start, class) != StateId::DEAD)
        });
        if machine.looks_far() {
            return Self { idle: !first, ..Self::default() };
        }
        let doomed = if let ByNeighbour::Same(start) = machine.starts[0] {
            doomed_bytes(scanner, start)
        } else {
            inner_bytes(scanner, first)
        };
        let landmark =
            (machine.len() <= LANDMARK_STATES).then(|| landmark(scanner, &starts, first)).flatten();
        Self { is_anchored, idle: !first, doomed, landmark }
    }
}

/// The bytes that characters of the classes that pass `test` begin with.
fn first_bytes(scanner: &Scanner, test: impl Fn(ClassId) -> bool) -> ByteSet {
    let lead = |c: u32| match c {
        ..0x800 => 0xC0 | (c >> 6) as u8,
        0x800..0x1_0000 => 0xE0 | (c >> 12) as u8,
        _ => 0xF0 | (c >> 18) as u8,
    };
    let mut bytes = scanner.classifier.narrow_bytes(&test);
    for interval in scanner.machine.classes.intervals() {
        if scanner.classifier.is_text() && interval.high >= 0x80 && test(interval.class) {
            bytes = bytes | ByteSet::range(lead(interval.low.max(0x80)), lead(interval.high));
        }
    }
    bytes
}

/// Bytes that lead from the start to one state and then loop there: every scan that starts in a
/// run of them falls into step with the first.
fn doomed_bytes(scanner: &Scanner, start: StateId) -> ByteSet {
    let machine = &scanner.machine;
    let run_into = |state| {
        let loops =
            |class| machine.next(start, class) == state && machine.next(state, class) == state;
        let wide_loops = matches!(scanner.classifier.wide, Wide::Uniform(class) if loops(class));
        scanner.classifier.narrow_bytes(loops)
            | if wide_loops { ByteSet::NON_ASCII } else { ByteSet::EMPTY }
    };
    machine
        .successors(start)
        .into_iter()
        .map(run_into)
        .max_by_key(|set| set.len())
        .unwrap_or_default()
}

/// The one-byte characters of `first`, if no match starts between two of them, as after `\b`.
fn inner_bytes(scanner: &Scanner, first: ByteSet) -> ByteSet {
    let (machine, narrow) = (&scanner.machine, &scanner.classifier.narrow);
    let is_first = |class: ClassId| !(narrow[class.index()] & first).is_empty();
    let classes = || machine.classes.ids().filter(|&class| is_first(class));
    let blocks = |before| {
        classes()
            .all(|class| machine.next(machine.starts[0].get(Some(before)), class) == StateId::DEAD)
    };
    if classes().all(blocks) { scanner.classifier.narrow_bytes(is_first) } else { ByteSet::EMPTY }
}

fn landmark(scanner: &Scanner, starts: &[StateId], first: ByteSet) -> Option<Landmark> {
    let (machine, classifier) = (&scanner.machine, &scanner.classifier);
    let wide_classes = classifier.wide_classes();
    let start_frequency: u32 = first.bytes().map(frequency).sum();
    // A class of one character stands for its last byte. Of equals, later letters tend to be rarer.
    let mut sizes = vec![(0, 0); machine.classes.len()];
    for interval in machine.classes.intervals() {
        let size = &mut sizes[interval.class.index()];
        *size = (size.0 + interval.high - interval.low + 1, interval.low);
    }
    let mut candidates = Vec::new();
    for (class, &(_, c)) in sizes.iter().enumerate().rev().filter(|(_, size)| size.0 == 1) {
        let byte =
            if classifier.is_text() && c >= 0x80 { 0x80 | (c & 0x3F) as u8 } else { c as u8 };
        if frequency(byte) * 2 <= start_frequency && frequency(byte) <= COMMON {
            candidates.push((byte, ClassId::new(class)));
        }
    }
    sort_by_key(&mut candidates, |&(byte, _)| frequency(byte).into());
    candidates.into_iter().find_map(|(byte, landmark)| {
        let lead = lead_classes(scanner, starts, landmark)?;
        let bytes = classifier.narrow_bytes(|class| lead.used[class.index()]);
        Some(if wide_classes.iter().any(|&class| class == landmark || lead.used[class.index()]) {
            Landmark {
                byte,
                lead: bytes | ByteSet::NON_ASCII,
                max_lead: lead.longest.map(|chars| chars * 4 + 3),
            }
        } else {
            Landmark { byte, lead: bytes, max_lead: lead.longest }
        })
    })
}

struct Lead {
    used: Vec<bool>,
    /// In characters.
    longest: Option<usize>,
}

/// What can be read before the first `landmark`, or `None` if some match lacks it.
fn lead_classes(scanner: &Scanner, starts: &[StateId], landmark: ClassId) -> Option<Lead> {
    /// A longer lead is treated as unbounded.
    const BOUND: usize = 32;
    let machine = &scanner.machine;
    let mut used = vec![false; machine.classes.len()];
    let mut distance = vec![None; machine.len()];
    let mut pending: Vec<_> = starts.iter().map(|&start| (start, 0)).collect();
    while let Some((state, length)) = pending.pop() {
        if distance[state.index()] >= Some(length) {
            continue;
        }
        if *machine.verdict(state) != ByNeighbour::Same(None) {
            return None;
        }
        distance[state.index()] = Some(length);
        for (class, &target) in machine.classes.ids().zip(machine.row(state)) {
            if class != landmark && target != StateId::DEAD {
                used[class.index()] = true;
                pending.push((target, BOUND.min(length + 1)));
            }
        }
    }
    Some(Lead {
        used,
        longest: distance.into_iter().flatten().max().filter(|&length| length < BOUND),
    })
}

/// Stopping at a byte more frequent than this costs more than the skipping saves.
const COMMON: u32 = 20;

/// A rough guess at a byte's share of prose, logs and code, in thousandths.
fn frequency(byte: u8) -> u32 {
    match byte {
        b' ' => 150,
        b'e' | b't' | b'a' | b'o' | b'i' | b'n' | b's' | b'r' | b'h' => 60,
        b'j' | b'k' | b'q' | b'v' | b'x' | b'z' => 5,
        b'a'..=b'z' | b'\n' => 20,
        b'0'..=b'9' | b'.' | b',' | b'"' | b'-' | b':' | b'/' | b'_' | b'\t' | b'\r' | 0 => 10,
        b'A'..=b'Z' | b'(' | b')' | b'=' | b';' | b'\'' => 3,
        // In text of its own script, a character's first byte is on nearly every letter.
        0xC2..=0xF4 => 100,
        0x80.. => 15,
        _ => 1,
    }
}
