//! Answers questions about the languages of a pattern's parts, for errors and warnings.

use crate::support::{CollectVec, Interner};
use crate::syntax::{Kind, Node, Pattern};
use crate::term::{Arena, TermId};

pub(super) struct Solver(Arena);

impl Solver {
    /// All questions together may take `work` steps.
    pub(super) fn new(pattern: &Pattern, work: usize) -> Self {
        Self(Arena::new(&pattern.alphabet, &[&pattern.tree], work))
    }

    /// Whether some text, in some context, matches all of `nodes` and none of `excluded`. Out of
    /// budget there is no answer.
    pub(super) fn can_match(&mut self, nodes: &[&Node], excluded: &[&Node]) -> Option<bool> {
        let arena = &mut self.0;
        let mut parts = nodes.iter().map(|node| arena.lower(node)).collect_vec();
        for node in excluded {
            let term = arena.lower(node);
            parts.push(arena.not(term));
        }
        let mut term = arena.and(parts);
        if nodes.iter().chain(excluded).any(|node| node.find(Kind::reads_context).is_some()) {
            term = arena.anywhere(term);
        }
        let mut seen = Interner::new();
        let mut pending = vec![(term, arena.first_context())];
        while let Some((term, before)) = pending.pop() {
            let matches = arena.residue(term, before, None) == TermId::ALL;
            if arena.is_exhausted() {
                return None;
            } else if matches {
                return Some(true);
            }
            for class in arena.classes.ids() {
                let (rest, after) =
                    (arena.derive(term, before, class), arena.context_after(before, class));
                let after = arena.context_for(&[rest], after);
                if rest != TermId::NOTHING && seen.insert(&[rest.0, after.0]) {
                    pending.push((rest, after));
                }
            }
        }
        (!arena.is_exhausted()).then_some(false)
    }
}
