//! From the positions behind an offset to those ahead of it, and back.

use super::{Sets, word_list};
use crate::plan::nfa::{Bits, Jump};
use crate::render::{Code, INLINE, Name, code};

#[derive(Clone, Copy)]
enum Direction {
    Forward,
    Backward,
}

impl Sets<'_> {
    /// `fn(behind: &Set, context: u32) -> Set`
    pub(super) fn forward(&self) -> Name {
        let shift = code! { []
            let above = if i + 1 < WORDS { set[i + 1] & ADVANCING[i + 1] } else { 0 };
            row[i] = set[i];
            row[WORDS + i] = ((set[i] & ADVANCING[i]) >> 1) | (above << 63) | (set[i] & STAYING[i]);
        };
        self.crossing("forward", Direction::Forward, &shift, "WORDS")
    }

    /// `fn(ahead: &Set, context: u32) -> Set`
    pub(super) fn backward(&self) -> Name {
        let shift = code! { []
            let below = if i > 0 { set[i - 1] } else { 0 };
            row[WORDS + i] = set[i];
            row[i] = (((set[i] << 1) | (below >> 63)) & ADVANCING[i]) | (set[i] & STAYING[i]);
        };
        self.crossing("backward", Direction::Backward, &shift, "0")
    }

    fn crossing(&self, name: &str, direction: Direction, shift: &Code, result: &str) -> Name {
        let links = &self.plan.links;
        self.define("ADVANCING", || {
            let (advancing, staying) = (word_list(&links.advancing), word_list(&links.staying));
            code!([self: set_type; advancing, staying] const ADVANCING: &#set_type = &#advancing; const STAYING: &Set = &#staying;)
        });
        self.define(name, || {
            let mut jumps: Vec<_> = links.jumps.iter().map(|jump| ends(jump, direction)).collect();
            if let Direction::Backward = direction {
                jumps.reverse();
            }
            let (mut jumps, inline) = if links.is_unrolled {
                (Code::list(jumps.iter().map(unrolled), ""), Some(INLINE))
            } else {
                (self.tabled(name, &jumps), None)
            };
            if links.repeats {
                jumps = code! { [jumps]
                    loop {
                        let (old, mut changes, mut i) = (row, 0, 2 * WORDS);
                        { #jumps }
                        while i < row.len() {
                            (changes, i) = (changes | (row[i] ^ old[i]), i + 1);
                        }
                        if changes == 0 {
                            break;
                        }
                    }
                };
            }
            code! { [inline, name, row_words = links.row_words, shift, jumps, result]
                #inline
                const fn #name(set: &Set, context: u32) -> Set {
                    let (mut row, mut i) = ([0_u64; #row_words], 0);
                    while i < WORDS {
                        #shift
                        i += 1;
                    }
                    let _ = context;
                    #jumps
                    let (mut result, mut i) = (NOTHING, 0);
                    while i < WORDS {
                        result[i] = row[#result + i];
                        i += 1;
                    }
                    result
                }
            }
        })
    }

    /// Each entry is a word of the row and a mask. A jump is its entries to read, then those to set.
    fn tabled(&self, name: &str, jumps: &[Ends<'_>]) -> Code {
        let (mut entries, mut bounds) = (Vec::<(usize, u64)>::new(), Vec::new());
        for (from, _, to) in jumps {
            for bits in [from, to] {
                entries.extend(&bits.0);
                bounds.push(entries.len());
            }
        }
        let tests = || jumps.iter().map(|jump| jump.1.map_or(0, |test| 1 << test)).collect();
        let word =
            self.table(&format!("{name}_word"), || entries.iter().map(|entry| entry.0).collect());
        let (bound, test) = (
            self.table(&format!("{name}_bound"), || bounds),
            self.table(&format!("{name}_test"), tests),
        );
        let (masks, count) = (Code::list(entries.iter().map(|entry| entry.1), ","), jumps.len());
        code! { [masks, count, bound, word, test]
            const MASKS: &[u64] = &[#masks];
            let (mut jump, mut entry) = (0, 0);
            while jump < #count {
                let (middle, end, mut on) = (#bound(2 * jump), #bound(2 * jump + 1), 0);
                while entry < middle && entry < MASKS.len() && #word(entry) < row.len() {
                    (on, entry) = (on | (row[#word(entry)] & MASKS[entry]), entry + 1);
                }
                if on != 0 && #test(jump) as u32 & !context == 0 {
                    while entry < end && entry < MASKS.len() && #word(entry) < row.len() {
                        row[#word(entry)] |= MASKS[entry];
                        entry += 1;
                    }
                }
                (jump, entry) = (jump + 1, end);
            }
        }
    }
}

type Ends<'a> = (&'a Bits, Option<usize>, &'a Bits);

fn ends(jump: &Jump, direction: Direction) -> Ends<'_> {
    match direction {
        Direction::Forward => (&jump.from, jump.test, &jump.to),
        Direction::Backward => (&jump.to, jump.test, &jump.from),
    }
}

fn unrolled(&(from, test, to): &Ends<'_>) -> Code {
    let reads = from.0.iter().map(|(word, mask)| code!([word, mask] | (row[#word] & #mask)));
    let writes = to.0.iter().map(|(word, mask)| code!([word, mask] row[#word] |= on & #mask;));
    let test = test.map(|test| code!([bit = 1_u32 << test] & (context & #bit != 0)));
    code! { [reads = Code::list(reads, ""), test, writes = Code::list(writes, "")]
        let on = ((((0 #reads) != 0) #test) as u64).wrapping_neg();
        #writes
    }
}
