//! How long the matches of an automaton are.

use crate::automaton::{ClassId, Machine, StateId};
use crate::support::{CollectVec, sort_distinct};

/// Lengths are followed no further.
pub(crate) const HORIZON: usize = 127;
/// Nor once so many states have one distance from the start, which would be slow.
const WIDEST_LEVEL: usize = 64;

/// In bytes.
#[derive(Clone, Copy)]
pub(crate) struct Lengths {
    /// No match is shorter.
    pub(crate) shortest: usize,
    /// `None` if it is not known, or a match may hold a character of several bytes.
    pub(crate) longest: Option<usize>,
}

impl Lengths {
    pub(crate) fn of(machine: &Machine, wide_classes: &[ClassId]) -> Self {
        let reads_wide =
            |state| wide_classes.iter().any(|&class| machine.next(state, class) != StateId::DEAD);
        let (mut level, mut shortest, mut longest) = (machine.distinct_starts(), None, None);
        for length in 0..=HORIZON {
            shortest = shortest.or(level.iter().any(|&it| machine.accepts(it)).then_some(length));
            let mut next = level.iter().flat_map(|&it| machine.successors(it)).collect_vec();
            sort_distinct(&mut next);
            longest = next.is_empty().then_some(length);
            let loops = level.iter().any(|&state| machine.row(state).contains(&state));
            if longest.is_some() || (shortest.is_some() && loops) || next.len() > WIDEST_LEVEL {
                break;
            }
            level = next;
        }
        let longest = longest.filter(|_| !machine.states().any(reads_wide));
        Self { shortest: shortest.unwrap_or(0), longest }
    }
}
