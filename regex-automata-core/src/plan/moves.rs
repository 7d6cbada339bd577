//! The actions of a tagged DFA as moves that happen one after another, which `shared/moves.rs`
//! runs. The tags themselves are the first registers, and no step copies the others.

use crate::construct::tagged::{Registers, Source};
use crate::support::{CollectVec, PushAll};

pub(crate) struct Moves {
    pub(crate) cells: Vec<usize>,
    /// The action that gives the tags of the first outcome. The others follow.
    pub(crate) first_outcome: usize,
    pub(crate) registers: usize,
}

/// A register, and where its value comes from.
type Move = (usize, Option<usize>);

impl Moves {
    pub(crate) fn new(registers: &Registers) -> Self {
        // Each register holds a version of one tag, so any that an outcome reads can stand in its
        // place.
        let mut numbers = vec![None; registers.count];
        for tag in 0..registers.tag_count {
            if let Some(register) = registers.outcomes.iter().find_map(|sources| sources[tag]) {
                numbers[register.index()] = Some(tag);
            }
        }
        let mut count = registers.tag_count;
        let numbers = numbers
            .into_iter()
            .map(|number| {
                count += usize::from(number.is_none());
                number.unwrap_or(count - 1)
            })
            .collect_vec();
        let source = |source: Source| source.map(|register| numbers[register.index()]);
        let mut actions = Vec::new();
        for moves in &registers.actions {
            let moves = moves.iter().map(|&(to, from)| (numbers[to.index()], source(from)));
            actions.push(in_sequence(moves.collect_vec(), count));
        }
        for sources in &registers.outcomes {
            actions.push(in_sequence(
                sources.iter().map(|&from| source(from)).enumerate().collect_vec(),
                count,
            ));
        }
        let mut cells = vec![actions.len() + 1];
        for moves in &actions {
            cells.push(cells[cells.len() - 1] + 2 * moves.len());
        }
        let moves = actions.iter().flatten();
        let count = moves.clone().fold(count, |count, step| count.max(step.0 + 1));
        cells.push_all(moves.flat_map(|&(to, from)| [to, from.map_or(0, |from| from + 1)]));
        Self { cells, first_outcome: registers.actions.len(), registers: count }
    }
}

/// Moves with the effect that `pending` have all at once. A cycle is broken by way of `temporary`.
fn in_sequence(mut pending: Vec<Move>, temporary: usize) -> Vec<Move> {
    pending.retain(|&(to, from)| from != Some(to));
    let mut sequence = Vec::new();
    while let Some(&(blocked, _)) = pending.first() {
        match pending.iter().position(|step| pending.iter().all(|other| other.1 != Some(step.0))) {
            Some(free) => sequence.push(pending.swap_remove(free)),
            None => {
                sequence.push((temporary, Some(blocked)));
                let readers = pending.iter_mut().filter(|step| step.1 == Some(blocked));
                readers.for_each(|step| step.1 = Some(temporary));
            }
        }
    }
    sequence
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_sequence_acts_as_its_moves_would_at_once() {
        for choice in 0..5_usize.pow(4) {
            let source = |to: usize| (choice / 5_usize.pow(to as u32) % 5).checked_sub(1);
            let mut values = [0, 1, 2, 3, 4].map(Some);
            for (to, from) in super::in_sequence((0..4).map(|to| (to, source(to))).collect(), 4) {
                values[to] = from.and_then(|from| values[from]);
            }
            assert_eq!(values[..4], [0, 1, 2, 3].map(source));
        }
    }
}
