//! Derivatives that keep paths in order of priority, for lazy repeats, leftmost-first search and
//! captures.
//!
//! A thread is a term: all that remains to be matched on one path. Following its choices depth
//! first, and never the same term twice, visits paths in the order of the `regex` crate's NFA.

use super::arena::{Arena, ListId, TagId, Term, TermId};
use super::context::Context;
use crate::automaton::ClassId;
use crate::support::{CollectVec, Interner, PushAll};
use crate::syntax::Count;

/// What a match does to the paths of lower priority.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pruning {
    /// Ends them, as in a search.
    AtMatch,
    /// Nothing: the caller decides where the match ends.
    Never,
}

#[derive(Clone)]
pub(crate) struct Path {
    /// The index, in the old list, of the thread that this path continues.
    pub(crate) origin: usize,
    /// The tags passed before the character.
    pub(crate) tags: Vec<TagId>,
    /// What remains to be matched.
    pub(crate) term: TermId,
}

#[derive(Default)]
pub struct Step {
    /// The paths that read the character, best first.
    pub(crate) threads: Vec<Path>,
    /// The best path that matches before the character, whatever follows that character.
    pub(crate) matched: Option<Path>,
    /// Still better paths, best first, that match only if the text after the character meets a
    /// condition. That condition is their `term`.
    pub(crate) undecided: Vec<Path>,
}

impl Arena {
    pub(crate) fn threads(&mut self, threads: &[TermId]) -> TermId {
        if matches!(threads, [] | [TermId::NOTHING]) {
            return TermId::NOTHING;
        }
        let list = self.list(threads);
        self.intern(Term::Threads(list))
    }

    /// The residue and the derivative of a term that may be a list of `threads`.
    pub(crate) fn advance(
        &mut self,
        id: TermId,
        before: Context,
        next: Option<ClassId>,
    ) -> (TermId, TermId) {
        let Term::Threads(list) = self.term(id) else {
            let derivative = next.map_or(TermId::NOTHING, |class| self.derive(id, before, class));
            return (self.residue(id, before, next), derivative);
        };
        let threads = self.members(list);
        let step = self.step_threads(&threads, before, next, Pruning::AtMatch);
        let residue = match step.matched {
            Some(_) => TermId::ALL,
            None => self.union(step.undecided.iter().map(|path| path.term).collect_vec()),
        };
        let threads = step.threads.iter().map(|thread| thread.term).collect_vec();
        (residue, self.threads(&threads))
    }

    /// `id` as one step of a thread. A bare sequence would dissolve into the thread, where each
    /// factor takes as much as it can, and that may be less than the whole could take.
    pub(super) fn unranked(&mut self, id: TermId) -> TermId {
        if matches!(self.term(id), Term::Concat(..)) { self.intern(Term::Unranked(id)) } else { id }
    }

    pub(crate) fn step_threads(
        &mut self,
        threads: &[TermId],
        before: Context,
        next: Option<ClassId>,
        cut: Pruning,
    ) -> Step {
        let mut step = Step::default();
        let (mut visited, mut emitted) = (Interner::new(), Interner::new());
        let mut conditional_forks = Vec::new();
        // What the input after `next` must match for no undecided path to have cut off the rest.
        let mut uncut = TermId::ALL;
        // Each path comes with what its lookaheads still demand of the input after `next`.
        let mut stack = Vec::new();
        for (origin, &term) in threads.iter().enumerate().rev() {
            if !self.is_stuck(term, next) {
                stack.push((Path { origin, tags: Vec::new(), term }, TermId::ALL));
            }
        }
        self.charge(threads.len() / 2);
        while let Some((mut path, condition)) = stack.pop() {
            self.charge(3 + path.tags.len() / 4);
            if self.is_exhausted() || !visited.insert(&[path.term, condition]) {
                continue;
            }
            let (head, tail) = self.split(path.term);
            match self.term(head) {
                Term::Empty if condition == TermId::ALL => {
                    step.matched = Some(path);
                    if cut == Pruning::AtMatch {
                        break;
                    }
                }
                Term::Empty if step.matched.is_none() => {
                    if cut == Pruning::AtMatch {
                        let fails = self.not(condition);
                        uncut = self.and(vec![uncut, fails]);
                    }
                    step.undecided.push(Path { term: condition, ..path });
                }
                Term::Empty => {}
                Term::Tag(tag) => {
                    path.tags.push(tag);
                    stack.push((Path { term: tail, ..path }, condition));
                }
                Term::Choice(..) | Term::Loop { .. } => {
                    if condition != TermId::ALL {
                        if visited.contains(&[path.term, TermId::ALL])
                            || self.is_implied(&conditional_forks, path.term, condition)
                        {
                            continue;
                        }
                        conditional_forks.push((path.term, condition));
                    }
                    let ways = self.ways_on(path.term);
                    for &term in self.listed(ways).iter().rev() {
                        if !self.is_stuck(term, next) {
                            stack.push((Path { term, tags: path.tags.clone(), ..path }, condition));
                        }
                    }
                    self.charge(self.listed(ways).len() / 2);
                }
                Term::Set(_) if condition == TermId::ALL && uncut == TermId::ALL => {
                    if !self.is_stuck(path.term, next) && emitted.insert(&[tail]) {
                        step.threads.push(Path { term: tail, ..path });
                    }
                }
                // Any other head has no order inside: it reads on if it can, and else gives way.
                other => {
                    let head = if let Term::Unranked(inner) = other { inner } else { head };
                    if let Some(class) = next {
                        let derivative = self.derive(head, before, class);
                        let derivative = self.unranked(derivative);
                        let ahead = match uncut {
                            TermId::ALL => condition,
                            _ => self.and(vec![condition, uncut]),
                        };
                        let ahead = self.ahead(ahead);
                        let rest = self.concat(derivative, tail);
                        let term = self.concat(ahead, rest);
                        if term != TermId::NOTHING && emitted.insert(&[term]) {
                            step.threads.push(Path { term, ..path.clone() });
                        }
                    }
                    let condition = self.narrow(condition, head, before, next);
                    if condition != TermId::NOTHING {
                        stack.push((Path { term: tail, ..path }, condition));
                    }
                }
            }
        }
        if self.has_windows && step.threads.len() > 1 {
            self.drop_outlasted(&mut step.threads);
        }
        step
    }

    /// A thread can never win if a better one differs only in having more rounds of a repeat left.
    /// With those kept, each set of live counts would be a state of its own.
    fn drop_outlasted(&mut self, threads: &mut Vec<Path>) {
        let (mut shapes, mut most_left) = (Interner::new(), Vec::new());
        self.charge(2 * threads.len());
        threads.retain(|thread| {
            let Some((shape, left)) = self.rounds_left(thread.term) else { return true };
            let shape = shapes.intern(&shape) as usize;
            most_left.resize(shapes.len(), 0);
            let is_new = left > most_left[shape];
            most_left[shape] = left.max(most_left[shape]);
            is_new
        });
    }

    /// For the first repeat near the head of a thread that may end: all else in the thread, and its
    /// count.
    fn rounds_left(&self, mut thread: TermId) -> Option<(Vec<u32>, u32)> {
        const NEAR: usize = 16;
        let mut shape = Vec::new();
        while thread != TermId::EMPTY && shape.len() < NEAR {
            let (head, tail) = self.split(thread);
            if let Term::Loop { count: Count { min: 0, max: Some(left @ 1..) }, site, .. } =
                self.term(head)
            {
                shape.push_all([site.0, tail.0]);
                return Some((shape, left));
            }
            shape.push(head.0);
            thread = tail;
        }
        None
    }

    /// Whether `term` is among `forks` with a condition that holds wherever `condition` does. Then
    /// it has been followed already, as it would have been had the lookaheads been decided.
    fn is_implied(&mut self, forks: &[(TermId, TermId)], term: TermId, condition: TermId) -> bool {
        let parts = |id| match self.term(id) {
            Term::And(list) => self.listed(list).to_vec(),
            _ => vec![id],
        };
        let (known, mut steps) = (parts(condition), forks.len() / 4);
        let is_implied = forks.iter().filter(|fork| fork.0 == term).any(|fork| {
            steps += known.len();
            parts(fork.1).iter().all(|part| known.binary_search(part).is_ok())
        });
        self.charge(steps);
        is_implied
    }

    /// Whether `thread` must read a character, and `next` will not do. Most threads end so.
    fn is_stuck(&self, thread: TermId, next: Option<ClassId>) -> bool {
        match (self.term(self.split(thread).0), next) {
            (Term::Set(set), Some(class)) => !self.sets[set.index()][class.index()],
            (Term::Set(_), None) => true,
            _ => false,
        }
    }

    /// The threads, best first, that `thread` forks into at the choice or loop that it starts with.
    fn ways_on(&mut self, thread: TermId) -> ListId {
        self.forks.find(&[thread.0]).unwrap_or_else(|vacancy| {
            let (head, tail) = self.split(thread);
            let mut ways = self.options(head);
            for way in &mut ways {
                *way = self.concat(*way, tail);
            }
            let ways = self.list(&ways);
            self.forks.fill(vacancy, ways)
        })
    }

    fn options(&mut self, id: TermId) -> Vec<TermId> {
        match self.term(id) {
            Term::Choice(list, _) => self.members(list),
            Term::Loop { body, count, greedy, site } => {
                let rest = match count.less_one() {
                    count if count.max == Some(0) => TermId::EMPTY,
                    count => self.intern(Term::Loop { body, count, greedy, site }),
                };
                let again = self.concat(body, rest);
                if count.min > 0 { vec![again] } else { optional(again, greedy) }
            }
            _ => vec![id],
        }
    }
}

pub(super) fn optional(term: TermId, greedy: bool) -> Vec<TermId> {
    if greedy { vec![term, TermId::EMPTY] } else { vec![TermId::EMPTY, term] }
}
