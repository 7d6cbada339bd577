//! The DFA of a pattern that describes the whole input: a state is one term.

use super::explore::{Contents, Move, Semantics, explore};
use crate::automaton::{ClassId, Dfa, Outcome};
use crate::diagnostic::Error;
use crate::limits::{self, DEFAULT_STATE_LIMIT};
use crate::syntax::Pattern;
use crate::term::{Arena, Side, TermId};

struct Whole;

impl Semantics for Whole {
    fn starts_anywhere(&self) -> bool {
        false
    }

    fn step(
        &mut self,
        arena: &mut Arena,
        from: &Contents,
        before: Side,
        next: Option<ClassId>,
    ) -> Result<Move, Error> {
        let term = from.terms[0];
        // The outcome is that of an input that ends here, whatever `next` is.
        let outcome = (arena.residue(term, before, None) == TermId::ALL).then_some(Outcome(0));
        let target = next.map_or(TermId::NOTHING, |class| arena.derive(term, before, class));
        Ok(Move { outcome, target: Contents::of(target), ..Move::default() })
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
        let mut arena = Arena::new(&self.alphabet, &[&self.tree], limits::work(state_limit));
        let start = Contents::of(arena.lower(&self.tree));
        let machine = explore(&mut arena, &mut Whole, &[start], state_limit, &self.span)?;
        Ok(Dfa { alphabet: self.alphabet.clone(), machine: machine.minimized() })
    }
}
