//! The DFA of a pattern that describes the whole input: a state is one term.

use super::explore::{Contents, Move, Semantics, explore};
use crate::automaton::{ClassId, Dfa, Machine, Outcome};
use crate::diagnostic::{Automaton, Error};
use crate::limits::{Budget, DEFAULT_STATE_LIMIT};
use crate::syntax::Pattern;
use crate::term::{Arena, Context, TermId};

struct Whole {
    starts_anywhere: bool,
}

impl Semantics for Whole {
    fn starts_anywhere(&self) -> bool {
        self.starts_anywhere
    }

    fn step(
        &mut self,
        arena: &mut Arena,
        from: &Contents,
        before: Context,
        next: Option<ClassId>,
    ) -> Result<Move, Error> {
        let term = from.terms[0];
        Ok(match next {
            Some(class) => {
                Move { target: Contents::of(arena.derive(term, before, class)), ..Move::default() }
            }
            None => {
                let matches = arena.residue(term, before, None) == TermId::ALL;
                Move { outcome: matches.then_some(Outcome(0)), ..Move::default() }
            }
        })
    }
}

impl Pattern {
    /// Builds the minimal DFA, within the [default limit](DEFAULT_STATE_LIMIT) on states.
    ///
    /// # Errors
    /// If the construction exceeds its limit on states or on work.
    pub fn to_dfa(&self) -> Result<Dfa, Error> {
        self.to_dfa_within(DEFAULT_STATE_LIMIT)
    }

    /// Builds the minimal DFA. The limit counts states before minimisation; above the default, the
    /// limit on work grows with it.
    ///
    /// # Errors
    /// If the construction exceeds either limit.
    pub fn to_dfa_within(&self, state_limit: usize) -> Result<Dfa, Error> {
        whole_machine(self, Budget::of(state_limit))
    }
}

/// The minimal DFA of the inputs that `pattern` describes.
pub fn whole_machine(pattern: &Pattern, budget: Budget) -> Result<Dfa, Error> {
    Ok(Dfa { alphabet: pattern.alphabet.clone(), machine: machine(pattern, false, budget)? })
}

/// The minimal machine that accepts the rest of an input if `pattern` occurs in it.
pub fn occurrence_machine(pattern: &Pattern, budget: Budget) -> Result<Machine, Error> {
    machine(pattern, true, budget).map_err(|error| error.while_building(Automaton::Search))
}

fn machine(pattern: &Pattern, anywhere: bool, budget: Budget) -> Result<Machine, Error> {
    let mut arena = Arena::new(&pattern.alphabet, &[&pattern.tree], budget.work);
    let term = arena.lower(&pattern.tree);
    let start = Contents::of(if anywhere { arena.anywhere(term) } else { term });
    let mut whole = Whole { starts_anywhere: anywhere };
    Ok(explore(&mut arena, &mut whole, &[start], budget, &pattern.span)?.minimized())
}
