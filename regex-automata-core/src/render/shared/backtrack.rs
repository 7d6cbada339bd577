//! A backtracking search, which gives up before it takes more than linear time.

use super::classes::*;
use super::read_text::*;
use super::table::*;
use super::text_units::*;

// A symbol is an ASCII byte, 128 plus the class of any other character, or 255 for the edge of the
// input. A set of them is a bit in the entries of a table.
pub struct Symbols(pub &'static [u8; 256], pub u8);

// Each ends with the instruction that comes next.
pub enum Instruction {
    Match,
    // From a least to a greatest number of characters of a set. All three give way in the usual order,
    // and only where the second set shows that the next instruction may go on.
    Greedy(Symbols, u32, u32, Symbols, u32),
    Lazy(Symbols, u32, u32, Symbols, u32),
    Possessive(Symbols, u32, u32, u32),
    Read(Symbols, u32),
    Literal(&'static [u8], u32),
    // Two ways on, each with the symbols that it can start with.
    Split(Symbols, u32, Symbols, u32),
    Tag(u32, u32),
    // A bit for each pair of sides between which an assertion holds.
    Check(u64, u32),
}

pub struct Backtracker {
    pub classes: &'static Classes,
    // The first is the entry.
    pub instructions: &'static [Instruction],
    // What a match can start with, and what can stand before it.
    pub first: Symbols,
    pub behind: Symbols,
    // The run that every match starts with, or a number out of range.
    pub leading: usize,
    // What assertions see in each symbol.
    pub sides: Table,
}

// What is asked: any match, the best one, or else the best that ends at a given offset.
pub const ANY_END: usize = usize::MAX;
pub const BEST_END: usize = usize::MAX - 1;

// The choices that are still open. When there are more than fit, the oldest are lost.
struct Choices {
    // An instruction, the offset from which it goes on, and what else it needs to.
    stack: [(usize, usize, usize); 32],
    top: usize,
    lost: usize,
}

impl Choices {
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn push(&mut self, choice: (usize, usize, usize)) {
        self.stack[self.top % 32] = choice;
        self.top += 1;
        self.lost += (self.top - self.lost > 32) as usize;
    }
}

impl Symbols {
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn has(&self, symbol: u8) -> bool {
        self.0[symbol as usize] & self.1 != 0
    }
}

impl Backtracker {
    // The work for one instruction, and what an attempt may spend beyond the fallback's pace. Set by the
    // sweep.
    const INSTRUCTION: usize = 3;
    const CREDIT: usize = 256;
    // After it has given up, the fallback keeps the search for so many bytes.
    const PENALTY: usize = 512;

    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn symbol(&self, bytes: &[u8], at: usize) -> (u8, usize) {
        if at < bytes.len() && bytes[at] < 0x80 {
            (bytes[at], 1)
        } else {
            self.other_symbol(bytes, at)
        }
    }

    #[inline(never)]
    const fn other_symbol(&self, bytes: &[u8], at: usize) -> (u8, usize) {
        let (class, width) = self.classes.read(bytes, at);
        (if width == 0 { 255 } else { 128 | class as u8 }, width)
    }

    // Reads up to `most` characters of the set. It gives their end, and how many more it could have read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn run(
        &self,
        set: &Symbols,
        bytes: &[u8],
        mut at: usize,
        mut most: usize,
    ) -> (usize, usize) {
        while most > 0 {
            let (symbol, width) = self.symbol(bytes, at);
            if !set.has(symbol) {
                break;
            }
            (at, most) = (at + width, most - 1);
        }
        (at, most)
    }

    // The leftmost match that starts from `start` on, as an engine of a search gives it. Its groups go to
    // `tags`. The work is added to `debt`, as the offset that the fallback would have reached in that time:
    // it takes `slowness` for a byte, where to read a character here is 1.
    // Once that is more than `tolerated` ahead, the search stops where the fallback is to go on.
    #[inline(never)]
    pub const fn find(
        &self,
        bytes: &[u8],
        (mut start, until, goal): (usize, usize, usize),
        tags: &mut [usize],
        (debt, tolerated, slowness): (&mut usize, usize, usize),
    ) -> (usize, Option<usize>) {
        let mut choices = Choices { stack: [(0, 0, 0); 32], top: 0, lost: 0 };
        let (origin, mut work) = (if *debt > start { *debt } else { start }, 0);
        let found = 'search: loop {
            let (mut symbol, mut width) = self.symbol(bytes, start);
            let mut before = self.symbol(bytes, previous_start(bytes, start)).0;
            while !(self.first.has(symbol) & self.behind.has(before)) && width > 0 {
                (before, start) = (symbol, start + width);
                if start >= until {
                    break 'search (start, None);
                }
                (symbol, width) = self.symbol(bytes, start);
            }
            // Where the next attempt starts, and whether the oldest choice is the leading run's.
            let (mut onward, mut leads) = (start + width, true);
            let (mut place, mut at, mut furthest, begun) = (0, start, start, work);
            'attempt: while place < self.instructions.len() {
                work += Self::INSTRUCTION;
                'fail: {
                    place = match &self.instructions[place] {
                        Instruction::Match if goal >= BEST_END || goal == at => {
                            break 'search (start, Some(at));
                        }
                        Instruction::Match => break 'fail,
                        Instruction::Read(set, next) => {
                            let (symbol, width) = self.symbol(bytes, at);
                            if !set.has(symbol) {
                                break 'fail;
                            }
                            at += width;
                            *next
                        }
                        Instruction::Literal(text, next) => {
                            let mut i = 0;
                            while i < text.len() && at < bytes.len() && bytes[at] == text[i] {
                                (at, i) = (at + 1, i + 1);
                            }
                            work += i;
                            if i < text.len() {
                                break 'fail;
                            }
                            *next
                        }
                        Instruction::Split(first_set, first, second_set, second) => {
                            let symbol = self.symbol(bytes, at).0;
                            if !first_set.has(symbol) {
                                *second
                            } else {
                                if second_set.has(symbol) {
                                    choices.push((place, at, 0));
                                }
                                *first
                            }
                        }
                        Instruction::Tag(tag, next) => {
                            if (*tag as usize) < tags.len() {
                                choices.push((place, at, tags[*tag as usize]));
                                tags[*tag as usize] = at;
                            }
                            *next
                        }
                        Instruction::Check(pairs, next) => {
                            let before = self
                                .sides
                                .get(self.symbol(bytes, previous_start(bytes, at)).0 as usize);
                            let after = self.sides.get(self.symbol(bytes, at).0 as usize);
                            if *pairs >> ((6 * before + after) % 64) & 1 == 0 {
                                break 'fail;
                            }
                            *next
                        }
                        run @ (Instruction::Greedy(set, least, most, _, next)
                        | Instruction::Lazy(set, least, most, _, next)
                        | Instruction::Possessive(set, least, most, next)) => {
                            let mut more = if *most == u32::MAX {
                                usize::MAX
                            } else {
                                (*most - *least) as usize
                            };
                            let (shortest, missing) = self.run(set, bytes, at, *least as usize);
                            let is_possessive = ::core::matches!(run, Instruction::Possessive(..));
                            let is_lazy = !is_possessive
                                && (goal == ANY_END
                                    || ::core::matches!(run, Instruction::Lazy(..)));
                            let mut end = shortest;
                            if missing == 0 && !is_lazy {
                                (end, more) = self.run(set, bytes, shortest, more);
                            }
                            // A later start within this run could end it nowhere else.
                            if place == self.leading
                                && at == start
                                && end > onward
                                && (missing > 0 || (more > 0 && !is_lazy))
                            {
                                onward = end;
                            }
                            (work, at) = (work + (end - at), end);
                            if missing > 0 {
                                break 'fail;
                            } else if !is_possessive {
                                choices.push((place, end, if is_lazy { more } else { shortest }));
                                break 'fail;
                            }
                            *next
                        }
                    } as usize;
                    continue 'attempt;
                }
                loop {
                    furthest = if at > furthest { at } else { furthest };
                    let is_costly = work - begun > Self::CREDIT + slowness * (furthest - start);
                    if is_costly || (choices.top == choices.lost && choices.lost > 0) {
                        *debt = furthest.saturating_add(tolerated + Self::PENALTY);
                        break 'search (start, None);
                    } else if choices.top == 0 {
                        break 'attempt;
                    }
                    choices.top -= 1;
                    let (chooser, from, mut bound) = choices.stack[choices.top % 32];
                    if chooser >= self.instructions.len() {
                        break 'attempt;
                    }
                    at = from;
                    place = match &self.instructions[chooser] {
                        Instruction::Split(.., second) => *second,
                        Instruction::Greedy(.., follow, next) if goal != ANY_END => {
                            while !follow.has(self.symbol(bytes, at).0) && at > bound {
                                at = previous_start(bytes, at);
                            }
                            work += from - at;
                            if at > bound {
                                choices.push((chooser, previous_start(bytes, at), bound));
                            }
                            *next
                        }
                        Instruction::Greedy(set, .., follow, next)
                        | Instruction::Lazy(set, .., follow, next) => {
                            loop {
                                let (symbol, width) = self.symbol(bytes, at);
                                if bound == 0 || !set.has(symbol) {
                                    if chooser == self.leading && choices.top == 0 && leads {
                                        (onward, leads) = (
                                            if bound > 0 && at > onward { at } else { onward },
                                            false,
                                        );
                                    }
                                    break;
                                } else if follow.has(symbol) {
                                    choices.push((chooser, at + width, bound - 1));
                                    break;
                                }
                                (at, bound) = (at + width, bound - 1);
                            }
                            work += at - from;
                            *next
                        }
                        Instruction::Tag(tag, _) if (*tag as usize) < tags.len() => {
                            tags[*tag as usize] = bound;
                            continue;
                        }
                        _ => continue,
                    } as usize;
                    continue 'attempt;
                }
            }
            if width == 0 {
                break (usize::MAX, None);
            }
            start = onward;
            if start >= until || work > slowness * (start + tolerated).saturating_sub(origin) {
                break (start, None);
            }
        };
        if let Some(delay) = work.checked_div(slowness) {
            *debt = if origin + delay > *debt { origin + delay } else { *debt };
        }
        found
    }
}
