//! How a search finds its matches. Every call goes through the same front: the facts, a prefilter, and
//! a strategy, which may give way to a second one where it wastes too much.

use super::Style;
use super::backtracker::{Backtracker, STACK_BYTES};
use super::classifier::Classifier;
use super::form::Steps;
use super::memo::matchless_lengths;
use super::nfa::Nfa;
use super::prefilter::{BranchFilter, Facts, Prefilter, Survey};
use super::scanner::{Purpose, Scanner};
use super::starts::{self, Skips};
use super::whole::Whole;
use crate::automaton::{Forward, Machine, StateId};
use std::rc::Rc;

/// What a search is asked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Question {
    /// Only whether the pattern occurs.
    Presence,
    Bounds,
}

pub(crate) struct Search {
    pub(crate) question: Question,
    pub(crate) facts: Facts,
    pub(crate) classifier: Classifier,
    /// If a match is anchored, there is one at most, and it only rules out short texts.
    pub(crate) prefilters: Vec<Prefilter>,
    pub(crate) strategy: Strategy,
    /// Takes over from scans or a backtracker that have read too much in vain.
    pub(crate) fallback: Option<Strategy>,
}

/// The ways to find the leftmost match from an offset. `render/engine/search.rs` has their interface.
pub(crate) enum Strategy {
    /// A DFA runs from each possible start.
    Scans(Box<Scans>),
    /// One DFA runs all scans at once, to the match's end. Another reads back to its start.
    Forward {
        forward: Box<Machine>,
        reverse: Option<Box<Machine>>,
    },
    /// The forward DFA alone, which passes over text with no match and leaves the rest to scans.
    EarliestEnd(Box<Machine>),
    /// Every match ends with the text, so a DFA reads back from there.
    Reverse(Box<Machine>),
    /// A validator for the texts in which the pattern does not occur.
    Absence(Box<Whole>),
    /// Tries the paths of the pattern in order, from each possible start. It always has a fallback.
    Backtracking(Rc<Backtracker>),
    Nfa(Rc<Nfa>),
    ReverseNfa(Rc<Nfa>),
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

/// Scans give way once they have taken longer than the fallback would have, by the time that it takes
/// for this many bytes. It then runs for `FALLBACK_BYTES` at least. To start a scan and fail takes as
/// long as to scan `FAILURE_FEE` bytes. The rows of hostile text set all three.
pub(crate) const TOLERATED_DEBT: usize = 64;
pub(crate) const FALLBACK_BYTES: usize = 1024;
pub(crate) const FAILURE_FEE: usize = 8;
/// In a shorter text, trials of the prefilters cost as much as they could save. Set by the sweep.
pub(crate) const LONG_TEXT: usize = 1024;
/// An anchored match is not worth reading a longer text for. The user agents are all shorter.
pub(crate) const ANCHORED_PREFILTER_BYTES: usize = 1024;
/// Scans that fail within this many characters, or of which this few overlap, need no fallback: the
/// worst text for them, as in "hostile: near dates", is no slower than the fallback.
const SHORT_SCAN: usize = 8;
const SLIGHT_OVERLAP: usize = 3;
/// A machine of more states whose scans are this short is a word list, as in the dictionary rows. Its
/// NFA would be slower than any rescan.
const LIST_STATES: usize = 2000;
const LIST_SCAN: usize = 64;
/// In nanoseconds for a byte: a table, the slowest that direct scans and table scans get, and a stop at
/// a byte that can start a match. They were read off "words, English" and "counted letters".
const TABLE_COST: f32 = 1.3;
const BUSIEST_DIRECT: f32 = 1.75;
const BUSIEST_TABLE: f32 = 4.0;
const VALIDATOR_COST: f32 = 0.7;
const SKIP_COST: f32 = 0.12;
const STOP_COST: f32 = 20.0;

impl Search {
    pub(crate) fn new(
        question: Question,
        (survey, style): (&Survey, Style),
        (mut strategy, fallback): (Strategy, Option<Strategy>),
        classifier: &Classifier,
    ) -> Self {
        let facts = survey.facts();
        let is_linear = fallback.as_ref().is_some_and(|it| !matches!(it, Strategy::EarliestEnd(_)));
        if let (Strategy::Scans(scans), true) = (&mut strategy, is_linear) {
            scans.scanner.memo = None;
        }
        let alone = match &strategy {
            Strategy::Scans(_) | Strategy::Forward { .. } if facts.is_anchored_at_start => 0.0,
            Strategy::Backtracking(_)
                if facts.is_anchored_at_start && stopping_cost(&facts) < BUSIEST_TABLE =>
            {
                0.0
            }
            Strategy::Backtracking(_) => BUSIEST_TABLE,
            Strategy::Scans(scans) => {
                let is_direct = matches!(scans.scanner.steps, Steps::Direct(_));
                stopping_cost(&facts).min(if is_direct { BUSIEST_DIRECT } else { BUSIEST_TABLE })
            }
            Strategy::Reverse(_) | Strategy::ReverseNfa(_) if !facts.may_end_anyhow => 0.0,
            Strategy::Forward { .. } | Strategy::EarliestEnd(_) | Strategy::Reverse(_) => {
                TABLE_COST
            }
            Strategy::Nfa(nfa) | Strategy::ReverseNfa(nfa) => nfa.cost(),
            Strategy::Absence(_) | Strategy::Branches(_) => 0.0,
        };
        let (prefilters, classifier) = (survey.prefilters(alone, style), classifier.clone());
        Self { question, facts, classifier, prefilters, strategy, fallback }
    }

    /// Whether to learn that a pattern occurs from a validator, which takes no branch on the data:
    /// nothing can be skipped, so scans would stop at most bytes.
    pub(crate) fn prefers_absence(survey: &Survey, style: Style) -> bool {
        let facts = survey.facts();
        let is_anchored = facts.is_anchored_at_start || facts.is_anchored_at_end;
        let can_skip = stopping_cost(&facts) < TABLE_COST
            || survey.prefilter(style).is_some_and(|it| it.cost < VALIDATOR_COST);
        style.is_small() || !(is_anchored || can_skip)
    }

    pub(crate) fn strategies(&self) -> impl Iterator<Item = &Strategy> {
        [&self.strategy].into_iter().chain(&self.fallback)
    }

    pub(crate) fn kept_bytes(&self) -> usize {
        self.strategies().map(|strategy| strategy.kept_bytes(self.question)).sum()
    }

    pub(crate) fn stack_bytes(&self) -> usize {
        self.strategies().map(|strategy| strategy.stack_bytes(self.question)).sum()
    }
}

fn stopping_cost(facts: &Facts) -> f32 {
    SKIP_COST + STOP_COST * facts.start_frequency
}

impl Strategy {
    /// How many bytes a scan reads in the time that this takes for one.
    pub(crate) fn slowness(&self) -> usize {
        if let Self::Nfa(nfa) = self { nfa.cost() as usize } else { 2 }
    }

    /// The bytes that it keeps from one match to the next.
    fn kept_bytes(&self, question: Question) -> usize {
        let memory = |nfa: &Nfa| if question == Question::Bounds { nfa.memory_bytes() } else { 0 };
        match self {
            Self::Nfa(nfa) => memory(nfa),
            Self::Branches(all) => {
                all.nfas.iter().map(|(nfa, longest)| 32 + longest.map_or(memory(nfa), |_| 0)).sum()
            }
            _ => 0,
        }
    }

    /// Those, and what one call needs beside them.
    pub(crate) fn stack_bytes(&self, question: Question) -> usize {
        let call = |nfa: &Nfa, is_kept: bool| match question {
            Question::Presence => nfa.step_bytes(),
            Question::Bounds => {
                nfa.step_bytes()
                    + 8 * nfa.step_room()
                    + if is_kept { 0 } else { nfa.memory_bytes() }
            }
        };
        self.kept_bytes(question)
            + match self {
                Self::Backtracking(_) => STACK_BYTES,
                Self::Nfa(nfa) => call(nfa, true),
                Self::ReverseNfa(nfa) => nfa.step_bytes(),
                Self::Branches(all) => {
                    all.nfas.iter().map(|nfa| call(&nfa.0, nfa.1.is_none())).max().unwrap_or(0)
                }
                _ => 0,
            }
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

    /// For small code: drops a memo that `forward` shows to be needless, and then takes the shared loop.
    pub(crate) fn shrink(&mut self, forward: Option<Forward>, style: Style) {
        if forward.is_some_and(|forward| self.seldom_overlap(&forward))
            || self.scanner.memo.is_none()
        {
            if let Steps::Table(table) = &mut self.scanner.steps {
                *table = table.or_edges(&self.scanner.machine, super::edges::SCAN_CODE, style);
            }
        }
    }

    /// Whether each fails so soon that no text makes them slow.
    pub(crate) fn are_short(&self) -> bool {
        let machine = &self.scanner.machine;
        let longest = matchless_lengths(machine).into_iter().max().unwrap_or(0);
        longest <= if machine.len() > LIST_STATES { LIST_SCAN } else { SHORT_SCAN }
    }

    /// Whether `forward` shows that so few read any one character. They then need no memo.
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
