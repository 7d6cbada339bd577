//! For each offset, the positions from which a match can be reached. Knowing them, the best path
//! never has to back up.
//!
//! They are found backward from a *horizon*, and needed forward. So one pass leaves a few marks,
//! and a window is filled from the nearest. A gap between marks that is wider than the window gets
//! marks of its own when its turn comes.

use super::Sets;
use crate::plan::nfa::Sight;
use crate::render::{Name, code};

impl Sets<'_> {
    /// The type, with `BLIND`, `look(horizon, set there, ends_anywhere)` and `at(bytes, offset)`.
    /// Offsets must not go down. A set also has `BEGIN` if a match starts at its offset.
    pub(super) fn sight(&self) -> Name {
        let Sight { window, marks } = self.plan.sight();
        self.define("Sight", || {
            code! { [self: set_type, class_after, read_before, backward, context, reading, is_empty;
                 window, marks]
                #[derive(::core::clone::Clone, ::core::marker::Copy)]
                struct Sight {
                    horizon: usize,
                    /// `MATCH` if a match may end before the horizon, or else 0.
                    ends: u64,
                    /// The window holds the sets for this many offsets from `base`.
                    filled: usize,
                    base: usize,
                    window: [#set_type; #window],
                    /// A stack, with the horizon at the bottom.
                    top: usize,
                    marks: [(usize, Set); #marks],
                }
                impl Sight {
                    const BLIND: Self = Self {
                        horizon: 0, ends: 0, filled: 0, base: 0, window: [NOTHING; #window],
                        top: 0, marks: [(0, NOTHING); #marks],
                    };
                    #[inline]
                    const fn look(&mut self, horizon: usize, ahead: Set, ends_anywhere: bool) {
                        (self.horizon, self.ends) = (horizon, ends_anywhere as u64 * MATCH);
                        (self.filled, self.top, self.marks[0]) = (0, 0, (horizon, ahead));
                    }
                    #[inline]
                    const fn at(&mut self, bytes: &[u8], at: usize) -> &Set {
                        if at.wrapping_sub(self.base) >= self.filled {
                            self.fill(bytes, at);
                        }
                        &self.window[at.wrapping_sub(self.base) % #window]
                    }
                    #[inline]
                    const fn fill(&mut self, bytes: &[u8], base: usize) {
                        while self.top > 0 && self.marks[self.top % #marks].0 < base {
                            self.top -= 1;
                        }
                        let (mut at, mut ahead) = self.marks[self.top % #marks];
                        let gap = at.saturating_sub(base);
                        let spacing = gap / ((#marks - self.top % #marks) / 4 + 2);
                        let spacing = if spacing > #window - 4 { spacing } else { #window - 4 };
                        self.filled = if gap < #window { gap + 1 } else { #window };
                        self.base = base;
                        let (mut after, mut marked) = (#class_after(bytes, at), at);
                        loop {
                            let (before, width) = #read_before(bytes, at);
                            let behind = #backward(&ahead, #context(bytes, at, before, after));
                            if at.wrapping_sub(base) < #window {
                                let kept = &mut self.window[at.wrapping_sub(base)];
                                *kept = ahead;
                                kept[WORDS - 1] |= behind[WORDS - 1] & BEGIN;
                            } else if marked - at >= spacing && self.top < #marks - 1 {
                                (self.top, marked) = (self.top + 1, at);
                                self.marks[self.top] = (at, ahead);
                            }
                            if at <= base {
                                return;
                            }
                            ahead = #reading(behind, before);
                            ahead[0] |= self.ends;
                            (at, after) = (at - width, before);
                            if self.ends == 0 && #is_empty(&ahead) {
                                // Nothing from here back leads to the one end that a match may
                                // have.
                                (self.window[0], self.filled) = (NOTHING, 1);
                                return;
                            }
                        }
                    }
                }
            }
        })
    }
}
