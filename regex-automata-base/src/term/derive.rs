//! Hopkins's derivatives, extended to lookahead after Miyazaki and Minamide.
//!
//! `c\A` is what remains of `A` once it has read `c`. Hopkins's `\A` is 0 or 1; here it is the
//! *residue* `ν(A)`: what the input after `c` must match for `A` to match the empty string before
//! `c`.

use super::arena::{Arena, Nullable, Term, TermId};
use super::context::{self, Context};
use crate::automaton::ClassId;
use crate::support::CollectVec;
use crate::syntax::Count;

const NOTHING: TermId = TermId::NOTHING;
const ALL: TermId = TermId::ALL;

impl Arena {
    /// `class \ id`, in the context `before` the character.
    pub(crate) fn derive(&mut self, id: TermId, before: Context, class: ClassId) -> TermId {
        self.charge(1);
        let term = self.term(id);
        // Most terms start with a set, and are cheaper to derive than to look up.
        let (head, tail) = self.split(id);
        match (term, self.term(head)) {
            _ if self.is_exhausted() => return NOTHING,
            (_, Term::Set(set)) => {
                return if self.sets[set.index()][class.index()] { tail } else { NOTHING };
            }
            (
                Term::Nothing
                | Term::Empty
                | Term::Assert(_)
                | Term::Ahead(_)
                | Term::Behind { .. },
                _,
            ) => return NOTHING,
            _ => {}
        }
        match self.derivatives.find(&[id.0, self.context_for(&[id], before).0, class.0]) {
            Ok(known) => known,
            Err(vacancy) => {
                let derivative = self.derive_compound(id, before, class);
                self.derivatives.fill(vacancy, derivative)
            }
        }
    }

    fn derive_compound(&mut self, id: TermId, before: Context, class: ClassId) -> TermId {
        let mut sum = Vec::new();
        match self.term(id) {
            // c\(A B) = (c\A) B | (?=ν(A)) c\B, as a loop along the factors.
            Term::Concat(..) => {
                let (mut rest, mut condition) = (id, ALL);
                while rest != TermId::EMPTY && condition != NOTHING {
                    let (head, tail) = self.split(rest);
                    let derivative = self.derive(head, before, class);
                    let guarded = self.guard(condition, derivative);
                    self.add_product(&mut sum, guarded, tail);
                    condition = self.narrow(condition, head, before, Some(class));
                    rest = tail;
                }
            }
            // c\A{m,n} = (c\A) A{m-1,n-1} | (?=ν(A)) (c\A) A{0,n-1}
            Term::Repeat(body, count) => {
                let derivative = self.derive(body, before, class);
                let rest = self.repeat(body, count.less_one());
                self.add_product(&mut sum, derivative, rest);
                if count.min > 1 && self.nullable(body) == Nullable::InContext {
                    let condition = self.residue(body, before, Some(class));
                    let guarded = self.guard(condition, derivative);
                    let rest = self.repeat(body, Count { min: 0, ..count.less_one() });
                    self.add_product(&mut sum, guarded, rest);
                }
            }
            // c\(A | B) = c\A | c\B
            Term::Union(list) => {
                for member in self.members(list) {
                    sum.push(self.derive(member, before, class));
                }
            }
            // c\(A & B) = c\A & c\B
            Term::And(list) => {
                let parts = self
                    .members(list)
                    .into_iter()
                    .map(|member| self.derive(member, before, class))
                    .collect_vec();
                return self.and(parts);
            }
            // c\(A ^ B) = (c\A ^ B) | (A ^ c\B)
            Term::Interleave(list) => {
                let members = self.members(list);
                for (i, &member) in members.iter().enumerate() {
                    let derivative = self.derive(member, before, class);
                    if derivative != NOTHING {
                        let mut parts = members.clone();
                        parts[i] = derivative;
                        sum.push(self.interleave(parts));
                    }
                }
            }
            // c\~A = ~(c\A)
            Term::Not(inner) => {
                let derivative = self.derive(inner, before, class);
                return self.not(derivative);
            }
            _ => unreachable!("`derive` handles leaves, and `ranked` the terms with priorities"),
        }
        self.union(sum)
    }

    /// `ν(id)` between `before` and `next`. At the end of the input it is `ALL` or `NOTHING`.
    pub(crate) fn residue(&mut self, id: TermId, before: Context, next: Option<ClassId>) -> TermId {
        match self.nullable(id) {
            Nullable::Always => ALL,
            Nullable::InContext if !self.is_exhausted() => {
                self.charge(1);
                match self.residues.find(&[
                    id.0,
                    self.context_for(&[id], before).0,
                    next.map_or(u32::MAX, u32::from),
                ]) {
                    Ok(known) => known,
                    Err(vacancy) => {
                        let residue = self.contextual_residue(id, before, next);
                        self.residues.fill(vacancy, residue)
                    }
                }
            }
            _ => NOTHING,
        }
    }

    /// `condition & ν(id)`
    pub(super) fn narrow(
        &mut self,
        condition: TermId,
        id: TermId,
        before: Context,
        next: Option<ClassId>,
    ) -> TermId {
        match self.residue(id, before, next) {
            ALL => condition,
            NOTHING => NOTHING,
            residue => self.and(vec![condition, residue]),
        }
    }

    fn contextual_residue(&mut self, id: TermId, before: Context, next: Option<ClassId>) -> TermId {
        match (self.term(id), next) {
            (Term::Assert(look), _)
                if context::holds(look, self.last_side(before), self.side(next)) =>
            {
                ALL
            }
            // ν((?<=L)) = ν(t\(.* L)), where t is the text so far
            (Term::Behind { tracker, negated, .. }, _) => {
                let tracker = TermId(self.contexts.get(before.0)[1 + tracker as usize]);
                let residue = self.residue(tracker, before, next);
                if negated { self.not(residue) } else { residue }
            }
            // ν((?=L)) = c\L
            (Term::Ahead(rest), Some(class)) => self.derive(rest, before, class),
            (Term::Ahead(inner) | Term::Repeat(inner, _), _) => self.residue(inner, before, next),
            // ν(A B) = ν(A) & ν(B)
            (Term::Concat(..), _) => {
                let (mut rest, mut condition) = (id, ALL);
                while rest != TermId::EMPTY && condition != NOTHING {
                    let (head, tail) = self.split(rest);
                    (rest, condition) = (tail, self.narrow(condition, head, before, next));
                }
                condition
            }
            (Term::Union(list), _) => {
                let parts = self
                    .members(list)
                    .into_iter()
                    .map(|member| self.residue(member, before, next))
                    .collect_vec();
                self.union(parts)
            }
            (Term::And(list), _) => self
                .members(list)
                .into_iter()
                .fold(ALL, |condition, member| self.narrow(condition, member, before, next)),
            (Term::Not(inner), _) => {
                let residue = self.residue(inner, before, next);
                self.not(residue)
            }
            _ => NOTHING,
        }
    }
}
