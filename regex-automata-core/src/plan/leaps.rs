//! A table that takes several characters of one byte at once. A step waits on the load before it,
//! so a pass is faster by as many times.

use crate::automaton::{ClassId, Machine, StateId};

pub(crate) struct Leaps {
    /// In characters.
    pub(crate) length: usize,
    /// A column of targets for each sequence of classes, read as digits with the first the highest.
    /// A leap over the end of a match leads to the dead state, and must be taken in single steps.
    pub(crate) targets: Vec<usize>,
}

/// Stays in the first-level cache, and adds little to a build.
const MAX_CELLS: usize = 8192;
/// Beyond this, looking up the classes takes longer than the load.
const MAX_LENGTH: usize = 4;

impl Leaps {
    pub(super) fn of(machine: &Machine) -> Option<Self> {
        let (height, width) = (machine.len(), machine.classes.len());
        let step = |state: usize, class: ClassId| {
            let state = StateId::new(state);
            let ends_match = machine.verdict(state).get(Some(class)).is_some();
            if ends_match { 0 } else { machine.next(state, class).index() }
        };
        let mut leaps = Self { length: 0, targets: (0..height).collect() };
        while leaps.length < MAX_LENGTH && leaps.targets.len() * width <= MAX_CELLS {
            let mut targets = Vec::new();
            for column in leaps.targets.chunks(height) {
                for class in machine.classes.ids() {
                    targets.extend(column.iter().map(|&state| step(state, class)));
                }
            }
            leaps = Self { length: leaps.length + 1, targets };
        }
        (leaps.length > 1).then_some(leaps)
    }
}
