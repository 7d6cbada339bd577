//! A DFA as data, for the automata that run seldom.

use super::classes::*;
use super::read_text::*;
use super::table::*;

// `targets` and `accepts` have a column of `height` states for each class, and a last one for the
// edge of the input. State 0 is dead.
pub struct Dfa {
    pub classes: &'static Classes,
    pub height: usize,
    // By the class of the character behind.
    pub starts: Table,
    pub targets: Table,
    // Whether a match ends before the character.
    pub accepts: &'static [u8],
}

impl Dfa {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn step(&self, state: usize, class: usize) -> (bool, usize) {
        let cell = class * self.height + state;
        (cell < self.accepts.len() && self.accepts[cell] != 0, self.targets.get(cell))
    }
}
