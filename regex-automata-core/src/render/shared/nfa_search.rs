//! An NFA that looks for matches anywhere.

use super::lookaround::*;
use super::nfa::*;
use super::nfa_cache::*;
use super::read_text::*;
use super::table::*;
use super::text_units::*;

pub struct Searcher<const W: usize> {
    pub nfa: Nfa<W>,
    pub lookarounds: &'static [Lookaround],
    // The most bytes in a match.
    pub longest: usize,
    // The pattern as a graph with priorities, which `nfa_paths` reads.
    pub steps: Table,
    pub entry: usize,
}

impl<const W: usize> Searcher<W> {
    // A bit for each test that holds at `at`, between two classes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn context(&self, bytes: &[u8], at: usize, before: usize, after: usize) -> u32 {
        let nfa = &self.nfa;
        if nfa.holding.is_empty() {
            return 0;
        }
        nfa.assertions(nfa.sides.get(before), nfa.sides.get(after))
            | if self.lookarounds.is_empty() {
                0
            } else {
                lookarounds_at(self.lookarounds, bytes, at)
            }
    }

    // An offset before which no match starts, and the earliest end of a match. If there is none to
    // be seen, the offset is the first from `until` on at which no match is under way.
    #[inline]
    pub const fn first_end(
        &self,
        bytes: &[u8],
        mut at: usize,
        until: usize,
    ) -> (usize, Option<usize>) {
        let (nfa, mut set, mut idle) = (&self.nfa, [0; W], at);
        let patience = self.patience();
        let (start, mut before) = (at, nfa.classes.read(bytes, previous_start(bytes, at)).0);
        loop {
            let (class, width) = nfa.classes.read(bytes, at);
            set = nfa.ahead(&nfa.with_begin(set), self.context(bytes, at, before, class));
            if set[0] & 1 != 0 {
                return (idle, Some(at));
            } else if width == 0 {
                return (usize::MAX, None);
            }
            (before, at) = (class, at + width);
            let is_idle = !nfa.read(&mut set, class);
            idle = if is_idle { at } else { idle };
            if is_idle & (at >= until) {
                return (at, None);
            } else if at - start > patience {
                return self.first_end_by_cache(bytes, (idle, at, until), &set, before);
            }
        }
    }

    // The bytes that a pass reads before it makes a cache.
    #[inline]
    pub const fn patience(&self) -> usize {
        if self.nfa.can_cache() && self.lookarounds.is_empty() {
            UNCACHED_BYTES
        } else {
            usize::MAX
        }
    }

    #[inline(never)]
    const fn first_end_by_cache(
        &self,
        bytes: &[u8],
        (mut idle, mut at, until): (usize, usize, usize),
        set: &[u64; W],
        before: usize,
    ) -> (usize, Option<usize>) {
        let (nfa, mut cache) = (&self.nfa, StateCache::EMPTY);
        let mut state = cache.state(set, nfa.sides.get(before));
        let (mut busy, mut is_idle) = (at, false);
        while !(is_idle && at >= until && at - busy > CACHED_GAP) {
            let (class, width) = nfa.classes.read(bytes, at);
            state = cache.step::<false>(nfa, state, class);
            if state & MATCHES != 0 {
                return (idle, Some(at));
            } else if width == 0 {
                return (usize::MAX, None);
            }
            (at, is_idle) = (at + width, state & IS_EMPTY != 0);
            idle = if is_idle { at } else { idle };
            busy = if at - idle > UNCACHED_BYTES { at } else { busy };
        }
        (at, None)
    }
}
