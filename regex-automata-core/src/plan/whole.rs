//! The automaton that decides whole inputs and streams.

use super::Style;
use super::classifier::Classifier;
use super::nfa::Nfa;
use super::transitions::Transitions;
use super::validator::Validator;
use crate::Alphabet;
use crate::automaton::{
    ByNeighbour, Classes, Dfa, LongLookaround, Machine, Outcome, StateId, Verdict,
};
use crate::support::{CollectVec, PushAll};

pub(crate) struct Whole {
    pub(crate) stepper: Stepper,
    pub(crate) classes: Classes,
    pub(crate) classifier: Classifier,
    /// Whether a wide character can be part of a match.
    pub(crate) wide_is_live: bool,
}

#[allow(clippy::large_enum_variant, reason = "an item has one")]
pub(crate) enum Stepper {
    Dfa(Validator),
    Nfa(Box<Nfa>),
}

impl Whole {
    pub(crate) fn by_dfa(dfa: Validator) -> Self {
        let (machine, classifier) = (&dfa.machine, dfa.classifier.clone());
        let is_live =
            |class| machine.states().any(|state| machine.next(state, class) != StateId::DEAD);
        let (wide_is_live, classes) =
            (classifier.wide_classes().into_iter().any(is_live), machine.classes.clone());
        Self { stepper: Stepper::Dfa(dfa), classes, classifier, wide_is_live }
    }

    pub(crate) fn by_nfa(nfa: Nfa, classes: &Classes, classifier: &Classifier) -> Self {
        let wide = classifier.wide_classes();
        let wide_is_live =
            wide.iter().any(|class| nfa.reads[class.index()].iter().any(|&word| word != 0));
        Self {
            stepper: Stepper::Nfa(Box::new(nfa)),
            classes: classes.clone(),
            classifier: classifier.clone(),
            wide_is_live,
        }
    }

    /// For the inputs that `machine` rejects. Each state moves up by one, for a new dead one.
    pub(crate) fn of_complement(machine: &Machine, alphabet: &Alphabet, style: Style) -> Self {
        let mut targets = vec![StateId::DEAD; machine.classes.len()];
        targets.push_all(machine.targets.iter().map(|target| StateId(target.0 + 1)));
        let rejects = |state: usize| state > 0 && !machine.accepts(StateId::new(state - 1));
        let verdict = |state| Verdict::Same(rejects(state).then_some(Outcome(0)));
        let complement = Machine {
            classes: machine.classes.clone(),
            starts: vec![ByNeighbour::Same(StateId(machine.start().0 + 1))],
            verdicts: (0..=machine.len()).map(verdict).collect_vec(),
            targets,
            actions: Vec::new(),
            lookaround: LongLookaround::default(),
        };
        Self::by_dfa(Validator::new(
            &Dfa { alphabet: alphabet.clone(), machine: complement.minimized() },
            style,
        ))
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

    /// Whether it has a faster way over many characters than one step for each.
    pub(crate) fn is_tuned(&self) -> bool {
        matches!(&self.stepper, Stepper::Dfa(dfa) if dfa.stride.is_some())
    }
}
