//! What `reverse` has, for an NFA.

use super::nfa::*;
use super::nfa_cache::*;
use super::nfa_search::*;
use super::text_units::*;

impl<const W: usize> Searcher<W> {
    #[inline]
    pub const fn match_start<const EARLIEST: bool>(
        &self,
        bytes: &[u8],
        from: usize,
        mut at: usize,
    ) -> usize {
        let (nfa, mut set, mut start) = (&self.nfa, [0; W], usize::MAX);
        let mut after = nfa.classes.read(bytes, at).0;
        set[0] = 1;
        let (end, patience) = (at, self.patience());
        while at >= from {
            if end - at > patience {
                return self.match_start_by_cache::<EARLIEST>(
                    bytes,
                    (start, from, at),
                    &set,
                    after,
                );
            }
            let earlier = previous_start(bytes, at);
            let before = nfa.classes.read(bytes, earlier).0;
            set = nfa.behind(set, self.context(bytes, at, before, after));
            start = if meet(&set, &nfa.begin) { at } else { start };
            if (EARLIEST && start == at) || !nfa.read(&mut set, before) {
                break;
            }
            (at, after) = (earlier, before);
        }
        start
    }

    #[inline(never)]
    const fn match_start_by_cache<const EARLIEST: bool>(
        &self,
        bytes: &[u8],
        (mut start, from, mut at): (usize, usize, usize),
        set: &[u64; W],
        after: usize,
    ) -> usize {
        let (nfa, mut cache) = (&self.nfa, StateCache::EMPTY);
        let mut state = cache.state(set, nfa.sides.get(after));
        while at >= from && state & IS_EMPTY == 0 && (!EARLIEST || start == usize::MAX) {
            let earlier = previous_start(bytes, at);
            state = cache.step::<true>(nfa, state, nfa.classes.read(bytes, earlier).0);
            start = if state & MATCHES != 0 { at } else { start };
            at = earlier;
        }
        start
    }
}
