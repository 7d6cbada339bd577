//! How much of an input could still begin a match, for `mismatch` and `is_dead`.
//!
//! No brute force can try every ending, so this alone rests on the library's DFA, which
//! `tests/library` checks against the oracle. It shares nothing with the plans or the generated code.

use regex_automata_core::Pattern;
use std::ops::RangeInclusive;

/// The least character that takes one, two, three and four bytes.
const LEAST: [u32; 4] = [0, 0x80, 0x800, 0x1_0000];

pub struct Viable {
    edges: Vec<Vec<(RangeInclusive<u32>, usize)>>,
    is_text: bool,
}

impl Viable {
    pub fn new(pattern: &str, is_text: bool) -> Self {
        let pattern = if is_text { Pattern::text(pattern) } else { Pattern::bytes(pattern) };
        let dfa = pattern.unwrap().to_dfa().unwrap();
        Self { edges: (0..dfa.state_count()).map(|state| dfa.edges(state)).collect(), is_text }
    }

    /// In bytes, so it may end inside a character.
    pub fn length(&self, units: &[char]) -> usize {
        let (mut state, mut length) = (0, 0);
        for &unit in units {
            let (row, width) = (&self.edges[state], if self.is_text { unit.len_utf8() } else { 1 });
            for unread in (0..width).rev() {
                let free = (1 << (6 * unread)) - 1;
                let (low, high) = ((unit as u32 & !free).max(LEAST[width - 1]), unit as u32 | free);
                match row.get(row.partition_point(|edge| *edge.0.end() < low)) {
                    Some((range, next)) if *range.start() <= high => state = *next,
                    _ => return length,
                }
                length += 1;
            }
        }
        length
    }
}
