//! Copies a term out of an arena that is about to be dropped.

use super::arena::{Arena, ListId, Term, TermId};
use super::context::Context;
use crate::support::CollectVec;
use std::collections::HashMap;

impl Arena {
    /// A term and a context of `old`, which lowered the same trees. The term has no ranked parts.
    pub(crate) fn import(&mut self, old: &Self, id: TermId, context: Context) -> (TermId, Context) {
        let mut copies = HashMap::new();
        let mut key = old.contexts.get(context.0).to_vec();
        for tracker in &mut key[1..] {
            *tracker = self.copy(old, TermId(*tracker), &mut copies).0;
        }
        (self.copy(old, id, &mut copies), Context(self.contexts.intern(&key)))
    }

    fn copy(&mut self, old: &Self, mut id: TermId, copies: &mut HashMap<TermId, TermId>) -> TermId {
        // Along a concatenation by a loop, since it may be long.
        let mut spine = Vec::new();
        while let (Term::Concat(head, tail), None) = (old.term(id), copies.get(&id)) {
            spine.push((id, head));
            id = tail;
        }
        let mut copy = match copies.get(&id) {
            Some(&known) => known,
            None => self.copy_factor(old, id, copies),
        };
        copies.insert(id, copy);
        for (id, head) in spine.into_iter().rev() {
            let head = self.copy(old, head, copies);
            copy = self.concat(head, copy);
            copies.insert(id, copy);
        }
        copy
    }

    fn copy_factor(
        &mut self,
        old: &Self,
        id: TermId,
        copies: &mut HashMap<TermId, TermId>,
    ) -> TermId {
        let list = |list: ListId| old.listed(list).to_vec();
        let children = match old.term(id) {
            Term::Repeat(inner, _) | Term::Not(inner) | Term::Ahead(inner) => vec![inner],
            Term::Union(members) | Term::And(members) | Term::Interleave(members) => list(members),
            _ => Vec::new(),
        };
        let parts = children.into_iter().map(|child| self.copy(old, child, copies)).collect_vec();
        match old.term(id) {
            Term::Repeat(_, count) => self.repeat(parts[0], count),
            Term::Not(_) => self.not(parts[0]),
            Term::Ahead(_) => self.ahead(parts[0]),
            Term::Union(_) => self.union(parts),
            Term::And(_) => self.and(parts),
            Term::Interleave(_) => self.interleave(parts),
            leaf => self.intern(leaf),
        }
    }
}
