//! Constructors that normalise. They are what makes the set of derivatives finite, and small.

use super::arena::{Arena, ListId, Nullable, SetId, Term, TermId};
use crate::support::{CollectVec, PushAll, sort_by_key, sort_distinct};
use crate::syntax::Count;

const NOTHING: TermId = TermId::NOTHING;
const EMPTY: TermId = TermId::EMPTY;
const ALL: TermId = TermId::ALL;

/// `body{min,max} tail`, where `u32::MAX` is no bound.
struct Counted {
    body: TermId,
    min: u32,
    max: u32,
    tail: TermId,
    /// The term for it, unless its counts have been widened.
    unchanged: Option<TermId>,
}

impl Arena {
    pub(super) fn set(&mut self, set: SetId) -> TermId {
        if let Some(known) = self.set_terms[set.index()] {
            return known;
        }
        let has_members = self.sets[set.index()].contains(&true);
        let term = if has_members { self.intern(Term::Set(set)) } else { NOTHING };
        *self.set_terms[set.index()].insert(term)
    }

    /// A term as its first factor and the rest.
    #[inline(always)]
    pub(super) fn split(&self, id: TermId) -> (TermId, TermId) {
        match self.term(id) {
            Term::Concat(head, tail) => (head, tail),
            _ => (id, EMPTY),
        }
    }

    /// `left right`, grouped to the right.
    pub(crate) fn concat(&mut self, mut left: TermId, right: TermId) -> TermId {
        if left == NOTHING || right == NOTHING || self.is_exhausted() {
            return NOTHING;
        }
        if right == EMPTY {
            return left;
        }
        let mut factors = Vec::new();
        while let Term::Concat(head, tail) = self.term(left) {
            factors.push(head);
            left = tail;
        }
        let mut result = self.prepend(left, right);
        while let Some(factor) = factors.pop() {
            result = self.prepend(factor, result);
        }
        result
    }

    /// Any text that holds a match of `id`.
    pub(crate) fn anywhere(&mut self, id: TermId) -> TermId {
        let from_match = self.concat(id, ALL);
        self.concat(ALL, from_match)
    }

    fn prepend(&mut self, head: TermId, tail: TermId) -> TermId {
        // A head that may hold tags must stay, even before `ALL`.
        let is_absorbed = tail == ALL
            && self.nullable(head) == Nullable::Always
            && matches!(self.term(head), Term::Repeat(..) | Term::Union(_));
        if head == EMPTY || is_absorbed { tail } else { self.intern(Term::Concat(head, tail)) }
    }

    /// Adds `left right` to `sum`, distributed over a union on the left. States are then sets of
    /// partial derivatives, which meet far more often than nested unions do.
    pub(super) fn add_product(&mut self, sum: &mut Vec<TermId>, left: TermId, right: TermId) {
        match self.term(left) {
            Term::Nothing => {}
            Term::Union(list) if right != EMPTY => {
                for member in self.members(list) {
                    sum.push(self.concat(member, right));
                }
            }
            _ => sum.push(self.concat(left, right)),
        }
    }

    /// `term`, provided that the rest of the input matches `condition`. Conditions are pushed into
    /// unions and joined, or lookahead inside a repeat would nest without end.
    pub(super) fn guard(&mut self, condition: TermId, term: TermId) -> TermId {
        if condition == ALL {
            return term;
        }
        if let Term::Union(list) = self.term(term) {
            let guarded = self
                .members(list)
                .into_iter()
                .map(|member| self.guard(condition, member))
                .collect_vec();
            return self.union(guarded);
        }
        let (head, tail) = self.split(term);
        let (condition, rest) = match self.term(head) {
            Term::Ahead(earlier) => (self.and(vec![condition, earlier]), tail),
            _ => (condition, term),
        };
        let ahead = self.ahead(condition);
        self.concat(ahead, rest)
    }

    pub(super) fn ahead(&mut self, rest: TermId) -> TermId {
        match rest {
            NOTHING => NOTHING,
            ALL => EMPTY,
            _ => self.intern(Term::Ahead(rest)),
        }
    }

    pub(crate) fn not(&mut self, id: TermId) -> TermId {
        match self.term(id) {
            Term::Not(inner) => inner,
            _ => self.intern(Term::Not(id)),
        }
    }

    pub(super) fn repeat(&mut self, body: TermId, mut count: Count) -> TermId {
        if self.nullable(body) == Nullable::Always {
            count.min = 0;
        }
        match self.term(body) {
            _ if count.max == Some(0) => EMPTY,
            Term::Nothing if count.min > 0 => NOTHING,
            Term::Nothing | Term::Empty => EMPTY,
            _ if count == Count::ONCE || body == ALL => body,
            Term::Repeat(_, Count::STAR) => body,
            Term::Set(set) if count == Count::STAR && !self.sets[set.index()].contains(&false) => {
                ALL
            }
            _ => self.intern(Term::Repeat(body, count)),
        }
    }

    pub(super) fn union(&mut self, terms: Vec<TermId>) -> TermId {
        if let [only] = terms[..] {
            return only;
        }
        let mut members = Vec::with_capacity(terms.len());
        for &term in terms.as_slice() {
            match self.term(term) {
                Term::Nothing => {}
                Term::Not(NOTHING) => return ALL,
                Term::Union(list) => {
                    members.extend_from_slice(self.listed(list));
                    self.charge(self.listed(list).len() / 2);
                }
                _ => members.push(term),
            }
        }
        if members.len() > 1 {
            self.merge_counts(&mut members);
        }
        sort_distinct(&mut members);
        self.gather(&members, NOTHING, Term::Union)
    }

    /// `A{a,b} K | A{c,d} K = A{a,d} K` where the counts overlap. Without it, each set of live
    /// counts is a state of its own. Counts that merely touch stay apart: joining them saves no
    /// state, and gives one language several spellings.
    fn merge_counts(&mut self, members: &mut Vec<TermId>) {
        let mut counted = Vec::new();
        members.retain(|&member| {
            let (head, tail) = self.split(member);
            match self.term(head) {
                Term::Repeat(body, Count { min, max }) if max != Some(min) => {
                    let max = max.unwrap_or(u32::MAX);
                    counted.push(Counted { body, min, max, tail, unchanged: Some(member) });
                    false
                }
                _ => true,
            }
        });
        sort_by_key(&mut counted, |entry| entry.min.into());
        sort_by_key(&mut counted, |entry| u64::from(entry.body.0) << 32 | u64::from(entry.tail.0));
        counted.dedup_by(|next, kept| {
            let overlaps = (next.body, next.tail) == (kept.body, kept.tail) && next.min <= kept.max;
            if overlaps && next.max > kept.max {
                (kept.max, kept.unchanged) = (next.max, None);
            }
            overlaps
        });
        for Counted { body, min, max, tail, unchanged } in counted {
            members.push(unchanged.unwrap_or_else(|| {
                let head = self.repeat(body, Count { min, max: (max != u32::MAX).then_some(max) });
                self.concat(head, tail)
            }));
        }
    }

    pub(crate) fn and(&mut self, terms: Vec<TermId>) -> TermId {
        let mut members = Vec::with_capacity(terms.len());
        for term in terms {
            match self.term(term) {
                Term::Nothing => return NOTHING,
                Term::Not(NOTHING) => {}
                Term::And(list) => members.push_all(self.members(list)),
                _ => members.push(term),
            }
        }
        sort_distinct(&mut members);
        let contradicts = |&member: &TermId| match self.term(member) {
            Term::Not(inner) => members.binary_search(&inner).is_ok(),
            _ => false,
        };
        if members.iter().any(contradicts) {
            return NOTHING;
        }
        self.gather(&members, ALL, Term::And)
    }

    pub(super) fn interleave(&mut self, terms: Vec<TermId>) -> TermId {
        let mut members = Vec::with_capacity(terms.len());
        for term in terms {
            match self.term(term) {
                Term::Nothing => return NOTHING,
                Term::Empty => {}
                Term::Interleave(list) => members.push_all(self.members(list)),
                _ => members.push(term),
            }
        }
        sort_by_key(&mut members, |member| member.0.into());
        self.gather(&members, EMPTY, Term::Interleave)
    }

    fn gather(&mut self, members: &[TermId], unit: TermId, make: fn(ListId) -> Term) -> TermId {
        match members {
            [] => unit,
            [only] => *only,
            _ => {
                let list = self.list(members);
                self.intern(make(list))
            }
        }
    }
}
