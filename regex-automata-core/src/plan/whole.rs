//! The automaton that decides whole inputs and streams.

use super::classifier::Classifier;
use super::nfa::BitParallel;
use super::transitions::Transitions;
use super::validator::Validator;
use crate::automaton::{Classes, StateId};

pub(crate) struct Whole {
    pub(crate) stepper: Stepper,
    /// Whether a character of several bytes can be part of a match.
    pub(crate) wide_is_live: bool,
}

pub(crate) enum Stepper {
    Dfa(Validator),
    Nfa(BitParallel),
}

impl Whole {
    pub(crate) fn new(stepper: Stepper) -> Self {
        let mut plan = Self { stepper, wide_is_live: false };
        let is_live = |class| match &plan.stepper {
            Stepper::Dfa(Validator { machine, .. }) => {
                machine.states().any(|state| machine.next(state, class) != StateId::DEAD)
            }
            Stepper::Nfa(nfa) => nfa.entered[class.index()].iter().any(|&word| word != 0),
        };
        plan.wide_is_live = plan.classifier().wide_classes().into_iter().any(is_live);
        plan
    }

    pub(crate) fn matches_nothing(&self) -> bool {
        match &self.stepper {
            Stepper::Dfa(dfa) => dfa.machine.len() == 1,
            Stepper::Nfa(nfa) => nfa.matches_nothing,
        }
    }

    /// Whether a step takes the character itself, and not its class.
    pub(crate) fn matches_on_characters(&self) -> bool {
        matches!(&self.stepper, Stepper::Dfa(dfa) if dfa.transitions == Transitions::Match)
    }

    pub(crate) fn classifier(&self) -> &Classifier {
        match &self.stepper {
            Stepper::Dfa(dfa) => &dfa.classifier,
            Stepper::Nfa(nfa) => &nfa.classifier,
        }
    }

    pub(crate) fn classes(&self) -> &Classes {
        match &self.stepper {
            Stepper::Dfa(dfa) => &dfa.machine.classes,
            Stepper::Nfa(nfa) => &nfa.classes,
        }
    }
}
