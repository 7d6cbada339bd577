//! Machines that say which of several patterns match an input: a state is the live term of each.

use super::explore::{Contents, Move, Semantics, explore};
use crate::automaton::{ClassId, Machine, Outcome};
use crate::diagnostic::{Automaton, Error};
use crate::limits::Budget;
use crate::support::Interner;
use crate::syntax::Pattern;
use crate::term::{Arena, Context, TermId};

/// A minimal machine with one start, and for each of its outcomes the places of the patterns that
/// match, in order. No verdict varies, and no list is empty.
pub(crate) type SetMachine = (Machine, Vec<Vec<usize>>);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Keep {
    All,
    First,
}

/// The notes of a state are the place of each term's pattern.
struct Members {
    keep: Keep,
    outcomes: Interner<u32>,
}

impl Semantics for Members {
    fn starts_anywhere(&self) -> bool {
        false
    }

    fn step(
        &mut self,
        arena: &mut Arena,
        from: &Contents,
        before: Context,
        next: Option<ClassId>,
    ) -> Result<Move, Error> {
        let mut live = Contents::default();
        for (&term, &place) in from.terms.iter().zip(&from.notes) {
            let rest = match next {
                Some(class) => arena.derive(term, before, class),
                None => arena.residue(term, before, None),
            };
            if rest != TermId::NOTHING {
                live.terms.push(rest);
                live.notes.push(place);
            }
            // This pattern matches whatever follows, so no later one can be the first.
            if rest == TermId::ALL && self.keep == Keep::First {
                break;
            }
        }
        if next.is_some() || live.terms.is_empty() {
            return Ok(Move { target: live, ..Move::default() });
        }
        Ok(Move { outcome: Some(Outcome(self.outcomes.intern(&live.notes))), ..Move::default() })
    }
}

/// Lists all of `patterns` that match the whole input or, with `anywhere`, occur in it. There must
/// be at least one pattern.
pub(crate) fn set_machine(
    patterns: &[&Pattern],
    anywhere: bool,
    budget: Budget,
) -> Result<SetMachine, Error> {
    build(patterns, anywhere, Keep::All, budget)
}

/// Like [`set_machine`], but each list has only the first pattern that matches. A pattern that is
/// in no list is never the first.
pub(crate) fn first_of_set_machine(
    patterns: &[&Pattern],
    anywhere: bool,
    budget: Budget,
) -> Result<SetMachine, Error> {
    build(patterns, anywhere, Keep::First, budget)
}

fn build(
    patterns: &[&Pattern],
    anywhere: bool,
    keep: Keep,
    budget: Budget,
) -> Result<SetMachine, Error> {
    let trees: Vec<_> = patterns.iter().map(|pattern| &*pattern.tree).collect();
    let mut arena = Arena::new(&patterns[0].alphabet, &trees, budget.work);
    let mut start = Contents::default();
    let mut largest = patterns[0];
    for (place, &pattern) in patterns.iter().enumerate() {
        let term = arena.lower(&pattern.tree);
        start.terms.push(if anywhere { arena.anywhere(term) } else { term });
        start.notes.push(place as u32);
        if pattern.tree.size > largest.tree.size {
            largest = pattern;
        }
    }
    let mut members = Members { keep, outcomes: Interner::new() };
    let machine = explore(&mut arena, &mut members, &[start], budget, &largest.span)
        .map_err(|error| error.while_building(Automaton::Set))?;
    let list = |outcome| members.outcomes.get(outcome).iter().map(|&i| i as usize).collect();
    Ok((machine.minimized(), (0..members.outcomes.len() as u32).map(list).collect()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::DEFAULT_STATE_LIMIT;

    fn answer((machine, lists): &SetMachine, text: &str) -> Vec<usize> {
        let step = |state, c: char| machine.next(state, machine.classes.of(c.into()).unwrap());
        let verdict = machine.verdict(text.chars().fold(machine.start(), step));
        assert!(!verdict.varies());
        verdict.get(None).map_or(Vec::new(), |outcome| lists[outcome.index()].clone())
    }

    #[test]
    fn outcomes_list_the_patterns_that_match() {
        let patterns =
            ["ab", r"[a-z]+\b", "b$", "a(?=b1)"].map(|text| Pattern::text(text).unwrap());
        let (patterns, budget) = (patterns.each_ref(), Budget::of(DEFAULT_STATE_LIMIT));
        for (anywhere, text, expected) in [
            (false, "ab", &[0, 1][..]),
            (false, "b", &[1, 2]),
            (false, "ab1", &[]),
            (true, "ab1", &[0, 3]),
            (true, "1 b", &[1, 2]),
            (true, "b1", &[]),
        ] {
            let all = set_machine(&patterns, anywhere, budget).unwrap();
            assert_eq!(answer(&all, text), expected, "{text}");
            let first = first_of_set_machine(&patterns, anywhere, budget).unwrap();
            assert_eq!(answer(&first, text), expected[..expected.len().min(1)], "{text}");
        }
    }

    #[test]
    fn the_first_needs_no_state_for_each_subset() {
        let patterns: Vec<_> =
            ('a'..='t').map(|c| Pattern::text(&c.to_string()).unwrap()).collect();
        let patterns: Vec<_> = patterns.iter().collect();
        assert!(first_of_set_machine(&patterns, true, Budget::of(21)).is_ok());
        let error = set_machine(&patterns, true, Budget::of(1000)).unwrap_err();
        assert!(error.to_string().starts_with("the automaton for the set exceeds"), "{error}");
    }
}
