//! An ε-free NFA as bit masks: each state is a bit, and all of them step at once.

use super::Style;
use super::classifier::Classifier;
use crate::automaton::Classes;
use crate::diagnostic::{Error, Fault};
use crate::limits::NFA_ENGINE_STATES;
use crate::nfa::{Nfa, Regular, goldberg};
use crate::syntax::Pattern;

/// One flag for each state.
pub(crate) type Mask = Vec<bool>;

/// In Goldberg's automaton all edges into a state have the same label, so a step is
/// `follow(states) & entered[class]`. Most edges lead to the next bit or stay; the rest are `jumps`.
pub(crate) struct BitParallel {
    pub(crate) classes: Classes,
    pub(crate) classifier: Classifier,
    pub(crate) start: Mask,
    pub(crate) accepting: Mask,
    /// For each class, the states that it enters.
    pub(crate) entered: Vec<Mask>,
    pub(crate) advancing: Mask,
    pub(crate) staying: Mask,
    /// If any of the first states is on, all of the second follow.
    pub(crate) jumps: Vec<(Mask, Mask)>,
}

/// With more jumps than this, walking the bits that are on beats testing each jump.
pub(crate) const TESTED_JUMPS: usize = 8;

impl BitParallel {
    /// Whether `new` would succeed.
    pub(crate) fn admits(pattern: &Pattern) -> bool {
        Self::nfa(pattern).is_ok()
    }

    fn nfa(pattern: &Pattern) -> Result<Nfa, Error> {
        let regular = Regular::of(pattern)?;
        if regular.symbol_count() >= NFA_ENGINE_STATES {
            return Err(Error::new(Fault::NfaTooLarge { limit: NFA_ENGINE_STATES }, &pattern.span));
        }
        goldberg::build(pattern, &regular, goldberg::Reduction::None)
    }

    pub(crate) fn new(pattern: &Pattern, style: Style) -> Result<Self, Error> {
        let nfa = Self::nfa(pattern)?;
        let count = nfa.accepting.len();
        let classes = nfa.classes();
        let none = vec![false; count];
        let mut labels = vec![None; count];
        let (mut advancing, mut staying, mut others) =
            (none.clone(), none.clone(), vec![none.clone(); count]);
        for edge in &nfa.edges {
            labels[edge.to] = edge.label.as_ref();
            match edge.to.checked_sub(edge.from) {
                Some(0) => staying[edge.from] = true,
                Some(1) => advancing[edge.from] = true,
                _ => others[edge.from][edge.to] = true,
            }
        }
        let mut entered = vec![none.clone(); classes.len()];
        for (state, label) in labels.iter().enumerate() {
            for (mask, inside) in
                entered.iter_mut().zip(label.map_or(Vec::new(), |label| classes.within(label)))
            {
                mask[state] = inside;
            }
        }
        let mut jumps: Vec<(Mask, Mask)> = Vec::new();
        for (state, targets) in others.into_iter().enumerate().filter(|other| other.1 != none) {
            let known = jumps.iter().position(|jump| jump.1 == targets).unwrap_or(jumps.len());
            if known == jumps.len() {
                jumps.push((none.clone(), targets));
            }
            jumps[known].0[state] = true;
        }
        // Every state of a language that is not empty can reach a match, so "no bits" means dead.
        let mut start = none;
        start[nfa.start] = nfa.accepting.contains(&true);
        let classifier = Classifier::new(&pattern.alphabet, &classes, style);
        Ok(Self {
            classes,
            classifier,
            start,
            accepting: nfa.accepting,
            entered,
            advancing,
            staying,
            jumps,
        })
    }
}
