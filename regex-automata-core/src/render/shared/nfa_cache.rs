//! A lazy DFA for an NFA that stays busy: the sets that one call meets, and the steps between them.

use super::IS_SMALL;
use super::nfa::*;

// A search steps the NFA itself over this many bytes in a row before it makes a cache. With a cache it
// reads on over a gap of so many, in which the states would otherwise have to be found again. The row
// "counted group of loops" set both.
pub const UNCACHED_BYTES: usize = 160;
pub const CACHED_GAP: usize = 2048;

const STATES: usize = 160;
const CELLS: usize = 4096;
// The flags of a cell, whose low byte is a state. A cell of 0 is not known yet.
pub const MATCHES: usize = 1 << 8;
pub const IS_EMPTY: usize = 1 << 9;

// A state is a set, and what assertions see in the character that was read last. State 0 is unused.
pub struct StateCache<const W: usize> {
    count: usize,
    states: [([u64; W], usize); STATES],
    // A row for each state, with a cell for each class and one for the edge of the input.
    cells: [u16; CELLS],
    // States by their hash, with open addressing.
    slots: [u8; 256],
}

impl<const W: usize> Nfa<W> {
    // A cache takes up to 18 KB of stack, which a small target or a wide set cannot spare. With few
    // links a step is as quick as a look-up, as in "hostile: NFA that is never idle".
    #[inline]
    pub const fn can_cache(&self) -> bool {
        let links = self.forward.jumps.len() + self.forward.hubs.len();
        links >= 12 && usize::BITS == 64 && !IS_SMALL && W <= 6 && self.classes.count < 128
    }
}

impl<const W: usize> StateCache<W> {
    pub const EMPTY: Self =
        Self { count: 0, states: [([0; W], 0); STATES], cells: [0; CELLS], slots: [0; 256] };

    // There must be room for one more.
    pub const fn state(&mut self, set: &[u64; W], side: usize) -> usize {
        let (mut hash, mut i) = (side as u64, 0);
        while i < W {
            (hash, i) = ((hash.rotate_left(5) ^ set[i]).wrapping_mul(0x9E37_79B9_7F4A_7C15), i + 1);
        }
        let mut slot = (hash >> 56) as u8;
        while self.slots[slot as usize] != 0 {
            let state = self.slots[slot as usize] as usize % STATES;
            let (mut differences, mut i) = ((self.states[state].1 ^ side) as u64, 0);
            while i < W {
                (differences, i) = (differences | self.states[state].0[i] ^ set[i], i + 1);
            }
            if differences == 0 {
                return state;
            }
            slot = slot.wrapping_add(1);
        }
        self.count += 1;
        (self.slots[slot as usize], self.states[self.count % STATES]) =
            (self.count as u8, (*set, side));
        self.count
    }

    // The next state, with flags: whether a match ends before the character, or going `BACK` starts after
    // it; and whether no position reads it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn step<const BACK: bool>(
        &mut self,
        nfa: &Nfa<W>,
        state: usize,
        class: usize,
    ) -> usize {
        let cell = (state & 0xFF) * (nfa.classes.count + 1) + class;
        match self.cells[cell % CELLS] {
            0 => self.learn::<BACK>(nfa, state & 0xFF, class),
            known => known as usize,
        }
    }

    // A full cache starts afresh.
    #[inline(never)]
    const fn learn<const BACK: bool>(&mut self, nfa: &Nfa<W>, state: usize, class: usize) -> usize {
        let ((mut set, last), side) = (self.states[state % STATES], nfa.sides.get(class));
        let is_match = if BACK {
            set = nfa.behind(set, nfa.assertions(side, last));
            meet(&set, &nfa.begin)
        } else {
            set = nfa.ahead(&nfa.with_begin(set), nfa.assertions(last, side));
            set[0] & 1 != 0
        };
        let flags = is_match as usize * MATCHES + !nfa.read(&mut set, class) as usize * IS_EMPTY;
        let stride = nfa.classes.count + 1;
        if self.count + 1 >= STATES || (self.count + 2) * stride > CELLS {
            (self.count, self.cells, self.slots) = (0, [0; CELLS], [0; 256]);
            return self.state(&set, side) | flags;
        }
        let next = self.state(&set, side) | flags;
        self.cells[(state * stride + class) % CELLS] = next as u16;
        next
    }
}
