//! The plan of the pass that finds a match's groups.

use super::Style;
use super::classifier::Classifier;
use super::nfa::Nfa;
use super::scanner::{Purpose, Scanner};
use crate::construct::tagged::{Registers, Tagged};
use crate::term::Group;
use std::rc::Rc;

pub(crate) struct Captures {
    pub(crate) groups: Vec<Group>,
    pub(crate) tagging: Tagging,
}

pub(crate) enum Tagging {
    Dfa(Box<Scanner>, Registers),
    /// The NFA of the pattern, or of each of its branches in order.
    Nfa(Vec<Rc<Nfa>>, Box<Classifier>),
}

impl Captures {
    pub(crate) fn matches_nothing(&self) -> bool {
        match &self.tagging {
            Tagging::Dfa(scanner, _) => scanner.machine.len() == 1,
            Tagging::Nfa(nfas, _) => nfas.iter().all(|nfa| nfa.matches_nothing),
        }
    }

    pub(crate) fn stack_bytes(&self) -> usize {
        match &self.tagging {
            Tagging::Dfa(_, registers) => 16 * registers.count,
            Tagging::Nfa(nfas, _) => {
                nfas.iter().map(|nfa| nfa.memory_bytes() + 8 * nfa.step_room()).max().unwrap_or(0)
            }
        }
    }

    pub(crate) fn by_nfas(groups: &[Group], nfas: Vec<Rc<Nfa>>, classifier: &Classifier) -> Self {
        Self { groups: groups.to_vec(), tagging: Tagging::Nfa(nfas, Box::new(classifier.clone())) }
    }

    /// The classifier must be for the machine's classes.
    pub(crate) fn by_dfa(tagged: Tagged, classifier: &Classifier, style: Style) -> Self {
        let scanner = Scanner::over(tagged.machine, classifier.clone(), Purpose::Captures, style);
        Self { groups: tagged.groups, tagging: Tagging::Dfa(Box::new(scanner), tagged.registers) }
    }
}
