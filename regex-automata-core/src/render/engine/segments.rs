//! `Ahead`: a lexer's next token, guessed from the masks of a block.
//!
//! The guess is made one token early. It is then ready when a parser's branch on the current token
//! turns out to be mispredicted. It holds only for the position that it was made from, so after
//! direct code, a `bump` or another mode, the masks are aligned with the new position or made again.

use crate::plan::byte_set::ByteSet;
use crate::plan::segments::{
    Cuts, Guess, MAX_CREDIT, MAX_DEBT, MISS_COST, PAUSE, Segments, filler,
};
use crate::render::kernel::step::outcome_code;
use crate::render::{Code, INLINE, Module, Name, code};

/// A guess is an outcome code in the low bits, and above them a bit for each set of bytes that
/// must not follow. The top bit stands for all bytes.
const OUTCOME_BITS: usize = 16;
const NO_GUESS: u32 = 1 << 31;

/// Other processors have too few registers for it, and less to gain.
const TARGETS: &str = r#"#[cfg(target_pointer_width = "64")]"#;

/// What guessing adds to a cursor.
#[derive(Default)]
pub(super) struct Guessing {
    pub(super) ahead: Code,
    pub(super) nothing_ahead: Code,
    /// Statements that return the outcome of the token after `self.end`, or move that past blanks.
    pub(super) guess: Code,
    /// A statement that must follow any other change of `self.end`.
    pub(super) forget: Code,
}

impl Module<'_> {
    pub(super) fn guessing(&self, plan: &Segments) -> Guessing {
        let ahead = self.ahead(plan);
        let forget = code!([TARGETS] #TARGETS { self.ahead.guess = STALE; });
        let guess = code! { [TARGETS, mode = plan.mode, OUTCOME_BITS, forget]
            #TARGETS
            if mode == #mode
                && (self.ahead.guess < 1 << #OUTCOME_BITS || self.ahead.recover(bytes, &mut self.end))
            {
                let Ahead { start, end, guess, .. } = self.ahead;
                (self.start, self.end) = (start, end);
                self.ahead.look(bytes, end);
                return (guess as usize, guess as usize);
            }
            #forget
        };
        Guessing {
            ahead: code!([TARGETS, ahead] #TARGETS ahead: #ahead,),
            nothing_ahead: code!([TARGETS, ahead] #TARGETS ahead: #ahead::NONE,),
            guess,
            forget,
        }
    }

    fn ahead(&self, plan: &Segments) -> Name {
        let (cut, guess_at) = (self.cut(&plan.cuts), self.guess_at(plan));
        self.define("Ahead", || {
            code! { [INLINE, cut, NO_GUESS, guess_at, OUTCOME_BITS, MISS_COST, MAX_DEBT, PAUSE,
                 MAX_CREDIT]
                /// A block, and room to read a key at its end.
                const WINDOW: usize = 72;
                /// The lexer has moved by other means since the guess was made.
                const STALE: u32 = u32::MAX;
                #[derive(::core::clone::Clone, ::core::marker::Copy)]
                struct Ahead {
                    /// Where the window ends, and the starts and ends of its later segments.
                    limit: usize,
                    starts: u64,
                    ends: u64,
                    /// The next segment.
                    start: usize,
                    end: usize,
                    guess: u32,
                    /// The position by which masks will have made up for the tokens that they missed.
                    even: usize,
                    /// Before this position they are not tried.
                    wake: usize,
                }
                impl Ahead {
                    const NONE: Self =
                        Self { limit: 0, starts: 0, ends: 0, start: 0, end: 0, guess: STALE, even: 0, wake: 0 };
                    #INLINE
                    const fn look(&mut self, bytes: &[u8], from: usize) {
                        if self.ends == 0 {
                            (self.starts, self.ends) = #cut(bytes, from);
                            if self.ends == 0 {
                                (self.start, self.guess) = (from, #NO_GUESS);
                                return;
                            }
                            self.limit = from + WINDOW;
                        }
                        let start = self.starts.trailing_zeros() as usize;
                        let end = self.ends.trailing_zeros() as usize;
                        self.starts &= self.starts.wrapping_sub(1);
                        self.ends &= self.ends - 1;
                        (self.start, self.end) = (self.limit + start - WINDOW, self.limit + end - WINDOW);
                        self.guess = #NO_GUESS;
                        if let Some((read, _)) = bytes.split_at_checked(self.limit) {
                            if let Some(window) = read.last_chunk() {
                                self.guess = #guess_at(window, start, end);
                            }
                        }
                    }
                    /// Returns whether there is a guess after all. If not, it may move `at` past blanks.
                    #INLINE
                    const fn recover(&mut self, bytes: &[u8], at: &mut usize) -> bool {
                        if self.guess == STALE {
                            if *at < self.wake || !self.catch_up(bytes, *at) {
                                return false;
                            }
                            if self.guess < 1 << #OUTCOME_BITS {
                                return true;
                            }
                        }
                        *at = self.start;
                        false
                    }
                    /// Returns whether it has looked ahead from `at`.
                    #INLINE
                    const fn catch_up(&mut self, bytes: &[u8], at: usize) -> bool {
                        if at + WINDOW > bytes.len() {
                            self.wake = usize::MAX;
                            return false;
                        }
                        let even = self.even + at.saturating_sub(self.start) + #MISS_COST;
                        if even > at + #MAX_DEBT {
                            let wake = at + #PAUSE;
                            *self = Self { start: wake, even: wake, wake, ..Self::NONE };
                            return false;
                        }
                        self.even = if even + #MAX_CREDIT < at { at - #MAX_CREDIT } else { even };
                        let offset = (at + WINDOW).wrapping_sub(self.limit);
                        if offset < 64 && (self.starts | self.ends) >> offset & 1 != 0 {
                            self.starts &= u64::MAX << offset;
                            self.ends &= (u64::MAX - 1) << offset;
                        } else if at != self.end {
                            self.ends = 0;
                        }
                        self.look(bytes, at);
                        true
                    }
                }
            }
        })
    }

    /// `fn(bytes, at) -> (u64, u64)`: a bit at the start of each segment, and one just past its end.
    fn cut(&self, cuts: &Cuts) -> Name {
        let masks = self.block_masks(&[cuts.word, cuts.blank, cuts.before, cuts.after]);
        self.define("cut", || {
            code! { [self: chunk_at; masks]
                #[inline(never)]
                const fn cut(bytes: &[u8], at: usize) -> (u64, u64) {
                    let Some(window) = #chunk_at::<WINDOW>(bytes, at) else { return (0, 0) };
                    let Some(block) = window.first_chunk() else { return (0, 0) };
                    let [word, blank, before, after] = #masks(block);
                    let joined = (word & word << 1) | (after & before << 1);
                    (!blank & !joined, !blank << 1 & !joined)
                }
            }
        })
    }

    /// `fn(window, start, end) -> u32`. The tables share one address, which saves registers.
    fn guess_at(&self, plan: &Segments) -> Name {
        let mut sets = Vec::new();
        let unlisted: Vec<_> =
            plan.unlisted.iter().map(|guess| encode(*guess, &mut sets)).collect();
        let size = plan.listed.len().next_power_of_two();
        let listed = plan.listed.iter().copied().chain(std::iter::repeat((0, None)));
        let (keys, guesses): (Vec<_>, Vec<_>) =
            listed.take(size).map(|(key, guess)| (key, encode(guess, &mut sets))).unzip();
        let next = (0..=255).map(|byte| {
            let bits = sets.iter().enumerate().filter(|set| set.1.contains(byte));
            bits.fold(NO_GUESS | ((1 << OUTCOME_BITS) - 1), |all, set| {
                all | 1 << (OUTCOME_BITS + set.0)
            })
        });
        let fillers = (0..64).map(|length| filler(length, plan.folds_case));
        let (slot, slots) = if size <= 256 {
            let slots: Vec<_> = plan.slots.iter().map(|&place| place as u8).collect();
            ("u8", code!([slots = Code::byte_string(&slots)] *#slots))
        } else {
            ("u16", code!([slots = Code::list(&plan.slots, ",")] [#slots]))
        };
        let slot_count = plan.slots.len();
        self.define("guess_at", || {
            code! { [self: chunk_at; size, slot, slot_count, INLINE,
                 unlisted = Code::list(unlisted, ","), guesses = Code::list(guesses, ","),
                 next = Code::list(next, ","), fillers = Code::list(fillers, ","),
                 keys = Code::list(keys, ","), slots, NO_GUESS, factor = plan.factor,
                 shift = 64 - plan.slots.len().ilog2()]
                struct Guesses {
                    /// By first byte, and then by place among the keys.
                    guesses: [u32; 256 + #size],
                    next: [u32; 256],
                    fillers: [u64; 64],
                    keys: [u64; #size],
                    slots: [#slot; #slot_count],
                }
                #INLINE
                const fn guess_at(window: &[u8; WINDOW], start: usize, end: usize) -> u32 {
                    const TABLES: &Guesses = &Guesses {
                        guesses: [#unlisted, #guesses], next: [#next], fillers: [#fillers],
                        keys: [#keys], slots: #slots,
                    };
                    let Some(text) = #chunk_at(window, start) else { return #NO_GUESS };
                    let text = u64::from_le_bytes(*text);
                    let key = text | TABLES.fillers[end.wrapping_sub(start) % 64];
                    let slot = (key.wrapping_mul(#factor) >> #shift) as usize;
                    let place = TABLES.slots[slot] as usize & (#size - 1);
                    let place = if TABLES.keys[place] == key { 256 + place } else { text as u8 as usize };
                    TABLES.guesses[place] & TABLES.next[window[end % 64] as usize]
                }
            }
        })
    }
}

/// Sets beyond the last bit share it, which only makes more guesses fail.
fn encode(guess: Option<Guess>, sets: &mut Vec<ByteSet>) -> u32 {
    let Some(Guess { outcome, unless }) = guess else { return NO_GUESS };
    let code = outcome_code(Some(outcome));
    if code >> OUTCOME_BITS != 0 {
        return NO_GUESS;
    }
    if unless.is_empty() {
        return code as u32;
    }
    let place =
        sets.iter().position(|&set| set == unless).unwrap_or(sets.len().min(30 - OUTCOME_BITS));
    sets.resize(sets.len().max(place + 1), ByteSet::EMPTY);
    sets[place] = sets[place] | unless;
    code as u32 | 1 << (OUTCOME_BITS + place)
}
