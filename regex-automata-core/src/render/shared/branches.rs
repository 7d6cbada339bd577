//! The search for an alternation whose branches have an NFA each, behind one filter.
//!
//! A `const fn` cannot call through a pointer, so `BranchSearch::advance` tells its caller which
//! branch to run next.

use super::back_up::*;
use super::buckets::*;
use super::text_units::*;

pub enum Branch {
    // A match has at most so many bytes before its literal, or `usize::MAX` for any number, and
    // each has the bit in its entry of the table.
    Filtered(usize, &'static [u8; 256], u8),
    // It has no literal that is rare, so it reads all of the text.
    Unfiltered,
}

pub struct Alternation<const B: usize, const S: usize, const STRIDE: usize> {
    pub filter: Buckets<S, STRIDE>,
    pub branches: [Branch; B],
    pub has_unfiltered: bool,
    // The longest of the bounded prefixes before literals.
    pub reach: usize,
}

pub enum Next {
    // Run a branch from an offset, until it is idle at or after another, and `record` the result.
    Run(usize, usize, usize),
    // The start and the end of the leftmost match.
    Done(usize, Option<usize>),
}

#[derive(Clone, Copy)]
pub struct BranchSearch<const B: usize> {
    // For each branch, the start and the end of its next match. With an end of 0, none starts
    // earlier.
    next: [(usize, usize); B],
    matches: usize,
    // The filter has reported all literals before `seen`. Of those at `seen - 1`, the ones in
    // `buckets` from `literal` on are still to be run.
    seen: usize,
    buckets: u8,
    literal: usize,
}


#[inline]
const fn greater(a: usize, b: usize) -> usize {
    if a > b { a } else { b }
}

impl<const B: usize> BranchSearch<B> {
    pub const NEW: Self =
        Self { next: [(0, 0); B], matches: 0, seen: 0, buckets: 0, literal: 0 };

    #[inline]
    pub const fn record(&mut self, branch: usize, (start, end): (usize, Option<usize>)) {
        self.next[branch % B] = (start, if let Some(end) = end { end } else { 0 });
        self.matches += end.is_some() as usize;
    }

    // The literal after an unbounded prefix may be any distance away. So before a match is
    // reported, each branch whose prefix could span its start is run, without waiting for the
    // filter.
    const fn settle(
        &self,
        branches: &[Branch; B],
        bytes: &[u8],
        at: usize,
        (start, end): (usize, Option<usize>),
    ) -> Next {
        let mut branch = 0;
        while branch < B {
            match (self.next[branch], &branches[branch]) {
                ((resume, 0), &Branch::Filtered(usize::MAX, flags, bit))
                    if resume <= start && back_up(bytes, start, self.seen, flags, bit, usize::MAX, false) == start =>
                {
                    let from = back_up(bytes, greater(at, resume), start, flags, bit, usize::MAX, false);
                    return Next::Run(branch, next_start(bytes, from), start + 1);
                }
                _ => branch += 1,
            }
        }
        Next::Done(start, end)
    }

    // `at` must not go down.
    pub const fn advance<const S: usize, const STRIDE: usize>(
        &mut self,
        all: &Alternation<B, S, STRIDE>,
        bytes: &[u8],
        at: usize,
    ) -> Next {
        loop {
            while self.buckets != 0 {
                let hit = self.seen - 1;
                let literal = all.filter.literal(word_at(bytes, hit), self.buckets, self.literal);
                if literal >= all.filter.literals.len() {
                    self.buckets = 0;
                    break;
                }
                self.literal = literal + 1;
                let branch = all.filter.literals[literal].3 % B;
                if let ((resume, 0), &Branch::Filtered(longest, flags, bit)) =
                    (self.next[branch], &all.branches[branch])
                {
                    let floor = greater(greater(at, resume), hit.saturating_sub(longest));
                    if floor <= hit {
                        let from = back_up(bytes, floor, hit, flags, bit, usize::MAX, false);
                        return Next::Run(branch, next_start(bytes, from), self.seen);
                    }
                }
            }
            let (mut best, mut branch) = ((usize::MAX, None), 0);
            while branch < B && (self.matches > 0 || all.has_unfiltered) {
                let (start, end) = self.next[branch];
                if end != 0 && start >= at {
                    best = if start < best.0 { (start, Some(end)) } else { best };
                } else if end != 0 || ::core::matches!(all.branches[branch], Branch::Unfiltered) {
                    // The literals of a branch that has a match in hand are passed over, so it has
                    // to catch up with the filter when that match is dropped.
                    let from = greater(at, start);
                    (self.next[branch], self.matches) =
                        ((from, 0), self.matches - (end != 0) as usize);
                    if from < self.seen {
                        return Next::Run(branch, from, self.seen);
                    }
                }
                branch += 1;
            }
            let mut limit = bytes.len();
            if self.seen >= limit {
                return Next::Done(best.0, best.1);
            } else if best.1.is_some() {
                // A literal further on may yet belong to a match that starts no later.
                if best.0 + all.reach < self.seen {
                    return self.settle(&all.branches, bytes, at, best);
                }
                limit = greater(self.seen + 16, best.0 + all.reach + 1);
            } else if all.has_unfiltered {
                limit = greater(self.seen, at) + 1024;
            }
            limit = if limit < bytes.len() { limit } else { bytes.len() };
            let (hit, buckets) = all.filter.next(bytes, greater(self.seen, at), limit);
            (self.seen, self.buckets, self.literal) =
                (if buckets == 0 { limit } else { hit + 1 }, buckets, 0);
        }
    }
}
