//! A pattern as instructions for `shared/backtrack.rs`, which explains them.
//!
//! On most text the first path that it tries is the match, or fails at once, so it is several times
//! as fast as an NFA. The NFA takes over where it is not.

use super::byte_set::ByteSet;
use super::nfa::{ItemClasses, Nfa};
use super::slowness::{BACKTRACKER_COST, bounds_cost, slowness};
use crate::construct::program::{Program, Read, Step, StepId};
use crate::support::CollectVec;
use crate::term::Side;

pub(crate) struct Backtracker {
    pub(crate) instructions: Vec<Instruction>,
    /// For each instruction, the symbols with which a path from it can start.
    pub(crate) firsts: Vec<ByteSet>,
    /// What assertions see in each symbol, if there are any.
    pub(crate) sides: Vec<usize>,
    /// The symbols that can stand before a match.
    pub(crate) behind: ByteSet,
    /// How much slower the NFA is at finding groups, as a power of two.
    pub(crate) slowness: u32,
    /// Whether a character of decoded bytes is one symbol.
    pub(crate) joins_bytes: bool,
}

/// The numbers are indices of other instructions, except for the first of `Tag` and of `Check`.
pub(crate) enum Instruction {
    Match,
    /// Two or more ASCII characters.
    Literal(Vec<u8>, usize),
    Repeat(Repeat, usize),
    Split(usize, usize),
    Tag(usize, usize),
    Check(u64, usize),
}

#[derive(Clone, Copy)]
pub(crate) struct Repeat {
    pub(crate) set: ByteSet,
    pub(crate) min: usize,
    pub(crate) max: Option<usize>,
    pub(crate) greedy: bool,
}

/// The size of the stack of open choices.
pub(crate) const STACK_BYTES: usize = 32 * 24;
/// A longer list costs more to build than it gains on the sweep.
const MAX_STEPS: usize = 1000;
/// The symbol for the edge of the input. Those from 128 up to it are classes.
const EDGE: u8 = 255;

impl Backtracker {
    /// `by_characters` is run in place of the NFA's program, if there is one.
    pub(crate) fn new(
        nfa: &Nfa,
        by_characters: Option<&Program>,
        item: &ItemClasses,
    ) -> Option<Self> {
        let (program, joins_bytes) =
            (by_characters.unwrap_or(&nfa.program), by_characters.is_some());
        if program.steps.len() > MAX_STEPS
            || item.classes.len() > usize::from(EDGE - 128)
            || !nfa.lookarounds.is_empty()
        {
            return None;
        }
        let symbols = item
            .classifier
            .narrow
            .iter()
            .zip(128..EDGE)
            .map(|(&narrow, wide)| (narrow & !ByteSet::NON_ASCII) | ByteSet::only(wide))
            .collect_vec();
        let mut sides = vec![Side::Edge as usize; 256];
        for (symbols, &side) in symbols.iter().zip(&nfa.sides) {
            symbols.bytes().for_each(|symbol| sides[usize::from(symbol)] = side as usize);
        }
        let instructions =
            Compiler { nfa, program, item, symbols, order: vec![program.entry] }.all();
        let mut firsts = vec![Visit::New; instructions.len()];
        let firsts = (0..instructions.len())
            .map(|index| first_symbols(&instructions, &sides, &mut firsts, index))
            .collect::<Option<Vec<_>>>()?;
        let behind = symbols_behind(&instructions, &firsts, &sides);
        sides.truncate(if nfa.sides.is_empty() { 0 } else { 128 + nfa.sides.len() });
        Some(Self {
            instructions,
            firsts,
            sides,
            behind,
            slowness: slowness(bounds_cost(nfa), BACKTRACKER_COST),
            joins_bytes,
        })
    }

    /// The index of the run that every path starts with.
    pub(crate) fn leading_run(&self) -> Option<usize> {
        let mut index = 0;
        while let Instruction::Tag(_, next) | Instruction::Check(_, next) = self.instructions[index]
        {
            index = next;
        }
        matches!(self.instructions[index], Instruction::Repeat(..)).then_some(index)
    }

    /// Whether to give a character back could never help the instruction at `next`.
    pub(crate) fn is_possessive(&self, run: &Repeat, next: usize) -> bool {
        run.max == Some(run.min) || (run.set & self.firsts[next]).is_empty()
    }

    pub(crate) fn table_bytes(&self) -> usize {
        56 * self.instructions.len() + self.sides.len()
    }
}

/// Turns the steps that repeat one set into one instruction.
struct Compiler<'a> {
    nfa: &'a Nfa,
    program: &'a Program,
    item: &'a ItemClasses,
    /// The symbols of each class.
    symbols: Vec<ByteSet>,
    /// The step that each instruction stands for.
    order: Vec<StepId>,
}

impl Compiler<'_> {
    fn all(mut self) -> Vec<Instruction> {
        let mut instructions = Vec::new();
        while let Some(&id) = self.order.get(instructions.len()) {
            if let Some((text, next)) = literal(self.program, id) {
                instructions.push(Instruction::Literal(text, self.index_of(next)));
                continue;
            }
            instructions.push(match (self.run(id), self.program.step(id)) {
                (Some((run, next)), _) => Instruction::Repeat(run, self.index_of(next)),
                (_, &Step::Split { first, second }) => {
                    Instruction::Split(self.index_of(first), self.index_of(second))
                }
                (_, &Step::Tag { tag, next }) => Instruction::Tag(tag, self.index_of(next)),
                (_, &Step::Check { test, next }) => {
                    let pairs = self
                        .nfa
                        .holding
                        .iter()
                        .rfold(0, |all, tests| 2 * all + (tests >> test & 1) as u64);
                    Instruction::Check(pairs, self.index_of(next))
                }
                _ => Instruction::Match,
            });
        }
        instructions
    }

    fn index_of(&mut self, id: StepId) -> usize {
        self.order.iter().position(|&known| known == id).unwrap_or_else(|| {
            self.order.push(id);
            self.order.len() - 1
        })
    }

    /// The longest run that starts at this step, and the step after it.
    fn run(&self, id: StepId) -> Option<(Repeat, StepId)> {
        let (read, mut run, mut next) = simple_run(self.program, id)?;
        while let Some((other, more, after)) = simple_run(self.program, next) {
            if run.max != Some(run.min) || other.set != read.set {
                break;
            }
            run =
                Repeat { min: run.min + more.min, max: more.max.map(|max| run.min + max), ..more };
            next = after;
        }
        let members = self.item.classes.within(&read.set).into_iter().zip(&self.symbols);
        run.set = members.filter(|it| it.0).fold(ByteSet::EMPTY, |all, it| all | *it.1);
        Some((run, next))
    }
}

/// The ASCII characters that must come from this step on, if there are several, and the step after
/// them. It stops before a character that is repeated.
fn literal(program: &Program, mut id: StepId) -> Option<(Vec<u8>, StepId)> {
    let mut text = Vec::new();
    while let Step::Read(Read { set, max: 1, next, .. }) = program.step(id) {
        let is_repeated = matches!(program.step(*next), Step::Split { first, second } if *first == id || *second == id);
        match set.ranges() {
            &[(low, high)] if low == high && low < 0x80 && !is_repeated => text.push(low as u8),
            _ => break,
        }
        id = *next;
    }
    (text.len() > 1).then_some((text, id))
}

/// A step that reads, or a choice to repeat or skip one, with the step after it. The result's set
/// is still empty.
fn simple_run(program: &Program, id: StepId) -> Option<(&Read, Repeat, StepId)> {
    let run = |min, max, greedy| Repeat { set: ByteSet::EMPTY, min, max, greedy };
    match *program.step(id) {
        Step::Read(ref read) => Some((read, run(read.min, Some(read.max), read.greedy), read.next)),
        Step::Split { first, second } => [(first, second, true), (second, first, false)]
            .into_iter()
            .find_map(|(body, out, greedy)| {
                let Step::Read(read) = program.step(body) else { return None };
                if read.max == 1 && read.next == id {
                    return Some((read, run(0, None, greedy), out));
                }
                let is_optional =
                    read.min == 1 && read.next == out && (read.max == 1 || read.greedy == greedy);
                is_optional.then(|| (read, run(0, Some(read.max), greedy), out))
            }),
        _ => None,
    }
}

/// The symbols that can stand before a match: all, unless every path starts with an assertion.
fn symbols_behind(all: &[Instruction], firsts: &[ByteSet], sides: &[usize]) -> ByteSet {
    let mut index = 0;
    while let Instruction::Tag(_, next) = all[index] {
        index = next;
    }
    let Instruction::Check(pairs, _) = all[index] else { return !ByteSet::EMPTY };
    let afters = firsts[index].bytes().fold(0, |all, symbol| all | 1 << sides[usize::from(symbol)]);
    with_side(!ByteSet::EMPTY, sides, &|before| pairs >> (6 * before) & afters != 0)
}

fn with_side(set: ByteSet, sides: &[usize], test: &dyn Fn(usize) -> bool) -> ByteSet {
    let passing = set.bytes().filter(|&symbol| test(sides[usize::from(symbol)]));
    passing.fold(ByteSet::EMPTY, |all, symbol| all | ByteSet::only(symbol))
}

#[derive(Clone, Copy)]
enum Visit {
    New,
    Open,
    Done(ByteSet),
}

/// `None` if a loop can go round without reading, which a backtracker would never leave.
fn first_symbols(
    all: &[Instruction],
    sides: &[usize],
    visits: &mut [Visit],
    index: usize,
) -> Option<ByteSet> {
    match visits[index] {
        Visit::Done(set) => return Some(set),
        Visit::Open => return None,
        Visit::New => visits[index] = Visit::Open,
    }
    let mut from = |next| first_symbols(all, sides, visits, next);
    let set = match all[index] {
        Instruction::Match => !ByteSet::EMPTY,
        Instruction::Literal(ref text, _) => ByteSet::range(text[0], text[0]),
        Instruction::Repeat(run, _) if run.min > 0 => run.set,
        Instruction::Repeat(run, next) => run.set | from(next)?,
        Instruction::Split(first, second) => from(first)? | from(second)?,
        Instruction::Tag(_, next) => from(next)?,
        Instruction::Check(pairs, next) => with_side(from(next)?, sides, &|after| {
            (0..6).any(|before| pairs >> (6 * before + after) & 1 == 1)
        }),
    };
    visits[index] = Visit::Done(set);
    Some(set)
}
