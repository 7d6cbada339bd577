//! An NFA that decides whole inputs. Its state is the set behind, and if it has assertions, the
//! lowest three bits hold the side of the last character.

use super::nfa::*;

impl<const W: usize> Nfa<W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn step(&self, state: [u64; W], class: usize) -> [u64; W] {
        let side = self.sides.get(class);
        let mut next = self.ahead(&state, self.assertions(state[0] as usize & 7, side));
        if self.read(&mut next, class) {
            next[0] |= side as u64;
        }
        next
    }

    #[inline]
    pub const fn is_accepting(&self, state: [u64; W]) -> bool {
        self.ahead(&state, self.assertions(state[0] as usize & 7, 0))[0] & 1 != 0
    }
}
