//! What a tagged DFA does to its registers, as data.

use super::table::*;

// Entry `action` is the index of that action's first move, and the next entry that of the end of
// its last. A move is a register and its source: 0 for the position, or else one more than a
// register.
pub struct Moves(pub Table);

impl Moves {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn apply(&self, action: usize, position: usize, registers: &mut [usize]) {
        let (mut at, end) = (self.0.get(action), self.0.get(action + 1));
        while at < end {
            let (to, from) = (self.0.get(at), self.0.get(at + 1).wrapping_sub(1));
            if to < registers.len() {
                registers[to] = if from < registers.len() { registers[from] } else { position };
            }
            at += 2;
        }
    }
}
