//! The pass that reads back from the end of a match, as in `reverse`, by an NFA.

use super::nfa::*;
use super::nfa_search::*;
use super::text_units::*;

impl<const W: usize> SearchNfa<W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn match_start<const EARLIEST: bool>(
        &self,
        bytes: &[u8],
        from: usize,
        mut at: usize,
    ) -> usize {
        let (nfa, mut set, mut start) = (&self.nfa, [0; W], usize::MAX);
        let mut after = nfa.classes.read(bytes, at).0;
        set[0] = 1;
        while at >= from {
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
}
