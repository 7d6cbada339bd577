//! How one step is stored.

use super::Style;
use super::edges::Edges;
use super::entry_width;
use crate::automaton::{Machine, StateId};
use crate::support::{CollectVec, Interner, PushAll};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Transitions {
    /// A column of targets for each class. The state is added last, so a step waits on one load.
    Dense,
    /// For each state, its targets by ranges of classes.
    Sparse,
    /// For each state, a shared row of distances to its targets.
    Relative,
    /// For each state, a list of its live edges. The loops over it are shared.
    Edges,
    /// A `match` on the state and the character itself.
    Match,
}

/// In a `match`, a label of more ranges gets a function of its own, so that states can share it.
pub(crate) const INLINE_RANGES: usize = 6;

impl Transitions {
    /// Lists of edges, if the code is to be small and they take at most `code` more bytes than this
    /// form.
    pub(super) fn or_edges(self, machine: &Machine, code: usize, style: Style) -> Self {
        let is_smaller = |edges: Edges| edges.cells.len() <= self.bytes(machine) + code;
        let is_allowed = style.is_small() && self != Self::Match;
        if is_allowed && Edges::of_matches(machine).is_some_and(is_smaller) {
            Self::Edges
        } else {
            self
        }
    }

    /// The form for a search, and its cells. Sharing rows halves the speed of a step, so it is only
    /// for a table of more than `full_cells` that it shrinks a great deal.
    pub(crate) fn for_search(machine: &Machine, full_cells: usize) -> (Self, usize) {
        let dense = machine.targets.len();
        match (dense > full_cells).then(|| RelativeRows::new(machine).cells.len()) {
            Some(relative) if relative < dense / 4 => (Self::Relative, relative),
            _ => (Self::Dense, dense),
        }
    }

    pub(crate) fn smallest(machine: &Machine) -> Self {
        /// What each form adds to the code of a dense step, on Cortex-M0.
        const SPARSE_CODE: usize = 32;
        const RELATIVE_CODE: usize = 16;

        let (dense, sparse) =
            (Self::Dense.bytes(machine), Self::Sparse.bytes(machine) + SPARSE_CODE);
        if Self::Relative.bytes(machine) + RELATIVE_CODE < dense.min(sparse) {
            Self::Relative
        } else if sparse < dense {
            Self::Sparse
        } else {
            Self::Dense
        }
    }

    /// The size of the machine's tables in this form.
    pub(crate) fn bytes(self, machine: &Machine) -> usize {
        let state = entry_width(machine.len() - 1);
        match self {
            Self::Dense => machine.targets.len() * state,
            Self::Sparse => {
                let runs = SparseRows::new(machine).targets.len();
                runs * (state + entry_width(machine.classes.len()))
                    + machine.len() * entry_width(runs)
            }
            Self::Relative => {
                let cells = RelativeRows::new(machine).cells;
                cells.len() * entry_width(cells.iter().fold(0, |all, cell| all | cell))
            }
            Self::Edges => Edges::of_matches(machine).map_or(0, |edges| edges.cells.len()),
            Self::Match => 0,
        }
    }
}

/// A state's row starts at its offset, and ends with the run that holds the last class. Equal rows
/// are stored once.
pub(crate) struct SparseRows {
    pub(crate) offsets: Vec<usize>,
    pub(crate) last_classes: Vec<usize>,
    pub(crate) targets: Vec<usize>,
}

impl SparseRows {
    pub(crate) fn new(machine: &Machine) -> Self {
        let mut rows = Self { offsets: Vec::new(), last_classes: Vec::new(), targets: Vec::new() };
        let (mut distinct, mut offsets) = (Interner::new(), Vec::new());
        for row in machine.targets.chunks(machine.classes.len().max(1)) {
            let row: Vec<u32> = row.iter().map(|target| target.0).collect_vec();
            let number = distinct.intern(&row) as usize;
            if number == offsets.len() {
                offsets.push(rows.targets.len());
                for (class, target) in row.iter().enumerate() {
                    if row.get(class + 1) != Some(target) {
                        rows.last_classes.push(class);
                        rows.targets.push(*target as usize);
                    }
                }
            }
            rows.offsets.push(offsets[number]);
        }
        rows
    }
}

/// The rounds of a counted repeat differ only in where they are, so they share their rows.
pub(crate) struct RelativeRows {
    /// The offset of each state's row, and then the distinct rows. In a row 0 is the dead state,
    /// and any other entry is `target + bias - state`.
    pub(crate) cells: Vec<usize>,
    pub(crate) bias: usize,
}

impl RelativeRows {
    pub(crate) fn new(machine: &Machine) -> Self {
        let (width, mut bias) = (machine.classes.len(), 0);
        for (cell, target) in machine.targets.iter().enumerate() {
            if *target != StateId::DEAD {
                bias = bias.max((cell / width + 1).saturating_sub(target.index()));
            }
        }
        let (mut distinct, mut cells) = (Interner::new(), vec![0; machine.len()]);
        for state in 0..machine.len() {
            let entry = |target: &StateId| match target.index() {
                0 => 0,
                target => (target + bias - state) as u32,
            };
            let row: Vec<u32> = machine.row(StateId::new(state)).iter().map(entry).collect_vec();
            cells[state] = machine.len() + distinct.intern(&row) as usize * width;
            if cells[state] == cells.len() {
                cells.push_all(row.iter().map(|&entry| entry as usize));
            }
        }
        Self { cells, bias }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_structure_picks_the_smallest_form() {
        let form = |pattern| {
            Transitions::smallest(&crate::Pattern::text(pattern).unwrap().to_dfa().unwrap().machine)
        };
        assert_eq!(
            ["[a-z]+@[a-z]+", "the quick brown fox", "([0-9]{3}-){9}"].map(form),
            [Transitions::Dense, Transitions::Sparse, Transitions::Relative]
        );
    }
}
