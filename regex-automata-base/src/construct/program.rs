//! A pattern as a graph whose paths are in order of priority, as in the `regex` crate's NFA.
//!
//! Each character that the pattern can read, with counts written out, is a *position*: one bit of
//! a set. Bits are handed out from the end of the pattern, so reading on is mostly a shift down.

use crate::diagnostic::{Error, Fault};
use crate::limits::NFA_ENGINE_STATES;
use crate::support::{CharSet, id_type};
use crate::syntax::{Count, Kind, Node, Pattern, Tree};
use crate::term::Group;

id_type! {
    /// An index in a [`Program`]. Only the edge that repeats a loop leads to a higher one.
    StepId
}

#[derive(Clone)]
pub enum Step {
    Match,
    Read(Read),
    /// Tries `first`, and then `second`.
    Split {
        first: StepId,
        second: StepId,
    },
    /// Notes the offset: `2g` opens group `g + 1`, and `2g + 1` closes it.
    Tag {
        tag: usize,
        next: StepId,
    },
    /// Goes on if the assertion or lookaround `Program::tests[test]` holds.
    Check {
        test: usize,
        next: StepId,
    },
}

/// From `min` to `max` characters of a set, at the positions from `first` down. `min` is not 0.
#[derive(Clone)]
pub struct Read {
    pub set: CharSet,
    pub first: usize,
    pub min: usize,
    pub max: usize,
    pub greedy: bool,
    pub next: StepId,
    /// In a round of a counted group that may be left out: how far up the same positions are in the
    /// round before, if that may be left out too.
    pub twin: Option<usize>,
}

pub struct Program {
    pub steps: Vec<Step>,
    pub entry: StepId,
    pub tests: Vec<Tree>,
    /// The bit above all positions, which stands for the start. Bit 0 stands for the match.
    pub start_bit: usize,
}

/// A stream keeps what assertions see of its last character in the bits below the first position.
pub const SIDE_BITS: usize = 3;
/// Which tests hold at an offset is a `u32`.
const MAX_TESTS: usize = 32;

struct Builder<'a> {
    pattern: &'a Pattern,
    groups: &'a [Group],
    program: Program,
}

impl Program {
    /// Only `groups` get tags.
    pub fn new(pattern: &Pattern, groups: &[Group]) -> Result<Self, Error> {
        if let Some(node) = find_operator(&pattern.tree) {
            return Err(Error::new(Fault::NotInNfa(node.kind.name()), &node.span));
        }
        let start_bit =
            if pattern.tree.find(Kind::reads_context).is_some() { SIDE_BITS } else { 1 };
        let program =
            Self { steps: vec![Step::Match], entry: StepId(0), tests: Vec::new(), start_bit };
        let mut builder = Builder { pattern, groups, program };
        builder.program.entry = builder.compile(&pattern.tree, StepId(0))?;
        Ok(builder.program)
    }

    /// For whole inputs that may come in chunks, where no text around an offset is at hand.
    pub fn for_stream(pattern: &Pattern) -> Result<Self, Error> {
        let program = Self::new(pattern, &[])?;
        match pattern.tree.find(Kind::is_lookaround) {
            Some(node) => Err(Error::new(Fault::NotInNfa(node.kind.name()), &node.span)),
            None => Ok(program),
        }
    }

    pub fn step(&self, id: StepId) -> &Step {
        &self.steps[id.index()]
    }
}

/// A lookaround is an automaton of its own, so it may hold operators.
fn find_operator(node: &Node) -> Option<&Node> {
    match &node.kind {
        kind if kind.is_operator() => Some(node),
        kind if kind.reads_context() => None,
        _ => node.children.iter().find_map(|child| find_operator(child)),
    }
}

impl Builder<'_> {
    fn add(&mut self, step: Step) -> Result<StepId, Error> {
        let Program { steps, start_bit, .. } = &mut self.program;
        steps.push(step);
        if *start_bit > NFA_ENGINE_STATES || steps.len() > 2 * NFA_ENGINE_STATES {
            return Err(Error::new(
                Fault::NfaTooLarge { limit: NFA_ENGINE_STATES },
                &self.pattern.span,
            ));
        }
        Ok(StepId::new(steps.len() - 1))
    }

    /// The step that matches `node` and goes on to `next`.
    fn compile(&mut self, node: &Tree, mut next: StepId) -> Result<StepId, Error> {
        match &node.kind {
            Kind::Set(set) => self.read(set, 1, 1, true, next),
            Kind::Repeat { count, greedy } => self.repeat(&node.children[0], *count, *greedy, next),
            Kind::Union => {
                let mut second = None;
                for child in node.children.iter().rev() {
                    let first = self.compile(child, next)?;
                    second = Some(match second {
                        Some(second) => self.add(Step::Split { first, second })?,
                        None => first,
                    });
                }
                second.map_or_else(|| self.read(&CharSet::default(), 1, 1, true, next), Ok)
            }
            kind if kind.reads_context() => self.check(node, next),
            _ => {
                let group = self.group_of(node);
                if let Some(group) = group {
                    next = self.add(Step::Tag { tag: 2 * group + 1, next })?;
                }
                for child in node.children.iter().rev() {
                    next = self.compile(child, next)?;
                }
                group.map_or(Ok(next), |group| self.add(Step::Tag { tag: 2 * group, next }))
            }
        }
    }

    fn group_of(&self, node: &Node) -> Option<usize> {
        let Kind::Group { .. } = node.kind else { return None };
        self.groups.iter().position(|group| group.span.is(&node.span))
    }

    fn read(
        &mut self,
        set: &CharSet,
        min: u32,
        max: u32,
        greedy: bool,
        next: StepId,
    ) -> Result<StepId, Error> {
        let (min, max) = (min as usize, max as usize);
        self.program.start_bit += max;
        let first = self.program.start_bit - 1;
        self.add(Step::Read(Read { set: set.clone(), first, min, max, greedy, next, twin: None }))
    }

    fn check(&mut self, node: &Tree, next: StepId) -> Result<StepId, Error> {
        let tests = &mut self.program.tests;
        let is_same = |known: &Tree| match node.kind {
            Kind::Assert(_) => known.kind == node.kind,
            _ => known.span.is(&node.span),
        };
        let test = tests.iter().position(is_same).unwrap_or(tests.len());
        if test == MAX_TESTS {
            return Err(Error::new(
                Fault::NotInNfa("more than 32 assertions and lookarounds"),
                &node.span,
            ));
        } else if test == tests.len() {
            tests.push(node.clone());
        }
        self.add(Step::Check { test, next })
    }

    fn repeat(
        &mut self,
        body: &Tree,
        count: Count,
        greedy: bool,
        next: StepId,
    ) -> Result<StepId, Error> {
        let split = |again, out| {
            let (first, second) = if greedy { (again, out) } else { (out, again) };
            Step::Split { first, second }
        };
        let (mut entry, mut copies) = (next, count.min);
        match (count.max, self.single_set(body)) {
            (Some(0), _) => {}
            (Some(max), Some(set)) => {
                let run = self.read(set, count.min.max(1), max, greedy, next)?;
                return if count.min == 0 { self.add(split(run, next)) } else { Ok(run) };
            }
            (Some(max), None) => {
                for round in (count.min..max).rev() {
                    let (first_step, first_bit) =
                        (self.program.steps.len(), self.program.start_bit);
                    let again = self.compile(body, entry)?;
                    let twin = (round > count.min).then_some(self.program.start_bit - first_bit);
                    for step in &mut self.program.steps[first_step..] {
                        if let Step::Read(read) = step {
                            read.twin = read.twin.or(twin);
                        }
                    }
                    entry = self.add(split(again, next))?;
                }
            }
            (None, _) => {
                let turn = self.add(Step::Match)?;
                let again = self.compile(body, turn)?;
                self.program.steps[turn.index()] = split(again, next);
                entry = match count.min {
                    // Where `A` can be empty, `A*` is `(A+)?`, so that one empty round may be
                    // taken.
                    0 if body.may_be_empty(true) => self.add(split(again, next))?,
                    0 => turn,
                    _ => again,
                };
                copies = copies.saturating_sub(1);
            }
        }
        match self.single_set(body) {
            Some(set) if copies > 0 => self.read(set, copies, copies, true, entry),
            _ => (0..copies).try_fold(entry, |next, _| self.compile(body, next)),
        }
    }

    /// The set, if the node reads one character of it and tags nothing.
    fn single_set<'n>(&self, node: &'n Node) -> Option<&'n CharSet> {
        match &node.kind {
            Kind::Set(set) => Some(set),
            Kind::Group { .. } | Kind::Reference if self.group_of(node).is_none() => {
                self.single_set(&node.children[0])
            }
            _ => None,
        }
    }
}
