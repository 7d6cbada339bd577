//! The guesses that come before a lexer's scan.
//!
//! `Ahead` guesses from the masks of a block, one token early. The guess is then ready when a
//! parser's branch on the current token turns out to be mispredicted. It holds only for the
//! position that it was made from, so after a scan, a `bump` or another mode, the masks are aligned
//! with the new position or made again.

use crate::plan::byte_set::ByteSet;
use crate::plan::speculation::{
    BlockGuesses, BoundarySets, FIRST_CREDIT, Guess, MAX_CREDIT, MISS_COST, OneByte, PAUSE, filler,
};
use crate::render::kernel::step::outcome_code;
use crate::render::kernel::vector::Multiversioned;
use crate::render::{Code, INLINE, Module, Name, code};
use crate::support::CollectVec;

/// Other processors have too few registers for blocks, and less to gain.
const TARGETS: &str = r#"#[cfg(target_pointer_width = "64")]"#;

/// A guess is an outcome code, and a bit for each set of bytes that must not follow. The first set
/// has all bytes, so its bit alone is no guess.
struct Followers {
    sets: Vec<ByteSet>,
    most: usize,
}

impl Followers {
    fn new(most: usize) -> Self {
        Self { sets: vec![!ByteSet::EMPTY], most }
    }

    /// The code and the bits. Sets beyond the last bit share it, so more guesses fail.
    fn encode(&mut self, guess: Option<Guess>) -> (usize, usize) {
        let Some(Guess { outcome, unless }) = guess else { return (0, 1) };
        let (code, sets) = (outcome_code(Some(outcome)), &mut self.sets);
        if code >> CODE_BITS != 0 {
            return (0, 1);
        } else if unless.is_empty() {
            return (code, 0);
        }
        let index = sets.iter().position(|&set| set == unless);
        let index = index.unwrap_or(sets.len().min(self.most - 1));
        sets.resize(sets.len().max(index + 1), ByteSet::EMPTY);
        sets[index] = sets[index] | unless;
        (code, 1 << index)
    }

    /// For each byte, the bits of the sets that have it.
    fn bits(&self) -> impl Iterator<Item = usize> {
        let bit = |byte, (i, set): (usize, &ByteSet)| usize::from(set.contains(byte)) << i;
        (0..=255).map(move |byte| self.sets.iter().enumerate().map(|set| bit(byte, set)).sum())
    }
}

const CODE_BITS: usize = 16;

/// What blocks add to a cursor.
#[derive(Default)]
pub(super) struct BlockParts {
    pub(super) ahead: Code,
    pub(super) nothing_ahead: Code,
    /// A statement that returns the outcome of the next token, if that has been guessed.
    pub(super) take: Code,
    /// Otherwise, one that guesses anew and returns that, or else may move `self.end` past blanks.
    pub(super) resume: Code,
    /// A statement that must follow any other change of `self.end`.
    pub(super) forget: Code,
}

impl Module<'_> {
    /// For a cursor that has a byte left at `at`: statements that return it, if it is a token.
    pub(super) fn one_byte(&self, OneByte(guesses): &OneByte) -> Code {
        let mut followers = Followers::new(8);
        let entries = guesses.iter().map(|&guess| followers.encode(guess)).collect_vec();
        let test = if followers.sets.len() == 1 {
            let table =
                self.table("one_byte", || entries.iter().map(|entry| entry.0).collect_vec());
            code!([table] let code = #table(bytes[at] as usize); if mode == 0 && code != 0)
        } else {
            let table =
                self.table("one_byte", || entries.iter().map(|it| it.0 << 8 | it.1).collect_vec());
            let follower = self.table("follower", || followers.bits().collect_vec());
            code! { [self: cold_path; table, follower]
                let entry = #table(bytes[at] as usize);
                let next = if at + 1 < bytes.len() {
                    #follower(bytes[at + 1] as usize)
                } else {
                    #cold_path();
                    0xFF
                };
                let code = entry >> 8;
                if mode == 0 && entry & next == 0
            }
        };
        code!([test] #test { self.end = at + 1; return (code, code); })
    }

    pub(super) fn blocks(&self, plan: &BlockGuesses) -> BlockParts {
        let (ahead, mode) = (self.ahead(plan), plan.mode);
        let take = code! { []
            let guess = self.ahead.guess as usize;
            self.start = self.ahead.start;
            self.end = self.ahead.end;
            self.ahead.credit = self.ahead.credit.wrapping_add(1);
            self.ahead.look(bytes);
            return (guess, guess);
        };
        BlockParts {
            ahead: code!([TARGETS, ahead] #TARGETS ahead: #ahead,),
            nothing_ahead: code!([TARGETS, ahead] #TARGETS ahead: #ahead::NONE,),
            take: code! { [TARGETS, mode, take]
                #TARGETS
                if mode == #mode && self.ahead.guess < NO_GUESS { #take }
            },
            resume: code! { [TARGETS, mode, take]
                #TARGETS
                if self.end >= self.ahead.wake {
                    if mode == #mode && self.ahead.resume(bytes, &mut self.end) { #take }
                    self.ahead.guess = STALE;
                }
            },
            forget: code!([TARGETS] #TARGETS { self.ahead.guess = STALE; }),
        }
    }

    /// The order of the fields keeps like ones apart. The compiler would copy a pair as one vector,
    /// whose load stalls if its halves were just stored one by one.
    fn ahead(&self, plan: &BlockGuesses) -> Name {
        let (cut, guess_at) = (self.cut(&plan.sets), self.guess_at(plan));
        self.define("Ahead", || {
            code! { [self: last_chunk; INLINE, cut, guess_at, CODE_BITS, MISS_COST, PAUSE, MAX_CREDIT, FIRST_CREDIT]
                /// A block, and room to read a key at its end.
                const WINDOW: usize = 72;
                /// This and all above it are no outcome codes.
                const NO_GUESS: u32 = 1 << #CODE_BITS;
                /// The block has no more lexemes.
                const SPENT: u32 = u32::MAX - 1;
                /// The lexer has moved by other means since the guess was made.
                const STALE: u32 = u32::MAX;
                #[derive(::core::clone::Clone, ::core::marker::Copy)]
                #[repr(C)]
                struct Ahead {
                    /// With `ends`, the later lexemes of the block at `base`.
                    starts: u64,
                    /// Rises with each token that is guessed, and falls with each that is not.
                    credit: usize,
                    /// With `end` and `guess`, the next lexeme.
                    start: usize,
                    ends: u64,
                    /// Before this position there is no guessing, and `guess` is stale.
                    wake: usize,
                    end: usize,
                    base: u32,
                    guess: u32,
                }
                impl Ahead {
                    const NONE: Self = Self {
                        base: 0, starts: 0, ends: 0, start: 0, end: 0, guess: STALE,
                        credit: #FIRST_CREDIT, wake: 0,
                    };
                    /// Moves on to the next lexeme. With a `base` of 32 bits nothing can
                    /// overflow, so one comparison checks the bounds.
                    #INLINE
                    const fn look(&mut self, bytes: &[u8]) {
                        let (base, starts, ends) = (self.base as usize, self.starts, self.ends);
                        self.guess = SPENT;
                        if ends == 0 { return; }
                        let Some((read, _)) = bytes.split_at_checked(base + WINDOW) else { return };
                        let Some(window) = #last_chunk(read) else { return };
                        let (start, end) =
                            (starts.trailing_zeros() as usize, ends.trailing_zeros() as usize);
                        self.starts = starts & starts.wrapping_sub(1);
                        self.ends = ends & (ends - 1);
                        (self.start, self.end) = (base + start, base + end);
                        self.guess = #guess_at(window, start, end);
                    }
                    /// Returns whether there is a guess after all. It may move `at` past blanks.
                    #INLINE
                    const fn resume(&mut self, bytes: &[u8], at: &mut usize) -> bool {
                        if self.guess == STALE {
                            if self.credit < #MISS_COST {
                                *self = Self { wake: *at + #PAUSE, ..Self::NONE };
                                return false;
                            }
                            if self.credit > #MAX_CREDIT {
                                self.credit = #MAX_CREDIT;
                            }
                            self.credit -= #MISS_COST;
                            self.align(*at);
                        }
                        if self.guess >= SPENT {
                            if self.ends == 0 {
                                if *at + WINDOW > bytes.len() || *at > u32::MAX as usize {
                                    self.wake = usize::MAX;
                                    return false;
                                }
                                self.base = *at as u32;
                                (self.starts, self.ends) = #cut(bytes, *at);
                                self.start = *at + self.starts.trailing_zeros() as usize;
                            }
                            self.look(bytes);
                        }
                        *at = self.start;
                        self.guess < NO_GUESS
                    }
                    /// Keeps the lexemes from `at` on if that is the edge of one, and else none.
                    #INLINE
                    const fn align(&mut self, at: usize) {
                        let offset = at.wrapping_sub(self.base as usize);
                        if offset < 64 && (self.starts | self.ends) >> offset & 1 != 0 {
                            self.starts &= u64::MAX << offset;
                            self.ends &= (u64::MAX - 1) << offset;
                        } else if at != self.end {
                            self.ends = 0;
                        }
                    }
                }
            }
        })
    }

    /// `fn(bytes, at) -> (u64, u64)`: a bit at the start of each lexeme, and one just past its
    /// end. The last may lack its end.
    fn cut(&self, sets: &BoundarySets) -> Name {
        let &BoundarySets { word, blank, before, after, digit, point, quote, escape } = sets;
        let sets = [word, blank, before, after, digit, point, quote, escape];
        let bounds = self.bounds();
        let cut_block = self.multiversioned(&Multiversioned {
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
                    let Some(block) = #chunk_at(bytes, at) else { return (1, 0) };
                    #cut_block(block)
                }
            }
        })
    }

    /// `fn([u64; 8]) -> (u64, u64)`, from the masks of the sets of `BoundarySets`. `joined` has the
    /// bytes that stay with the one before. A sum carries to the end of each number, and a byte is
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
    fn guess_at(&self, plan: &BlockGuesses) -> Name {
        let mut followers = Followers::new(14);
        let mut encode = |guess| {
            let (code, bits) = followers.encode(guess);
            bits << CODE_BITS | code
        };
        let unlisted = plan.unlisted.iter().map(|&guess| encode(guess)).collect_vec();
        let size = plan.table.slots.len();
        let (mut keys, mut changes) = (vec![0; size], vec![0; 2 * size]);
        for (slot, index) in plan.table.slots.iter().enumerate() {
            let Some(entry) = index.map(|index| &plan.listed[index]) else { continue };
            keys[slot] = entry.key;
            changes[2 * slot + 1] = encode(entry.guess) ^ unlisted[usize::from(entry.first)];
        }
        let next = followers.bits().map(|bits| bits << CODE_BITS | ((1 << CODE_BITS) - 1));
        let is_masked = plan.key_masks.iter().any(|&mask| mask != u64::MAX);
        let masks = if is_masked { &plan.key_masks[..] } else { &[] };
        let (bucket_shift, index_shift) = plan.table.shifts();
        self.define("guess_at", || {
            code! { [self: chunk_at; size, bucket_shift, index_shift, INLINE, multiplier = plan.multiplier,
                 unlisted = Code::list(unlisted, ","), changes = Code::list(changes, ","),
                 next = Code::list(next, ","), fillers = Code::list((0..64).map(filler), ","),
                 keys = Code::list(keys, ","), masks = Code::list(masks, ","),
                 displacements = Code::list(&plan.table.displacements, ","),
                 mask_count = masks.len(),
                 mask = is_masked.then_some("& TABLES.key_masks[text as u8 as usize]")]
                struct Guesses {
                    unlisted: [u32; 256],
                    /// For each key, nothing and then the bits that turn that guess into its own.
                    /// A choice between two guesses would become a branch.
                    changes: [u32; 2 * #size],
                    next: [u32; 256],
                    fillers: [u64; 64],
                    key_masks: [u64; #mask_count],
                    keys: [u64; #size],
                    displacements: [u16; #size / 2],
                }
                #INLINE
                const fn guess_at(window: &[u8; WINDOW], start: usize, end: usize) -> u32 {
                    const TABLES: &Guesses = &Guesses {
                        unlisted: [#unlisted], changes: [#changes], next: [#next],
                        fillers: [#fillers], key_masks: [#masks], keys: [#keys],
                        displacements: [#displacements],
                    };
                    let Some(text) = #chunk_at(window, start) else { return NO_GUESS };
                    let text = u64::from_le_bytes(*text);
                    let key = (text | TABLES.fillers[end.wrapping_sub(start) % 64]) #mask;
                    let hash = key.wrapping_mul(#multiplier) >> 32;
                    let displacement = TABLES.displacements[(hash >> #bucket_shift) as usize];
                    let slot = ((hash >> #index_shift) as usize ^ displacement as usize) % #size;
                    let change = TABLES.changes[2 * slot + (TABLES.keys[slot] == key) as usize];
                    let guess = TABLES.unlisted[text as u8 as usize] ^ change;
                    guess & TABLES.next[window[end % 64] as usize]
                }
            }
        })
    }
}
