//! The plan of a watcher, which searches a stream for the earliest end of a match.
//!
//! It steps automata that are never restarted within a stream. While they are *idle*, with no match
//! under way, a prefilter may skip within the chunk.

use super::Style;
use super::byte_set::ByteSet;
use super::classifier::{Classifier, Wide};
use super::nfa::Nfa;
use super::prefilter::{Analysis, Prefilter, frequency};
use super::purpose::Purpose;
use super::transitions::Transitions;
use crate::Alphabet;
use crate::automaton::{ClassId, Machine, StateId};
use crate::support::CollectVec;

pub(crate) struct Watcher {
    pub(crate) classifier: Classifier,
    pub(crate) decoding: Decoding,
    /// Each reads every character. There is one, unless a set is too large for that.
    pub(crate) trackers: Vec<Tracker>,
    pub(crate) prefilters: Vec<Prefilter>,
    /// The bytes that a match can start with, if they are rare enough to look for.
    pub(crate) first_bytes: Option<ByteSet>,
    /// How many bytes before a match its assertions and lookbehinds may read.
    pub(crate) context: usize,
    /// The bytes in the shortest match, and in the longest.
    pub(crate) lengths: (usize, Option<usize>),
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Decoding {
    /// Each byte is a step.
    None,
    /// Each character is a step. Assertions take invalid bytes for characters of this class.
    Text(ClassId),
    /// Each byte is a step, but the class of a character's first byte depends on the others.
    Bytes,
}

pub(crate) enum Tracker {
    Dfa(Box<WatcherDfa>),
    /// With the index of its pattern.
    Nfa(Box<Nfa>, usize),
}

/// Its states are in this order: the dead one, the idle ones, the plain ones, one for each of
/// `runs`, and one for each of `indices`.
pub(crate) struct WatcherDfa {
    pub(crate) machine: Machine,
    pub(crate) transitions: Transitions,
    pub(crate) last_idle: usize,
    /// The bytes that lead back to a state, where others are so rare that skipping these pays.
    pub(crate) runs: Vec<ByteSet>,
    /// The pattern that has just matched.
    pub(crate) indices: Vec<usize>,
}

/// The nanoseconds for a step through a table. Set by the watcher "nothing to skip to".
const STEP_COST: f32 = 1.1;
/// Bytes that make up less of a text are worth skipping to. Set by "open frame" and "any case"
/// there.
const RARE_BYTES: f32 = 0.04;
const MAX_RUNS: usize = 4;

impl Decoding {
    /// `is_ascii` says that the patterns hold nothing else, so all other bytes can be alike.
    pub(crate) fn new(classifier: &Classifier, invalid: Option<ClassId>, is_ascii: bool) -> Self {
        match (&classifier.wide, invalid) {
            (Wide::Uniform(_), _) if is_ascii => Self::None,
            (_, Some(class)) if classifier.is_text() => Self::Text(class),
            _ if classifier.alphabet == Alphabet::DecodedBytes => Self::Bytes,
            _ => Self::None,
        }
    }

    /// The bytes that lead from `state` back to it, whatever stands around them.
    fn staying(self, machine: &Machine, classifier: &Classifier, state: StateId) -> ByteSet {
        let stays = |class| machine.next(state, class) == state;
        let wide = classifier.wide_classes();
        let wide_stays = !wide.is_empty()
            && wide.into_iter().all(stays)
            && !matches!(self, Self::Text(class) if machine.starts[0].get(Some(class)) != state);
        classifier.narrow_bytes(stays)
            | if wide_stays { ByteSet::NON_ASCII } else { ByteSet::EMPTY }
    }
}

impl Watcher {
    /// Each of `machines` is a `first_end_machine` over the classifier's classes, with indices as
    /// outcomes.
    pub(crate) fn new(
        (machines, nfas): (Vec<Machine>, Vec<(Nfa, usize)>),
        (classifier, decoding): (Classifier, Decoding),
        analysis: Option<Analysis>,
        (context, lengths): (usize, (usize, Option<usize>)),
        style: Style,
    ) -> Self {
        let cost =
            STEP_COST * machines.len() as f32 + nfas.iter().map(|it| it.0.cost()).sum::<f32>();
        let first_bytes = analysis
            .as_ref()
            .and_then(Analysis::first_bytes)
            .filter(|&set| frequency(set) < RARE_BYTES);
        let prefilters = analysis.map_or(Vec::new(), |it| it.prefilters(cost, style));
        let has_runs = !style.is_small() && machines.len() + nfas.len() == 1;
        let dfa = |machine: Machine| {
            let idle = machine.distinct_starts();
            // Where a prefilter skips, the idle states must stay idle.
            let candidates = machine.states().filter(|&state| {
                has_runs
                    && machine.row(state).contains(&state)
                    && (prefilters.is_empty() || !idle.contains(&state))
            });
            let runs =
                candidates.map(|state| (state, decoding.staying(&machine, &classifier, state)));
            let runs = runs.filter(|run| frequency(!run.1) < RARE_BYTES).take(MAX_RUNS);
            Tracker::Dfa(Box::new(WatcherDfa::new(&machine, &idle, runs.collect_vec(), style)))
        };
        let nfas = nfas.into_iter().map(|(nfa, index)| Tracker::Nfa(Box::new(nfa), index));
        let trackers = machines.into_iter().map(dfa).chain(nfas).collect_vec();
        Self { classifier, decoding, trackers, prefilters, first_bytes, context, lengths }
    }
}

impl WatcherDfa {
    fn new(old: &Machine, idle: &[StateId], runs: Vec<(StateId, ByteSet)>, style: Style) -> Self {
        let rank = |state: StateId| match state {
            StateId::DEAD => 0,
            _ if old.accepts(state) => 4,
            _ if runs.iter().any(|run| run.0 == state) => 3,
            _ if idle.contains(&state) => 1,
            _ => 2,
        };
        let mut order = (0..old.len()).map(StateId::new).collect_vec();
        crate::support::sort_by_key(&mut order, |&state| rank(state) << 32 | u64::from(state.0));
        let machine = old.reordered(&order);
        Self {
            transitions: Transitions::choose(&machine, Purpose::Set, style),
            machine,
            last_idle: order.iter().filter(|&&state| rank(state) == 1).count(),
            indices: order
                .iter()
                .filter_map(|&it| Some(old.verdict(it).get(None)?.index()))
                .collect_vec(),
            runs: runs.into_iter().map(|run| run.1).collect_vec(),
        }
    }
}
