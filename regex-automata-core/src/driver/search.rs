//! The passes that build the automata of a search.

use super::ladder::{Effort, Ladder, MANY_BRANCHES, searching_nfa};
use crate::Alphabet;
use crate::automaton::Machine;
use crate::construct::search_machine;
use crate::construct::whole::occurrence_machine;
use crate::diagnostic::Error;
use crate::plan::nfa::{ItemClasses, Placement};
use crate::plan::options::Options;
use crate::plan::prefilter::{Facts, Survey};
use crate::plan::search::{Branches, Question, Scans, Search, Strategy, overshoot};
use crate::plan::whole::Whole;
use crate::syntax::Pattern;
use crate::term::Group;
use std::rc::Rc;

/// For a forward or a reverse machine: the work to build it, and its cells. The row "counted negation"
/// is the largest that gains over an NFA.
const TWO_WAY_WORK: usize = 600_000;
const TWO_WAY_CELLS: usize = 20_000;
/// Scans stay linear without a fallback too, so one is not worth a warning about the stack.
const FALLBACK_STACK: usize = 40 << 10;
/// An NFA of more words is slower than the NFAs of its branches behind a filter. Set by the sweep.
const SPLIT_WORDS: usize = 4;
/// A search keeps sixteen bytes for each branch.
const MAX_BRANCHES: usize = 1024;

/// A strategy and its fallback; and whether the pattern occurs in no text at all.
type Strategies = ((Strategy, Option<Strategy>), bool);

/// `written` is the pattern as the user wrote it. Also says whether the search can find nothing.
pub(super) fn plan(
    ladder: &Ladder<'_>,
    written: &Pattern,
    question: Question,
) -> Result<(Search, bool), Error> {
    let (survey, style) = (Survey::of(written), ladder.options.style());
    let facts = survey.facts();
    let build = |budget| search_machine(ladder.pattern, budget);
    let (strategies, is_empty) = if question == Question::Bounds {
        match ladder.dfa_unless_backtracking(&build, |machine| machine)? {
            Some(machine) => by_scans(ladder, machine, &facts, question),
            None => by_nfa(ladder, written, &facts)?,
        }
    } else {
        // Presence needs no priorities and no end, so it may have a DFA where scans have none.
        let prefers_absence = Search::prefers_absence(&survey, style);
        let scans = (!prefers_absence && !ladder.is_nfa_only()).then(|| {
            ladder.modest_dfa(Placement::Anywhere, Effort::Small, &build, |machine| machine)
        });
        let build = |budget| occurrence_machine(ladder.pattern, budget);
        match scans {
            Some(Ok(Some(machine))) => by_scans(ladder, machine, &facts, question),
            _ => match ladder.dfa_unless_backtracking(&build, |machine| machine)? {
                Some(machine) => {
                    let is_empty = machine.len() == 1;
                    ((by_occurrence(ladder, machine, prefers_absence), None), is_empty)
                }
                None => by_nfa(ladder, written, &facts)?,
            },
        }
    };
    let classifier = &ladder.classes().classifier;
    Ok((Search::new(question, (&survey, style), strategies, classifier), is_empty))
}

fn by_scans(
    ladder: &Ladder<'_>,
    machine: Machine,
    facts: &Facts,
    question: Question,
) -> Strategies {
    let (item, style, is_empty) = (ladder.classes(), ladder.options.style(), machine.len() == 1);
    let is_modest = |machine: &Machine| machine.targets.len() <= TWO_WAY_CELLS;
    let reverse = || {
        (!machine.has_long_lookaround())
            .then(|| machine.reverse(TWO_WAY_WORK))
            .flatten()
            .filter(is_modest)
    };
    if facts.is_anchored_at_end && !facts.is_anchored_at_start && !style.is_small() {
        let strategy =
            reverse().map(|reverse| Strategy::Reverse(Box::new(reverse.over(&item.classes))));
        if let Some(strategy) = strategy.or_else(|| ladder.fallback_nfa().map(Strategy::ReverseNfa))
        {
            return ((strategy, None), is_empty);
        }
    }
    let mut scans = Scans::new(machine.clone().over(&item.classes), facts, &item.classifier, style);
    let mut fallback = None;
    if !facts.is_anchored_at_start && !style.is_small() && !scans.are_short() {
        let forward =
            (!machine.has_long_lookaround()).then(|| machine.forward(TWO_WAY_WORK)).flatten();
        if !forward.as_ref().is_some_and(|forward| scans.seldom_overlap(forward)) {
            let forward = forward.map(|forward| forward.machine);
            // With no bound on the overshoot, a forward pass could read the rest after each match. Scans
            // that remember where they fail do not.
            let overshoots = question == Question::Bounds
                && forward.as_ref().is_some_and(|forward| overshoot(forward).is_none());
            let forward = forward.filter(is_modest).map(|it| Box::new(it.over(&item.classes)));
            fallback = if overshoots {
                forward.map(Strategy::EarliestEnd)
            } else {
                let two_way = forward.and_then(|forward| {
                    let reverse = match question {
                        Question::Presence => None,
                        Question::Bounds => Some(Box::new(reverse()?.over(&item.classes))),
                    };
                    Some(Strategy::Forward { forward, reverse })
                });
                let is_light = |nfa: &Strategy| nfa.stack_bytes(question) <= FALLBACK_STACK;
                two_way.or_else(|| ladder.fallback_nfa().map(Strategy::Nfa).filter(is_light))
            };
        }
    }
    if style.is_small() {
        let has_memo = scans.scanner.memo.is_some() && !machine.has_long_lookaround();
        scans.shrink(has_memo.then(|| machine.forward(TWO_WAY_WORK)).flatten(), style);
    }
    ((Strategy::Scans(Box::new(scans)), fallback), is_empty)
}

/// `machine` accepts the rest of a text if the pattern occurs in it.
fn by_occurrence(ladder: &Ladder<'_>, machine: Machine, prefers_absence: bool) -> Strategy {
    if prefers_absence || machine.has_long_lookaround() {
        let whole =
            Whole::of_complement(&machine, &ladder.pattern.alphabet, ladder.options.style());
        return Strategy::Absence(Box::new(whole));
    }
    Strategy::Forward {
        forward: Box::new(machine.over(&ladder.classes().classes).reporting_at_once()),
        reverse: None,
    }
}

fn by_nfa(ladder: &Ladder<'_>, written: &Pattern, facts: &Facts) -> Result<Strategies, Error> {
    let nfa = ladder.nfa()?;
    let (is_empty, is_anchored) = (nfa.matches_nothing, facts.is_anchored_at_start);
    let strategy = if facts.is_anchored_at_end {
        Strategy::ReverseNfa(nfa)
    } else if nfa.words() <= SPLIT_WORDS
        || is_anchored
        || facts.min_length == 0
        || ladder.options.style().is_small()
    {
        Strategy::Nfa(nfa)
    } else {
        let written = written.branches();
        let units = &ladder.pattern.alphabet;
        let convert = |branch: &Pattern| match branch.alphabet == *units {
            true => Some(branch.clone()),
            false => branch.over_decoded_bytes_if(branch.alphabet == Alphabet::Bytes),
        };
        let patterns = written.iter().map(convert).collect::<Option<Vec<_>>>().unwrap_or_default();
        if (2..=MAX_BRANCHES).contains(&patterns.len()) {
            let pairs = Vec::from_iter(patterns.iter().zip(&written));
            Strategy::Branches(Box::new(branches(
                &pairs,
                ladder.groups,
                ladder.classes(),
                ladder.options,
            )?))
        } else {
            Strategy::Nfa(nfa)
        }
    };
    let is_slow = match &strategy {
        Strategy::ReverseNfa(_) => is_anchored,
        Strategy::Branches(all) => all.nfas.len() < MANY_BRANCHES,
        _ => true,
    };
    let strategies = match is_slow.then(|| ladder.backtracker()).flatten() {
        Some(backtracker) => (Strategy::Backtracking(backtracker), Some(strategy)),
        None => (strategy, None),
    };
    Ok((strategies, is_empty))
}

/// Each pattern comes in the units of the automata, and as it was written. None may match empty text.
pub(super) fn branches(
    patterns: &[(&Pattern, &Pattern)],
    groups: &[Group],
    item: &ItemClasses,
    options: &Options,
) -> Result<Branches, Error> {
    let (mut nfas, mut surveys) = (Vec::new(), Vec::new());
    for (pattern, written) in patterns {
        let survey = Survey::of(written);
        let nfa = searching_nfa(pattern, groups, item, options)?.with_small_window();
        nfas.push((Rc::new(nfa), survey.facts().max_length));
        surveys.push(survey);
    }
    Ok(Branches { nfas, filter: Survey::branch_filter(surveys) })
}
