//! The machine of a lexer: all rules at once, with each tie decided or reported.

use super::match_ends::{Match, MatchEnds, Preference, RuleId, match_ends};
use super::satisfiability::Solver;
use crate::automaton::{Machine, Outcome, StateId};
use crate::diagnostic::{Error, Fault};
use crate::limits::{self, Budget};
use crate::support::{CollectVec, PushAll, sort_by_key, sort_distinct};
use crate::syntax::{Kind, Node, Pattern};

#[derive(Clone)]
pub struct Rule {
    pub pattern: Pattern,
    /// How messages refer to the rule.
    pub name: String,
    /// Higher wins a tie: the priority, then whether the rule is a fixed token.
    pub rank: (i64, bool),
    pub modes: Vec<usize>,
    /// Rules with equal numbers may tie, and then the first of them wins.
    pub twin_group: usize,
}

/// An error, with the index of the rule that it belongs to.
pub type RuleError = (usize, Error);

/// Builds the minimal machine whose outcomes are indices in `rules`, which is not empty.
pub fn lexer_machine(
    rules: &[Rule],
    mode_count: usize,
    state_limit: usize,
) -> Result<Machine, Vec<RuleError>> {
    let mut errors = Vec::new();
    let mut usable: Vec<usize> = (0..rules.len()).collect_vec();
    usable.retain(|&rule| {
        refuse_hidden_laziness(&rules[rule].pattern.tree)
            .map_err(|error| errors.push((rule, error)))
            .is_ok()
    });
    let patterns = rules.iter().map(|rule| (&rule.pattern, preference(rule))).collect_vec();
    // A rule that cannot be built is set aside, so that the faults of the others are found too.
    loop {
        let in_mode = |mode| {
            usable
                .iter()
                .filter(|&&rule| rules[rule].modes.contains(&mode))
                .map(|&rule| RuleId::new(rule))
                .collect_vec()
        };
        let modes = (0..mode_count).map(in_mode).collect_vec();
        let faulty = match match_ends(&patterns, &modes, Budget::of(state_limit)) {
            Ok(ends) => {
                let empty = rules_matching_empty(&ends, rules);
                if empty.is_empty() {
                    let winners = TieBreaker::new(&ends, rules).decide(&usable, &mut errors);
                    sort_by_key(&mut errors, |error| error.0 as u64);
                    return if errors.is_empty() {
                        Ok(ends.concluded(rules.len(), &|outcome| winners[outcome]))
                    } else {
                        Err(errors)
                    };
                }
                empty
            }
            Err(error) => {
                let holds_fault =
                    |&rule: &usize| rules[rule].pattern.tree.has_part_from(error.pattern());
                match usable.iter().copied().find(holds_fault) {
                    Some(rule) if *error.fault == Fault::UnboundedLookahead => vec![(rule, error)],
                    rule => {
                        return Err(errors
                            .into_iter()
                            .chain([(rule.unwrap_or(0), error)])
                            .collect_vec());
                    }
                }
            }
        };
        usable.retain(|&rule| faulty.iter().all(|fault| fault.0 != rule));
        errors.push_all(faulty);
    }
}

fn preference(rule: &Rule) -> Preference {
    if rule.pattern.tree.find(Kind::is_lazy).is_some() {
        Preference::First
    } else {
        Preference::Longest
    }
}

fn refuse_hidden_laziness(node: &Node) -> Result<(), Error> {
    if !node.kind.is_operator() {
        return node.children.iter().try_for_each(|child| refuse_hidden_laziness(child));
    }
    node.find(Kind::is_lazy)
        .map_or(Ok(()), |lazy| Err(Error::new(Fault::LazyInOperand(node.kind.name()), &lazy.span)))
}

fn rules_matching_empty(ends: &MatchEnds, rules: &[Rule]) -> Vec<RuleError> {
    let machine = &ends.machine;
    // A match is empty if its delay is all that has been read. Numbering is breadth first.
    let mut depths = vec![usize::MAX; machine.len()];
    for start in machine.distinct_starts() {
        depths[start.index()] = 0;
    }
    let longest_delay = ends.matches.iter().map(|found| found.delay).max().unwrap_or(0);
    let mut empty = Vec::new();
    for state in machine.states() {
        let depth = depths[state.index()];
        if depth > longest_delay {
            break;
        }
        for outcome in machine.verdict(state).values().into_iter().filter_map(|value| value.1) {
            let found = &ends.matches[outcome.index()];
            if found.delay == depth {
                empty.push_all(found.rules.iter().map(|&rule| rule as u32));
            }
        }
        for target in machine.row(state) {
            depths[target.index()] = depths[target.index()].min(depth + 1);
        }
    }
    sort_distinct(&mut empty);
    let error = |rule: &Rule| {
        Error::new(Fault::RuleMatchesEmpty { rule: rule.name.clone() }, &rule.pattern.span)
    };
    empty.into_iter().map(|rule| (rule as usize, error(&rules[rule as usize]))).collect_vec()
}

struct TieBreaker<'a> {
    machine: &'a Machine,
    rules: &'a [Rule],
    /// By outcome. Exploration is breadth first, so earlier contests have shorter texts.
    contests: &'a [Match],
}

impl<'a> TieBreaker<'a> {
    fn new(ends: &'a MatchEnds, rules: &'a [Rule]) -> Self {
        Self { machine: &ends.machine, rules, contests: &ends.matches }
    }

    /// The winner of each contest.
    fn decide(&self, usable: &[usize], errors: &mut Vec<RuleError>) -> Vec<usize> {
        let finalists = self.contests.iter().map(|contest| self.finalists(contest)).collect_vec();
        let mut reported = Vec::new();
        for (contest, tied) in self.contests.iter().zip(&finalists) {
            for &rule in &tied[1..] {
                let is_twin = self.rules[rule].twin_group == self.rules[tied[0]].twin_group;
                if !is_twin && !reported.contains(&(tied[0], rule)) {
                    reported.push((tied[0], rule));
                    let (rule_name, other) =
                        (self.rules[rule].name.clone(), self.rules[tied[0]].name.clone());
                    errors.push(self.error(
                        rule,
                        Fault::RuleTie { rule: rule_name, other, text: self.text(contest) },
                    ));
                }
            }
        }
        for &rule in usable.iter().filter(|rule| !finalists.iter().any(|tied| tied.contains(rule)))
        {
            errors.push(self.never_wins(rule, &finalists));
        }
        finalists.iter().map(|tied| tied[0]).collect_vec()
    }

    /// The rules of a contest that no other beats: one, unless there is a tie.
    fn finalists(&self, contest: &Match) -> Vec<usize> {
        let best = contest.rules.iter().map(|&rule| self.rules[rule].rank).max();
        let top = contest
            .rules
            .iter()
            .copied()
            .filter(|&rule| Some(self.rules[rule].rank) == best)
            .collect_vec();
        let is_subset = |inner: usize, outer: usize| {
            let mut in_mode = self.contests.iter().filter(|other| other.mode == contest.mode);
            in_mode.all(|other| !other.rules.contains(&inner) || other.rules.contains(&outer))
        };
        let is_beaten = |rule| {
            top.iter()
                .any(|&other| other != rule && is_subset(other, rule) && !is_subset(rule, other))
        };
        top.iter().copied().filter(|&rule| !is_beaten(rule)).collect_vec()
    }

    fn never_wins(&self, rule: usize, finalists: &[Vec<usize>]) -> RuleError {
        let mut lost = self
            .contests
            .iter()
            .zip(finalists)
            .filter(|(contest, _)| contest.rules.contains(&rule))
            .peekable();
        let Some(&(first, _)) = lost.peek() else {
            let Rule { pattern, name, .. } = &self.rules[rule];
            let mut solver = Solver::new(pattern, limits::DIAGNOSIS_WORK);
            return match solver.can_match(&[&pattern.tree], &[]) {
                Some(true) => self.error(rule, Fault::RuleOutrun { rule: name.clone() }),
                _ => (rule, pattern.blame_emptiness()),
            };
        };
        let mut winners = lost.map(|(_, tied)| tied[0]).collect_vec();
        sort_by_key(&mut winners, |&winner| winner as u64);
        winners.dedup();
        let winners = winners
            .iter()
            .map(|&winner| self.rules[winner].name.as_str())
            .collect_vec()
            .join(" or ");
        self.error(
            rule,
            Fault::RuleShadowed {
                rule: self.rules[rule].name.clone(),
                winners,
                text: self.text(first),
            },
        )
    }

    /// The shortest text of a contest.
    fn text(&self, contest: &Match) -> String {
        let is_contest = |outcome: Outcome| std::ptr::eq(&self.contests[outcome.index()], contest);
        let reports = |&state: &StateId| {
            self.machine.verdict(state).values().iter().any(|value| value.1.is_some_and(is_contest))
        };
        let state = self.machine.states().find(reports).unwrap_or(StateId::DEAD);
        let mut word = self.machine.shortest_paths().word(&self.machine.classes, state);
        word.truncate(word.len().saturating_sub(contest.delay));
        self.rules[0].pattern.alphabet.spell(&word)
    }

    fn error(&self, rule: usize, fault: Fault) -> RuleError {
        (rule, Error::new(fault, &self.rules[rule].pattern.span))
    }
}
