//! An NFA that searches a stream. Its state is as in `nfa_stream`, and a match may begin at each
//! step.

use super::nfa::*;
use super::nfa_stream::*;

impl<const W: usize> Nfa<W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn watch(&self, mut state: [u64; W], class: usize) -> [u64; W] {
        let mut i = 0;
        while i < W {
            (state[i], i) = (state[i] | self.begin[i], i + 1);
        }
        state = self.step(state, class);
        state[0] |= self.sides.get(class) as u64;
        state
    }

    // The state after a character of the class, with no match under way.
    #[inline]
    pub const fn idle_after(&self, class: usize) -> [u64; W] {
        let mut state = [0; W];
        state[0] = self.sides.get(class) as u64;
        state
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn is_idle(&self, mut state: [u64; W]) -> bool {
        state[0] &= if self.holding.is_empty() { !0 } else { !7 };
        !meet(&state, &state)
    }

    // The positions that could end a match, if every assertion held.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn last_positions(&self) -> [u64; W] {
        let mut matched = [0; W];
        matched[0] = 1;
        self.behind(matched, !0)
    }
}
