//! Which positions can follow which. Most links lead to the next bit down, or stay; the rest jump.

use super::bits::{Bits, fill};
use crate::construct::program::{Program, Step, StepId};
use crate::support::Interner;

pub(crate) struct Links {
    pub(crate) advancing: Vec<u64>,
    pub(crate) staying: Vec<u64>,
    /// In the order for going forward. Going back, it is reversed, and so is each jump.
    pub(crate) jumps: Vec<Jump>,
    /// Jumps index a row of this many words: the set behind, the set ahead, and then a bit for each
    /// *hub*, a step at which several jumps meet.
    pub(crate) row_words: usize,
    /// Whether hubs lie on a loop, so that the jumps must be repeated until nothing changes.
    pub(crate) repeats: bool,
    /// Whether the jumps are code, with no branch. Otherwise they are a table.
    pub(crate) is_unrolled: bool,
}

/// If any bit of `from` is on and the test holds, all of `to` follow.
pub(crate) struct Jump {
    pub(crate) from: Bits,
    pub(crate) test: Option<usize>,
    pub(crate) to: Bits,
}

/// The most words that unrolled jumps may read and write.
const UNROLLED_WORDS: usize = 160;
/// Following each path to its positions can take the square of the steps, as in `(a?){9000}`.
/// Beyond this many visits for each step, every split is a hub instead.
const VISITS_PER_STEP: usize = 32;

type Ranges = Vec<(usize, usize)>;

struct Builder<'a> {
    program: &'a Program,
    words: usize,
    splits_are_hubs: bool,
    /// For each step, its bit if it is a hub that some path has reached.
    hubs: Vec<Option<usize>>,
    hub_count: usize,
    /// For each step, the last walk that visited it.
    visited: Vec<usize>,
    walks: usize,
    visits_left: usize,
}

impl Links {
    pub(super) fn new(program: &Program, words: usize) -> Self {
        let build = |splits_are_hubs, visits_left| {
            let (hubs, visited) = (vec![None; program.steps.len()], vec![0; program.steps.len()]);
            Builder {
                program,
                words,
                splits_are_hubs,
                hubs,
                hub_count: 0,
                visited,
                walks: 0,
                visits_left,
            }
            .links()
        };
        build(false, VISITS_PER_STEP * (program.steps.len() + 100))
            .or_else(|| build(true, usize::MAX))
            .expect("there is no limit on the second try")
    }
}

impl Builder<'_> {
    fn links(mut self) -> Option<Links> {
        let (program, ahead) = (self.program, 64 * self.words);
        let (mut advancing, mut staying) = (vec![0; self.words], vec![0; self.words]);
        // For each step, the positions after which it comes.
        let mut sources = vec![Ranges::new(); program.steps.len()];
        sources[program.entry.index()].push((program.start_bit, program.start_bit));
        for step in &program.steps {
            let Step::Read(read) = step else { continue };
            let last = read.first + 1 - read.max;
            fill(&mut advancing, last + 1, read.first);
            sources[read.next.index()].push((last, read.first + 1 - read.min));
        }

        let (mut targets, mut joined) = (Interner::new(), Vec::<(Ranges, Bits)>::new());
        for (step, from) in sources.into_iter().enumerate().filter(|(_, from)| !from.is_empty()) {
            let mut to = self.reach(&[StepId::new(step)])?;
            if let [(bit, high)] = from[..] {
                for (mask, target) in
                    [(&mut staying, ahead + bit), (&mut advancing, ahead + bit - 1)]
                {
                    if let Some(place) = to.iter().position(|to| bit == high && to.0 == target) {
                        to.remove(place);
                        fill(mask, bit, bit);
                    }
                }
            }
            if !to.is_empty() {
                let key: Vec<_> = to.iter().map(|to| to.0 as u32).collect();
                match joined.get_mut(targets.intern(&key) as usize) {
                    Some(known) => known.0.extend(from),
                    None => joined.push((from, Bits::of(&to))),
                }
            }
        }
        let jump = |(from, to): (Ranges, Bits)| Jump { from: Bits::of(&from), test: None, to };
        let mut jumps: Vec<_> = joined.into_iter().map(jump).collect();
        let repeats = self.leave_hubs(&mut jumps)?;
        let size: usize = jumps.iter().map(|jump| jump.from.0.len() + jump.to.0.len()).sum();
        let row_words = 2 * self.words + self.hub_count.div_ceil(64);
        Some(Links {
            advancing,
            staying,
            jumps,
            row_words,
            repeats,
            is_unrolled: size <= UNROLLED_WORDS,
        })
    }

    /// Adds a jump out of each hub, and says whether one leads to a hub that came before it.
    fn leave_hubs(&mut self, jumps: &mut Vec<Jump>) -> Option<bool> {
        let mut is_left = vec![false; self.hubs.len()];
        let (mut left_bits, mut repeats) = (Vec::new(), false);
        while left_bits.iter().filter(|&&is_left| is_left).count() < self.hub_count {
            for step in (0..self.hubs.len()).rev() {
                let Some(bit) = self.hubs[step].filter(|_| !is_left[step]) else { continue };
                let (test, to) = match *self.program.step(StepId::new(step)) {
                    Step::Check { test, next } => (Some(test), self.reach(&[next])?),
                    Step::Split { first, second } => (None, self.reach(&[first, second])?),
                    _ => unreachable!("only checks and splits are hubs"),
                };
                let number = |bit: usize| bit.checked_sub(128 * self.words);
                left_bits.resize(self.hub_count, false);
                repeats |= to.iter().filter_map(|to| number(to.0)).any(|hub| left_bits[hub]);
                (is_left[step], left_bits[bit - 128 * self.words]) = (true, true);
                jumps.push(Jump { from: Bits::of(&[(bit, bit)]), test, to: Bits::of(&to) });
            }
        }
        Some(repeats)
    }

    /// The bits of the row that `starts` lead to without reading, or `None` if that takes too long.
    fn reach(&mut self, starts: &[StepId]) -> Option<Ranges> {
        let (mut pending, mut bits) = (starts.to_vec(), Ranges::new());
        self.walks += 1;
        while let Some(step) = pending.pop() {
            self.visits_left = self.visits_left.checked_sub(1)?;
            if std::mem::replace(&mut self.visited[step.index()], self.walks) == self.walks {
                continue;
            }
            let bit = match *self.program.step(step) {
                Step::Match => 64 * self.words,
                Step::Read(ref read) => 64 * self.words + read.first,
                Step::Tag { next, .. } => {
                    pending.push(next);
                    continue;
                }
                Step::Split { first, second } if !self.splits_are_hubs => {
                    pending.extend([second, first]);
                    continue;
                }
                Step::Split { .. } | Step::Check { .. } => self.hub(step),
            };
            bits.push((bit, bit));
        }
        Some(bits)
    }

    fn hub(&mut self, step: StepId) -> usize {
        *self.hubs[step.index()].get_or_insert_with(|| {
            self.hub_count += 1;
            128 * self.words + self.hub_count - 1
        })
    }
}
