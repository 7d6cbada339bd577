//! Machines that find where a match ends inside a longer input: a state is the live term of each rule.

use super::explore::{Contents, Move, Semantics, explore};
use crate::automaton::{ClassId, Machine, Outcome};
use crate::diagnostic::{Automaton, Error, Fault};
use crate::limits::Budget;
use crate::support::{Interner, id_type};
use crate::syntax::{Kind, Pattern};
use crate::term::{Arena, Side, TermId};

id_type! {
    /// A pattern's place in the list of rules.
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
    /// For each outcome: the mode, then the rules.
    pub(super) outcomes: Interner<u32>,
}

/// The notes of a state are its mode, then the rule of each term.
struct Rules<'a> {
    patterns: &'a [(&'a Pattern, Preference)],
    outcomes: Interner<u32>,
}

impl Semantics for Rules<'_> {
    fn starts_anywhere(&self) -> bool {
        true
    }

    fn step(
        &mut self,
        arena: &mut Arena,
        from: &Contents,
        before: Side,
        next: Option<ClassId>,
    ) -> Result<Move, Error> {
        let mut matched = vec![from.notes[0]];
        let mut target = Contents { terms: Vec::new(), notes: matched.clone() };
        for (&term, &rule) in from.terms.iter().zip(&from.notes[1..]) {
            let (residue, derivative) = arena.advance(term, before, next);
            match residue {
                TermId::NOTHING => {}
                TermId::ALL => matched.push(rule),
                _ => return Err(far_lookahead(self.patterns[rule as usize].0)),
            }
            if derivative != TermId::NOTHING {
                target.terms.push(derivative);
                target.notes.push(rule);
            }
        }
        let outcome = (matched.len() > 1).then(|| Outcome(self.outcomes.intern(&matched)));
        Ok(Move { outcome, target, ..Move::default() })
    }
}

pub(super) fn far_lookahead(pattern: &Pattern) -> Error {
    let lookahead = pattern.tree.find(|kind| matches!(kind, Kind::Lookahead { .. }));
    Error::new(Fault::FarLookahead, lookahead.map_or(&pattern.span, |node| &node.span))
}

/// Runs `patterns`, of which there is at least one, side by side. Each mode lists its rules.
pub(super) fn match_ends(
    patterns: &[(&Pattern, Preference)],
    modes: &[Vec<RuleId>],
    budget: Budget,
) -> Result<MatchEnds, Error> {
    let trees: Vec<_> = patterns.iter().map(|(pattern, _)| &*pattern.tree).collect();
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
        terms: rules.iter().map(|rule| terms[rule.index()]).collect(),
        notes: [mode as u32].into_iter().chain(rules.iter().map(|rule| rule.0)).collect(),
    };
    let starts: Vec<_> = modes.iter().enumerate().map(start_of).collect();
    let largest =
        patterns.iter().map(|(pattern, _)| *pattern).max_by_key(|pattern| pattern.tree.size);
    let mut rules = Rules { patterns, outcomes: Interner::new() };
    let machine =
        explore(&mut arena, &mut rules, &starts, budget, &largest.unwrap_or(patterns[0].0).span)?;
    Ok(MatchEnds { machine, outcomes: rules.outcomes })
}

/// The machine whose last outcome, from a given start, is the end of the match that `find` reports.
pub(crate) fn search_machine(pattern: &Pattern, budget: Budget) -> Result<Machine, Error> {
    let has_operators = pattern.tree.find(Kind::is_operator).is_some();
    let preference = if has_operators { Preference::Longest } else { Preference::First };
    match match_ends(&[(pattern, preference)], &[vec![RuleId(0)]], budget) {
        Ok(ends) => Ok(ends.machine.minimized()),
        Err(error) => Err(error.while_building(Automaton::Search)),
    }
}
