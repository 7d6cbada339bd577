//! The plan of the pass that finds a match's groups.

use super::Style;
use super::nfa::BitParallel;
use super::scanner::{Purpose, Scanner};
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
}
