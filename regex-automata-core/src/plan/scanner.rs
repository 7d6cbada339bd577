//! The shape of a pass that is not a plain validator: a lexer's, a search's, or that for captures.

use super::blocks::{Direct, Goal};
use super::classifier::Classifier;
use super::transitions::Transitions;
use super::{Shape, Style};
use crate::Alphabet;
use crate::automaton::{Machine, StateId};

pub(crate) struct Scanner {
    pub(crate) machine: Machine,
    pub(crate) classifier: Classifier,
    pub(crate) transitions: Transitions,
    /// Without it, a loop steps through the table.
    pub(crate) direct: Option<Direct>,
    /// The states from which a scan can go on for ever without a match. Only these can make a
    /// longest-match loop quadratic, so a machine with none needs no remedy.
    pub(crate) stalling: Vec<StateId>,
}

#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    Lexer,
    Search,
    Captures,
}

impl Scanner {
    pub(crate) fn new(
        machine: Machine,
        alphabet: &Alphabet,
        purpose: Purpose,
        style: Style,
    ) -> Self {
        // A lexer is worth a few seconds of build; one pattern is not.
        let (goal, max_cost) = match purpose {
            Purpose::Lexer => (Goal::Longest, 4000),
            Purpose::Search => (Goal::Longest, 800),
            Purpose::Captures => (Goal::Whole, 800),
        };
        let classifier = Classifier::new(alphabet, &machine.classes, style);
        let is_direct = match style.shape {
            Some(shape) => shape == Shape::Match,
            None => {
                !style.is_small()
                    && machine.len() <= max_cost
                    && Direct::cost(&machine, &classifier) <= max_cost
            }
        };
        let direct = is_direct.then(|| Direct::new(&machine, &classifier, goal));
        // Beside direct code the table is only for the rare careful scan.
        let transitions = if is_direct || style.is_small() {
            Transitions::smallest(&machine)
        } else {
            Transitions::Dense
        };
        let stalling = if goal == Goal::Longest { stalling_states(&machine) } else { Vec::new() };
        Self { machine, classifier, transitions, direct, stalling }
    }
}

/// Peels off the states whose matchless paths all end; those that remain reach a matchless cycle.
fn stalling_states(machine: &Machine) -> Vec<StateId> {
    let mut exits = vec![0; machine.len()];
    let mut sources = vec![Vec::new(); machine.len()];
    for state in machine.states() {
        for (class, target) in machine.classes.ids().zip(machine.row(state)) {
            if target.0 != 0 && machine.verdict(state).get(Some(class)).is_none() {
                exits[state.index()] += 1;
                sources[target.index()].push(state);
            }
        }
    }
    let mut finite: Vec<_> = machine.states().filter(|state| exits[state.index()] == 0).collect();
    while let Some(state) = finite.pop() {
        for &source in &sources[state.index()] {
            exits[source.index()] -= 1;
            if exits[source.index()] == 0 {
                finite.push(source);
            }
        }
    }
    machine.states().filter(|state| exits[state.index()] > 0).collect()
}
