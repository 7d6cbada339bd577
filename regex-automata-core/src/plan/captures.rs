//! The plan of the pass that finds a match's groups.

use super::Style;
use super::nfa::BitParallel;
use super::occurrence::Occurrence;
use super::scanner::{Purpose, Scanner, Steps};
use super::search::Finder;
use crate::Alphabet;
use crate::construct::tagged::{Registers, Tagged};
use crate::term::Group;
use std::rc::Rc;

pub(crate) struct Captures {
    pub(crate) groups: Vec<Group>,
    pub(crate) tagging: Tagging,
}

pub(crate) enum Tagging {
    Dfa(Box<Scanner>, Registers),
    Nfa(Rc<BitParallel>),
}

impl Captures {
    pub(crate) fn by_dfa(tagged: Tagged, alphabet: &Alphabet, style: Style) -> Self {
        let scanner = Scanner::new(tagged.machine, alphabet, Purpose::Captures, style);
        Self { groups: tagged.groups, tagging: Tagging::Dfa(Box::new(scanner), tagged.registers) }
    }

    /// Whether to take the groups of the whole text with no search first: a match can be nothing
    /// else, and this pass rejects a text as quickly as the search would.
    pub(crate) fn replaces_search(&self, finder: &Finder) -> bool {
        finder.survey.spans_text
            && match &self.tagging {
                Tagging::Dfa(scanner, _) => matches!(scanner.steps, Steps::Direct(_)),
                Tagging::Nfa(_) => matches!(finder.occurrence, Occurrence::Nfa { .. }),
            }
    }
}
