//! A DFA as data, for the automata that run seldom.

use super::classes::*;
use super::read_text::*;
use super::table::*;

// `targets` and `flags` have a column of `height` states for each class, and one for the edge of
// the input. State 0 is dead.
pub struct Dfa {
    pub classes: &'static Classes,
    pub height: usize,
    // By the class of the character behind.
    pub starts: Table,
    pub targets: Table,
    // The lowest bit says that a match ends before the character. `forward` has a use for the
    // others.
    pub flags: &'static [u8],
}

impl Dfa {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn step(&self, state: usize, class: usize) -> (u8, usize) {
        let cell = class.wrapping_mul(self.height).wrapping_add(state);
        if cell < self.flags.len() { (self.flags[cell], self.targets.get(cell)) } else { (0, 0) }
    }
}
