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
    pub(crate) steps: Steps,
    pub(crate) remedy: Remedy,
}

pub(crate) enum Steps {
    Direct(Direct),
    Table(Transitions),
}

/// What keeps repeated scans from reading the same text again and again.
pub(crate) enum Remedy {
    /// No scan can go on for ever without a match.
    None,
    /// Scans add up what they read in vain, and their caller turns to another engine.
    #[expect(dead_code, reason = "no search has another engine yet")]
    Count,
    /// Careful scans stop at a state that is known to fail.
    Remember(Memory),
}

pub(crate) struct Memory {
    /// The states from which a scan can go on for ever without a match.
    pub(crate) stalling: Vec<StateId>,
    /// The table that careful scans step through.
    pub(crate) transitions: Transitions,
    /// Whether all scans are careful, which takes the least code.
    pub(crate) is_constant: bool,
}

/// Rescanning up to this many bytes is cheaper than the careful scan, and keeps the time linear.
pub(crate) const TOLERATED_OVERSHOOT: usize = 32;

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
        // Beside direct code the table is only for the rare careful scan.
        let table = || {
            if is_direct || style.is_small() {
                Transitions::smallest(&machine)
            } else {
                Transitions::Dense
            }
        };
        let steps = if is_direct {
            Steps::Direct(Direct::new(&machine, &classifier, goal))
        } else {
            Steps::Table(table())
        };
        let stalling = if goal == Goal::Longest { stalling_states(&machine) } else { Vec::new() };
        let remedy = if stalling.is_empty() {
            Remedy::None
        } else {
            let is_constant = style.is_small() && !is_direct;
            Remedy::Remember(Memory { stalling, transitions: table(), is_constant })
        };
        Self { machine, classifier, steps, remedy }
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
