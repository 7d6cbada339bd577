//! The plan of a lexer.

use super::Style;
use super::classifier::Classifier;
use super::keywords::{self, Keywords};
use super::scanner::{Purpose, Scanner};
use crate::Alphabet;
use crate::automaton::Machine;

pub(crate) struct Lexer {
    pub(crate) scanner: Scanner,
    /// The words that were taken out of the scanner's machine.
    pub(crate) keywords: Option<Keywords>,
}

impl Lexer {
    pub(crate) fn new(machine: Machine, alphabet: &Alphabet, style: Style) -> Self {
        let is_free = !style.is_small() && style.shape.is_none();
        let extracted = is_free.then(|| {
            keywords::extract(&machine, &Classifier::new(alphabet, &machine.classes, style))
        });
        let (machine, keywords) =
            extracted.flatten().map_or((machine, None), |(rest, keywords)| (rest, Some(keywords)));
        Self { scanner: Scanner::new(machine, alphabet, Purpose::Lexer, style), keywords }
    }
}
