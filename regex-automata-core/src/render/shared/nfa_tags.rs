//! The groups of a match of an NFA.

use super::nfa::*;
use super::nfa_paths::*;
use super::nfa_search::*;

impl<const W: usize> SearchNfa<W> {
    // Whether there is a match from `start` to `end`. If so, its groups go to `tags`.
    #[inline(never)]
    pub const fn tags<const K: usize, const D: usize>(
        &self,
        bytes: &[u8],
        start: usize,
        end: usize,
        tags: &mut [usize],
    ) -> bool {
        let mut reachable = Reachability::<W, K>::NONE;
        reachable.restart(end, false, false);
        meet(reachable.at(self, bytes, start), &self.nfa.begin)
            && self.best_path::<K, D>(&mut reachable, bytes, start, usize::MAX, tags) == end
    }
}
