//! Which patterns of a set are ever the first to match. A state is the live term of each.

use super::explore::{Contents, Move, Semantics, explore};
use crate::automaton::{ClassId, Outcome};
use crate::diagnostic::Error;
use crate::limits::Budget;
use crate::support::CollectVec;
use crate::syntax::Pattern;
use crate::term::{Arena, Context, TermId};

/// The notes of a state are the index of each term's pattern.
struct Members;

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
        for (&term, &index) in from.terms.iter().zip(&from.notes) {
            let rest = match next {
                Some(class) => arena.derive(term, before, class),
                None => arena.residue(term, before, None),
            };
            if rest != TermId::NOTHING {
                live.terms.push(rest);
                live.notes.push(index);
            }
            // This pattern matches whatever follows, so no later one can be the first.
            if rest == TermId::ALL {
                break;
            }
        }
        if next.is_some() || live.terms.is_empty() {
            return Ok(Move { target: live, ..Move::default() });
        }
        Ok(Move { outcome: Some(Outcome(live.notes[0])), ..Move::default() })
    }
}

/// The indices of the patterns that are the first to match some whole input or, with `anywhere`,
/// the first to occur in one. There must be a pattern.
pub fn ever_first(
    patterns: &[&Pattern],
    anywhere: bool,
    budget: Budget,
) -> Result<Vec<usize>, Error> {
    let trees = patterns.iter().map(|pattern| &*pattern.tree).collect_vec();
    let mut arena = Arena::new(&patterns[0].alphabet, &trees, budget.work);
    let mut start = Contents::default();
    for (index, &pattern) in patterns.iter().enumerate() {
        let term = arena.lower(&pattern.tree);
        start.terms.push(if anywhere { arena.anywhere(term) } else { term });
        start.notes.push(index as u32);
    }
    let machine = explore(&mut arena, &mut Members, &[start], budget, &patterns[0].span)?;
    Ok(machine
        .verdicts
        .iter()
        .filter_map(|verdict| verdict.get(None))
        .map(Outcome::index)
        .collect_vec())
}
