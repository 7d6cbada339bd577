//! Where terms live. Equal terms have equal ids, and each knows whether it matches the empty
//! string.

use super::context::{self, Context, ContextUse, Side};
use super::groupings::Groupings;
use crate::Alphabet;
use crate::automaton::{ClassId, Classes};
use crate::support::{CollectVec, Interner, Memo, SetTable, id_type};
use crate::syntax::{Count, Kind, Node};
use regex_syntax::hir::{Look, LookSet};

id_type! {
    /// A term in an [`Arena`].
    TermId
}
id_type! {
    /// A list of terms.
    ListId
}
id_type! {
    /// A set of classes.
    SetId
}
id_type! {
    /// One place in the pattern. It keeps apart choices that look alike but differ in priority.
    SiteId
}
id_type! {
    /// A recorded position: `2g` opens group `g + 1`, and `2g + 1` closes it.
    TagId
}

impl TermId {
    /// Matches nothing.
    pub(crate) const NOTHING: Self = Self(0);
    /// Matches the empty string.
    pub(crate) const EMPTY: Self = Self(1);
    /// Matches everything.
    pub(crate) const ALL: Self = Self(2);
}

#[derive(Clone, Copy)]
pub(super) enum Term {
    Nothing,
    Empty,
    Set(SetId),
    /// The head is never itself a `Concat`.
    Concat(TermId, TermId),
    Repeat(TermId, Count),
    /// Sorted, without duplicates or nested unions; likewise `And`.
    Union(ListId),
    And(ListId),
    /// Sorted, with duplicates: interleave is not idempotent.
    Interleave(ListId),
    Not(TermId),
    Assert(Look),
    /// The empty string, provided that the whole rest of the input matches the term.
    Ahead(TermId),
    /// The empty string, provided that the context's tracker of this number matches here.
    Behind {
        tracker: u32,
        negated: bool,
        /// Whether the lookbehind holds assertions, which may read on past its end.
        peeks: bool,
    },
    // The rest order their paths by priority, and only `ranked` steps through them.
    Choice(ListId, SiteId),
    Loop {
        body: TermId,
        count: Count,
        greedy: bool,
        site: SiteId,
    },
    Tag(TagId),
    /// A sequence that an operator left behind. It is one step, whose factors have no priorities.
    Unranked(TermId),
    /// Threads in order of priority. A match ends all that come after it.
    Threads(ListId),
}

/// Whether a term matches the empty string. The order makes union `max` and intersection `min`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Nullable {
    Never,
    InContext,
    Always,
}

#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) term: Term,
    pub(super) nullable: Nullable,
    pub(super) context_use: ContextUse,
}

pub struct Arena {
    pub classes: Classes,
    /// For each class, what assertions see in it.
    pub(super) sides: Vec<Side>,
    pub(super) set_ids: SetTable,
    /// For each set and class, whether the class is in the set.
    pub(super) sets: Vec<Vec<bool>>,
    /// For each set, its term, once that has been made.
    pub(super) set_terms: Vec<Option<TermId>>,
    pub(super) entries: Vec<Entry>,
    keys: Interner<u32>,
    lists: Interner<TermId>,
    pub(super) derivatives: Memo<TermId>,
    pub(super) residues: Memo<TermId>,
    pub(super) forks: Memo<ListId>,
    /// Whether some ranked repeat has a greatest count that it need not reach.
    pub(super) has_windows: bool,
    pub(super) groupings: Groupings,
    /// For each lookbehind `(?<=L)`, the term `.* L` that its tracker starts as.
    pub(super) trackers: Vec<TermId>,
    /// Each is a side, then the trackers.
    pub(super) contexts: Interner<u32>,
    pub(super) later_contexts: Memo<Context>,
    /// A context depends on at most this many characters.
    pub(crate) reach_behind: usize,
    pub(super) sites: u32,
    work_left: usize,
}

impl Arena {
    /// An arena for terms made from `trees`, which may take `work` steps.
    pub fn new(alphabet: &Alphabet, trees: &[&Node], work: usize) -> Self {
        let mut set_ids = SetTable::new();
        let (mut looks, mut reach_behind) = (LookSet::empty(), 1);
        for tree in trees {
            tree.walk(&mut |node| match &node.kind {
                Kind::Set(set) => drop(set_ids.number(set)),
                Kind::Assert(look) => looks.set_insert(*look),
                Kind::Lookbehind { .. } => reach_behind = reach_behind.max(node.reach_behind()),
                _ => {}
            });
        }
        let distinct = &set_ids.distinct;
        let seen_by_looks = context::sets_seen_by(looks);
        let all_sets =
            distinct.iter().chain(seen_by_looks.iter().map(|seen| &seen.0)).collect_vec();
        let classes = Classes::separating(&alphabet.all(), &all_sets);
        let cells = distinct.len().saturating_mul(classes.len());
        let mut sets = vec![Vec::new(); distinct.len()];
        if cells / 16 < work {
            sets = distinct.iter().map(|set| classes.within(set)).collect_vec();
        }
        let mut arena = Self {
            sides: context::sides(&classes, &seen_by_looks),
            groupings: Groupings::new(classes.len()),
            classes,
            set_ids,
            set_terms: vec![None; sets.len()],
            sets,
            entries: Vec::new(),
            keys: Interner::new(),
            lists: Interner::new(),
            derivatives: Memo::new(),
            residues: Memo::new(),
            forks: Memo::new(),
            has_windows: false,
            trackers: Vec::new(),
            contexts: Interner::new(),
            later_contexts: Memo::new(),
            reach_behind: reach_behind as usize,
            sites: 0,
            work_left: work.saturating_sub(cells / 16),
        };
        for term in [Term::Nothing, Term::Empty, Term::Not(TermId::NOTHING)] {
            arena.intern(term);
        }
        for side in Side::ALL {
            arena.contexts.intern(&[side as u32]);
        }
        arena
    }

    #[inline(always)]
    pub(crate) fn charge(&mut self, steps: usize) {
        self.work_left = self.work_left.saturating_sub(steps);
    }

    pub(crate) fn work_left(&self) -> usize {
        self.work_left
    }

    /// Once this holds, operations return early with meaningless terms: check it before using one.
    #[inline(always)]
    pub(crate) fn is_exhausted(&self) -> bool {
        self.work_left == 0
    }

    pub fn side(&self, neighbour: Option<ClassId>) -> Side {
        neighbour.map_or(Side::Edge, |class| self.sides[class.index()])
    }

    pub(super) fn last_side(&self, context: Context) -> Side {
        Side::ALL[self.contexts.get(context.0)[0] as usize]
    }

    /// The part of `context` that `terms` read. Their derivatives read no more than they do.
    pub(crate) fn context_for(&self, terms: &[TermId], context: Context) -> Context {
        let (mut seen, mut i) = (Context::of(Side::Other), 0);
        while i < terms.len() {
            match self.context_use(terms[i]) {
                ContextUse::None => {}
                ContextUse::Side if context.has_trackers() => {
                    seen = Context::of(self.last_side(context))
                }
                ContextUse::Side | ContextUse::Trackers => return context,
            }
            i += 1;
        }
        seen
    }

    pub(crate) fn looks_behind(&self, terms: &[TermId]) -> bool {
        self.context_for(terms, Context::of(Side::Edge)) == Context::of(Side::Edge)
    }

    #[inline(always)]
    pub(super) fn context_use(&self, id: TermId) -> ContextUse {
        self.entries.as_slice()[id.index()].context_use
    }

    #[inline(always)]
    pub(super) fn term(&self, id: TermId) -> Term {
        self.entries.as_slice()[id.index()].term
    }

    #[inline(always)]
    pub(super) fn nullable(&self, id: TermId) -> Nullable {
        self.entries.as_slice()[id.index()].nullable
    }

    pub(super) fn listed(&self, list: ListId) -> &[TermId] {
        self.lists.get(list.0)
    }

    pub(super) fn members(&mut self, list: ListId) -> Vec<TermId> {
        let members = self.listed(list).to_vec();
        self.charge(members.len() / 2);
        members
    }

    pub(super) fn list(&mut self, members: &[TermId]) -> ListId {
        self.charge(members.len() / 2);
        ListId(self.lists.intern(members))
    }

    /// Stores a term as it is. The constructors in `build` normalise first.
    pub(super) fn intern(&mut self, term: Term) -> TermId {
        self.charge(1);
        let max = |count: Count| count.max.unwrap_or(u32::MAX);
        let key: &[u32] = match term {
            Term::Nothing => &[0],
            Term::Empty => &[1],
            Term::Set(set) => &[2, set.0],
            Term::Concat(head, tail) => &[3, head.0, tail.0],
            Term::Repeat(body, count) => &[4, body.0, count.min, max(count)],
            Term::Union(list) => &[5, list.0],
            Term::And(list) => &[6, list.0],
            Term::Interleave(list) => &[7, list.0],
            Term::Not(inner) => &[8, inner.0],
            Term::Assert(look) => &[9, look.as_repr()],
            Term::Ahead(rest) => &[10, rest.0],
            Term::Choice(_, site) => &[11, site.0],
            Term::Loop { count, site, .. } => &[12, site.0, count.min, max(count)],
            Term::Tag(tag) => &[13, tag.0],
            Term::Threads(list) => &[14, list.0],
            Term::Unranked(inner) => &[15, inner.0],
            Term::Behind { tracker, negated, .. } => &[16, tracker, negated as u32],
        };
        let id = TermId(self.keys.intern(key));
        if id.index() == self.entries.len() {
            let (nullable, context_use) = self.properties(term);
            self.entries.push(Entry { term, nullable, context_use });
        }
        id
    }

    fn properties(&self, term: Term) -> (Nullable, ContextUse) {
        use Nullable::{Always, InContext, Never};
        let fold = |members: &[TermId], unit, join: fn(Nullable, Nullable) -> Nullable| {
            let mut result = (unit, ContextUse::None);
            for member in members {
                let entry = &self.entries[member.index()];
                result = (join(result.0, entry.nullable), result.1.max(entry.context_use));
            }
            result
        };
        match term {
            Term::Nothing | Term::Set(_) => (Never, ContextUse::None),
            Term::Empty | Term::Tag(_) => (Always, ContextUse::None),
            Term::Concat(head, tail) => fold(&[head, tail], Always, Nullable::min),
            Term::Repeat(body, count) | Term::Loop { body, count, .. } => {
                fold(&[body], if count.min == 0 { Always } else { Never }, Nullable::max)
            }
            Term::Unranked(inner) => (self.nullable(inner), self.context_use(inner)),
            Term::Union(list) | Term::Choice(list, _) | Term::Threads(list) => {
                fold(self.listed(list), Never, Nullable::max)
            }
            Term::And(list) | Term::Interleave(list) => {
                fold(self.listed(list), Always, Nullable::min)
            }
            Term::Not(inner) => {
                let flipped = match self.nullable(inner) {
                    Never => Always,
                    InContext => InContext,
                    Always => Never,
                };
                (flipped, self.context_use(inner))
            }
            Term::Assert(Look::End | Look::EndLF) => (InContext, ContextUse::None),
            Term::Assert(_) => (InContext, ContextUse::Side),
            Term::Behind { .. } => (InContext, ContextUse::Trackers),
            Term::Ahead(rest) => (InContext, self.context_use(rest)),
        }
    }
}
