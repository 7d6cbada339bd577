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
            code! { [self: set_type; advancing, staying]
                const ADVANCING: &#set_type = &#advancing;
                const STAYING: &Set = &#staying;
            }
        });
        self.define(name, || {
            let mut jumps: Vec<_> = links.jumps.iter().map(|jump| ends(jump, direction)).collect();
            if let Direction::Backward = direction {
                jumps.reverse();
            }
            let (mut jumps, inline) = if links.is_unrolled {
                (Code::list(jumps.iter().map(unrolled), ""), Some(INLINE))
            } else {
                (self.tabled(name, &jumps, direction), None)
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

    /// A *trigger* is a word of the row, a mask and the jump that they set off. Those in the given
    /// set are grouped by word, so that an empty word costs nothing. Those on hubs follow, in
    /// order.
    fn tabled(&self, name: &str, jumps: &[Ends<'_>], direction: Direction) -> Code {
        let words = self.plan.words;
        let given = if let Direction::Forward = direction { 0 } else { words };
        let mut groups = vec![Vec::new(); words + 1];
        let (mut targets, mut target_bounds) = (Vec::<(usize, u64)>::new(), vec![0]);
        for (jump, (from, _, to)) in jumps.iter().enumerate() {
            for &(word, mask) in &from.0 {
                groups[(word - given).min(words)].push((word, mask, jump));
            }
            targets.extend(&to.0);
            target_bounds.push(targets.len());
        }
        let (mut triggers, mut bounds) = (Vec::new(), vec![0]);
        for group in groups {
            triggers.extend(group);
            bounds.push(triggers.len());
        }
        let table = |part: &str, values: Vec<_>| self.table(&format!("{name}_{part}"), || values);
        let tests = jumps.iter().map(|jump| jump.1.map_or(0, |test| 1 << test));
        code! { [
            trigger_masks = Code::list(triggers.iter().map(|trigger| trigger.1), ","),
            target_masks = Code::list(targets.iter().map(|target| target.1), ","),
            fired_words = jumps.len().div_ceil(32),
            bound = table("bound", bounds),
            word = table("word", triggers.iter().map(|trigger| trigger.0).collect()),
            jump_of = table("jump", triggers.iter().map(|trigger| trigger.2).collect()),
            test = table("test", tests.collect()),
            target_bound = table("target_bound", target_bounds),
            target_word = table("target_word", targets.iter().map(|target| target.0).collect())]
            const TRIGGERS: &[u64] = &[#trigger_masks];
            const TARGETS: &[u64] = &[#target_masks];
            let (mut fired, mut group) = ([0_u32; #fired_words], 0);
            while group <= WORDS {
                if group < WORDS && set[group] == 0 {
                    group += 1;
                    continue;
                }
                let (mut i, end) = (#bound(group), #bound(group + 1));
                while i < end && i < TRIGGERS.len() && #word(i) < row.len() {
                    let jump = #jump_of(i);
                    if row[#word(i)] & TRIGGERS[i] != 0
                        && jump / 32 < fired.len()
                        && (fired[jump / 32] >> (jump % 32)) & 1 == 0
                        && #test(jump) as u32 & !context == 0
                    {
                        fired[jump / 32] |= 1 << (jump % 32);
                        let (mut j, end) = (#target_bound(jump), #target_bound(jump + 1));
                        while j < end && j < TARGETS.len() && #target_word(j) < row.len() {
                            row[#target_word(j)] |= TARGETS[j];
                            j += 1;
                        }
                    }
                    i += 1;
                }
                group += 1;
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
