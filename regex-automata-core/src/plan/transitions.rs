//! How one step is stored.

use super::entry_width;
use crate::automaton::Machine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Transitions {
    /// A column of targets for each class. The state is added last, so a step waits on one load.
    Dense,
    /// For each state, its targets by ranges of classes.
    Sparse,
    /// A `match` on the state and the character itself.
    Match,
}

/// In a `match`, a label of more ranges gets a function of its own, so that states can share it.
pub(crate) const INLINE_RANGES: usize = 6;

impl Transitions {
    pub(crate) fn smallest(machine: &Machine) -> Self {
        /// What the search loop adds to the code.
        const LOOP_BYTES: usize = 32;
        let (state, class) = (entry_width(machine.len() - 1), entry_width(machine.classes.len()));
        let runs = SparseRows::new(machine).targets.len();
        let sparse = runs * (state + class) + machine.len() * entry_width(runs) + LOOP_BYTES;
        if sparse < machine.targets.len() * state { Self::Sparse } else { Self::Dense }
    }
}

/// A state's row starts at its offset, and ends with the run that holds the last class.
pub(crate) struct SparseRows {
    pub(crate) offsets: Vec<usize>,
    pub(crate) last_classes: Vec<usize>,
    pub(crate) targets: Vec<usize>,
}

impl SparseRows {
    pub(crate) fn new(machine: &Machine) -> Self {
        let mut rows = Self { offsets: Vec::new(), last_classes: Vec::new(), targets: Vec::new() };
        for row in machine.targets.chunks(machine.classes.len().max(1)) {
            rows.offsets.push(rows.targets.len());
            for (class, target) in row.iter().enumerate() {
                if row.get(class + 1) != Some(target) {
                    rows.last_classes.push(class);
                    rows.targets.push(target.index());
                }
            }
        }
        rows
    }
}
