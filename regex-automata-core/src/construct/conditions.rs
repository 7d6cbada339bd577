//! A match may hang on a *condition*: a term that the text after it must match. Waiting for the
//! answer is sound only if it comes within a bounded distance.

use crate::diagnostic::{Error, Fault};
use crate::support::Interner;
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
        // Each entry says whether the search is entering it, or coming back to it.
        let mut stack = vec![(condition, before, true)];
        while let Some((term, context, is_entering)) = stack.pop() {
            if term == TermId::ALL || term == TermId::NOTHING || arena.is_exhausted() {
                continue;
            }
            let id = self.keys.intern(&[term.0, arena.context_for(&[term], context).0]) as usize;
            self.visits.resize(self.keys.len(), Visit::NotYet);
            match self.visits[id] {
                Visit::Open if is_entering => return Err(unbounded_lookahead(pattern)),
                Visit::Open | Visit::Bounded => self.visits[id] = Visit::Bounded,
                Visit::NotYet => {
                    self.visits[id] = Visit::Open;
                    stack.push((term, context, false));
                    for class in arena.classes.ids() {
                        let rest = arena.derive(term, context, class);
                        stack.push((rest, arena.context_after(context, class), true));
                    }
                }
            }
        }
        Ok(())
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
