//! A lookaround inside an NFA: an automaton of its own, which is asked on the spot.

use super::dfa::*;
use super::history::*;

pub struct Lookaround {
    // Its bit in a context.
    pub test: u32,
    // The rows of the history, not classes, pick among its starts.
    pub dfa: Dfa,
    pub history: History,
}

// A bit for each that holds at `at`.
pub const fn lookarounds_at(mut list: &[Lookaround], bytes: &[u8], from: usize) -> u32 {
    let mut holding = 0;
    while let [Lookaround { test, dfa, history }, others @ ..] = list {
        let (mut state, mut at) = (dfa.starts.get(history.row(dfa.classes, bytes, from, 0)), from);
        while state != 0 {
            let (class, width) = dfa.classes.read(bytes, at);
            let (flags, next) = dfa.step(state, class);
            let accepts = flags & 1 != 0;
            holding |= if accepts { *test } else { 0 };
            (state, at) = (if accepts { 0 } else { next }, at + width);
        }
        list = others;
    }
    holding
}
