//! Memoised maximal munch (Reps): what keeps repeated scans from reading one text again and again.

use super::Style;
use super::form::Steps;
use super::purpose::Purpose;
use super::transitions::Transitions;
use crate::automaton::{ByNeighbour, Machine, StateId};
use crate::support::CollectVec;

/// Rescanning up to this many bytes is cheaper than a memoised scan ("failing scans").
const TOLERATED_OVERSHOOT: usize = 32;
/// Direct code reads about this many bytes in one step of a memoised scan ("failing scans").
const DIRECT_SPEED: usize = 6;
/// The largest table that is worth its size for memoised scans alone ("failing scans").
const DENSE_CELLS: usize = 8192;
/// Direct code reads a shorter counter in the time of a few memoised scans ("unclosed tags").
const MIN_COUNTER: usize = 100;
/// Each checkpoint is this many times as far as the last, so a scan reads at most that many times
/// what it needed to. The last is then tens of megabytes away.
const CHECKPOINT_GROWTH: usize = 8;
const CHECKPOINTS: usize = 8;
/// One stepped set may cost this many times the machine's states for each byte.
const SET_COST: usize = 8;
/// Each counter adds three words to the lexer.
const MAX_COUNTERS: usize = 4;

pub(crate) struct Memo {
    /// The states from which a scan can go on for ever without a match.
    pub(crate) unbounded: Vec<StateId>,
    /// Chains of states that do not accept, where the same characters lead from each to the next,
    /// as in `[^>]{0,2000}`. A scan jumps along one by the length of a run that it remembers.
    pub(crate) counters: Vec<Vec<StateId>>,
    /// The table that memoised scans step through.
    pub(crate) transitions: Transitions,
    /// Whether all scans are memoised, which takes the least code.
    pub(crate) is_constant: bool,
    /// Without these, each scan steps one set of failing states beside its own state.
    pub(crate) checkpoints: Option<Checkpoints>,
    /// How many bytes a scan may read in vain before the next ones are memoised.
    pub(crate) tolerated: usize,
}

/// The distances from its start at which a scan looks whether it is known to fail.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoints {
    /// In characters.
    pub(crate) first: usize,
    /// Each is this many times as far as the last.
    pub(crate) growth: usize,
    pub(crate) count: usize,
}

impl Memo {
    /// There is none if no scan can read far past its last match.
    pub(super) fn new(
        machine: &Machine,
        steps: &Steps,
        purpose: Purpose,
        style: Style,
    ) -> Option<Self> {
        let lengths = matchless_lengths(machine);
        let unbounded =
            machine.states().filter(|state| lengths[state.index()] == usize::MAX).collect_vec();
        let counts = purpose == Purpose::Lexer && !style.is_small();
        let counters = if counts { counters(machine) } else { Vec::new() };
        if unbounded.is_empty() && counters.is_empty() {
            return None;
        }
        let checkpoints = Checkpoints::new(machine, &unbounded, &counters);
        // Between checkpoints the step is all that a scan does, so there its speed counts.
        let is_dense =
            checkpoints.is_some() && !style.is_small() && machine.targets.len() <= DENSE_CELLS;
        let (transitions, speed, is_constant) = match *steps {
            Steps::Direct(_) => (Transitions::smallest(machine), DIRECT_SPEED, false),
            Steps::Table(transitions) => (transitions, 1, style.is_small()),
        };
        let transitions = if is_dense { Transitions::Dense } else { transitions };
        let tolerated = match checkpoints {
            _ if !counters.is_empty() => TOLERATED_OVERSHOOT * speed,
            // A memoised scan would not stop before its first checkpoint either.
            Some(checkpoints) => checkpoints.first * speed,
            None => TOLERATED_OVERSHOOT,
        };
        Some(Self { unbounded, counters, transitions, is_constant, checkpoints, tolerated })
    }
}

impl Checkpoints {
    /// `None` where one set of failing states will do, which is the smaller code. With `n` states
    /// it costs up to `n²` for each byte, so that must be a small multiple of the machine. It also
    /// rules out delayed matches and counters.
    fn new(machine: &Machine, unbounded: &[StateId], counters: &[Vec<StateId>]) -> Option<Self> {
        let is_small = unbounded.len().saturating_pow(2) <= SET_COST * machine.len();
        if unbounded.is_empty()
            || is_small && machine.lookaround.delays.is_none() && counters.is_empty()
        {
            return None;
        }
        // Scans that are still counting their way to a cycle cannot meet, so they are left alone.
        let paths = machine.shortest_paths();
        let lasts = counters.iter().filter_map(|counter| counter.last()).chain(unbounded.last());
        let deepest = lasts.map(|&state| paths.length(state)).max().unwrap_or(0);
        Some(Self {
            first: TOLERATED_OVERSHOOT.max(deepest + 1),
            growth: CHECKPOINT_GROWTH,
            count: CHECKPOINTS,
        })
    }
}

/// Numbering is breadth first, so each counter is met at its head.
fn counters(machine: &Machine) -> Vec<Vec<StateId>> {
    let (mut counters, mut is_taken) = (Vec::new(), vec![false; machine.len()]);
    for head in machine.states().filter(|_| machine.len() > MIN_COUNTER) {
        for second in if is_taken[head.index()] { Vec::new() } else { machine.successors(head) } {
            let label = machine.row(head).iter().map(|&to| to == second).collect_vec();
            let class = label.iter().position(|&is_in| is_in).unwrap_or(0);
            let (mut counter, mut last) = (vec![head], head);
            while !is_taken[last.index()] && *machine.verdict(last) == ByNeighbour::Same(None) {
                let (row, next) = (machine.row(last), machine.row(last)[class]);
                let is_alike = row.iter().zip(&label).all(|(&to, &is_in)| !is_in || to == next);
                if !is_alike || next == StateId::DEAD || next == last {
                    break;
                }
                is_taken[last.index()] = true;
                counter.push(next);
                last = next;
            }
            if counter.len() > MIN_COUNTER && counters.len() < MAX_COUNTERS {
                counters.push(counter);
            } else {
                counter[..counter.len() - 1]
                    .iter()
                    .for_each(|state| is_taken[state.index()] = false);
            }
        }
    }
    counters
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
    let mut known = (0..machine.len()).filter(|&state| exits[state] == 0).collect_vec();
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
        .collect_vec()
}
