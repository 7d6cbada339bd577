//! Which classes a term can tell apart in its next character, so that each group of classes costs
//! one derivative (Owens, Reppy and Turon).

use super::arena::{Arena, Nullable, Term, TermId};
use super::context::Side;
use super::groupings::{GroupingId, ONE_GROUP};
use crate::automaton::ClassId;

impl Arena {
    /// For each class, the first class that has the same derivative and residue in all `terms`.
    pub(crate) fn representatives(&mut self, terms: &[TermId]) -> Vec<ClassId> {
        let grouping = self.heads_of_all(terms);
        self.groupings.get(grouping).to_vec()
    }

    fn heads_of_all(&mut self, terms: &[TermId]) -> GroupingId {
        let mut grouping = ONE_GROUP;
        for &term in terms {
            let next = self.heads_of(term);
            let (met, steps) = self.groupings.meet(grouping, next);
            self.charge(steps);
            grouping = met;
        }
        grouping
    }

    fn heads_of(&mut self, id: TermId) -> GroupingId {
        self.charge(1);
        // Most terms start with a set, and then it alone counts.
        let head = self.split(id).0;
        let id = if matches!(self.term(head), Term::Set(_)) { head } else { id };
        match self.groupings.of_term.get(id.index()) {
            Some(&Some(known)) => return known,
            _ if self.is_exhausted() => return ONE_GROUP,
            _ => {}
        }
        let grouping = match self.term(id) {
            Term::Nothing | Term::Empty | Term::Tag(_) | Term::Behind { peeks: false, .. } => {
                ONE_GROUP
            }
            Term::Behind { .. } => self.groupings.group_by(0..self.sides.len(), self.sides.len()),
            Term::Set(set) => self
                .groupings
                .group_by(self.sets[set.index()].iter().map(|&inside| inside.into()), 2),
            Term::Assert(_) => self
                .groupings
                .group_by(self.sides.iter().map(|&side| side as usize), Side::ALL.len()),
            Term::Concat(..) => {
                let (mut reachable, mut rest) = (Vec::new(), id);
                while rest != TermId::EMPTY {
                    let (head, tail) = self.split(rest);
                    reachable.push(head);
                    rest =
                        if self.nullable(head) == Nullable::Never { TermId::EMPTY } else { tail };
                }
                self.heads_of_all(&reachable)
            }
            Term::Repeat(inner, _)
            | Term::Loop { body: inner, .. }
            | Term::Not(inner)
            | Term::Unranked(inner)
            | Term::Ahead(inner) => self.heads_of(inner),
            Term::Union(list)
            | Term::And(list)
            | Term::Interleave(list)
            | Term::Choice(list, _)
            | Term::Threads(list) => {
                let members = self.members(list);
                self.heads_of_all(&members)
            }
        };
        self.groupings.of_term.resize(self.entries.len(), None);
        self.groupings.of_term[id.index()] = Some(grouping);
        grouping
    }
}
