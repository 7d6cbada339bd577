//! How `is_match` finds out whether a pattern occurs at all. It needs no priorities and no bounds,
//! so its automaton is smaller than a search's, and it stops at the first sign of a match.

use super::Style;
use super::blocks::{Direct, Goal};
use super::classifier::Classifier;
use super::nfa::BitParallel;
use super::prefilter::Survey;

use super::transitions::{FULL_CELLS, Transitions};
use super::validator::Validator;
use super::whole::{Stepper, Whole};
use crate::Alphabet;
use crate::automaton::{ByNeighbour, Dfa, Far, Machine, Outcome, StateId, Verdict};
use std::rc::Rc;

pub(crate) enum Occurrence {
    /// A validator for the texts in which it does not occur. That one is dead at the first match.
    Absence(Box<Whole>),
    /// A table that runs from each stop of the prefilter until no match is under way.
    Watcher(Box<Watcher>),
    Nfa {
        nfa: Rc<BitParallel>,
        is_prefiltered: bool,
    },
}

pub(crate) struct Watcher {
    pub(crate) machine: Machine,
    pub(crate) classifier: Classifier,
    pub(crate) transitions: Transitions,
    /// The state that accepts whatever follows.
    pub(crate) found: Option<StateId>,
    pub(crate) is_prefiltered: bool,
}

/// What a validator takes for a byte, in the prefilter's terms.
const STEPPING_COST: f32 = 1.0;
/// Direct code skips to the next byte that can start a match, which pays if they are this rare.
const RARE_STARTS: f32 = 0.08;
const DIRECT_COST: usize = 400;

impl Occurrence {
    pub(crate) fn by_nfa(nfa: Rc<BitParallel>, survey: &Survey, style: Style) -> Self {
        Self::Nfa { is_prefiltered: survey.pays_against(nfa.cost(), style), nfa }
    }

    /// `machine` accepts the rest of a text if the pattern occurs in it.
    pub(crate) fn by_dfa(
        machine: Machine,
        survey: &Survey,
        alphabet: &Alphabet,
        style: Style,
    ) -> Self {
        let alone = survey.stopping_cost().min(STEPPING_COST);
        let transitions = match style.shape {
            Some(_) => Transitions::Dense,
            None => Transitions::for_search(&machine, FULL_CELLS / 2).0,
        };
        let is_prefiltered = !survey.is_rooted && survey.pays_against(alone, style);
        if is_prefiltered || transitions == Transitions::Relative {
            let (found, classifier) =
                (machine.accepting_sink(), Classifier::new(alphabet, &machine.classes, style));
            return Self::Watcher(Box::new(Watcher {
                machine,
                classifier,
                transitions,
                found,
                is_prefiltered,
            }));
        }
        let dfa = Dfa { alphabet: alphabet.clone(), machine: complement(&machine) };
        let mut validator = Validator::new(&dfa, style);
        let Validator { machine, classifier, direct, .. } = &mut validator;
        let is_sparse = survey.is_rooted || survey.start_frequency <= RARE_STARTS;
        if is_sparse
            && !style.is_small()
            && style.shape.is_none()
            && machine.len() <= DIRECT_COST
            && Direct::cost(machine, classifier) <= DIRECT_COST
        {
            *direct = Some(Direct::new(machine, classifier, Goal::Whole));
        }
        Self::Absence(Box::new(Whole::new(Stepper::Dfa(validator))))
    }

    pub(crate) fn matches_nothing(&self) -> bool {
        match self {
            Self::Absence(whole) => match &whole.stepper {
                Stepper::Dfa(Validator { machine, .. }) => {
                    machine.len() == 2 && machine.row(StateId(1)).iter().all(|next| next.0 == 1)
                }
                Stepper::Nfa(_) => false,
            },
            Self::Watcher(watcher) => watcher.machine.len() == 1,
            Self::Nfa { nfa, .. } => nfa.matches_nothing,
        }
    }

    pub(crate) fn classifier(&self) -> &Classifier {
        match self {
            Self::Absence(whole) => whole.classifier(),
            Self::Watcher(watcher) => &watcher.classifier,
            Self::Nfa { nfa, .. } => &nfa.classifier,
        }
    }
}

/// The whole inputs that `machine` rejects. Each state moves up by one, to make room for a new dead
/// one.
fn complement(machine: &Machine) -> Machine {
    let mut targets = vec![StateId::DEAD; machine.classes.len()];
    targets.extend(machine.targets.iter().map(|target| StateId(target.0 + 1)));
    let rejects = |state: usize| state > 0 && !machine.accepts(StateId::new(state - 1));
    let verdicts = (0..=machine.len())
        .map(|state| Verdict::Same(rejects(state).then_some(Outcome(0))))
        .collect();
    let starts = vec![ByNeighbour::Same(StateId(machine.start().0 + 1))];
    Machine {
        classes: machine.classes.clone(),
        starts,
        verdicts,
        targets,
        actions: Vec::new(),
        far: Far::default(),
    }
    .minimized()
}
