//! What the languages of a pattern's parts reveal: the part that empties it, and idle differences.

use crate::diagnostic::{Error, Fault, Operator, Warning};
use crate::support::Interner;
use crate::syntax::{Kind, Node, Pattern};
use crate::term::{Arena, Side, TermId};
use crate::{DEFAULT_STATE_LIMIT, limits};

/// Answers questions about parts of one pattern, on a share of the usual budget.
struct Prober(Arena);

impl Prober {
    fn new(pattern: &Pattern) -> Self {
        Self(Arena::new(&pattern.alphabet, &[&pattern.tree], limits::work(DEFAULT_STATE_LIMIT) / 4))
    }

    /// Whether no text matches all of `nodes`, in any context. Out of budget, the answer is no.
    fn never_match(&mut self, nodes: &[&Node]) -> bool {
        let arena = &mut self.0;
        let parts = nodes.iter().map(|node| arena.lower(node)).collect();
        let mut term = arena.and(parts);
        if nodes.iter().any(|node| node.find(Kind::reads_context).is_some()) {
            term = arena.concat(term, TermId::ALL);
            term = arena.concat(TermId::ALL, term);
        }
        let mut seen = Interner::new();
        let mut pending = vec![(term, Side::Edge)];
        while let Some((term, before)) = pending.pop() {
            if arena.is_exhausted() || arena.residue(term, before, None) == TermId::ALL {
                return false;
            }
            for class in arena.classes.ids() {
                let next = (arena.derive(term, before, class), arena.side(Some(class)));
                if next.0 != TermId::NOTHING && seen.insert(&[next.0.0, next.1 as u32]) {
                    pending.push(next);
                }
            }
        }
        !arena.is_exhausted()
    }

    /// The innermost part of `node`, which is empty, that is empty on its own.
    fn culprit<'a>(&mut self, node: &'a Node) -> &'a Node {
        let needed = match node.kind {
            Kind::Operator(Operator::Complement) | Kind::Lookahead { negated: true } => &[][..],
            Kind::Operator(Operator::Difference) => &node.children[..1],
            _ => &node.children[..],
        };
        match needed.iter().find(|child| self.never_match(&[child])) {
            Some(child) => self.culprit(child),
            None => node,
        }
    }
}

impl Pattern {
    /// What is legal in the pattern but probably not meant: a literal ` & ` or ` - `, or a
    /// difference that removes nothing.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = self.notes.clone();
        let mut differences: Vec<&Node> = Vec::new();
        self.tree.walk(&mut |node| {
            if node.kind == Kind::Operator(Operator::Difference)
                && !differences.iter().any(|seen| std::ptr::eq(*seen, node))
            {
                differences.push(node);
            }
        });
        let mut prober = None;
        for node in differences {
            let prober = prober.get_or_insert_with(|| Prober::new(self));
            if prober.never_match(&[&node.children[0], &node.children[1]]) {
                warnings.push(Warning::new(Fault::IdleDifference, &node.span));
            }
        }
        warnings
    }

    /// The error for a pattern that is known to match nothing.
    #[cfg(feature = "codegen")]
    pub(crate) fn blame_emptiness(&self) -> Error {
        let mut culprit = Prober::new(self).culprit(&self.tree);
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
