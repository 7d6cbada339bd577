//! A DFA with counters, which finds the earliest end of a match of a pattern with wide windows.
//!
//! It is the subset construction on a [`Program`]. Of the paths within one repeat that have read
//! their least count, the one that came last can do all that the others can. So a window such as
//! `.{0,200}` is one position, and a counter says when that path has read too much.

use super::program::{Program, Read, Step, StepId};
use crate::automaton::{
    ActionId, ByNeighbour, Classes, LongLookaround, Machine, Outcome, StateId, Verdict,
};
use crate::support::{CollectVec, Interner, PushAll, sort_by_key, sort_distinct};
use crate::syntax::Kind;
use crate::term::{Side, holds};

pub struct Counting {
    /// It has an outcome where a match ends. The lowest bit of an action says that no path from an
    /// earlier start reads the character, and each other bit that a counter starts again.
    pub machine: Machine,
    pub counters: Vec<Counter>,
    /// Whether it takes a whole character of decoded bytes in one step.
    pub joins_bytes: bool,
}

pub struct Counter {
    /// It runs out with this many more characters.
    pub length: usize,
    /// What each state then becomes.
    pub expired: Vec<StateId>,
}

/// A counter's bit shares a byte with two others.
const MAX_COUNTERS: usize = 6;
/// A narrower window takes fewer states than a counter takes time.
const NARROW_WINDOW: usize = 4;

/// A state's key is the side of the last character, and then the positions that have read it, in
/// order.
struct Builder<'a> {
    program: &'a Program,
    /// For each position, its step.
    owners: Vec<StepId>,
    /// For each step that reads, whether it reads each class.
    members: Vec<Vec<bool>>,
    /// The position at which each counter's repeat has read its least count.
    counted: Vec<u32>,
    work: usize,
}

impl Counting {
    /// With no counters. A state of `machine` must be a start only if no match is under way, or
    /// else only the presence of a match is right.
    pub fn plain(mut machine: Machine) -> Self {
        let (starts, width) = (machine.distinct_starts(), machine.classes.len());
        let is_idle = |cell: usize| starts.contains(&StateId::new(cell / width));
        machine.actions =
            (0..machine.targets.len()).map(|cell| ActionId(is_idle(cell).into())).collect_vec();
        Self { machine, counters: Vec::new(), joins_bytes: false }
    }

    /// `sides` has what assertions see in each class. `None` if the program has lookaround, or if
    /// the machine takes more `work` or has more `cells`.
    pub fn new(
        program: &Program,
        (classes, sides): (&Classes, &[Side]),
        (work, cells): (usize, usize),
    ) -> Option<Self> {
        if program.tests.iter().any(|test| test.kind.is_lookaround()) {
            return None;
        }
        let (mut builder, mut keys) = (Builder::new(program, classes, work)?, Interner::new());
        let seen = |side: Side| if program.tests.is_empty() { 0 } else { side as u32 };
        keys.intern(&[]);
        let edge = StateId(keys.intern(&[seen(Side::Edge)]));
        let starts = sides.iter().map(|&side| StateId(keys.intern(&[seen(side)]))).collect_vec();
        let mut machine = Machine {
            classes: classes.clone(),
            starts: vec![ByNeighbour::new(starts, edge)],
            verdicts: vec![Verdict::Same(None)],
            targets: vec![StateId::DEAD; sides.len()],
            actions: vec![ActionId::default(); sides.len()],
            lookaround: LongLookaround::default(),
        };
        let counter = |&position: &u32| {
            let read = builder.read_at(position);
            Counter { length: read.max - read.min + 1, expired: vec![StateId::DEAD] }
        };
        let mut counters = builder.counted.iter().map(counter).collect_vec();
        while machine.len() < keys.len() {
            if keys.len() * sides.len() > cells {
                return None;
            }
            let (key, mut ahead) = (keys.get(machine.len() as u32).to_vec(), [const { None }; 6]);
            let (mut outcomes, mut older) = (Vec::new(), [const { None }; 6]);
            for (class, &side) in sides.iter().enumerate() {
                let (steps, matches) = ahead[seen(side) as usize]
                    .get_or_insert_with(|| builder.ahead(&key, side, true));
                let (mut target, mut restarts) = (Vec::new(), 0);
                if !*matches {
                    (target, restarts) = builder.read(&key[1..], steps, class)?;
                    let older = older[seen(side) as usize]
                        .get_or_insert_with(|| builder.ahead(&key, side, false).0);
                    restarts = 2 * restarts + u32::from(!builder.goes_on(&key[1..], older, class));
                    target.insert(0, seen(side));
                }
                outcomes.push(matches.then_some(Outcome(0)));
                machine.targets.push(StateId(keys.intern(&target)));
                machine.actions.push(ActionId(restarts));
            }
            let at_end = builder.ahead(&key, Side::Edge, true).1.then_some(Outcome(0));
            machine.verdicts.push(Verdict::new(outcomes, at_end));
            for (counter, position) in counters.iter_mut().zip(&builder.counted) {
                let mut rest = vec![key[0]];
                rest.extend(key[1..].iter().filter(|&other| other != position));
                counter.expired.push(StateId(keys.intern(&rest)));
            }
        }
        Some(Self { machine, counters, joins_bytes: false })
    }
}

impl<'a> Builder<'a> {
    fn new(program: &'a Program, classes: &Classes, work: usize) -> Option<Self> {
        let work = work.checked_sub(program.steps.len() * classes.intervals().len() / 16)?;
        let (mut owners, mut members) = (vec![StepId(0); program.start_bit], Vec::new());
        let mut windows = Vec::new();
        for (id, step) in program.steps.iter().enumerate() {
            members.push(Vec::new());
            let Step::Read(read) = step else { continue };
            owners[read.first + 1 - read.max..=read.first].fill(StepId::new(id));
            members[id] = classes.within(&read.set);
            if read.max - read.min > NARROW_WINDOW {
                windows.push(read);
            }
        }
        sort_by_key(&mut windows, |read| !((read.max - read.min) as u64));
        let counted = windows.iter().take(MAX_COUNTERS).map(|it| (it.first + 1 - it.min) as u32);
        Some(Self { program, owners, members, counted: counted.collect_vec(), work })
    }

    fn read_at(&self, position: u32) -> &'a Read {
        match self.program.step(self.owners[position as usize]) {
            Step::Read(read) => read,
            _ => unreachable!("a position belongs to a step that reads"),
        }
    }

    /// The steps that can begin to read a character of the side, and whether a match ends before
    /// it.
    fn ahead(&mut self, key: &[u32], after: Side, may_start: bool) -> (Vec<StepId>, bool) {
        let (program, before) = (self.program, Side::ALL[key[0] as usize]);
        let (mut pending, mut steps) =
            (Vec::from_iter(may_start.then_some(program.entry)), Vec::new());
        for &position in &key[1..] {
            let read = self.read_at(position);
            pending.push_all((read.first + 1 - position as usize >= read.min).then_some(read.next));
        }
        let mut is_seen = vec![false; program.steps.len()];
        while let Some(id) = pending.pop() {
            self.work = self.work.saturating_sub(1);
            match *program.step(id) {
                _ if std::mem::replace(&mut is_seen[id.index()], true) => {}
                Step::Match => return (Vec::new(), true),
                Step::Read(_) => steps.push(id),
                Step::Split { first, second } => pending.push_all([first, second]),
                Step::Tag { next, .. } => pending.push(next),
                Step::Check { test, next } => {
                    if matches!(program.tests[test].kind, Kind::Assert(look) if holds(look, before, after))
                    {
                        pending.push(next);
                    }
                }
            }
        }
        (steps, false)
    }

    /// Whether a position or a step reads a character of the class.
    fn goes_on(&self, behind: &[u32], ahead: &[StepId], class: usize) -> bool {
        let has_more = |&&position: &&u32| {
            self.read_at(position).first + 1 - (position as usize) < self.read_at(position).max
        };
        let owners =
            behind.iter().filter(has_more).map(|&position| &self.owners[position as usize]);
        owners.chain(ahead).any(|step| self.members[step.index()][class])
    }

    /// The positions after a character of the class, and the counters that start again.
    fn read(&mut self, behind: &[u32], ahead: &[StepId], class: usize) -> Option<(Vec<u32>, u32)> {
        self.work = self.work.checked_sub(4 + behind.len() + ahead.len() / 2)?;
        let (mut reached, mut staying) = (Vec::new(), Vec::new());
        for &id in ahead {
            if let (Step::Read(read), true) =
                (self.program.step(id), self.members[id.index()][class])
            {
                reached.push(read.first as u32);
            }
        }
        for &position in behind {
            let read = self.read_at(position);
            if !self.members[self.owners[position as usize].index()][class] {
                continue;
            } else if self.counted.contains(&position) {
                staying.push(position);
            } else if read.first + 1 - (position as usize) < read.max {
                reached.push(position - 1);
            }
        }
        let restarts =
            self.counted.iter().rfold(0, |all, it| 2 * all + u32::from(reached.contains(it)));
        reached.append(&mut staying);
        sort_distinct(&mut reached);
        Some((self.strongest(&reached), restarts))
    }

    /// Leaves out each position that can do nothing that another cannot. Positions count down as a
    /// step reads.
    fn strongest(&self, positions: &[u32]) -> Vec<u32> {
        let mut kept: Vec<u32> = Vec::with_capacity(positions.len());
        for (index, &position) in positions.iter().enumerate() {
            let read = self.read_at(position);
            let is_own =
                |other: &u32| self.owners[*other as usize] == self.owners[position as usize];
            let has_enough = |other: &u32| read.first + 1 - *other as usize >= read.min;
            let has_younger =
                positions.get(index + 1).is_some_and(|it| is_own(it) && has_enough(it));
            // In `X{16,}` it is the path that has read the most.
            let has_older = self
                .endless_sequel(read)
                .is_some_and(|sequel| kept.last().is_some_and(is_own) || kept.contains(&sequel));
            let has_twin =
                read.twin.is_some_and(|distance| self.has_twin(positions, position, distance));
            if !has_younger && !has_older && !has_twin {
                kept.push(position);
            }
        }
        kept
    }

    /// The position of the loop that goes on with the same set as `read`.
    fn endless_sequel(&self, read: &Read) -> Option<u32> {
        let Step::Read(sequel) = self.program.step(read.next) else { return None };
        let Step::Split { first, second } = *self.program.step(sequel.next) else { return None };
        let loops = sequel.max == 1 && (first == read.next || second == read.next);
        (loops && read.min == read.max && read.max > 1 && sequel.set == read.set)
            .then_some(sequel.first as u32)
    }

    /// Whether the same position of an earlier round is there, which has more rounds left.
    fn has_twin(&self, positions: &[u32], mut position: u32, distance: usize) -> bool {
        loop {
            position += distance as u32;
            // Its counter may run out first.
            if positions.binary_search(&position).is_ok() && !self.counted.contains(&position) {
                return true;
            } else if self.read_at(position).twin != Some(distance) {
                return false;
            }
        }
    }
}
