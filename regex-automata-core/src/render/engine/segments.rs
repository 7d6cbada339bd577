//! `Ahead`: a lexer's next token, guessed from the masks of a block.
//!
//! The guess is made one token early. It is then ready when a parser's branch on the current token
//! turns out to be mispredicted. It holds only for the position that it was made from, so after
//! direct code, a `bump` or another mode, the masks are aligned with the new position or made
//! again.

use crate::plan::byte_set::ByteSet;
use crate::plan::segments::{
    Cuts, FIRST_CREDIT, Guess, MAX_CREDIT, MISS_COST, PAUSE, Segments, filler,
};
use crate::render::kernel::step::outcome_code;
use crate::render::kernel::vector::Routine;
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
        let guess = code! { [TARGETS, mode = plan.mode, OUTCOME_BITS]
            #TARGETS
            if self.end >= self.ahead.wake {
                let is_ready = self.ahead.guess < 1 << #OUTCOME_BITS;
                if mode == #mode && (is_ready || self.ahead.recover(bytes, &mut self.end)) {
                    let Ahead { start, end, guess, .. } = self.ahead;
                    (self.start, self.end) = (start, end);
                    self.ahead.credit = self.ahead.credit.wrapping_add(1);
                    self.ahead.look(bytes, end);
                    return (guess as usize, guess as usize);
                }
                self.ahead.guess = STALE;
            }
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
            code! { [INLINE, cut, NO_GUESS, guess_at, OUTCOME_BITS, MISS_COST, PAUSE, MAX_CREDIT,
                 FIRST_CREDIT]
                /// A block, and room to read a key at its end.
                const WINDOW: usize = 72;
                /// The lexer has moved by other means since the guess was made.
                const STALE: u32 = u32::MAX;
                #[derive(::core::clone::Clone, ::core::marker::Copy)]
                struct Ahead {
                    /// Where the block starts, and the starts and ends of its later segments.
                    base: usize,
                    starts: u64,
                    ends: u64,
                    /// The next segment.
                    start: usize,
                    end: usize,
                    guess: u32,
                    /// Rises with each token that is guessed, and falls with each that is not.
                    credit: usize,
                    /// Before this position there is no guessing, and `guess` is stale.
                    wake: usize,
                }
                impl Ahead {
                    const NONE: Self = Self {
                        base: 0, starts: 0, ends: 0, start: 0, end: 0, guess: STALE,
                        credit: #FIRST_CREDIT, wake: 0,
                    };
                    #INLINE
                    const fn look(&mut self, bytes: &[u8], from: usize) {
                        if self.ends == 0 {
                            (self.base, (self.starts, self.ends)) = (from, #cut(bytes, from));
                            if self.ends == 0 {
                                self.start = from + self.starts.trailing_zeros() as usize;
                                self.guess = #NO_GUESS;
                                return;
                            }
                        }
                        let start = self.starts.trailing_zeros() as usize;
                        let end = self.ends.trailing_zeros() as usize;
                        self.starts &= self.starts.wrapping_sub(1);
                        self.ends &= self.ends - 1;
                        (self.start, self.end) = (self.base + start, self.base + end);
                        // With no overflow to fear, one comparison checks the bounds.
                        let limit = self.base as u32 as usize + WINDOW;
                        self.guess = match bytes.split_at_checked(limit) {
                            Some((read, _)) => match read.last_chunk() {
                                Some(window) => #guess_at(window, start, end),
                                None => #NO_GUESS,
                            },
                            None => #NO_GUESS,
                        };
                    }
                    /// Returns whether there is a guess after all. If not, it may move `at` past
                    /// blanks.
                    #INLINE
                    const fn recover(&mut self, bytes: &[u8], at: &mut usize) -> bool {
                        if self.guess == STALE {
                            if !self.catch_up(bytes, *at) {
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
                        if self.credit < #MISS_COST {
                            *self = Self { wake: at + #PAUSE, ..Self::NONE };
                            return false;
                        }
                        if self.credit > #MAX_CREDIT {
                            self.credit = #MAX_CREDIT;
                        }
                        self.credit -= #MISS_COST;
                        let offset = at.wrapping_sub(self.base);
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

    /// `fn(bytes, at) -> (u64, u64)`: a bit at the start of each segment, and one just past its
    /// end. The last may lack its end.
    fn cut(&self, cuts: &Cuts) -> Name {
        let &Cuts { word, blank, before, after, digit, point, quote, escape } = cuts;
        let sets = [word, blank, before, after, digit, point, quote, escape];
        let bounds = self.bounds();
        let cut_block = self.routine(&Routine {
            name: "cut_block",
            parameters: &["block: &[u8; 64]"],
            result: "(u64, u64)",
            vector: &|| {
                let masks = self.masks_of(&sets);
                code!([bounds, masks] #bounds(#masks::<N, V>(block, 64)))
            },
            scalar: &|| {
                // Told which sets are empty, the compiler leaves out their work.
                let known = sets.iter().enumerate().map(|(i, set)| {
                    if set.is_empty() { code!([] 0) } else { code!([i] masks[#i]) }
                });
                code! { [masks = self.masks_by_table(&sets), bounds, known = Code::list(known, ",")]
                    let masks = #masks(block);
                    #bounds([#known])
                }
            },
        });
        self.define("cut", || {
            code! { [self: chunk_at; cut_block]
                #[inline(never)]
                const fn cut(bytes: &[u8], at: usize) -> (u64, u64) {
                    // `look` keeps 32 bits of the position.
                    if at > u32::MAX as usize { return (1, 0); }
                    let Some(window) = #chunk_at::<WINDOW>(bytes, at) else { return (1, 0) };
                    let Some(block) = window.first_chunk() else { return (1, 0) };
                    #cut_block(block)
                }
            }
        })
    }

    /// `fn([u64; 8]) -> (u64, u64)`, from the masks of the sets of `Cuts`. `joined` has the bytes
    /// that stay with the one before. A sum carries to the end of each number, and a byte is
    /// `inside` a string if an odd number of quotes lead up to it.
    fn bounds(&self) -> Name {
        self.define("bounds", || {
            code! { [INLINE]
                #INLINE
                const fn bounds(masks: [u64; 8]) -> (u64, u64) {
                    let [word, blank, before, after, digit, point, quote, escape] = masks;
                    let joined = (word & word << 1) | (digit & digit << 1) | (after & before << 1);
                    let past_number = digit.wrapping_add(digit & !joined) & !digit;
                    let point = point & past_number & digit >> 1;
                    let (mut inside, mut reach) = (quote, 1);
                    while reach < 64 {
                        (inside, reach) = (inside ^ inside << reach, 2 * reach);
                    }
                    let joined = (joined & !past_number) | point | (point | inside) << 1;
                    let (filled, escape) = (!blank | inside, escape & inside);
                    (filled & !joined, filled << 1 & !joined & escape.wrapping_sub(1) & !escape)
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
        let mut changes = Vec::new();
        let mut keys = vec![0; size];
        for (place, entry) in plan.listed.iter().enumerate() {
            keys[place] = entry.key;
            changes
                .extend([0, encode(entry.guess, &mut sets) ^ unlisted[usize::from(entry.first)]]);
        }
        changes.resize(2 * size, 0);
        let next = (0..=255).map(|byte| {
            let bits = sets.iter().enumerate().filter(|set| set.1.contains(byte));
            bits.fold(NO_GUESS | ((1 << OUTCOME_BITS) - 1), |all, set| {
                all | 1 << (OUTCOME_BITS + set.0)
            })
        });
        let fillers = (0..64).map(filler);
        let is_blurred = plan.blurs.iter().any(|&blur| blur != 0);
        let kept = if is_blurred { &plan.blurs[..] } else { &[] }.iter().map(|blur| !blur);
        let (kept_count, blur) =
            (kept.len(), is_blurred.then_some("& TABLES.kept[text as u8 as usize]"));
        let (slot, slots) = if size <= 256 {
            let slots: Vec<_> = plan.slots.iter().map(|&place| place as u8).collect();
            ("u8", code!([slots = Code::byte_string(&slots)] *#slots))
        } else {
            ("u16", code!([slots = Code::list(&plan.slots, ",")] [#slots]))
        };
        let slot_count = plan.slots.len();
        self.define("guess_at", || {
            code! { [self: chunk_at; size, slot, slot_count, INLINE,
                 unlisted = Code::list(unlisted, ","), changes = Code::list(changes, ","),
                 next = Code::list(next, ","), fillers = Code::list(fillers, ","),
                 keys = Code::list(keys, ","), slots, NO_GUESS, factor = plan.factor,
                 kept = Code::list(kept, ","), shift = 64 - plan.slots.len().ilog2(), kept_count,
                 blur]
                struct Guesses {
                    unlisted: [u32; 256],
                    /// For each key, nothing and then the bits that turn that guess into its own.
                    /// A choice between two guesses would become a branch.
                    changes: [u32; 2 * #size],
                    next: [u32; 256],
                    fillers: [u64; 64],
                    kept: [u64; #kept_count],
                    keys: [u64; #size],
                    slots: [#slot; #slot_count],
                }
                #INLINE
                const fn guess_at(window: &[u8; WINDOW], start: usize, end: usize) -> u32 {
                    const TABLES: &Guesses = &Guesses {
                        unlisted: [#unlisted], changes: [#changes], next: [#next],
                        fillers: [#fillers],
                        kept: [#kept], keys: [#keys], slots: #slots,
                    };
                    let Some(text) = #chunk_at(window, start) else { return #NO_GUESS };
                    let text = u64::from_le_bytes(*text);
                    let key = (text | TABLES.fillers[end.wrapping_sub(start) % 64]) #blur;
                    let slot = (key.wrapping_mul(#factor) >> #shift) as usize;
                    let place = TABLES.slots[slot] as usize & (#size - 1);
                    let change = TABLES.changes[2 * place + (TABLES.keys[place] == key) as usize];
                    let guess = TABLES.unlisted[text as u8 as usize] ^ change;
                    guess & TABLES.next[window[end % 64] as usize]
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
