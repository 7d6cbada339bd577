//! The shape of a pass that is not a plain validator: a lexer's, a search's, or that for captures.

use super::Style;
use super::classifier::Classifier;
pub(crate) use super::form::Steps;
use super::memo::Memo;
use super::purpose::Purpose;
use crate::Alphabet;
use crate::automaton::Machine;

pub(crate) struct Scanner {
    pub(crate) machine: Machine,
    pub(crate) classifier: Classifier,
    pub(crate) steps: Steps,
    pub(crate) memo: Option<Memo>,
}

impl Scanner {
    pub(crate) fn new(
        machine: Machine,
        alphabet: &Alphabet,
        purpose: Purpose,
        style: Style,
    ) -> Self {
        let classifier = Classifier::new(alphabet, &machine.classes, style);
        Self::over(machine, classifier, purpose, style)
    }

    /// The classifier must be for the machine's classes.
    pub(crate) fn over(
        machine: Machine,
        classifier: Classifier,
        purpose: Purpose,
        style: Style,
    ) -> Self {
        let steps = Steps::choose(&machine, &classifier, purpose, style);
        let memo =
            purpose.takes_longest().then(|| Memo::new(&machine, &steps, purpose, style)).flatten();
        Self { machine, classifier, steps, memo }
    }
}
