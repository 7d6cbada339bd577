//! Which positions can follow which. Most lead to the next bit down, or stay; the rest are linked.

use super::bits::{Bits, fill};
use crate::construct::program::{Program, Step, StepId};
use crate::support::{CollectVec, Interner, PushAll};

pub(crate) struct Links {
    pub(crate) advancing: Vec<u64>,
    pub(crate) staying: Vec<u64>,
    /// From the positions behind to those ahead, and to hubs.
    pub(crate) jumps: Vec<Link>,
    /// From each *hub*: a bit above the positions, for a step at which paths meet or are tested.
    /// They are in the order for going forward.
    pub(crate) hubs: Vec<Link>,
    /// Whether hubs lie on a loop, so that their links must be repeated until nothing changes.
    pub(crate) hubs_loop: bool,
}

/// If any bit of `from` is on and the test holds, all of `to` follow. Each is a word and a mask.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub(crate) from: (usize, u64),
    pub(crate) test: Option<usize>,
    pub(crate) to: (usize, u64),
}

/// Following each path to its positions can take the square of the steps, as in `(a?){9000}`.
/// Beyond this many visits for each step, every split is a hub instead.
const VISITS_PER_STEP: usize = 32;

type Ranges = Vec<(usize, usize)>;

struct Builder<'a> {
    program: &'a Program,
    splits_are_hubs: bool,
    /// For each step, its bit if it is a hub that some path has reached.
    hubs: Vec<Option<usize>>,
    last_bit: usize,
    /// For each step, the last walk that visited it.
    visited: Vec<usize>,
    walks: usize,
    visits_left: usize,
}

impl Links {
    pub(super) fn new(program: &Program) -> Self {
        let build = |splits_are_hubs, visits_left| {
            let (hubs, visited) = (vec![None; program.steps.len()], vec![0; program.steps.len()]);
            let last_bit = program.start_bit;
            Builder { program, splits_are_hubs, hubs, last_bit, visited, walks: 0, visits_left }
                .links()
        };
        build(false, VISITS_PER_STEP * (program.steps.len() + 100))
            .or_else(|| build(true, usize::MAX))
            .expect("there is no limit on the second try")
    }
}

fn link(links: &mut Vec<Link>, from: &Bits, test: Option<usize>, to: &Bits) {
    for &from in &from.0 {
        links.push_all(to.0.iter().map(|&to| Link { from, test, to }));
    }
}

fn only_bit(ranges: &Ranges) -> Option<usize> {
    match ranges[..] {
        [(low, high)] if low == high => Some(low),
        _ => None,
    }
}

impl Builder<'_> {
    fn links(mut self) -> Option<Links> {
        let program = self.program;
        let mut advancing = vec![0; program.start_bit / 64 + 1];
        let mut staying = advancing.clone();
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
            if let Some(bit) = only_bit(&from) {
                to.retain(|to| {
                    let mask = match bit.wrapping_sub(to.0) {
                        0 => &mut staying,
                        1 => &mut advancing,
                        _ => return true,
                    };
                    fill(mask, bit, bit);
                    false
                });
            }
            if !to.is_empty() {
                let key = to.iter().map(|to| to.0 as u32).collect_vec();
                match joined.get_mut(targets.intern(&key) as usize) {
                    Some(known) => known.0.push_all(from),
                    None => joined.push((from, Bits::of(&to))),
                }
            }
        }

        let (mut jumps, mut hubs) = (Vec::new(), Vec::new());
        for (from, to) in &joined {
            let from = Bits::of(from);
            if from.0.len() * to.0.len() > from.0.len() + to.0.len() {
                self.last_bit += 1;
                let hub = Bits::of(&[(self.last_bit, self.last_bit)]);
                link(&mut jumps, &from, None, &hub);
                link(&mut hubs, &hub, None, to);
            } else {
                link(&mut jumps, &from, None, to);
            }
        }
        let hubs_loop = self.leave_hubs(&mut hubs)?;
        advancing.resize(self.last_bit / 64 + 1, 0);
        staying.resize(advancing.len(), 0);
        Some(Links { advancing, staying, jumps, hubs, hubs_loop })
    }

    /// Adds the links out of each step that is a hub, and says whether one leads to an earlier hub.
    fn leave_hubs(&mut self, links: &mut Vec<Link>) -> Option<bool> {
        let (mut is_left, mut loops, mut is_done) = (Vec::new(), false, false);
        while !std::mem::replace(&mut is_done, true) {
            for step in (0..self.hubs.len()).rev() {
                let Some(bit) = self.hubs[step].filter(|&bit| is_left.get(bit) != Some(&true))
                else {
                    continue;
                };
                let (test, to) = match *self.program.step(StepId::new(step)) {
                    Step::Check { test, next } => (Some(test), self.reach(&[next])?),
                    Step::Split { first, second } => (None, self.reach(&[first, second])?),
                    _ => unreachable!("only checks and splits are hubs"),
                };
                is_left.resize(self.last_bit + 1, false);
                loops |= to.iter().any(|to| is_left[to.0]);
                (is_left[bit], is_done) = (true, false);
                link(links, &Bits::of(&[(bit, bit)]), test, &Bits::of(&to));
            }
        }
        Some(loops)
    }

    /// The bits that `starts` lead to without reading, or `None` if that takes too long.
    fn reach(&mut self, starts: &[StepId]) -> Option<Ranges> {
        let (mut pending, mut bits) = (starts.to_vec(), Ranges::new());
        self.walks += 1;
        while let Some(step) = pending.pop() {
            self.visits_left = self.visits_left.checked_sub(1)?;
            if std::mem::replace(&mut self.visited[step.index()], self.walks) == self.walks {
                continue;
            }
            let bit = match *self.program.step(step) {
                Step::Match => 0,
                Step::Read(ref read) => read.first,
                Step::Tag { next, .. } => {
                    pending.push(next);
                    continue;
                }
                Step::Split { first, second } if !self.splits_are_hubs => {
                    pending.push_all([second, first]);
                    continue;
                }
                Step::Split { .. } | Step::Check { .. } => *self.hubs[step.index()]
                    .get_or_insert_with(|| {
                        self.last_bit += 1;
                        self.last_bit
                    }),
            };
            bits.push((bit, bit));
        }
        Some(bits)
    }
}
