//! Takes keywords out of a lexer's machine and puts them in a perfect hash table.
//!
//! Walking a trie of keywords costs a mispredicted branch or two for every word, and most of a
//! lexer's states. Without it a word is one run, and then one lookup with no branch.

use super::classifier::Classifier;
use super::hash::perfect_slots;
use crate::automaton::{ByNeighbour, Machine, Outcome, StateId};
use crate::support::{sort_by_key, sort_distinct};

/// A key is the word, padded with zeros, with its length in the last byte.
pub(crate) const KEY_BYTES: usize = 16;
/// A trie of fewer words is no slower than the lookup.
const MIN_WORDS: usize = 4;
const MAX_WORDS: usize = 400;

pub(crate) struct Keywords {
    /// The rule that the keywords are taken for until they are looked up.
    pub(crate) host: Outcome,
    pub(crate) words: Vec<(u128, Outcome)>,
    pub(crate) hash: Hash,
    /// For each hash value, the only word that it can be.
    pub(crate) slots: Vec<usize>,
}

/// The top `bits` of the sum of the key's 32-bit quarters, each times its factor.
#[derive(Clone, Copy)]
pub(crate) struct Hash {
    pub(crate) factors: [u32; 4],
    pub(crate) bits: u32,
}

/// The machine without its keywords, and their table; or `None` if that would gain nothing.
pub(crate) fn extract(machine: &Machine, classifier: &Classifier) -> Option<(Machine, Keywords)> {
    let (host_state, host) = host(machine).filter(|_| machine.far.delays.is_none())?;
    let paths = path_counts(machine, classifier);
    let mut words = short_words(machine, classifier, &paths);
    words.retain(|word| word.outcome != host && same_exits(machine, word.state, host_state));

    // A rule goes only if all its texts are listed, and mean the same wherever they would reach the
    // host.
    let mut listed = vec![0; machine.len()];
    for word in &words {
        listed[word.state.index()] += 1;
    }
    let mut outcomes: Vec<_> = words.iter().map(|word| word.outcome).collect();
    sort_distinct(&mut outcomes);
    for state in machine.states().filter(|state| listed[state.index()] != paths[state.index()]) {
        let values = machine.verdict(state).values();
        outcomes.retain(|&outcome| values.iter().all(|value| value.1 != Some(outcome)));
    }
    let merged = outcomes.clone();
    for word in &words {
        let is_rival =
            |other: Outcome| other != word.outcome && (other == host || merged.contains(&other));
        if outcomes_of(machine, &word.text).into_iter().any(is_rival) {
            outcomes.retain(|&outcome| outcome != word.outcome);
        }
    }
    let mut words: Vec<_> = words
        .iter()
        .filter(|word| outcomes.contains(&word.outcome))
        .map(|word| (key(&word.text), word.outcome))
        .collect();
    sort_by_key(&mut words, |word| word.0 as u64);
    sort_by_key(&mut words, |word| (word.0 >> 64) as u64);
    words.dedup();
    if !(MIN_WORDS..=MAX_WORDS).contains(&words.len()) {
        return None;
    }

    let (hash, slots) = perfect_hash(&words)?;
    let mut rest = machine.clone();
    rest.rename_outcomes(|outcome| if outcomes.contains(&outcome) { host } else { outcome });
    Some((rest.minimized(), Keywords { host, words, hash, slots }))
}

/// The state of an identifier: it accepts, only loops, and has the most edges into it.
fn host(machine: &Machine) -> Option<(StateId, Outcome)> {
    let mut entries = vec![0; machine.len()];
    for target in &machine.targets {
        entries[target.index()] += 1;
    }
    let candidates = machine.states().filter_map(|state| match machine.verdict(state) {
        ByNeighbour::Same(Some(outcome)) if machine.successors(state) == [state] => {
            Some((state, *outcome))
        }
        _ => None,
    });
    candidates.max_by_key(|candidate| entries[candidate.0.index()])
}

fn same_exits(machine: &Machine, a: StateId, b: StateId) -> bool {
    machine.row(a).iter().zip(machine.row(b)).all(|(a, b)| (a.0 == 0) == (b.0 == 0))
}

struct Word {
    text: Vec<u8>,
    state: StateId,
    outcome: Outcome,
}

/// More paths than this into a state, and it is not part of a keyword.
const MANY: usize = 64;

/// For each state, the number of byte strings that lead to it from a start, or `MANY` and above.
fn path_counts(machine: &Machine, classifier: &Classifier) -> Vec<usize> {
    let mut widths: Vec<usize> = classifier.narrow.iter().map(|set| set.len() as usize).collect();
    for class in classifier.wide_classes() {
        widths[class.index()] = MANY;
    }
    let mut waiting = vec![0; machine.len()];
    for target in &machine.targets[machine.classes.len()..] {
        waiting[target.index()] += 1;
    }
    let mut counts = vec![0; machine.len()];
    let mut ready = machine.distinct_starts();
    for start in &ready {
        counts[start.index()] = 1;
    }
    ready.retain(|start| waiting[start.index()] == 0);
    while let Some(state) = ready.pop() {
        for (&target, width) in machine.row(state).iter().zip(&widths).filter(|edge| edge.0.0 != 0)
        {
            counts[target.index()] =
                MANY.min(counts[target.index()] + counts[state.index()] * width);
            waiting[target.index()] -= 1;
            if waiting[target.index()] == 0 {
                ready.push(target);
            }
        }
    }
    // A state that still waits lies on a cycle, or after one.
    counts
        .iter()
        .zip(waiting)
        .map(|(&count, waiting)| if waiting > 0 { MANY } else { count })
        .collect()
}

/// Every text that fits a key and is sure to match in a state that few texts reach.
fn short_words(machine: &Machine, classifier: &Classifier, paths: &[usize]) -> Vec<Word> {
    let mut words = Vec::new();
    let mut pending: Vec<_> =
        machine.distinct_starts().into_iter().map(|start| (start, Vec::new())).collect();
    while let Some((state, text)) = pending.pop() {
        for (&target, set) in machine.row(state).iter().zip(&classifier.narrow) {
            if target.0 != 0 && paths[target.index()] < MANY && text.len() + 1 < KEY_BYTES {
                pending.extend(set.bytes().map(|byte| (target, [&text[..], &[byte]].concat())));
            }
        }
        if let ByNeighbour::Same(Some(outcome)) = *machine.verdict(state) {
            words.push(Word { text, state, outcome });
        }
    }
    words
}

/// Every outcome that `text` has, from any start and before any character.
fn outcomes_of(machine: &Machine, text: &[u8]) -> Vec<Outcome> {
    let step = |state, &byte: &u8| {
        machine.classes.of(byte.into()).map_or(StateId::DEAD, |class| machine.next(state, class))
    };
    let ends = machine.distinct_starts().into_iter().map(|start| text.iter().fold(start, step));
    ends.flat_map(|state| machine.verdict(state).values()).filter_map(|value| value.1).collect()
}

fn key(text: &[u8]) -> u128 {
    let mut bytes = [0; KEY_BYTES];
    bytes[..text.len()].copy_from_slice(text);
    bytes[KEY_BYTES - 1] = text.len() as u8;
    u128::from_le_bytes(bytes)
}

fn perfect_hash(words: &[(u128, Outcome)]) -> Option<(Hash, Vec<usize>)> {
    let (factors, slots) = perfect_slots(words.len(), |place, factors: &[u64; 4]| {
        let quarter =
            |i: usize| (factors[i] as u32).wrapping_mul((words[place].0 >> (32 * i)) as u32);
        (0..4).map(quarter).fold(0, u32::wrapping_add)
    })?;
    Some((Hash { factors: factors.map(|factor| factor as u32), bits: slots.len().ilog2() }, slots))
}
