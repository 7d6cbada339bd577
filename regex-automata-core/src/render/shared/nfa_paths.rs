//! The best path through an NFA, with no backtracking.
//!
//! Backward reachability gives, for each offset, the positions from which a match can be reached.
//! The best path then takes, at each offset, the first way on that is among them.

use super::nfa::*;
use super::nfa_search::*;
use super::text_units::*;

// The sets are found backward from a horizon, and needed forward. So one pass leaves a few
// checkpoints, and a window is filled from the nearest. A gap between checkpoints that is wider
// than the window gets checkpoints of its own when its turn comes.
#[derive(Clone, Copy)]
pub struct Reachability<const W: usize, const K: usize> {
    pub horizon: usize,
    // 1 if a match may end before the horizon, or else 0.
    ends: u64,
    // The window holds the sets for `filled` offsets from `base`. A set also has the NFA's `begin`
    // if a match starts at its offset.
    base: usize,
    filled: usize,
    window: [[u64; W]; K],
    // A stack, with the horizon at the bottom.
    top: usize,
    checkpoints: [(usize, [u64; W]); K],
}

impl<const W: usize, const K: usize> Reachability<W, K> {
    pub const NONE: Self = Self {
        horizon: 0,
        ends: 0,
        base: 0,
        filled: 0,
        window: [[0; W]; K],
        top: 0,
        checkpoints: [(0, [0; W]); K],
    };

    // With `is_open`, every position at the horizon is taken to lead to a match.
    #[inline]
    pub const fn restart(&mut self, horizon: usize, is_open: bool, ends_anywhere: bool) {
        (self.horizon, self.ends, self.filled, self.top) = (horizon, ends_anywhere as u64, 0, 0);
        self.checkpoints[0] = (horizon, [(is_open as u64).wrapping_neg(); W]);
        self.checkpoints[0].1[0] |= 1;
    }

    // Offsets must not go down.
    #[inline]
    pub const fn at(&mut self, searcher: &SearchNfa<W>, bytes: &[u8], at: usize) -> &[u64; W] {
        if at.wrapping_sub(self.base) >= self.filled {
            self.fill(searcher, bytes, at);
        }
        let index = at.wrapping_sub(self.base);
        &self.window[if index < K { index } else { 0 }]
    }

    const fn fill(&mut self, searcher: &SearchNfa<W>, bytes: &[u8], base: usize) {
        while self.top > 0 && self.checkpoints[self.top % K].0 < base {
            self.top -= 1;
        }
        let (nfa, (mut at, mut set)) = (&searcher.nfa, self.checkpoints[self.top % K]);
        let gap = at.saturating_sub(base);
        let spacing = gap.checked_div((K.saturating_sub(self.top) >> 2) + 2);
        let spacing =
            if let Some(wide) = spacing { if wide > K - 4 { wide } else { K - 4 } } else { K };
        (self.base, self.filled) = (base, if gap < K { gap + 1 } else { K });
        let (mut after, mut last) = (nfa.classes.read(bytes, at).0, at);
        loop {
            let earlier = previous_start(bytes, at);
            let before = nfa.classes.read(bytes, earlier).0;
            let behind = nfa.behind(set, searcher.context(bytes, at, before, after));
            let (index, mut i) = (at.wrapping_sub(base), 0);
            while i < W && index < K {
                (self.window[index][i], i) = (set[i] | behind[i] & nfa.begin[i], i + 1);
            }
            if index >= K && last - at >= spacing && self.top < K - 1 {
                (self.top, last) = (self.top + 1, at);
                self.checkpoints[self.top] = (at, set);
            }
            if at <= base {
                return;
            }
            set = behind;
            if !nfa.read(&mut set, before) && self.ends == 0 {
                // Nothing from here back leads to the one end that a match may have.
                (self.window[0], self.filled) = (set, 1);
                return;
            }
            set[0] |= self.ends;
            (at, after) = (earlier, before);
        }
    }
}

// A step is five entries: its kind, an operand, the next step, and its least and greatest count.
// The kinds up to `LOOP` read characters, and their operand is their first position.
const GREEDY: usize = 0;
const LOOP: usize = 2;
const MATCH: usize = 3;
const SPLIT: usize = 4;
const TAG: usize = 5;
const CHECK: usize = 6;

impl<const W: usize> SearchNfa<W> {
    // The end of the best match from `at`, where one must start; or `limit`, if its path gets that
    // far. There are at most `D` steps.
    pub const fn best_path<const K: usize, const D: usize>(
        &self,
        reachable: &mut Reachability<W, K>,
        bytes: &[u8],
        mut at: usize,
        limit: usize,
        tags: &mut [usize],
    ) -> usize {
        let (steps, classes) = (&self.steps, self.nfa.classes);
        // The splits and tags on the way from one character to the next, and when each step was
        // seen.
        let (mut path, mut seen, mut round) = ([0_u32; D], [0_u32; D], 0_u32);
        // The step that is reading: its kind, position, counts, and the step after it.
        let (mut kind, mut position, mut least, mut most, mut onward) =
            (MATCH, 0_usize, 0, 0, self.entry);
        let mut count = 0;
        while at < limit {
            let open = reachable.at(self, bytes, at);
            let bit = if kind == LOOP { position } else { position.wrapping_sub(count) };
            let is_open = open[(bit >> 6) % W] >> (bit & 63) & 1 != 0;
            let stays = if kind == GREEDY {
                count < most && is_open
            } else {
                count < least || (kind == LOOP && is_open)
            };
            let (mut step, mut height) = (onward, 0);
            round = round.wrapping_add(!stays as u32);
            // If no way on is open, a lazy run has to read another character.
            'choose: while !stays && step < D && height < D {
                let is_new = seen[step] != round;
                seen[step] = round;
                let (is, operand, next) =
                    (steps.get(5 * step), steps.get(5 * step + 1), steps.get(5 * step + 2));
                if is <= MATCH && open[(operand >> 6) % W] >> (operand & 63) & 1 != 0 {
                    while height > 0 {
                        height -= 1;
                        let passed = 5 * path[height % D] as usize;
                        let tag = steps.get(passed + 1);
                        if steps.get(passed) == TAG && tag < tags.len() {
                            tags[tag] = at;
                        }
                    }
                    if is == MATCH {
                        return at;
                    }
                    (kind, position, onward, count) = (is, operand, next, 0);
                    (least, most) = (steps.get(5 * step + 3), steps.get(5 * step + 4));
                    break;
                } else if is_new && (is == SPLIT || is == TAG) {
                    path[height] = step as u32;
                    (height, step) = (height + 1, next);
                    continue;
                } else if is_new && is == CHECK {
                    let before = classes.read(bytes, previous_start(bytes, at)).0;
                    let context = self.context(bytes, at, before, classes.read(bytes, at).0);
                    if context >> (operand & 31) & 1 != 0 {
                        step = next;
                        continue;
                    }
                }
                while height > 0 {
                    height -= 1;
                    let passed = 5 * path[height % D] as usize;
                    if steps.get(passed) == SPLIT {
                        step = steps.get(passed + 1);
                        continue 'choose;
                    }
                }
                break;
            }
            if at >= bytes.len() {
                break;
            }
            (at, count) = (at + width(bytes[at]), count + 1);
        }
        at
    }
}
