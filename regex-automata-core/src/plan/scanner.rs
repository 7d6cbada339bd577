//! The shape of a pass that is not a plain validator: a lexer's, a search's, or that for captures.

use super::Style;
use super::blocks::Goal;
use super::classifier::Classifier;
pub(crate) use super::form::{Purpose, Steps};
use super::transitions::Transitions;
use crate::Alphabet;
use crate::automaton::{Machine, StateId};

pub(crate) struct Scanner {
    pub(crate) machine: Machine,
    pub(crate) classifier: Classifier,
    pub(crate) steps: Steps,
    pub(crate) remedy: Remedy,
}

/// What keeps repeated scans from reading the same text again and again.
pub(crate) enum Remedy {
    /// No scan can go on for ever without a match.
    None,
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
    /// Without these, each careful scan steps one set of failing states beside its own state.
    pub(crate) checkpoints: Option<Checkpoints>,
    /// How many bytes a scan may read in vain before the next ones are careful.
    pub(crate) tolerated: usize,
}

/// The distances from its start at which a careful scan looks whether it is known to fail.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoints {
    /// In characters.
    pub(crate) first: usize,
    /// Each is this many times as far as the last.
    pub(crate) growth: usize,
    pub(crate) count: usize,
}

impl Checkpoints {
    /// A stepped set of `n` states costs up to `n²` for each byte. It is the smaller code, so it is
    /// kept where that is a small multiple of the machine. It also needs each scan to start where
    /// the last match was reported.
    fn new(machine: &Machine, stalling: &[StateId]) -> Option<Self> {
        if stalling.len().saturating_pow(2) <= 8 * machine.len() && machine.far.delays.is_none() {
            return None;
        }
        // Scans that are still counting their way to a cycle cannot meet, so they are left alone.
        let paths = machine.shortest_paths();
        let deepest = stalling.last().map_or(0, |&state| paths.length(state));
        Some(Self { first: TOLERATED_OVERSHOOT.max(deepest + 1), growth: 8, count: 8 })
    }
}

/// Rescanning up to this many bytes is cheaper than the careful scan, and keeps the time linear.
const TOLERATED_OVERSHOOT: usize = 32;
/// Direct code reads about this many bytes in the time of one step of a careful scan.
const DIRECT_SPEED: usize = 6;

/// The largest table that is worth its size for careful scans alone.
const DENSE_CELLS: usize = 8192;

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
        let (goal, is_direct) = (purpose.goal(), matches!(steps, Steps::Direct(_)));
        // Beside direct code the table is only for the rare careful scan.
        let table = || match steps {
            Steps::Direct(_) => Transitions::smallest(&machine),
            Steps::Table(transitions) => transitions,
        };
        let stalling = if goal == Goal::Longest { stalling_states(&machine) } else { Vec::new() };
        let remedy = if stalling.is_empty() {
            Remedy::None
        } else {
            let is_constant = style.is_small() && !is_direct;
            let checkpoints = Checkpoints::new(&machine, &stalling);
            // Between checkpoints the step is all that a scan does, so there its speed counts.
            let is_dense =
                checkpoints.is_some() && !style.is_small() && machine.targets.len() <= DENSE_CELLS;
            let transitions = if is_dense { Transitions::Dense } else { table() };
            // A careful scan would not stop before its first checkpoint either.
            let speed = if is_direct { DIRECT_SPEED } else { 1 };
            let tolerated = checkpoints.map_or(TOLERATED_OVERSHOOT, |due| due.first * speed);
            Remedy::Remember(Memory { stalling, transitions, is_constant, checkpoints, tolerated })
        };
        Self { machine, classifier, steps, remedy }
    }
}

fn stalling_states(machine: &Machine) -> Vec<StateId> {
    let lengths = matchless_lengths(machine);
    machine.states().filter(|state| lengths[state.index()] == usize::MAX).collect()
}

/// For each state, the most characters that a scan can read from it with no match. `usize::MAX`
/// stands for no bound.
pub(super) fn matchless_lengths(machine: &Machine) -> Vec<usize> {
    let (mut exits, mut sources) = (vec![0; machine.len()], vec![Vec::new(); machine.len()]);
    for state in machine.states() {
        for (class, target) in machine.classes.ids().zip(machine.row(state)) {
            if target.0 != 0 && machine.verdict(state).get(Some(class)).is_none() {
                exits[state.index()] += 1;
                sources[target.index()].push(state.index());
            }
        }
    }
    let mut lengths = vec![0; machine.len()];
    let mut known: Vec<_> = (0..machine.len()).filter(|&state| exits[state] == 0).collect();
    while let Some(state) = known.pop() {
        for &source in &sources[state] {
            lengths[source] = lengths[source].max(lengths[state] + 1);
            exits[source] -= 1;
            if exits[source] == 0 {
                known.push(source);
            }
        }
    }
    lengths
        .iter()
        .zip(exits)
        .map(|(&length, exits)| if exits > 0 { usize::MAX } else { length })
        .collect()
}
