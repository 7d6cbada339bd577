//! The plan of the pass that finds a match's groups.

use super::Style;
use super::scanner::{Purpose, Scanner};
use crate::Alphabet;
use crate::construct::tagged::{Registers, Tagged};
use crate::term::Group;

pub(crate) struct Captures {
    pub(crate) groups: Vec<Group>,
    pub(crate) scanner: Scanner,
    pub(crate) registers: Registers,
}

impl Captures {
    pub(crate) fn new(tagged: Tagged, alphabet: &Alphabet, style: Style) -> Self {
        let scanner = Scanner::new(tagged.machine, alphabet, Purpose::Captures, style);
        Self { groups: tagged.groups, scanner, registers: tagged.registers }
    }
}
