//! A DFA as lists of edges, which `shared/edges.rs` runs. Small code takes this form where it is
//! smaller than another table with a loop of its own.

use crate::automaton::{ByNeighbour, ClassId, Machine, StateId};
use crate::support::PushAll;

pub(crate) struct Edges {
    pub(crate) cells: Vec<u8>,
    pub(crate) starts: [u8; 2],
}

/// The bytes of Cortex-M0 code that an item saves by a shared loop. Set by the twenty validators
/// and the twenty replies of `.ci/firmware`.
pub(super) const WALK_CODE: usize = 80;
pub(super) const SCAN_CODE: usize = 120;
pub(super) const TAGGING_CODE: usize = 250;

impl Edges {
    /// With a label where a match ends.
    pub(crate) fn of_matches(machine: &Machine) -> Option<Self> {
        Self::new(machine, &|state, next| machine.verdict(state).get(next).is_some().into())
    }

    /// `None` if a number needs more than a byte, or the start depends on the character before.
    pub(super) fn new(
        machine: &Machine,
        label: &dyn Fn(StateId, Option<ClassId>) -> usize,
    ) -> Option<Self> {
        let later = machine.starts[0].get(Some(ClassId(0)));
        let varies = matches!(&machine.starts[0], ByNeighbour::Varies { classes, .. } if classes.iter().any(|&it| it != later));
        if varies
            || machine.has_long_lookaround()
            || machine.len().max(machine.classes.len()) > 0xFF
        {
            return None;
        }
        let first = (machine.len() + 1).div_ceil(2);
        let (mut cells, mut edges) = (Vec::new(), Vec::<[usize; 4]>::new());
        for state in (0..machine.len()).map(StateId::new) {
            let own = label(state, None);
            cells.push_all([first + edges.len(), own]);
            let mut last = (0, own);
            for class in machine.classes.ids() {
                let edge = (machine.next(state, class).index(), label(state, Some(class)));
                match edges.last_mut() {
                    _ if edge == (0, own) => {}
                    Some(run) if edge == last => run[1] = class.index(),
                    _ => edges.push([class.index(), class.index(), edge.0, edge.1]),
                }
                last = edge;
            }
        }
        cells.push(first + edges.len());
        cells.resize(4 * first, 0);
        cells.push_all(edges.into_iter().flatten());
        let cells = cells.into_iter().map(|cell| u8::try_from(cell).ok()).collect::<Option<_>>()?;
        Some(Self { cells, starts: [machine.start().0 as u8, later.0 as u8] })
    }
}
