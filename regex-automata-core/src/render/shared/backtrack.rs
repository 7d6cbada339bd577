//! A backtracking search, which gives up before it takes more than linear time.

use super::classes::*;
use super::later_bytes::*;
use super::read_text::*;
use super::table::*;
use super::text_units::*;

// A symbol is an ASCII byte, 128 plus the class of any other character, or 255 for the edge of the
// input. A set of them is a bit in the entries of a table.
pub struct Symbols(pub &'static [u8; 256], pub u8);

// The last number of each is the index of the instruction that comes next.
pub enum Instruction {
    Match,
    // From a least to a greatest number of characters of a set. A second set has what the next
    // instruction can start with. A possessive run has no end but its longest that is worth a try.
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
    // Whether a character of decoded bytes is one symbol.
    pub joins_bytes: bool,
}

// What is asked: any match, the best one, or else the best that ends at a given offset.
pub const ANY_END: usize = usize::MAX;
pub const BEST_END: usize = usize::MAX - 1;

// An open choice is an instruction, the offset from which it goes on, and what else it needs to.
// When there are more than fit, the oldest are lost.
type Choices = [(usize, usize, usize); 32];

// The tries from one start.
struct Attempt {
    start: usize,
    at: usize,
    // Where the next attempt starts, and whether the oldest choice is still the leading run's.
    onward: usize,
    leads: bool,
    work: usize,
    // The number of choices, and of those that are lost.
    top: usize,
    lost: usize,
}

impl Attempt {
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn push(&mut self, choices: &mut Choices, choice: (usize, usize, usize)) {
        choices[self.top % 32] = choice;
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
    // The work for one instruction; what an attempt may spend beyond the fallback's pace; and the
    // bytes for which the fallback keeps the search after one has spent more. Set by the sweep.
    const INSTRUCTION: usize = 3;
    const CREDIT: usize = 96;
    const PENALTY: usize = 512;
    // In place of a next instruction.
    const FAILED: u32 = u32::MAX;
    const MATCHED: u32 = u32::MAX - 1;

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
        let later = if self.joins_bytes { later_bytes(bytes, at) } else { 0 };
        (if width == 0 { 255 } else { 128 | class as u8 }, width + later)
    }

    // The start of the last character that a run has read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn give_back(&self, bytes: &[u8], at: usize) -> usize {
        let mut at = previous_start(bytes, at);
        while at < bytes.len() && bytes[at] & 0xC0 == 0x80 && self.joins_bytes {
            at = at.wrapping_sub(1);
        }
        at
    }

    // Reads up to `most` characters of the set. It gives their end, and how many more it could have
    // read.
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

    // Carries out an instruction, and gives the next. A run that has a choice leaves it to
    // `resume`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn execute(
        &self,
        (bytes, goal): (&[u8], usize),
        index: usize,
        tags: &mut [usize],
        attempt: &mut Attempt,
        choices: &mut Choices,
    ) -> u32 {
        let at = attempt.at;
        attempt.work = attempt.work.wrapping_add(Self::INSTRUCTION);
        if index >= self.instructions.len() {
            return Self::FAILED;
        }
        let (holds, next) = match &self.instructions[index] {
            Instruction::Match => (goal >= BEST_END || goal == at, Self::MATCHED),
            Instruction::Read(set, next) => {
                let (symbol, width) = self.symbol(bytes, at);
                attempt.at += width;
                (set.has(symbol), *next)
            }
            Instruction::Literal(text, next) => {
                let mut i = 0;
                while i < text.len() && at + i < bytes.len() && bytes[at + i] == text[i] {
                    i += 1;
                }
                (attempt.at, attempt.work) = (at + i, attempt.work.wrapping_add(i));
                (i == text.len(), *next)
            }
            Instruction::Split(first_set, first, second_set, second) => {
                let symbol = self.symbol(bytes, at).0;
                if !first_set.has(symbol) {
                    return *second;
                } else if second_set.has(symbol) {
                    attempt.push(choices, (index, at, 0));
                }
                (true, *first)
            }
            Instruction::Tag(tag, next) => {
                if (*tag as usize) < tags.len() {
                    attempt.push(choices, (index, at, tags[*tag as usize]));
                    tags[*tag as usize] = at;
                }
                (true, *next)
            }
            Instruction::Check(pairs, next) => {
                let before =
                    self.sides.get(self.symbol(bytes, previous_start(bytes, at)).0 as usize);
                let after = self.sides.get(self.symbol(bytes, at).0 as usize);
                (*pairs >> ((6 * before + after) % 64) & 1 != 0, *next)
            }
            run @ (Instruction::Greedy(set, least, most, _, next)
            | Instruction::Lazy(set, least, most, _, next)
            | Instruction::Possessive(set, least, most, next)) => {
                let has_choice = !::core::matches!(run, Instruction::Possessive(..));
                // Where any match will do, the shortest is the quickest to find.
                let is_lazy =
                    has_choice && (goal == ANY_END || ::core::matches!(run, Instruction::Lazy(..)));
                let (shortest, missing) = self.run(set, bytes, at, *least as usize);
                let (mut end, mut more) = (
                    shortest,
                    if *most == u32::MAX { usize::MAX } else { (*most - *least) as usize },
                );
                if missing == 0 && !is_lazy {
                    (end, more) = self.run(set, bytes, shortest, more);
                }
                // A later start within this run could end it nowhere else.
                if index == self.leading
                    && at == attempt.start
                    && end > attempt.onward
                    && (missing > 0 || (more > 0 && !is_lazy))
                {
                    attempt.onward = end;
                }
                (attempt.at, attempt.work) = (end, attempt.work.wrapping_add(end - at));
                if missing == 0 && has_choice {
                    attempt.push(choices, (index, end, if is_lazy { more } else { shortest }));
                }
                (missing == 0 && !has_choice, *next)
            }
        };
        if holds { next } else { Self::FAILED }
    }

    // Takes the newest choice, and gives the instruction that it goes on to. A greedy run has kept
    // its shortest end, a lazy one how many more characters it may read, and a tag its earlier
    // value.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn resume(
        &self,
        (bytes, goal): (&[u8], usize),
        tags: &mut [usize],
        attempt: &mut Attempt,
        choices: &mut Choices,
    ) -> u32 {
        attempt.top -= 1;
        let (index, from, mut kept) = choices[attempt.top % 32];
        if index >= self.instructions.len() {
            return Self::FAILED;
        }
        let mut at = from;
        let next = match &self.instructions[index] {
            Instruction::Split(.., second) => *second,
            Instruction::Greedy(.., follow, next) if goal != ANY_END => {
                while !follow.has(self.symbol(bytes, at).0) && at > kept {
                    at = self.give_back(bytes, at);
                }
                if at > kept {
                    attempt.push(choices, (index, self.give_back(bytes, at), kept));
                }
                *next
            }
            Instruction::Greedy(set, .., follow, next)
            | Instruction::Lazy(set, .., follow, next) => loop {
                let (symbol, width) = self.symbol(bytes, at);
                if kept == 0 || !set.has(symbol) {
                    if index == self.leading && attempt.top == 0 && attempt.leads {
                        attempt.leads = false;
                        attempt.onward =
                            if kept > 0 && at > attempt.onward { at } else { attempt.onward };
                    }
                    break *next;
                } else if follow.has(symbol) {
                    attempt.push(choices, (index, at + width, kept - 1));
                    break *next;
                }
                (at, kept) = (at + width, kept - 1);
            },
            Instruction::Tag(tag, _) if (*tag as usize) < tags.len() => {
                tags[*tag as usize] = kept;
                Self::FAILED
            }
            _ => Self::FAILED,
        };
        (attempt.at, attempt.work) = (at, attempt.work.wrapping_add(at.abs_diff(from)));
        next
    }

    // The leftmost match from `start` on, as an engine of a search gives it. Its groups go to
    // `tags`.
    //
    // The work is added to `debt`, as the offset that the fallback would have reached in that time:
    // it takes two to the power of `slowness` for a byte, where to read a character here is 1. Once
    // that is more than `tolerated` ahead, the search stops where the fallback is to go on.
    #[inline(never)]
    pub const fn find(
        &self,
        bytes: &[u8],
        (mut start, until, goal): (usize, usize, usize),
        tags: &mut [usize],
        (debt, tolerated, slowness): (&mut usize, usize, u32),
    ) -> (usize, Option<usize>) {
        let choices = &mut [(0, 0, 0); 32];
        let (origin, mut work) = (if *debt > start { *debt } else { start }, 0_usize);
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
            let attempt = &mut Attempt {
                start,
                at: start,
                onward: start + width,
                leads: true,
                work: 0,
                top: 0,
                lost: 0,
            };
            let (mut next, mut furthest) = (0, start);
            while next != Self::MATCHED {
                if next != Self::FAILED {
                    next = self.execute((bytes, goal), next as usize, tags, attempt, choices);
                    continue;
                }
                furthest = if attempt.at > furthest { attempt.at } else { furthest };
                let is_costly = attempt.work.saturating_sub(Self::CREDIT) >> slowness > furthest - start;
                if is_costly || (attempt.top == attempt.lost && attempt.lost > 0) {
                    *debt = furthest.saturating_add(tolerated + Self::PENALTY);
                    break 'search (start, None);
                } else if attempt.top == 0 {
                    break;
                }
                next = self.resume((bytes, goal), tags, attempt, choices);
            }
            work = work.saturating_add(attempt.work);
            if next == Self::MATCHED {
                break (start, Some(attempt.at));
            } else if width == 0 {
                break (usize::MAX, None);
            }
            start = attempt.onward;
            if start >= until
                || work >> slowness > (start + tolerated).saturating_sub(origin)
            {
                break (start, None);
            }
        };
        let owed = origin.saturating_add(work >> slowness);
        *debt = if owed > *debt { owed } else { *debt };
        found
    }
}
