//! Which classes a term can tell apart in its next character, so that each group of classes costs
//! one derivative (Owens, Reppy and Turon).

use super::arena::{Arena, Nullable, Term, TermId};
use crate::automaton::ClassId;
use crate::support::{Interner, Memo, id_type};

id_type! {
    /// A grouping of the classes, stored as the first class of each class's group.
    GroupingId
}

const ONE_GROUP: GroupingId = GroupingId(0);

pub(super) struct Heads {
    groupings: Interner<ClassId>,
    meets: Memo<GroupingId>,
    of_term: Vec<Option<GroupingId>>,
}

impl Heads {
    pub(super) fn new(class_count: usize) -> Self {
        let mut groupings = Interner::new();
        groupings.intern(&vec![ClassId(0); class_count]);
        Self { groupings, meets: Memo::new(), of_term: Vec::new() }
    }

    /// Groups the classes by their `keys`, which are below `key_count`.
    fn group_by(&mut self, keys: impl Iterator<Item = usize>, key_count: usize) -> GroupingId {
        let mut firsts = vec![None; key_count];
        let grouping: Vec<_> =
            keys.enumerate().map(|(i, key)| *firsts[key].get_or_insert(ClassId::new(i))).collect();
        GroupingId(self.groupings.intern(&grouping))
    }
}

impl Arena {
    /// For each class, the first class that has the same derivative and residue in all `terms`.
    pub(crate) fn representatives(&mut self, terms: &[TermId]) -> Vec<ClassId> {
        let grouping = self.heads_of_all(terms);
        self.heads.groupings.get(grouping.0).to_vec()
    }

    fn heads_of_all(&mut self, terms: &[TermId]) -> GroupingId {
        let mut grouping = ONE_GROUP;
        for &term in terms {
            let next = self.heads_of(term);
            grouping = self.meet(grouping, next);
        }
        grouping
    }

    fn heads_of(&mut self, id: TermId) -> GroupingId {
        self.charge(1);
        match self.heads.of_term.get(id.index()) {
            Some(&Some(known)) => return known,
            _ if self.is_exhausted() => return ONE_GROUP,
            _ => {}
        }
        let grouping = match self.term(id) {
            Term::Nothing | Term::Empty | Term::Tag(_) => ONE_GROUP,
            Term::Set(set) => {
                self.heads.group_by(self.sets[set.index()].iter().map(|&inside| inside.into()), 2)
            }
            Term::Assert(_) => self
                .heads
                .group_by(self.sides.iter().map(|&side| side as usize), super::Side::ALL.len()),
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
        self.heads.of_term.resize(self.entries.len(), None);
        self.heads.of_term[id.index()] = Some(grouping);
        grouping
    }

    /// The coarsest grouping that refines both.
    fn meet(&mut self, a: GroupingId, b: GroupingId) -> GroupingId {
        if a == b || b == ONE_GROUP {
            return a;
        }
        if a == ONE_GROUP {
            return b;
        }
        let vacancy = match self.heads.meets.find(&[a.0.min(b.0), a.0.max(b.0)]) {
            Ok(known) => return known,
            Err(vacancy) => vacancy,
        };
        let (left, right) = (self.heads.groupings.get(a.0), self.heads.groupings.get(b.0));
        // The new groups within one left group form a chain that starts at its first class.
        let mut sibling = vec![None; left.len()];
        let mut grouping = Vec::with_capacity(left.len());
        for class in 0..left.len() {
            let mut first = left[class].index();
            while right[first].0 != right[class].0 {
                first = *sibling[first].get_or_insert(class);
            }
            grouping.push(ClassId::new(first));
        }
        self.charge(grouping.len() / 4);
        let id = GroupingId(self.heads.groupings.intern(&grouping));
        self.heads.meets.fill(vacancy, id)
    }
}
