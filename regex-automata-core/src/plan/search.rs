//! How a search finds its matches: by scans from each possible start, by one pass, or by scans
//! that give way to a pass where they waste too much.

use super::byte_set::ByteSet;
use super::classifier::Classifier;
use super::leaps::Leaps;
use super::nfa::BitParallel;
use super::occurrence::Occurrence;
use super::prefilter::Survey;
use super::scanner::{Purpose, Remedy, Scanner, Steps, matchless_lengths};
use super::starts;
use super::{Shape, Style};
use crate::Alphabet;
use crate::automaton::{Machine, StateId};
use std::rc::Rc;

/// The plan of all that `find` adds to an item.
pub(crate) struct Finder {
    pub(crate) survey: Survey,
    pub(crate) occurrence: Occurrence,
    /// A function has none.
    pub(crate) search: Option<Search>,
}

/// It has scans, a pass, or both; or neither, where a match can only be the whole text.
#[derive(Default)]
pub(crate) struct Search {
    pub(crate) is_prefiltered: bool,
    pub(crate) scans: Option<Scans>,
    pub(crate) pass: Option<Pass>,
}

pub(crate) struct Scans {
    pub(crate) scanner: Scanner,
    /// Bytes at which no match starts.
    pub(crate) idle: ByteSet,
    /// If no match starts at one of these bytes, none starts in the rest of their run.
    pub(crate) doomed: ByteSet,
}

/// An engine that never restarts.
pub(crate) enum Pass {
    TwoWay(Box<TwoWay>),
    Nfa(Rc<BitParallel>),
}

pub(crate) struct TwoWay {
    pub(crate) forward: Scanner,
    pub(crate) leaps: Option<Leaps>,
    pub(crate) reverse: Machine,
    pub(crate) reverse_classifier: Classifier,
}

/// Scans give way once they have taken longer than the pass would have, by the time that it takes
/// for this many bytes.
pub(crate) const TOLERATED_DEBT: usize = 64;
/// To start a scan and fail takes about as long as to scan this many bytes.
pub(crate) const FAILURE_FEE: usize = 8;
/// The pass then takes over for at least this many bytes.
pub(crate) const PASS_BYTES: usize = 1024;
/// A prefilter that skips fewer bytes than this with each stop is left alone for `REST_BYTES`.
pub(crate) const WORTHWHILE_SKIP: usize = 6;
pub(crate) const REST_BYTES: usize = 512;
/// A match that can start in one place only is not worth reading a longer text for.
pub(crate) const ROOTED_PREFILTER_BYTES: usize = 1024;

/// Scans that fail within this many characters, or of which this few overlap, need no pass.
const SHORT_SCAN: usize = 8;
const SLIGHT_OVERLAP: usize = 3;
/// For the forward and the reverse machine each.
const TWO_WAY_WORK: usize = 600_000;
const TWO_WAY_CELLS: usize = 20_000;
/// Beyond this many states a pattern is a word list, whose NFA would be slower than any rescan.
const LIST_STATES: usize = 2000;

impl Pass {
    /// How many bytes a scan reads in the time that the pass takes for one.
    pub(crate) fn slowness(&self) -> usize {
        match self {
            Self::TwoWay(_) => 2,
            Self::Nfa(nfa) => nfa.cost() as usize,
        }
    }
}

impl Finder {
    pub(crate) fn classifier(&self) -> &Classifier {
        match &self.search {
            Some(Search { scans: Some(scans), .. }) => &scans.scanner.classifier,
            _ => self.occurrence.classifier(),
        }
    }
}

impl Survey {
    /// Whether the prefilter clearly beats an engine that costs `alone` for each byte.
    pub(super) fn pays_against(&self, alone: f32, style: Style) -> bool {
        !style.is_small() && self.prefilter.as_ref().is_some_and(|filter| filter.cost < 0.7 * alone)
    }

    /// What it costs to stop at each byte that can start a match.
    pub(super) fn stopping_cost(&self) -> f32 {
        0.03 + 20.0 * self.start_frequency
    }
}

impl Search {
    pub(crate) fn by_nfa(nfa: Rc<BitParallel>, survey: &Survey, style: Style) -> Self {
        Self {
            is_prefiltered: survey.pays_against(nfa.cost(), style),
            scans: None,
            pass: Some(Pass::Nfa(nfa)),
        }
    }

    /// `machine` scans from one start. `nfa` builds that engine, if the item may have one.
    pub(crate) fn by_scans(
        machine: Machine,
        nfa: &dyn Fn() -> Option<Rc<BitParallel>>,
        survey: &Survey,
        alphabet: &Alphabet,
        style: Style,
    ) -> Self {
        let mut scanner = Scanner::new(machine, alphabet, Purpose::Search, style);
        let mut pass = None;
        if survey.is_rooted {
            scanner.remedy = Remedy::None;
        } else if !style.is_small() {
            pass = pass_behind(&mut scanner, nfa, alphabet, style);
        }
        let busiest = if matches!(scanner.steps, Steps::Direct(_)) { 2.5 } else { 6.0 };
        let is_prefiltered =
            !survey.is_rooted && survey.pays_against(survey.stopping_cost().min(busiest), style);
        let (idle, doomed) = if survey.is_rooted || style.is_small() {
            Default::default()
        } else {
            starts::skips(&scanner)
        };
        Self { is_prefiltered, scans: Some(Scans { scanner, idle, doomed }), pass }
    }
}

/// The pass that keeps the scans linear, if they need one. Without it they keep their own remedy.
fn pass_behind(
    scanner: &mut Scanner,
    nfa: &dyn Fn() -> Option<Rc<BitParallel>>,
    alphabet: &Alphabet,
    style: Style,
) -> Option<Pass> {
    let machine = &scanner.machine;
    let lengths = matchless_lengths(machine);
    if machine.len() > LIST_STATES && lengths.iter().all(|&length| length < 64)
        || lengths.iter().all(|&length| length <= SHORT_SCAN)
    {
        return None;
    }
    let forward = (!machine.looks_far()).then(|| machine.forward(TWO_WAY_WORK)).flatten();
    let overshoot = forward.as_ref().map_or(usize::MAX, |forward| overshoot(&forward.machine));
    let overlap = forward.as_ref().and_then(|forward| forward.overlap);
    if overshoot <= SHORT_SCAN && overlap.is_some_and(|most| most <= SLIGHT_OVERLAP) {
        scanner.remedy = Remedy::None;
        return None;
    }
    let is_modest = |machine: &Machine| machine.targets.len() <= TWO_WAY_CELLS;
    let two_way = forward.filter(|forward| is_modest(&forward.machine)).and_then(|forward| {
        let reverse = machine.reverse(TWO_WAY_WORK).filter(is_modest)?;
        let tabled = Style { shape: Some(Shape::Table), ..style };
        let mut forward = Scanner::new(forward.machine, alphabet, Purpose::Search, tabled);
        if overshoot < usize::MAX {
            forward.remedy = Remedy::None;
        }
        let reverse_classifier = Classifier::new(alphabet, &reverse.classes, style);
        let leaps = Leaps::of(&forward.machine);
        Some(Pass::TwoWay(Box::new(TwoWay { forward, leaps, reverse, reverse_classifier })))
    });
    let pass = two_way.or_else(|| nfa().map(Pass::Nfa))?;
    scanner.remedy = Remedy::Count;
    Some(pass)
}

/// The most characters that a scan can read past its last match.
fn overshoot(machine: &Machine) -> usize {
    let lengths = &matchless_lengths(machine);
    let after = |state: StateId| {
        let matching = machine
            .classes
            .ids()
            .filter(move |&class| machine.verdict(state).get(Some(class)).is_some());
        matching.map(move |class| lengths[machine.next(state, class).index()])
    };
    machine.states().flat_map(after).max().unwrap_or(0)
}
