//! An NFA as bit masks: each position is a bit, and all of them step at once.
//!
//! Between two characters there are two sets: the positions *behind*, which read the last
//! character, and those *ahead*, which can read the next. `links` joins them, in either direction.

mod bits;
mod links;
mod live;

pub(crate) use bits::Bits;
pub(crate) use links::{Jump, Links};

use super::Style;
use super::classifier::Classifier;
use super::scanner::Scanner;
use crate::automaton::Classes;
use crate::construct::program::{Program, Step, StepId};
use crate::syntax::{Kind, Pattern};
use crate::term::{self, Arena, Side};
use regex_syntax::hir::Look;

pub(crate) struct BitParallel {
    pub(crate) program: Program,
    pub(crate) classes: Classes,
    pub(crate) classifier: Classifier,
    /// The `u64`s in a set.
    pub(crate) words: usize,
    /// For each class, the positions that read it and can go on to a match.
    pub(crate) entered: Vec<Vec<u64>>,
    pub(crate) matches_nothing: bool,
    pub(crate) links: Links,
    /// What assertions see in each class.
    pub(crate) sides: Vec<Side>,
    /// For each pair of sides, a bit for each assertion that holds between them.
    pub(crate) holding: Vec<usize>,
    /// The tests that are lookarounds, each with the scan that decides it.
    pub(crate) probes: Vec<(usize, Scanner)>,
}

/// Where a match may lie.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Placement {
    Whole,
    Anywhere,
}

/// How many sets a search keeps of the text ahead of it. Wide sets get fewer, to spare the stack.
pub(crate) struct Sight {
    /// For neighbouring offsets.
    pub(crate) window: usize,
    /// For offsets further on, from which the window is filled again.
    pub(crate) marks: usize,
}

const NARROW_WORDS: usize = 16;

impl BitParallel {
    pub(crate) fn new(
        pattern: &Pattern,
        mut program: Program,
        probes: Vec<(usize, Scanner)>,
        placement: Placement,
        style: Style,
    ) -> Self {
        if placement == Placement::Whole {
            drop_outer_anchors(&mut program);
        }
        let arena = Arena::new(&pattern.alphabet, &[&pattern.tree], 0);
        let sides: Vec<_> = arena.classes.ids().map(|class| arena.side(Some(class))).collect();
        let (classes, words) = (arena.classes, program.start_bit / 64 + 1);
        let mut holding = Vec::new();
        for before in Side::ALL {
            for after in Side::ALL {
                let bit = |(test, node): (usize, &crate::syntax::Tree)| match node.kind {
                    Kind::Assert(look) if term::holds(look, before, after) => 1 << test,
                    _ => 0,
                };
                holding.push(program.tests.iter().enumerate().map(bit).sum());
            }
        }
        let live = live::Live::new(&program, &classes, &sides, &holding, placement);
        Self {
            classifier: Classifier::new(&pattern.alphabet, &classes, style),
            entered: live.entered(words),
            matches_nothing: live.matches_nothing(),
            links: Links::new(&program, words),
            program,
            classes,
            words,
            sides,
            holding,
            probes,
        }
    }

    /// Whether any step depends on the text around it.
    pub(crate) fn has_checks(&self) -> bool {
        self.links.jumps.iter().any(|jump| jump.test.is_some())
    }

    /// What it takes for a byte, in the prefilter's terms.
    pub(crate) fn cost(&self) -> f32 {
        (3 + self.words) as f32 * if self.links.is_unrolled { 1.0 } else { 3.0 }
    }

    pub(crate) fn sight(&self) -> Sight {
        if self.words <= NARROW_WORDS {
            Sight { window: 128, marks: 64 }
        } else {
            Sight { window: 16, marks: 40 }
        }
    }
}

/// Around a whole input, `^` and `$` always hold.
fn drop_outer_anchors(program: &mut Program) {
    let is = |test: usize, look| program.tests[test].kind == Kind::Assert(look);
    if let Step::Check { test, next } = *program.step(program.entry) {
        if is(test, Look::Start) {
            program.entry = next;
        }
    }
    for step in &mut program.steps {
        if matches!(*step, Step::Check { test, next: StepId(0) } if is(test, Look::End)) {
            *step = Step::Match;
        }
    }
}
