//! An NFA that looks for matches anywhere.

use super::lookaround::*;
use super::nfa::*;
use super::read_text::*;
use super::table::*;
use super::text_units::*;

pub struct SearchNfa<const W: usize> {
    pub nfa: Nfa<W>,
    pub lookarounds: &'static [Lookaround],
    // The most bytes in a match.
    pub longest: usize,
    // The pattern as a graph with priorities, which `nfa_paths` reads.
    pub steps: Table,
    pub entry: usize,
}

impl<const W: usize> SearchNfa<W> {
    // A bit for each test that holds at `at`, between two classes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn context(&self, bytes: &[u8], at: usize, before: usize, after: usize) -> u32 {
        let nfa = &self.nfa;
        if nfa.holding.is_empty() {
            return 0;
        }
        nfa.assertions(nfa.sides.get(before), nfa.sides.get(after))
            | if self.lookarounds.is_empty() {
                0
            } else {
                lookarounds_at(self.lookarounds, bytes, at)
            }
    }

    // An offset before which no match starts, and the earliest end of a match. If there is none to
    // be seen, the offset is the first from `until` on at which no match is under way.
    // Where it is inlined, the links become constants in the code, which is several times as fast.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn first_end(
        &self,
        bytes: &[u8],
        mut at: usize,
        until: usize,
    ) -> (usize, Option<usize>) {
        let (nfa, mut set, mut idle) = (&self.nfa, [0; W], at);
        let mut before = nfa.classes.read(bytes, previous_start(bytes, at)).0;
        loop {
            let (class, width) = nfa.classes.read(bytes, at);
            set = nfa.ahead(&nfa.with_begin(set), self.context(bytes, at, before, class));
            if set[0] & 1 != 0 {
                return (idle, Some(at));
            } else if width == 0 {
                return (usize::MAX, None);
            }
            (before, at) = (class, at + width);
            let is_idle = !nfa.read(&mut set, class);
            idle = if is_idle { at } else { idle };
            if is_idle & (at >= until) {
                return (at, None);
            }
        }
    }

    // One copy for all NFAs of a width.
    #[inline(never)]
    pub const fn shared_first_end(
        &self,
        bytes: &[u8],
        at: usize,
        until: usize,
    ) -> (usize, Option<usize>) {
        self.first_end(bytes, at, until)
    }
}
