//! The bytes at which a search need not start a scan.

use super::byte_set::ByteSet;
use super::classifier::Wide;
use super::scanner::Scanner;
use crate::automaton::{ByNeighbour, ClassId, StateId};

/// The idle bytes and the doomed ones of `search::Scans`.
pub(super) fn skips(scanner: &Scanner) -> (ByteSet, ByteSet) {
    let machine = &scanner.machine;
    let starts = machine.distinct_starts();
    if starts.iter().any(|&start| *machine.verdict(start) != ByNeighbour::Same(None)) {
        return (ByteSet::EMPTY, ByteSet::EMPTY);
    }
    let first = first_bytes(scanner, |class| {
        starts.iter().any(|&start| machine.next(start, class) != StateId::DEAD)
    });
    let doomed = match machine.starts[0] {
        _ if machine.looks_far() => ByteSet::EMPTY,
        ByNeighbour::Same(start) => doomed_bytes(scanner, start),
        ByNeighbour::Varies { .. } => inner_bytes(scanner, first),
    };
    (!first, doomed)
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
