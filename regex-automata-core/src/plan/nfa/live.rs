//! Which positions can still reach a match. Leaving the others out makes "no bits" mean dead.

use super::Placement;
use super::bits::fill;
use crate::automaton::Classes;
use crate::construct::program::{Program, Read, Step};
use crate::support::{CollectVec, SetTable};
use crate::syntax::Kind;
use crate::term::Side;

/// A set of pairs of sides, with bit `SIDES * before + after` for each.
type Pairs = u64;

const SIDES: usize = Side::ALL.len();
const AFTER_EDGE: Pairs = (1 << SIDES) - 1;
/// The pairs whose second side is `Edge`. Those in `AFTER_EDGE` have it as their first.
const BEFORE_EDGE: Pairs = ((1 << (SIDES * SIDES)) - 1) / AFTER_EDGE;

pub(super) struct Live<'a> {
    program: &'a Program,
    placement: Placement,
    sides: &'a [Side],
    /// For each step that reads: its set, as an index in `members`.
    sets: Vec<usize>,
    members: Vec<Vec<usize>>,
    /// For each step, the neighbours between which a match can go on from it.
    pairs: Vec<Pairs>,
}

impl<'a> Live<'a> {
    pub(super) fn new(
        program: &'a Program,
        classes: &Classes,
        sides: &'a [Side],
        holding: &[usize],
        placement: Placement,
    ) -> Self {
        let mut table = SetTable::new();
        let number = |step: &Step| {
            if let Step::Read(read) = step { table.number(&read.set) as usize } else { 0 }
        };
        let sets = program.steps.iter().map(number).collect_vec();
        let members = |set| {
            classes
                .within(set)
                .iter()
                .enumerate()
                .filter(|class| *class.1)
                .map(|class| class.0)
                .collect_vec()
        };
        let members = table.distinct.iter().map(members).collect_vec();
        let mut live =
            Self { program, placement, sides, sets, members, pairs: vec![0; program.steps.len()] };
        // A lookaround is taken to hold.
        let passes = |test: usize| match program.tests[test].kind {
            Kind::Assert(_) => {
                (0..holding.len()).map(|pair| ((holding[pair] >> test & 1) as Pairs) << pair).sum()
            }
            _ => Pairs::MAX,
        };
        let passing: Vec<Pairs> = (0..program.tests.len()).map(passes).collect_vec();
        while live.spread(&passing) {}
        live
    }

    /// Returns whether anything changed.
    fn spread(&mut self, passing: &[Pairs]) -> bool {
        let mut has_changed = false;
        for (id, step) in self.program.steps.iter().enumerate() {
            let pairs = match *step {
                Step::Match if self.placement == Placement::Whole => BEFORE_EDGE,
                Step::Match => BEFORE_EDGE * AFTER_EDGE,
                Step::Split { first, second } => {
                    self.pairs[first.index()] | self.pairs[second.index()]
                }
                Step::Tag { next, .. } => self.pairs[next.index()],
                Step::Check { test, next } => self.pairs[next.index()] & passing[test],
                Step::Read(ref read) => {
                    let (all, last) = self.read_sides(id, read);
                    BEFORE_EDGE * if read.max > 1 && last != 0 { all } else { last }
                }
            };
            has_changed |= std::mem::replace(&mut self.pairs[id], pairs) != pairs;
        }
        has_changed
    }

    /// The sides of the characters that a step reads, and of those that it can end with.
    fn read_sides(&self, id: usize, read: &Read) -> (u64, u64) {
        let (mut all, mut last) = (0, 0);
        for &class in &self.members[self.sets[id]] {
            let side = self.sides[class] as usize;
            all |= 1 << side;
            if self.pairs[read.next.index()] >> (SIDES * side) & AFTER_EDGE != 0 {
                last |= 1 << side;
            }
        }
        (all, last)
    }

    pub(super) fn matches_nothing(&self) -> bool {
        let starts = if self.placement == Placement::Whole { AFTER_EDGE } else { Pairs::MAX };
        self.pairs[self.program.entry.index()] & starts == 0
    }

    pub(super) fn reads(&self, words: usize) -> Vec<Vec<u64>> {
        let mut reads = vec![vec![0; words]; self.sides.len()];
        for (id, step) in self.program.steps.iter().enumerate() {
            let Step::Read(read) = step else { continue };
            let last = self.read_sides(id, read).1;
            for &class in self.members[self.sets[id]].iter().filter(|_| last != 0) {
                let can_end = last >> self.sides[class] as usize & 1 == 1;
                fill(
                    &mut reads[class],
                    read.first + 1 + usize::from(!can_end) - read.max,
                    read.first,
                );
            }
        }
        reads
    }
}
