//! The bytes at which a search need not start a scan.

use super::byte_set::ByteSet;
use super::classifier::Wide;
use super::purpose::Purpose;
use super::runs::Run;
use super::scanner::Scanner;
use crate::automaton::{ByNeighbour, ClassId, StateId};

#[derive(Default)]
pub(crate) struct Skips {
    /// Bytes at which no match starts.
    pub(crate) before_start: Option<Run>,
    /// If no match starts at one of these bytes, none starts in the rest of their run.
    pub(crate) after_failure: Option<Run>,
    /// Bytes after which no match starts, if they are nearly all, as with `(?m)^`.
    pub(crate) within_line: Option<Run>,
}

/// If a match starts only after one of this many bytes, such as those that end a line, the search
/// looks for those.
const LINE_END_BYTES: u32 = 4;

pub(super) fn skips(scanner: &Scanner) -> Skips {
    let machine = &scanner.machine;
    let run = |set| Run::new(set, &scanner.classifier, Purpose::Search);
    let (starts, within_line) = (machine.distinct_starts(), run(bytes_within_line(scanner)));
    if starts.iter().any(|&start| *machine.verdict(start) != ByNeighbour::Same(None)) {
        return Skips { within_line, ..Skips::default() };
    }
    let first = first_bytes(scanner, |class| {
        starts.iter().any(|&start| machine.next(start, class) != StateId::DEAD)
    });
    let after_failure = match machine.starts[0] {
        _ if machine.has_long_lookaround() => ByteSet::EMPTY,
        ByNeighbour::Same(start) => merging_bytes(scanner, start),
        ByNeighbour::Varies { .. } => inner_bytes(scanner, first),
    };
    Skips { before_start: run(!first), after_failure: run(after_failure), within_line }
}

fn bytes_within_line(scanner: &Scanner) -> ByteSet {
    let machine = &scanner.machine;
    if machine.has_long_lookaround() {
        return ByteSet::EMPTY;
    }
    let line_ends =
        first_bytes(scanner, |class| machine.starts[0].get(Some(class)) != StateId::DEAD);
    let are_few = line_ends.len() <= LINE_END_BYTES && (line_ends & ByteSet::NON_ASCII).is_empty();
    if are_few { !line_ends } else { ByteSet::EMPTY }
}

/// The bytes that characters of the classes that pass `test` begin with.
fn first_bytes(scanner: &Scanner, test: impl Fn(ClassId) -> bool) -> ByteSet {
    let lead = |c| scanner.classifier.alphabet.first_byte(c);
    let mut bytes = scanner.classifier.narrow_bytes(&test);
    for interval in scanner.machine.classes.intervals() {
        if !scanner.classifier.wide_ranges.is_empty()
            && interval.high >= 0x80
            && test(interval.class)
        {
            let (low, high) = (lead(interval.low.max(0x80)), lead(interval.high));
            // Over bytes, an interval may hold both characters and raw bytes.
            let is_ordered = scanner.classifier.is_text();
            bytes = bytes | if is_ordered { ByteSet::range(low, high) } else { ByteSet::NON_ASCII };
        }
    }
    bytes
}

/// Bytes that lead from the start to one state and then loop there: every scan that starts in a
/// run of them falls into step with the first.
fn merging_bytes(scanner: &Scanner, start: StateId) -> ByteSet {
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
