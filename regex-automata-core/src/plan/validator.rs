//! The shape of a matcher for whole inputs.

use super::Style;
use super::bit_streams::BitStreams;
use super::byte_set::ByteSet;
use super::classifier::{Classifier, Wide};
use super::direct::{Block, Direct};
use super::edges::WALK_CODE;
use super::lengths::Lengths;
use super::purpose::Purpose;
use super::runs::Run;
use super::transitions::Transitions;
use crate::Alphabet;
use crate::automaton::{ByNeighbour, ClassId, Dfa, Machine, StateId};
use crate::support::{CollectVec, PushAll, sort_by_key};
use std::ops::RangeInclusive;

pub(crate) struct Validator {
    /// Renumbered so that the accepting states come last.
    pub(crate) machine: Machine,
    pub(crate) first_accepting: usize,
    pub(crate) classifier: Classifier,
    pub(crate) transitions: Transitions,
    /// How chunks of input are consumed; `None` is a plain loop over the characters.
    pub(crate) stride: Option<Stride>,
    /// If present, it decides whole inputs instead.
    pub(crate) direct: Option<Direct>,
    /// Under `simd`, this comes before either for short input.
    pub(crate) bit_streams: Option<BitStreams>,
}

/// Stepping through blocks of bytes with no branch on the data.
pub(crate) struct Stride {
    /// Whether a byte's whole column fits in a `u64`, so that on a 64-bit target a step is one
    /// shift.
    pub(crate) shifts: bool,
    /// Whether the table has a column for each pair of classes, so that one load takes two steps.
    pub(crate) pairs: bool,
    /// The lengths of the matches, if they are so close that every input can take the same steps.
    pub(crate) unrolled: Option<RangeInclusive<usize>>,
    /// States that a long run leads back to, which vector code can skip.
    pub(crate) runs: Vec<(StateId, Run)>,
    /// Whether the only run is a plain loop that the first block reaches. The *body* of most
    /// inputs, which is all but their two ends, then lies in that run.
    pub(crate) has_body: bool,
}

/// A shift takes a state's target from the field of a `u64` that the state is the offset of.
pub(crate) const FIELD_BITS: usize = 6;
const SHIFT_STATES: usize = 64 / FIELD_BITS;
/// A table of pairs must fit in the first-level cache ("URL").
const PAIR_TABLE_BYTES: usize = 32 << 10;
/// The cells that a table may grow by, to save an instruction in each step ("IPv4").
const MAX_PADDING: usize = 1024;
/// In a larger machine only plain loops are looked for, which keeps the planning quick.
const CYCLE_STATES: usize = 64;
/// A loop on fewer bytes seldom lasts for a whole block ("multiple of 3").
const RUN_BYTES: u32 = 3;
/// Each run is a function, so only the widest get one.
const MAX_RUNS: usize = 8;
/// Short input is stepped in blocks of this many bytes, unless all its steps are unrolled.
const BLOCK: usize = 8;
/// Up to this many bytes, no branch depends on the data ("URL", "UnicodeData line").
pub(crate) const SHORT_INPUT: usize = 64;
/// The lengths at which a body is tested as a whole: from a vector between two blocks, to where
/// longer blocks take over ("NMEA sentence, long").
pub(crate) const BODY_INPUT: RangeInclusive<usize> = 32..=256;

impl Validator {
    /// One step for each character, for an item that seldom reads whole inputs.
    pub(crate) fn plain(machine: &Machine, classifier: &Classifier, style: Style) -> Self {
        let (machine, first_accepting) = accepting_last(machine);
        let transitions = transitions(&machine, classifier, style);
        let classifier = classifier.clone();
        Self {
            machine,
            first_accepting,
            classifier,
            transitions,
            stride: None,
            direct: None,
            bit_streams: None,
        }
    }

    pub(crate) fn new(dfa: &Dfa, style: Style) -> Self {
        let (machine, first_accepting) = accepting_last(&dfa.machine);
        let classifier = Classifier::new(&dfa.alphabet, &machine.classes, style);
        let transitions = transitions(&machine, &classifier, style);
        let is_tuned = !style.is_small()
            && transitions == Transitions::Dense
            && !matches!(dfa.alphabet, Alphabet::Symbols(_));
        let lengths = is_tuned.then(|| Lengths::of(&machine, &classifier.wide_classes()));
        let stride = lengths.map(|lengths| Stride::new(&machine, &classifier, lengths));
        let bit_streams = lengths
            .filter(|&lengths| style.simd && unrolled(lengths).is_none())
            .and_then(|lengths| BitStreams::new(&machine, &classifier, lengths));
        let direct =
            is_tuned.then(|| Direct::choose(&machine, &classifier, Purpose::Validator, style));
        let direct = direct.flatten().filter(|direct| {
            let is_fixed =
                direct.blocks.iter().flatten().all(|block| !matches!(block, Block::Branch(_)));
            is_fixed || machine.len() > SHIFT_STATES
        });
        Self { machine, first_accepting, classifier, transitions, stride, direct, bit_streams }
    }
}

/// The table's form. Only a loop that decodes characters is long enough to be worth sharing.
fn transitions(machine: &Machine, classifier: &Classifier, style: Style) -> Transitions {
    let own = Transitions::choose(machine, Purpose::Validator, style);
    if matches!(classifier.wide, Wide::Decoded(_)) {
        own.or_edges(machine, WALK_CODE, style)
    } else {
        own
    }
}

impl Stride {
    fn new(machine: &Machine, classifier: &Classifier, lengths: Lengths) -> Self {
        let pair_cells = (machine.classes.len() + 1).pow(2).saturating_mul(machine.len());
        let pairs = pair_cells <= PAIR_TABLE_BYTES / super::entry_width(machine.len() - 1);
        let wide_classes = classifier.wide_classes();
        let candidates = machine
            .states()
            .filter(|state| machine.len() <= CYCLE_STATES || machine.row(*state).contains(state));
        let mut runs: Vec<_> = candidates
            .filter_map(|state| {
                let bytes = cycle_bytes(machine, classifier, &wide_classes, state)?;
                Some((state, Run::new(bytes, classifier, Purpose::Validator)?))
            })
            .filter(|(_, run)| run.set.len() >= RUN_BYTES && run.skips_blocks)
            .collect_vec();
        sort_by_key(&mut runs, |(_, run)| (!run.set).len().into());
        runs.truncate(MAX_RUNS);
        let has_body = matches!(&runs[..], [(state, run)] if machine.row(*state).contains(state)
            && !matches!(classifier.wide, Wide::Decoded { .. })
            && run.vector_block.is_some()
            && machine.shortest_paths().length(*state) <= BLOCK);
        Self {
            shifts: machine.len() <= SHIFT_STATES,
            pairs,
            unrolled: unrolled(lengths),
            runs,
            has_body,
        }
    }

    /// A step limits the offset of its column to `last`, since a bounds check would be a branch. A
    /// mask is the cheapest limit, so this is one if the table need not grow much for it.
    pub(crate) fn column_mask(last: usize) -> Option<usize> {
        Some((last + 1).next_power_of_two() - 1).filter(|mask| mask - last <= MAX_PADDING)
    }
}

/// The lengths of the matches, if unrolled steps for the longest are no slower than blocks for the
/// shortest.
fn unrolled(Lengths { shortest, longest }: Lengths) -> Option<RangeInclusive<usize>> {
    let limit = (shortest + BLOCK.min(shortest + 1)).clamp(BLOCK, SHORT_INPUT);
    Some(shortest..=longest.filter(|&longest| longest <= limit)?)
}

/// Bytes of which any 1, 2, 4 or 8 in a row lead from `state` back to it, as in base64 or hex
/// pairs.
fn cycle_bytes(
    machine: &Machine,
    classifier: &Classifier,
    wide_classes: &[ClassId],
    state: StateId,
) -> Option<ByteSet> {
    let bytes_between = |from, to| classifier.narrow_bytes(|class| machine.next(from, class) == to);
    let stays = bytes_between(state, state);
    if !stays.is_empty() {
        let wide_stays = classifier.is_text()
            && wide_classes.iter().all(|&class| machine.next(state, class) == state);
        // Skipping may stop inside a character, which only a bytewise stepper can resume from.
        let is_bytewise = matches!(classifier.wide, Wide::Uniform(_));
        return Some(if wide_stays && is_bytewise { stays | ByteSet::NON_ASCII } else { stays });
    }
    let (mut current, mut bytes) = (state, !ByteSet::EMPTY);
    for length in 1..=8_u32 {
        let onward = machine
            .successors(current)
            .into_iter()
            .map(|to| (to, bytes & bytes_between(current, to)));
        (current, bytes) = onward.max_by_key(|edge| edge.1.len())?;
        if current == state {
            return length.is_power_of_two().then_some(bytes);
        }
    }
    None
}

/// Puts the accepting states last, so that acceptance is one comparison, and returns the first of
/// them.
fn accepting_last(machine: &Machine) -> (Machine, usize) {
    let (accepting, mut order): (Vec<_>, Vec<_>) =
        (0..machine.len()).map(StateId::new).partition(|&state| machine.accepts(state));
    let first_accepting = order.len();
    order.push_all(accepting);
    let mut machine = machine.reordered(&order);
    (machine.starts, machine.lookaround) =
        (vec![ByNeighbour::Same(machine.start())], Default::default());
    (machine, first_accepting)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(pattern: &str) -> Validator {
        Validator::new(&crate::Pattern::text(pattern).unwrap().to_dfa().unwrap(), Style::default())
    }

    #[test]
    fn the_structure_picks_the_shape() {
        let shape = |pattern| match plan(pattern) {
            Validator { direct: Some(_), .. } => "direct",
            Validator { stride: Some(Stride { shifts: true, .. }), .. } => "shift",
            Validator { stride: Some(Stride { pairs: true, .. }), .. } => "pairs",
            _ => "table",
        };
        let patterns =
            ["[0-9]{4}", "([^;]*;){12}", "[a-z]+@[a-z]+", "[ab]*a[ab]{5}", "[ab]*a[ab]{12}"];
        assert_eq!(patterns.map(shape), ["direct", "direct", "shift", "pairs", "table"]);
    }

    #[test]
    fn loops_and_short_cycles_become_runs() {
        let runs = |pattern| {
            plan(pattern).stride.unwrap().runs.iter().map(|run| run.1.set.len()).collect::<Vec<_>>()
        };
        assert_eq!(
            ["[^,]*", "([0-9a-f]{2})*", "([0-9]{3})*", "(0|1(01*0)*1)*"].map(runs),
            [vec![255], vec![16, 16], vec![], vec![]]
        );
    }
}
