//! The plan of the pass that finds a match's groups.

use super::Style;
use super::backtracker::Backtracker;
use super::classifier::Classifier;
use super::edges::{Edges, TAGGING_CODE};
use super::moves::Moves;
use super::nfa::Nfa;
use super::purpose::Purpose;
use super::scanner::{Scanner, Steps};
use super::transitions::Transitions;
use crate::automaton::{StateId, Verdict};
use crate::construct::tagged::{Registers, Tagged};
use crate::syntax::{Margins, Pattern};
use crate::term::Group;
use std::rc::Rc;

pub(crate) struct Captures {
    pub(crate) groups: Vec<Group>,
    pub(crate) tagging: Tagging,
}

pub(crate) enum Tagging {
    /// Each tag is at a fixed distance from an end of the match, so nothing is read. The match must
    /// be known to be one.
    Fixed(Vec<Offset>),
    Dfa(Box<Scanner>, Registers),
    /// For small code: a tagged DFA, with its actions as the labels of its edges.
    Edges(Box<Scanner>, Edges, Moves),
    /// The NFA of the pattern, or of each of its branches in order. They run if there is no
    /// backtracker, or if it gives up.
    Nfa(Vec<Rc<Nfa>>, Option<Rc<Backtracker>>, Box<Classifier>),
}

/// Where a group starts or ends.
#[derive(Clone, Copy)]
pub(crate) enum Offset {
    /// So many bytes after the start of the match.
    AfterStart(usize),
    BeforeEnd(usize),
    Tag(usize),
}

impl Offset {
    pub(crate) fn fixed(margins: Margins) -> Option<Self> {
        margins.before.map(Self::AfterStart).or(margins.after.map(Self::BeforeEnd))
    }
}

impl Captures {
    /// `None` unless every group of the pattern is fixed.
    pub(crate) fn fixed(written: &Pattern, groups: &[Group]) -> Option<Self> {
        let margins = written.captures().ok()?.into_iter().skip(1).flat_map(|it| it.margins);
        let offsets = margins.map(Offset::fixed).collect::<Option<Vec<_>>>()?;
        (offsets.len() == 2 * groups.len())
            .then(|| Self { groups: groups.to_vec(), tagging: Tagging::Fixed(offsets) })
    }

    pub(crate) fn matches_nothing(&self) -> bool {
        match &self.tagging {
            Tagging::Fixed(_) => false,
            Tagging::Dfa(scanner, _) | Tagging::Edges(scanner, ..) => scanner.machine.len() == 1,
            Tagging::Nfa(nfas, ..) => nfas.iter().all(|nfa| nfa.matches_nothing),
        }
    }

    pub(crate) fn stack_bytes(&self) -> usize {
        match &self.tagging {
            Tagging::Fixed(_) => 0,
            Tagging::Dfa(_, registers) => 16 * registers.count,
            Tagging::Edges(.., moves) => 8 * moves.registers,
            Tagging::Nfa(nfas, ..) => {
                nfas.iter().map(|nfa| nfa.memory_bytes() + 8 * nfa.step_room()).max().unwrap_or(0)
            }
        }
    }

    pub(crate) fn by_nfas(
        groups: &[Group],
        nfas: Vec<Rc<Nfa>>,
        backtracker: Option<Rc<Backtracker>>,
        classifier: &Classifier,
    ) -> Self {
        Self {
            groups: groups.to_vec(),
            tagging: Tagging::Nfa(nfas, backtracker, Box::new(classifier.clone())),
        }
    }

    /// The classifier must be for the machine's classes.
    pub(crate) fn by_dfa(tagged: Tagged, classifier: &Classifier, style: Style) -> Self {
        let Tagged { machine, groups, registers } = tagged;
        let mut scanner =
            Box::new(Scanner::over(machine, classifier.clone(), Purpose::Captures, style));
        let tagging = match style.is_small().then(|| by_edges(&scanner, &registers)).flatten() {
            Some((edges, moves)) => {
                scanner.steps = Steps::Table(Transitions::Edges);
                Tagging::Edges(scanner, edges, moves)
            }
            None => Tagging::Dfa(scanner, registers),
        };
        Self { groups, tagging }
    }
}

/// The machine as lists of edges, if it fits that form and is then smaller than the scanner's table
/// with a table of actions.
fn by_edges(
    Scanner { machine, steps, .. }: &Scanner,
    registers: &Registers,
) -> Option<(Edges, Moves)> {
    let (Steps::Table(table), moves) = (steps, Moves::new(registers)) else { return None };
    if machine.verdicts.iter().any(Verdict::varies) || moves.cells.iter().any(|&cell| cell > 0xFF) {
        return None;
    }
    let edges = Edges::new(machine, &|state, next| match next {
        Some(class) if machine.next(state, class) != StateId::DEAD => {
            machine.action(state, class).index()
        }
        _ => machine.verdict(state).get(None).map_or(0, |it| moves.first_outcome + it.index()),
    })?;
    (edges.cells.len() <= table.bytes(machine) + machine.actions.len() + TAGGING_CODE)
        .then_some((edges, moves))
}
