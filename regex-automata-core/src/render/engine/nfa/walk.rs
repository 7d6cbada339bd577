//! Follows the best path of a match: at each offset, the first way on that the sight shows to be
//! open.

use super::Sets;
use crate::construct::program::{Program, Read, Step, StepId};
use crate::plan::nfa::BitParallel;
use crate::plan::runs::Reach;
use crate::render::engine::captures::Tagger;
use crate::render::{Module, Name, code};

/// The kinds of step, as the table holds them. Those that read come first.
const GREEDY: usize = 0;
const LAZY: usize = 1;
/// Reads, and prefers to come straight back.
const LOOP: usize = 2;
const MATCH: usize = 3;
const SPLIT: usize = 4;
const TAG: usize = 5;
const CHECK: usize = 6;

/// A step's kind, operand, next step, and least and greatest count.
fn row(program: &Program, id: StepId) -> [usize; 5] {
    match *program.step(id) {
        Step::Match => [MATCH, 0, 0, 0, 0],
        Step::Read(Read { first, min, max, greedy, next, .. }) => {
            let loops =
                max == 1 && matches!(program.step(next), Step::Split { first, .. } if *first == id);
            let kind = if loops {
                LOOP
            } else if greedy {
                GREEDY
            } else {
                LAZY
            };
            [kind, first, next.index(), min, max]
        }
        Step::Split { first, second } => [SPLIT, second.index(), first.index(), 0, 0],
        Step::Tag { tag, next } => [TAG, tag, next.index(), 0, 0],
        Step::Check { test, next } => [CHECK, test, next.index(), 0, 0],
    }
}

pub(crate) fn nfa_tagger(plan: &BitParallel, tag_count: usize) -> Tagger {
    let module = &Module::new("groups", &plan.classifier, Reach::Near);
    let sets = Sets { module, plan };
    let tags = module.define("tags", || {
        code! { [tag_count, sight = sets.sight(), walk = sets.walk()]
            #[inline]
            pub(super) const fn tags(
                input: &[u8], start: usize, end: usize,
            ) -> Option<[usize; #tag_count]> {
                let (mut sight, mut last) = (#sight::BLIND, NOTHING);
                last[0] = MATCH;
                sight.look(end, last, false);
                let mut tags = [usize::MAX; #tag_count];
                if sight.at(input, start)[WORDS - 1] & BEGIN == 0 {
                    return None;
                }
                #walk(&mut sight, input, start, usize::MAX, &mut tags);
                Some(tags)
            }
        }
    });
    Tagger { tags: module.path(tags), module: module.finish() }
}

impl Sets<'_> {
    /// `fn(&mut Sight, bytes, start, limit, &mut [usize]) -> usize`: the end of the best match from
    /// `start`, which must have `BEGIN`; or, if the path gets as far as `limit`, that.
    pub(super) fn walk(&self) -> Name {
        self.define("walk", || {
            let program = &self.plan.program;
            let steps = (0..program.steps.len()).map(StepId::new);
            let rows: Vec<_> = steps.map(|id| row(program, id)).collect();
            let column = |name, place: usize| {
                self.table(name, || rows.iter().map(|row| row[place]).collect())
            };
            let (kind, operand) = (column("step_kind", 0), column("step_operand", 1));
            let next = column("step_next", 2);
            let (min, max) = (column("step_min", 3), column("step_max", 4));
            let depth = rows.iter().filter(|row| matches!(row[0], SPLIT | TAG)).count() + 1;
            let (entry, seen_words) = (program.entry.index(), rows.len().div_ceil(32));
            code! { [self: set_type, sight, class_before, class_after, context, width; depth,
                 entry, kind, LOOP, operand, GREEDY, max, min, seen_words, MATCH, TAG, next, SPLIT,
                 CHECK]
                #[inline]
                const fn has(set: &#set_type, bit: usize) -> bool {
                    bit / 64 < WORDS && (set[bit / 64] >> (bit % 64)) & 1 != 0
                }
                #[inline]
                const fn walk(
                    sight: &mut #sight, bytes: &[u8], mut at: usize, limit: usize,
                    tags: &mut [usize],
                ) -> usize {
                    // The splits and tags on the way from the last character to the next.
                    let mut path = [0_u32; #depth];
                    // The step that is reading, how many characters it has, and what comes after
                    // it.
                    let (mut run, mut count, mut onward) = (0, 0, #entry);
                    while at < limit {
                        let open = sight.at(bytes, at);
                        let stays = match #kind(run) {
                            #LOOP => has(open, #operand(run)),
                            #GREEDY => count < #max(run) && has(open, #operand(run) - count),
                            _ => count < #min(run),
                        };
                        let (mut step, mut height, mut seen) = (onward, 0, [0_u32; #seen_words]);
                        // If no way on is open, a lazy run has to read another character.
                        'choose: while !stays && step / 32 < seen.len() && height < path.len() {
                            let is_new = (seen[step / 32] >> (step % 32)) & 1 == 0;
                            seen[step / 32] |= 1 << (step % 32);
                            let (kind, operand) = (#kind(step), #operand(step));
                            if kind <= #MATCH && has(open, operand) {
                                while height > 0 {
                                    height -= 1;
                                    let passed = path[height] as usize;
                                    if #kind(passed) == #TAG && #operand(passed) < tags.len() {
                                        tags[#operand(passed)] = at;
                                    }
                                }
                                if kind == #MATCH {
                                    return at;
                                }
                                (run, count, onward) = (step, 0, #next(step));
                                break;
                            } else if is_new && (kind == #SPLIT || kind == #TAG) {
                                path[height] = step as u32;
                                (height, step) = (height + 1, #next(step));
                                continue;
                            } else if is_new && kind == #CHECK {
                                let before = #class_before(bytes, at);
                                let after = #class_after(bytes, at);
                                if (#context(bytes, at, before, after) >> (operand % 32)) & 1 != 0 {
                                    step = #next(step);
                                    continue;
                                }
                            }
                            while height > 0 {
                                height -= 1;
                                if #kind(path[height] as usize) == #SPLIT {
                                    step = #operand(path[height] as usize);
                                    continue 'choose;
                                }
                            }
                            break;
                        }
                        if at >= bytes.len() {
                            break;
                        }
                        (at, count) = (at + #width(bytes[at]), count + 1);
                    }
                    at
                }
            }
        })
    }
}
