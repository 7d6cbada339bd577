//! How a search finds its matches. Every call goes through the same front, of facts and prefilters,
//! and then through up to three stages.

use super::Style;
use super::backtracker::{Backtracker, STACK_BYTES};
use super::classifier::Classifier;
use super::form::Steps;
use super::memo::matchless_lengths;
use super::nfa::Nfa;
use super::prefilter::{Analysis, BranchFilter, Facts, Prefilter};
use super::purpose::Purpose;
use super::scanner::Scanner;
use super::slowness::{BACKTRACKER_COST, SCAN_COST, bounds_cost, slowness};
use super::starts::{self, Skips};
use super::whole::Whole;
use crate::automaton::{Forward, Machine, StateId};
use crate::construct::counting::Counting;
use std::rc::Rc;

/// What a search is asked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Query {
    /// Only whether the pattern occurs.
    IsMatch,
    Find,
}

pub(crate) struct Search {
    pub(crate) query: Query,
    pub(crate) facts: Facts,
    pub(crate) classifier: Classifier,
    /// If a match is anchored, there is one at most, and it only rules out short texts.
    pub(crate) prefilters: Vec<Prefilter>,
    pub(crate) stages: Stages,
}

/// The ways to find the leftmost match from an offset. `render/engine/stages.rs` has their
/// interface.
#[derive(Default)]
pub(crate) struct Stages {
    /// It gives way to the others once it has read too much in vain.
    pub(crate) quick: Option<Quick>,
    /// Passes over text with no match, and leaves a match to the others.
    pub(crate) screen: Option<Screen>,
    /// It is not needed where a screen says all that is asked, or where scans are linear by
    /// themselves.
    pub(crate) linear: Option<Linear>,
}

/// These try each possible start, which is quick on ordinary text.
pub(crate) enum Quick {
    Scans(Box<Scans>),
    Backtracker(Rc<Backtracker>),
}

/// These find the earliest end of any match.
pub(crate) enum Screen {
    Dfa(Box<Counting>),
    Nfa(Rc<Nfa>),
}

/// These take linear time on any text.
pub(crate) enum Linear {
    /// One DFA runs all scans at once, to the match's end. Another reads back to its start.
    TwoWay {
        forward: Box<Counting>,
        reverse: Box<Machine>,
    },
    /// Every match ends with the text, so these read back from there.
    Reverse(Box<Machine>),
    ReverseNfa(Rc<Nfa>),
    /// A validator for the texts in which the pattern does not occur.
    Absence(Box<Whole>),
    /// Follows the best path to a match that the screen has found.
    Nfa(Rc<Nfa>),
    Branches(Box<Branches>),
}

pub(crate) struct Scans {
    pub(crate) scanner: Scanner,
    pub(crate) skips: Skips,
}

/// An NFA for each branch of an alternation, or member of a set, behind one filter.
pub(crate) struct Branches {
    /// Each with the most bytes in its matches.
    pub(crate) nfas: Vec<(Rc<Nfa>, Option<usize>)>,
    pub(crate) filter: BranchFilter,
}

/// The quick stage gives way once it lags this many bytes behind where the next stage would be.
/// That stage then reads at least `FALLBACK_BYTES`. Starting a scan that fails takes as long as
/// scanning `FAILURE_FEE` bytes. The hostile texts set all three.
pub(crate) const TOLERATED_DEBT: usize = 32;
pub(crate) const FALLBACK_BYTES: usize = 1024;
pub(crate) const FAILURE_FEE: usize = 18;
/// In a shorter text, trials of the prefilters cost as much as they could save. Set by the sweep.
pub(crate) const LONG_TEXT: usize = 1024;
/// For an anchored pattern, the prefilter runs only on a text up to this long. The user agents are
/// all shorter.
pub(crate) const ANCHORED_PREFILTER_BYTES: usize = 1024;
/// Scans that fail within this many characters, or of which this few overlap, need no fallback: the
/// worst text for them, as in "hostile: near dates", is no slower than the fallback.
const SHORT_SCAN: usize = 8;
const SLIGHT_OVERLAP: usize = 3;
/// A machine of more states whose scans are this short is a word list, as in the dictionary rows.
/// Its NFA would be slower than any rescan.
const LIST_STATES: usize = 2000;
const LIST_SCAN: usize = 64;
/// In nanoseconds for a byte: a table, the slowest that direct scans and table scans get, and a
/// stop at a byte that can start a match. They were read off "words, English" and "counted
/// letters".
const TABLE_COST: f32 = 1.3;
const BUSIEST_DIRECT: f32 = 1.75;
const BUSIEST_TABLE: f32 = 4.0;
const VALIDATOR_COST: f32 = 0.7;
const SKIP_COST: f32 = 0.12;
const STOP_COST: f32 = 20.0;
impl Search {
    pub(crate) fn new(
        query: Query,
        (analysis, style): (&Analysis, Style),
        mut stages: Stages,
        classifier: &Classifier,
    ) -> Self {
        let facts = analysis.facts();
        let is_linear =
            stages.linear.is_some() || (query == Query::IsMatch && stages.screen.is_some());
        if let (Some(Quick::Scans(scans)), true) = (&mut stages.quick, is_linear) {
            scans.scanner.memo = None;
        }
        let prefilters = analysis.prefilters(stages.unfiltered_cost(&facts), style);
        Self { query, facts, classifier: classifier.clone(), prefilters, stages }
    }

    /// Whether to learn that a pattern occurs from a validator, which takes no branch on the data:
    /// nothing can be skipped, so scans would stop at most bytes.
    pub(crate) fn prefers_absence(analysis: &Analysis, style: Style) -> bool {
        let facts = analysis.facts();
        let is_anchored = facts.is_anchored_at_start || facts.is_anchored_at_end;
        let can_skip = stopping_cost(&facts) < TABLE_COST
            || analysis.prefilter(style).is_some_and(|it| it.cost < VALIDATOR_COST);
        style.is_small() || !(is_anchored || can_skip)
    }

    /// The bytes that it keeps from one match to the next.
    pub(crate) fn kept_bytes(&self) -> usize {
        let memory = |nfa: &Nfa| if self.query == Query::Find { nfa.memory_bytes() } else { 0 };
        match &self.stages.linear {
            Some(Linear::Nfa(nfa)) => memory(nfa),
            Some(Linear::Branches(all)) => {
                all.nfas.iter().map(|(nfa, longest)| 32 + longest.map_or(memory(nfa), |_| 0)).sum()
            }
            _ => 0,
        }
    }

    /// `kept_bytes`, and what one call needs beside them.
    pub(crate) fn stack_bytes(&self) -> usize {
        let is_backtracking = matches!(self.stages.quick, Some(Quick::Backtracker(_)));
        self.nfa_bytes() + if is_backtracking { STACK_BYTES } else { 0 }
    }

    /// The part of `stack_bytes` that is for NFAs.
    pub(crate) fn nfa_bytes(&self) -> usize {
        let call = |nfa: &Nfa, is_kept: bool| match self.query {
            Query::IsMatch => nfa.step_bytes(),
            Query::Find => nfa.path_bytes() - if is_kept { nfa.memory_bytes() } else { 0 },
        };
        self.kept_bytes()
            + match (&self.stages.linear, &self.stages.screen) {
                (Some(Linear::Nfa(nfa)), _) | (_, Some(Screen::Nfa(nfa))) => call(nfa, true),
                (Some(Linear::ReverseNfa(nfa)), _) => nfa.step_bytes(),
                (Some(Linear::Branches(all)), _) => {
                    all.nfas.iter().map(|nfa| call(&nfa.0, nfa.1.is_none())).max().unwrap_or(0)
                }
                _ => 0,
            }
    }
}

fn stopping_cost(facts: &Facts) -> f32 {
    SKIP_COST + STOP_COST * facts.start_frequency
}

impl Stages {
    pub(crate) fn only(linear: Linear) -> Self {
        Self { linear: Some(linear), ..Self::default() }
    }

    /// Whether the screen runs before the quick stage has wasted anything. A DFA rejects a near
    /// miss sooner than a backtracker does.
    pub(crate) fn screens_first(&self) -> bool {
        matches!(
            (&self.quick, &self.screen),
            (None, _) | (Some(Quick::Backtracker(_)), Some(Screen::Dfa(_)))
        )
    }

    /// How many characters the quick stage reads in the time that the screen takes for one, and the
    /// linear stage. Each is a power of two, and given as its exponent.
    pub(crate) fn slownesses(&self) -> [u32; 2] {
        let linear = match &self.linear {
            Some(Linear::Nfa(nfa)) => bounds_cost(nfa),
            Some(Linear::ReverseNfa(nfa)) => nfa.cost(),
            Some(Linear::Branches(all)) => all.busy_cost(),
            _ => TABLE_COST,
        };
        let is_scanning = matches!(self.quick, Some(Quick::Scans(_)));
        let quick = if is_scanning { SCAN_COST } else { BACKTRACKER_COST };
        [self.screen_cost(), linear].map(|cost| slowness(cost, quick))
    }

    fn screen_cost(&self) -> f32 {
        if let Some(Screen::Nfa(nfa)) = &self.screen { nfa.cost() } else { TABLE_COST }
    }

    /// The nanoseconds for a byte without a prefilter, or 0 where none would help.
    fn unfiltered_cost(&self, facts: &Facts) -> f32 {
        let is_soon_decided = facts.is_anchored_at_start && stopping_cost(facts) < BUSIEST_TABLE;
        match (&self.quick, &self.linear) {
            (Some(Quick::Scans(_)), _) | (None, None) if facts.is_anchored_at_start => 0.0,
            (Some(Quick::Scans(scans)), _) => {
                let is_direct = matches!(scans.scanner.steps, Steps::Direct(_));
                stopping_cost(facts).min(if is_direct { BUSIEST_DIRECT } else { BUSIEST_TABLE })
            }
            (Some(Quick::Backtracker(_)), _) if is_soon_decided => 0.0,
            (Some(Quick::Backtracker(_)), _) if !self.screens_first() => BUSIEST_TABLE,
            (_, Some(Linear::Reverse(_) | Linear::ReverseNfa(_))) if !facts.may_end_anyhow => 0.0,
            (_, Some(Linear::ReverseNfa(nfa))) => nfa.cost(),
            (_, Some(Linear::Absence(_) | Linear::Branches(_))) => 0.0,
            _ => self.screen_cost(),
        }
    }
}

impl Branches {
    /// The nanoseconds for a byte, in text that has slowed the quick stage. At least one filtered
    /// branch is then running.
    fn busy_cost(&self) -> f32 {
        let (mut filtered, mut unfiltered) = (TABLE_COST, 0.0);
        for ((nfa, _), prefix) in self.nfas.iter().zip(&self.filter.prefixes) {
            match prefix {
                Some(_) => filtered = filtered.max(nfa.cost()),
                None => unfiltered += nfa.cost(),
            }
        }
        filtered + unfiltered
    }
}

impl Scans {
    /// `machine` scans from one start, and the classifier is for its classes.
    pub(crate) fn new(
        machine: Machine,
        facts: &Facts,
        classifier: &Classifier,
        style: Style,
    ) -> Self {
        let mut scanner = Scanner::over(machine, classifier.clone(), Purpose::Search, style);
        if facts.is_anchored_at_start {
            scanner.memo = None;
        }
        let skips = !facts.is_anchored_at_start && !style.is_small();
        let skips = if skips { starts::skips(&scanner) } else { Skips::default() };
        Self { scanner, skips }
    }

    /// For small code: drops a memo that `forward` shows to be needless, and then takes the shared
    /// loop.
    pub(crate) fn shrink(&mut self, forward: Option<Forward>, style: Style) {
        if forward.is_some_and(|forward| self.seldom_overlap(&forward))
            || self.scanner.memo.is_none()
        {
            if let Steps::Table(table) = &mut self.scanner.steps {
                *table = table.or_edges(&self.scanner.machine, super::edges::SCAN_CODE, style);
            }
        }
    }

    /// Whether every scan fails so soon that no text makes the search slow.
    pub(crate) fn are_short(&self) -> bool {
        let machine = &self.scanner.machine;
        let longest = matchless_lengths(machine).into_iter().max().unwrap_or(0);
        longest <= if machine.len() > LIST_STATES { LIST_SCAN } else { SHORT_SCAN }
    }

    /// Whether `forward` shows that only a few scans can read any one character. If so, this drops
    /// their memo.
    pub(crate) fn seldom_overlap(&mut self, forward: &Forward) -> bool {
        let seldom = forward.overlap.is_some_and(|most| most <= SLIGHT_OVERLAP)
            && overshoot(&forward.machine).is_some_and(|most| most <= SHORT_SCAN);
        if seldom {
            self.scanner.memo = None;
        }
        seldom
    }
}

/// The most characters that a scan can read past its last match, if there is a bound.
pub(crate) fn overshoot(machine: &Machine) -> Option<usize> {
    let lengths = &matchless_lengths(machine);
    let after = |state: StateId| {
        let matching = machine
            .classes
            .ids()
            .filter(move |&class| machine.verdict(state).get(Some(class)).is_some());
        matching.map(move |class| lengths[machine.next(state, class).index()])
    };
    Some(machine.states().flat_map(after).max().unwrap_or(0)).filter(|&most| most < usize::MAX)
}
