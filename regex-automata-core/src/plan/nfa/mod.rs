//! An NFA as bit masks, which `shared/nfa.rs` steps.

mod bits;
mod links;
mod live;

pub(crate) use links::{Link, Links};

use super::classifier::Classifier;
use crate::automaton::{Classes, Machine};
use crate::construct::program::{Program, Step, StepId};
use crate::syntax::Kind;
use crate::term::{self, Side};
use regex_syntax::hir::Look;

/// The classes of an item, which all its automata read.
pub(crate) struct ItemClasses {
    pub(crate) classes: Classes,
    /// What assertions see in each class.
    pub(crate) sides: Vec<Side>,
    pub(crate) classifier: Classifier,
}

pub(crate) struct Nfa {
    pub(crate) program: Program,
    /// For each class, the positions that read it and can go on to a match.
    pub(crate) reads: Vec<Vec<u64>>,
    pub(crate) matches_nothing: bool,
    pub(crate) links: Links,
    /// What assertions see in each class; and for each pair of sides, a bit for each test that is
    /// an assertion and holds between them. Both are empty if no step is a test.
    pub(crate) sides: Vec<Side>,
    pub(crate) holding: Vec<usize>,
    /// The tests that are lookarounds, each with the machine that decides it.
    pub(crate) lookarounds: Vec<(usize, Machine)>,
    /// One of `WINDOWS`.
    window: usize,
}

/// Where a match may lie.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Placement {
    Whole,
    Anywhere,
}

/// The sets that backward reachability keeps, with as many checkpoints. The first size holds a
/// whole line of "NFA: optional fields". An NFA of more than `NARROW_WORDS` gets the second, to
/// spare the stack.
const WINDOWS: [usize; 2] = [96, 40];
const NARROW_WORDS: usize = 3;
/// In nanoseconds, for a byte and for each word and link. Set by "hostile: NFA that is never idle".
const STEP_COST: f32 = 2.0;
const WORD_COST: f32 = 0.6;
const LINK_COST: f32 = 0.4;

impl Nfa {
    pub(crate) fn new(
        mut program: Program,
        lookarounds: Vec<(usize, Machine)>,
        placement: Placement,
        item: &ItemClasses,
    ) -> Self {
        if placement == Placement::Whole {
            drop_outer_anchors(&mut program);
        }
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
        let (live, links) = (
            live::Live::new(&program, &item.classes, &item.sides, &holding, placement),
            Links::new(&program),
        );
        let (reads, matches_nothing) = (live.reads(links.advancing.len()), live.matches_nothing());
        let (sides, holding) = match links.hubs.iter().any(|link| link.test.is_some()) {
            true => (item.sides.clone(), holding),
            false => Default::default(),
        };
        let window = WINDOWS[usize::from(links.advancing.len() > NARROW_WORDS)];
        Self { program, reads, matches_nothing, links, sides, holding, lookarounds, window }
    }

    /// A search may keep a window for each branch, so those get the small one.
    pub(crate) fn with_small_window(self) -> Self {
        Self { window: WINDOWS[1], ..self }
    }

    /// The `u64`s in a set.
    pub(crate) fn words(&self) -> usize {
        self.links.advancing.len()
    }

    /// The estimated nanoseconds for a byte.
    pub(crate) fn cost(&self) -> f32 {
        let links = self.links.jumps.len().min(2 * self.words() + 8) + self.links.hubs.len();
        STEP_COST + WORD_COST * self.words() as f32 + LINK_COST * links as f32
    }

    pub(crate) fn window(&self) -> usize {
        self.window
    }

    /// Room for the steps. It is rounded, so that NFAs share the code that follows a path.
    pub(crate) fn step_room(&self) -> usize {
        let steps = self.program.steps.len();
        steps.next_multiple_of((steps / 16).next_power_of_two().max(64))
    }

    pub(crate) fn table_bytes(&self) -> usize {
        let links = self.links.jumps.len() + self.links.hubs.len();
        8 * self.words() * (self.reads.len() + 3) + 2 * 48 * links + 5 * self.program.steps.len()
    }

    /// The bytes of the sets that one step needs in unoptimised code.
    pub(crate) fn step_bytes(&self) -> usize {
        const SETS: usize = 12;
        SETS * 8 * self.words()
    }

    /// All that following the best path needs.
    pub(crate) fn path_bytes(&self) -> usize {
        self.step_bytes() + 8 * self.step_room() + self.memory_bytes()
    }

    /// The bytes of backward reachability, with the copies that unoptimised code makes of it.
    pub(crate) fn memory_bytes(&self) -> usize {
        const COPIES: usize = 2;
        COPIES * (self.window() * (16 * self.words() + 8) + 48)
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
