//! The passes that build the automata of a search.

use super::automata::{Automata, DfaSize, searching_nfa};
use crate::Alphabet;
use crate::automaton::Machine;
use crate::construct::counting::Counting;
use crate::construct::search_machine;
use crate::construct::whole::occurrence_machine;
use crate::diagnostic::Error;
use crate::plan::nfa::{ItemClasses, Nfa, Placement};
use crate::plan::options::Options;
use crate::plan::prefilter::{Analysis, Facts};
use crate::plan::search::{
    Branches, Linear, Query, Quick, Scans, Screen, Search, Stages, overshoot,
};
use crate::plan::whole::Whole;
use crate::support::CollectVec;
use crate::syntax::Pattern;
use crate::term::Group;
use std::rc::Rc;

/// For a forward or a reverse machine: the work to build it, and its cells. The row "counted
/// negation" is the largest that gains over an NFA.
const TWO_WAY_WORK: usize = 600_000;
const TWO_WAY_CELLS: usize = 20_000;
/// A DFA with counters stands in for a slower NFA. Set by the sweep.
const COUNTING_CELLS: usize = 36_000;
/// Scans stay linear without a fallback too, so one is not worth a warning about the stack.
const FALLBACK_STACK: usize = 40 << 10;
/// An NFA of more words is slower than the NFAs of its branches behind a filter. Set by the sweep.
const SPLIT_WORDS: usize = 4;
/// With so many branches, their filter beats a backtracker. Set by the rows of scanner rules.
const MANY_BRANCHES: usize = 8;
/// A search keeps sixteen bytes for each branch.
const MAX_BRANCHES: usize = 1024;

/// `written` is the pattern as the user wrote it. Also says whether the search can find nothing.
pub(super) fn plan(
    automata: &Automata<'_>,
    written: &Pattern,
    query: Query,
) -> Result<(Search, bool), Error> {
    let (analysis, style) = (Analysis::of(written), automata.options.style());
    let (facts, build) = (analysis.facts(), |budget| search_machine(automata.pattern, budget));
    // `is_match` needs neither priorities nor an end, so its DFA may fit where that for scans does
    // not.
    let prefers_absence = query == Query::IsMatch && Search::prefers_absence(&analysis, style);
    let scanning = match query {
        Query::Find => automata.dfa_unless_backtracking(&build, |machine| machine)?,
        Query::IsMatch if prefers_absence || automata.is_nfa_only() => None,
        Query::IsMatch => automata
            .budgeted_dfa(Placement::Anywhere, DfaSize::Small, &build, |it| it)
            .unwrap_or(None),
    };
    let build = |budget| occurrence_machine(automata.pattern, budget);
    let occurring = match (&scanning, query) {
        (None, Query::IsMatch) => automata.dfa_unless_backtracking(&build, |machine| machine)?,
        _ => None,
    };
    let (is_empty, stages) = match (scanning, occurring) {
        (Some(machine), _) => {
            (machine.len() == 1, by_scans(automata, written, machine, &facts, query)?)
        }
        (_, Some(machine)) => {
            (machine.len() == 1, by_occurrence(automata, machine, prefers_absence))
        }
        _ => (automata.nfa()?.matches_nothing, by_nfa(automata, written, &facts, query)?),
    };
    Ok((Search::new(query, (&analysis, style), stages, &automata.classes().classifier), is_empty))
}

fn by_scans(
    automata: &Automata<'_>,
    written: &Pattern,
    machine: Machine,
    facts: &Facts,
    query: Query,
) -> Result<Stages, Error> {
    let (item, style) = (automata.classes(), automata.options.style());
    let (machine, has_long_lookaround) = (&machine, machine.has_long_lookaround());
    let if_small = |machine: Machine| {
        (machine.targets.len() <= TWO_WAY_CELLS).then(|| machine.over(&item.classes))
    };
    let forward = || (!has_long_lookaround).then(|| machine.forward(TWO_WAY_WORK)).flatten();
    let reverse = || {
        let reverse = (!has_long_lookaround).then(|| machine.reverse(TWO_WAY_WORK)).flatten();
        reverse.and_then(if_small).map(Box::new)
    };
    if facts.is_anchored_at_end && !facts.is_anchored_at_start && !style.is_small() {
        let linear = reverse().map(Linear::Reverse);
        let nfa = || automata.fallback_nfa().filter(|_| suits_reverse_nfa(automata, facts));
        if let linear @ Some(_) = linear.or_else(|| nfa().map(Linear::ReverseNfa)) {
            return Ok(Stages { linear, ..Stages::default() });
        }
    }
    let mut scans = Scans::new(machine.clone().over(&item.classes), facts, &item.classifier, style);
    let mut stages = Stages::default();
    if style.is_small() {
        scans.shrink(scans.scanner.memo.is_some().then(forward).flatten(), style);
    } else if !facts.is_anchored_at_start && !scans.are_short() {
        let forward = forward();
        if !forward.as_ref().is_some_and(|forward| scans.seldom_overlap(forward)) {
            // A forward pass that can run on without bound after a match could reread the rest of
            // the text for each one. It then only screens, and memoised scans find the bounds.
            let only_screens = query == Query::IsMatch
                || forward.as_ref().is_some_and(|it| overshoot(&it.machine).is_none());
            let forward =
                forward.and_then(|it| if_small(it.machine)).map(|it| Box::new(Counting::plain(it)));
            stages = match (forward, only_screens) {
                (Some(forward), true) => Stages { screen: Some(Screen::Dfa(forward)), ..stages },
                (forward, _) => match forward.and_then(|forward| Some((forward, reverse()?))) {
                    Some((forward, reverse)) => {
                        Stages { linear: Some(Linear::TwoWay { forward, reverse }), ..stages }
                    }
                    None => match automata.fallback_nfa() {
                        Some(nfa) if nfa.path_bytes() <= FALLBACK_STACK => {
                            by_program(automata, written, facts, query)?
                        }
                        _ => stages,
                    },
                },
            };
        }
    }
    Ok(Stages { quick: Some(Quick::Scans(Box::new(scans))), ..stages })
}

/// Whether to read back by the NFA. Over decoded bytes it takes a step for each byte, so where a
/// match has a bounded length, the stages that take whole characters are quicker.
fn suits_reverse_nfa(automata: &Automata<'_>, facts: &Facts) -> bool {
    facts.max_length.is_none() || !automata.may_add_engines() || automata.by_characters().is_none()
}

/// `machine` accepts the rest of a text if the pattern occurs in it.
fn by_occurrence(automata: &Automata<'_>, machine: Machine, prefers_absence: bool) -> Stages {
    if prefers_absence || machine.has_long_lookaround() {
        let whole =
            Whole::of_complement(&machine, &automata.pattern.alphabet, automata.options.style());
        return Stages::only(Linear::Absence(Box::new(whole)));
    }
    let forward =
        Box::new(Counting::plain(machine.over(&automata.classes().classes).reporting_at_once()));
    Stages { screen: Some(Screen::Dfa(forward)), ..Stages::default() }
}

/// The DFA with counters, if it fits and the options allow an engine beside the NFA.
fn counting(automata: &Automata<'_>) -> Option<Box<Counting>> {
    let (nfa, item) =
        (automata.nfa().ok().filter(|_| automata.may_add_engines())?, automata.classes());
    let program = automata.by_characters().unwrap_or(&nfa.program);
    let dfa = Counting::new(program, (&item.classes, &item.sides), (TWO_WAY_WORK, COUNTING_CELLS))?;
    Some(Box::new(Counting { joins_bytes: automata.by_characters().is_some(), ..dfa }))
}

/// A screen, and after it the NFA if bounds are wanted.
fn screened(nfa: Rc<Nfa>, counting: Option<Box<Counting>>, query: Query) -> Stages {
    let screen = Some(counting.map_or_else(|| Screen::Nfa(nfa.clone()), Screen::Dfa));
    Stages { quick: None, screen, linear: (query == Query::Find).then_some(Linear::Nfa(nfa)) }
}

fn by_nfa(
    automata: &Automata<'_>,
    written: &Pattern,
    facts: &Facts,
    query: Query,
) -> Result<Stages, Error> {
    let stages = match (facts.is_anchored_at_start, facts.is_anchored_at_end) {
        (false, true) if suits_reverse_nfa(automata, facts) => {
            return Ok(Stages::only(Linear::ReverseNfa(automata.nfa()?)));
        }
        (true, true) => match counting(automata) {
            // A match is the whole text, so the screen finds its bounds.
            dfa @ Some(_) => return Ok(screened(automata.nfa()?, dfa, Query::IsMatch)),
            None => Stages::only(Linear::ReverseNfa(automata.nfa()?)),
        },
        _ => by_program(automata, written, facts, query)?,
    };
    let is_enough = match (&stages.screen, &stages.linear) {
        (Some(Screen::Dfa(_)), None) => true,
        (_, Some(Linear::Branches(all))) => all.nfas.len() >= MANY_BRANCHES,
        _ => false,
    };
    let backtracker = if is_enough { None } else { automata.backtracker() };
    Ok(Stages { quick: backtracker.map(Quick::Backtracker), ..stages })
}

/// The screen and the linear stage, for a pattern with no forward and reverse DFAs. A slow or wide
/// alternation is split, so that a branch which reads far in vain does not hold up the others.
fn by_program(
    automata: &Automata<'_>,
    written: &Pattern,
    facts: &Facts,
    query: Query,
) -> Result<Stages, Error> {
    let (nfa, counting) = (automata.nfa()?, counting(automata));
    let is_slow = counting.is_none() || (facts.has_endless_option && query == Query::Find);
    let is_wide = counting.is_none() && nfa.words() > SPLIT_WORDS;
    let branches = if is_wide || (is_slow && automata.may_add_engines()) {
        split(automata, written, facts)?
    } else {
        None
    };
    Ok(match branches.filter(|all| is_wide || all.filter.prefixes.iter().all(Option::is_some)) {
        Some(all) => {
            Stages { screen: counting.map(Screen::Dfa), ..Stages::only(Linear::Branches(all)) }
        }
        None => screened(nfa, counting, query),
    })
}

fn split(
    automata: &Automata<'_>,
    written: &Pattern,
    facts: &Facts,
) -> Result<Option<Box<Branches>>, Error> {
    if facts.is_anchored_at_start || facts.min_length == 0 || automata.options.style().is_small() {
        return Ok(None);
    }
    let (written, units) = (written.branches(), &automata.pattern.alphabet);
    let convert = |branch: &Pattern| match branch.alphabet == *units {
        true => Some(branch.clone()),
        false => branch.over_decoded_bytes_if(branch.alphabet == Alphabet::Bytes),
    };
    let patterns = written.iter().map(convert).collect::<Option<Vec<_>>>().unwrap_or_default();
    let pairs = patterns.iter().zip(&written).collect_vec();
    let build =
        || branches(&pairs, automata.groups, automata.classes(), automata.options).map(Box::new);
    (2..=MAX_BRANCHES).contains(&pairs.len()).then(build).transpose()
}

/// Each pattern comes in the units of the automata, and as it was written. None may match empty
/// text.
pub(super) fn branches(
    patterns: &[(&Pattern, &Pattern)],
    groups: &[Group],
    item: &ItemClasses,
    options: &Options,
) -> Result<Branches, Error> {
    let (mut nfas, mut analyses) = (Vec::new(), Vec::new());
    for (pattern, written) in patterns {
        let analysis = Analysis::of(written);
        let nfa = searching_nfa(pattern, groups, item, options)?.with_small_window();
        nfas.push((Rc::new(nfa), analysis.facts().max_length));
        analyses.push(analysis);
    }
    Ok(Branches { nfas, filter: Analysis::branch_filter(analyses) })
}
