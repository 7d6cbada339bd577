//! Machines that find where a match ends inside a longer input: a state is the live term of each
//! rule.

use super::conditions::Conditions;
use super::explore::{Contents, Move, Semantics, explore};
use crate::automaton::{ClassId, Delays, Machine, Outcome};
use crate::diagnostic::{Automaton, Error};
use crate::limits::Budget;
use crate::support::{CollectVec, Interner, PushAll, id_type};
use crate::syntax::{Kind, Pattern};
use crate::term::{Arena, Context, TermId};

id_type! {
    /// A pattern's index in the list of rules.
    RuleId
}

/// Which of a pattern's matches from one start counts.
#[derive(Clone, Copy)]
pub(super) enum Preference {
    Longest,
    /// The one that a backtracking matcher finds first.
    First,
}

/// A machine, not yet minimised, whose outcomes say which rules match.
pub(super) struct MatchEnds {
    pub(super) machine: Machine,
    /// By outcome.
    pub(super) matches: Vec<Match>,
}

/// The rules that match one same text in one mode.
pub(super) struct Match {
    pub(super) mode: u32,
    /// How many characters before its verdict the text ended.
    pub(super) delay: usize,
    pub(super) rules: Vec<usize>,
}

impl MatchEnds {
    /// The minimal machine in which each outcome has its `meaning`, which is below `count`.
    pub(super) fn concluded(self, count: usize, meaning: &dyn Fn(usize) -> usize) -> Machine {
        let Self { mut machine, matches } = self;
        let mut endings = Interner::new();
        let mut outcomes = Vec::new();
        for (outcome, found) in matches.iter().enumerate() {
            outcomes.push(Outcome::new(match found.delay {
                0 => meaning(outcome),
                delay => count + endings.intern(&[meaning(outcome) as u32, delay as u32]) as usize,
            }));
        }
        machine.rename_outcomes(|outcome| outcomes[outcome.index()]);
        let ending = |id| (Outcome(endings.get(id)[0]), endings.get(id)[1] as usize);
        let endings = (0..endings.len() as u32).map(ending).collect_vec();
        machine.lookaround.delays =
            (!endings.is_empty()).then_some(Delays { first: Outcome::new(count), endings });
        machine.minimized()
    }
}

/// A match that counts if the rest of the input meets a condition.
#[derive(Clone, Copy)]
struct Candidate {
    delay: u32,
    rule: u32,
    condition: TermId,
}

/// The terms of a state are those of the live rules, then the conditions of the candidates that
/// are still undecided. Its notes are its mode, the rule of each term, and each candidate's delay.
struct Rules<'a> {
    patterns: &'a [(&'a Pattern, Preference)],
    /// Each is the mode, the delay, and then the rules.
    outcomes: Interner<u32>,
    conditions: Conditions,
}

impl Semantics for Rules<'_> {
    fn starts_anywhere(&self) -> bool {
        true
    }

    fn step(
        &mut self,
        arena: &mut Arena,
        from: &Contents,
        before: Context,
        next: Option<ClassId>,
    ) -> Result<Move, Error> {
        let (rules, delays) = from.notes[1..].split_at(from.terms.len());
        let live = rules.len() - delays.len();
        let mut target = Contents { terms: Vec::new(), notes: vec![from.notes[0]] };
        let mut candidates = Vec::new();
        for (i, (&term, &rule)) in from.terms.iter().zip(rules).enumerate() {
            let (residue, derivative) = arena.advance(term, before, next);
            let candidate = if i < live {
                if derivative != TermId::NOTHING {
                    target.terms.push(derivative);
                    target.notes.push(rule);
                }
                Candidate { delay: 0, rule, condition: residue }
            } else {
                self.conditions.check(arena, term, before, self.patterns[rule as usize].0)?;
                let condition = if next.is_some() { derivative } else { residue };
                Candidate { delay: delays[i - live], rule, condition }
            };
            if candidate.condition != TermId::NOTHING {
                candidates.push(candidate);
            }
        }
        let outcome = self.decide(&candidates, &mut target);
        Ok(Move { outcome, target, ..Move::default() })
    }
}

impl Rules<'_> {
    /// Reports the longest match that is sure, and leaves the longer ones to wait in `target`. So
    /// each outcome on a path is longer than the last. Rivals for one text are reported together.
    fn decide(&mut self, candidates: &[Candidate], target: &mut Contents) -> Option<Outcome> {
        let is_sure = |candidate: &Candidate| candidate.condition == TermId::ALL;
        let (mut outcome, mut waiting) = (None, Vec::<Candidate>::new());
        for rivals in candidates.chunk_by(|a, b| a.delay == b.delay) {
            if rivals.iter().all(is_sure) {
                let mut key = vec![target.notes[0], rivals[0].delay];
                key.push_all(rivals.iter().map(|rival| rival.rule));
                outcome = Some(Outcome(self.outcomes.intern(&key)));
            } else if rivals.len() > 1
                || waiting.iter().all(|longer| longer.condition != rivals[0].condition)
            {
                waiting.extend(rivals);
            }
            if rivals.iter().any(is_sure) {
                break;
            }
        }
        for candidate in &waiting {
            target.terms.push(candidate.condition);
            target.notes.push(candidate.rule);
        }
        for candidate in &waiting {
            target.notes.push(candidate.delay + 1);
        }
        outcome
    }
}

/// Runs `patterns`, of which there is at least one, side by side. Each mode lists its rules.
pub(super) fn match_ends(
    patterns: &[(&Pattern, Preference)],
    modes: &[Vec<RuleId>],
    budget: Budget,
) -> Result<MatchEnds, Error> {
    let trees = patterns.iter().map(|(pattern, _)| &*pattern.tree).collect_vec();
    let mut arena = Arena::new(&patterns[0].0.alphabet, &trees, budget.work);
    let mut terms = Vec::new();
    for (pattern, preference) in patterns {
        terms.push(match preference {
            Preference::Longest => arena.lower(&pattern.tree),
            Preference::First => {
                let thread = arena.lower_ranked(&pattern.tree, None);
                arena.threads(&[thread])
            }
        });
    }
    let start_of = |(mode, rules): (usize, &Vec<RuleId>)| Contents {
        terms: rules.iter().map(|rule| terms[rule.index()]).collect_vec(),
        notes: [mode as u32].into_iter().chain(rules.iter().map(|rule| rule.0)).collect_vec(),
    };
    let starts = modes.iter().enumerate().map(start_of).collect_vec();
    let largest =
        patterns.iter().map(|(pattern, _)| *pattern).max_by_key(|pattern| pattern.tree.size);
    let mut rules = Rules { patterns, outcomes: Interner::new(), conditions: Conditions::new() };
    let machine =
        explore(&mut arena, &mut rules, &starts, budget, &largest.unwrap_or(patterns[0].0).span)?;
    let described = |outcome| {
        let key = rules.outcomes.get(outcome);
        Match {
            mode: key[0],
            delay: key[1] as usize,
            rules: key[2..].iter().map(|&rule| rule as usize).collect_vec(),
        }
    };
    Ok(MatchEnds {
        machine,
        matches: (0..rules.outcomes.len() as u32).map(described).collect_vec(),
    })
}

/// The machine whose last outcome, from a given start, is the end of the match that `find` reports.
pub fn search_machine(pattern: &Pattern, budget: Budget) -> Result<Machine, Error> {
    let has_operators = pattern.tree.find(Kind::is_operator).is_some();
    let preference = if has_operators { Preference::Longest } else { Preference::First };
    match match_ends(&[(pattern, preference)], &[vec![RuleId(0)]], budget) {
        Ok(ends) => Ok(ends.concluded(1, &|_| 0)),
        Err(error) => Err(error.while_building(Automaton::Search)),
    }
}
