//! The one place that chooses between direct code and a table, and among the tables.

use super::classifier::Classifier;
use super::direct::Direct;
use super::purpose::Purpose;
use super::transitions::Transitions;
use super::{Shape, Style};
use crate::automaton::Machine;

pub(crate) enum Steps {
    Direct(Direct),
    Table(Transitions),
}

/// The most jumps in direct code, which rustc's time follows. A lexer, a set or a parser's enum is
/// worth a few seconds of build, as for the rows "Veryl" and "router". One pattern is not: see the
/// user agents.
pub(crate) const MANY_PATTERNS_JUMPS: usize = 4000;
const ONE_PATTERN_JUMPS: usize = 800;
/// The most states on the one path of a direct validator. "UnicodeData line" is the longest that
/// gains.
const VALIDATOR_STATES: usize = 130;
/// A search's table may have this many cells and still be written out in full. With it, the largest
/// of the user agents expands to under a megabyte.
pub(crate) const FULL_CELLS: usize = 36_000;

impl Style {
    pub(crate) fn allows_direct(self) -> bool {
        self.shape.map_or(!self.is_small(), |shape| shape == Shape::Match)
    }
}

impl Steps {
    pub(crate) fn choose(
        machine: &Machine,
        classifier: &Classifier,
        purpose: Purpose,
        style: Style,
    ) -> Self {
        Direct::choose(machine, classifier, purpose, style)
            .map_or_else(|| Self::Table(Transitions::choose(machine, purpose, style)), Self::Direct)
    }
}

impl Direct {
    pub(crate) fn choose(
        machine: &Machine,
        classifier: &Classifier,
        purpose: Purpose,
        style: Style,
    ) -> Option<Self> {
        let is_within = |jumps| machine.len() <= jumps && Self::cost(machine, classifier) <= jumps;
        let is_direct = match (style.shape, purpose) {
            // There `Shape::Match` is the readable `match` on the state and the character.
            (Some(_), Purpose::Validator) => false,
            _ if !style.allows_direct() => false,
            (Some(_), _) => true,
            (_, Purpose::Validator) => machine.len() <= VALIDATOR_STATES && is_one_path(machine),
            (_, Purpose::Lexer | Purpose::Set) => is_within(MANY_PATTERNS_JUMPS),
            (_, Purpose::Search | Purpose::Captures) => is_within(ONE_PATTERN_JUMPS),
        };
        is_direct.then(|| Self::new(machine, classifier, purpose))
    }
}

/// A validator's tables take no branch, so direct code wins only if its branches are predicted.
fn is_one_path(machine: &Machine) -> bool {
    machine
        .states()
        .all(|state| machine.successors(state).iter().filter(|&&next| next != state).count() <= 1)
}

impl Transitions {
    pub(crate) fn choose(machine: &Machine, purpose: Purpose, style: Style) -> Self {
        match (style.shape, purpose) {
            (Some(Shape::Match), Purpose::Validator) => Self::Match,
            _ if style.is_small() => Self::smallest(machine),
            (None, Purpose::Search | Purpose::Captures) => Self::for_search(machine, FULL_CELLS).0,
            _ => Self::Dense,
        }
    }
}
