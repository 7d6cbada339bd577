//! A match may hang on a *condition*: a term that the text after it must match. Waiting for the
//! answer is sound only if it comes within a bounded distance.

use crate::diagnostic::{Error, Fault};
use crate::support::{Interner, PushAll};
use crate::syntax::{Kind, Pattern};
use crate::term::{Arena, Context, TermId};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    NotYet,
    /// It is on the path of the search.
    Open,
    Bounded,
}

/// The conditions that have been checked, each with its context.
pub(super) struct Conditions {
    keys: Interner<u32>,
    visits: Vec<Visit>,
}

impl Conditions {
    pub(super) fn new() -> Self {
        Self { keys: Interner::new(), visits: Vec::new() }
    }

    /// Refuses `pattern` if some text leaves `condition` undecided for ever, which is so if its
    /// derivatives form a cycle.
    pub(super) fn check(
        &mut self,
        arena: &mut Arena,
        condition: TermId,
        before: Context,
        pattern: &Pattern,
    ) -> Result<(), Error> {
        // Depth first. An entry comes up twice: to be opened, and to be closed after all it leads
        // to.
        let mut stack = Vec::new();
        stack.push_all(self.id(arena, condition, before).map(|id| (id, condition, before)));
        while let Some(&(id, term, context)) = stack.last() {
            if self.visits[id] != Visit::NotYet {
                self.visits[id] = Visit::Bounded;
                stack.pop();
                continue;
            }
            self.visits[id] = Visit::Open;
            for class in arena.classes.ids() {
                let (rest, after) =
                    (arena.derive(term, context, class), arena.context_after(context, class));
                let Some(next) = self.id(arena, rest, after) else { continue };
                match self.visits[next] {
                    Visit::NotYet => stack.push((next, rest, after)),
                    Visit::Open => return Err(unbounded_lookahead(pattern)),
                    Visit::Bounded => {}
                }
            }
        }
        Ok(())
    }

    /// A condition that is decided has no number.
    fn id(&mut self, arena: &Arena, condition: TermId, before: Context) -> Option<usize> {
        if condition == TermId::ALL || condition == TermId::NOTHING || arena.is_exhausted() {
            return None;
        }
        let id = self.keys.intern(&[condition.0, arena.context_for(&[condition], before).0]);
        self.visits.resize(self.keys.len(), Visit::NotYet);
        Some(id as usize)
    }
}

/// Blames the last lookahead that has no bound, as the likeliest to outlast the match.
fn unbounded_lookahead(pattern: &Pattern) -> Error {
    let mut span = &pattern.span;
    pattern.tree.walk(&mut |node| {
        if matches!(node.kind, Kind::Lookahead { .. }) && node.children[0].max_length().is_none() {
            span = &node.span;
        }
    });
    Error::new(Fault::UnboundedLookahead, span)
}
