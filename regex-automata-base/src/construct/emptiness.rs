//! Finds the part that leaves a pattern with nothing to match.

use super::satisfiability::Solver;
use crate::diagnostic::{Error, Fault, Operator};
use crate::limits;
use crate::syntax::{Kind, Node, Pattern};

impl Pattern {
    /// The error for a pattern that is known to match nothing.
    #[doc(hidden)]
    pub fn blame_emptiness(&self) -> Error {
        let mut culprit =
            innermost_empty(&mut Solver::new(self, limits::DIAGNOSIS_WORK), &self.tree);
        // A sequence whose parts all match something is emptied by an assertion. Those at its two
        // ends are the least likely.
        if !culprit.kind.is_operator() {
            let inner =
                culprit.children.get(1..culprit.children.len().saturating_sub(1)).unwrap_or(&[]);
            let suspects = inner.iter().chain(culprit.children.iter().rev());
            let mut suspects =
                suspects.filter_map(|child| child.find(Kind::reads_context)).peekable();
            let first = suspects.peek().copied();
            let is_misplaced_caret =
                |node: &&Node| node.span.text() == "^" && node.span.range().start > 0;
            if let Some(caret) = suspects.find(is_misplaced_caret) {
                return Error::new(Fault::CaretIsAnchor, &caret.span);
            }
            culprit = first.unwrap_or(culprit);
        }
        Error::new(Fault::MatchesNothing(culprit.kind.name()), &culprit.span)
    }
}

/// The innermost part of `node`, which is empty, that is empty on its own.
fn innermost_empty<'a>(solver: &mut Solver, node: &'a Node) -> &'a Node {
    let needed = match node.kind {
        Kind::Operator(Operator::Complement)
        | Kind::Lookahead { negated: true }
        | Kind::Lookbehind { negated: true } => &[][..],
        Kind::Operator(Operator::Difference) => &node.children[..1],
        _ => &node.children[..],
    };
    match needed.iter().find(|child| solver.can_match(&[child], &[]) == Some(false)) {
        Some(child) => innermost_empty(solver, child),
        None => node,
    }
}
