//! Inputs that cover a DFA: every edge, and long paths that cross every block boundary.

use fastrand::Rng;
use regex_automata_core::Dfa;
use std::ops::RangeInclusive;

pub struct Walker {
    edges: Vec<Vec<(RangeInclusive<u32>, usize)>>,
    /// For each state, a shortest word to it, and one from it to a match.
    paths: Vec<Vec<u32>>,
    endings: Vec<Vec<u32>>,
}

impl Walker {
    pub fn new(dfa: &Dfa) -> Self {
        let edges: Vec<_> = (0..dfa.state_count()).map(|state| dfa.edges(state)).collect();
        let mut paths = vec![Vec::new()];
        let mut sources = vec![Vec::new(); edges.len()];
        for (state, row) in edges.iter().enumerate() {
            for (range, target) in row {
                sources[*target].push((state, *range.start()));
                if *target == paths.len() {
                    paths.push([&paths[state][..], &[*range.start()]].concat());
                }
            }
        }
        let mut endings: Vec<_> =
            (0..edges.len()).map(|state| dfa.is_accepting(state).then(Vec::new)).collect();
        let mut queue: std::collections::VecDeque<_> =
            (0..edges.len()).filter(|&state| dfa.is_accepting(state)).collect();
        while let Some(state) = queue.pop_front() {
            for &(source, c) in &sources[state] {
                if endings[source].is_none() {
                    endings[source] = Some([&[c], endings[state].as_deref().unwrap()].concat());
                    queue.push_back(source);
                }
            }
        }
        Self {
            edges,
            paths,
            endings: endings
                .into_iter()
                .map(|ending| ending.expect("no state is a dead end"))
                .collect(),
        }
    }

    /// Both ends of each edge's range and the characters beside them, with and without an ending.
    /// Unicode classes have thousands of ranges, so at most `per_state` are taken, at random.
    pub fn edge_words(&self, rng: &mut Rng, per_state: usize) -> Vec<Vec<u32>> {
        let mut words = vec![Vec::new()];
        for (row, path) in self.edges.iter().zip(&self.paths) {
            words.extend([0x21, 0xE9].map(|c| [&path[..], &[c]].concat()));
            for (range, target) in rng.choose_multiple(row, per_state) {
                for c in
                    [range.start().saturating_sub(1), *range.start(), *range.end(), range.end() + 1]
                {
                    words.extend([
                        [&path[..], &[c]].concat(),
                        [&path[..], &[c], &self.endings[*target]].concat(),
                    ]);
                }
            }
        }
        words
    }

    /// A match that takes about `length` random steps, and tends to stay in a loop or in ASCII.
    pub fn walk(&self, rng: &mut Rng, length: usize) -> Vec<u32> {
        let (mut state, mut word) = (0, Vec::new());
        let (stickiness, max) = (rng.usize(1..60), if rng.bool() { 0x7F } else { u32::MAX });
        while word.len() < length && self.edges.get(state).is_some_and(|row| !row.is_empty()) {
            let row = &self.edges[state];
            let row = &row[..row.partition_point(|edge| *edge.0.start() <= max).max(1)];
            let mut tries = (0..stickiness).map(|_| &row[rng.usize(..row.len())]);
            let (range, target) =
                tries.find(|edge| edge.1 == state).unwrap_or(&row[rng.usize(..row.len())]);
            word.push(rng.u32(*range.start()..=max.clamp(*range.start(), *range.end())));
            state = *target;
        }
        word.extend(self.endings.get(state).into_iter().flatten());
        word
    }
}

/// `word` with one character replaced.
pub fn spoiled(rng: &mut Rng, word: &[u32], at: usize) -> Vec<u32> {
    let mut word = word.to_vec();
    if let Some(c) = word.get_mut(at) {
        *c = [
            0,
            0x0A,
            rng.u32(0x20..0x80),
            rng.u32(0x20..0x80),
            *c ^ 0x20,
            *c ^ 0x80,
            0x20AC,
            0x1_F600,
        ][rng.usize(..8)];
    }
    word
}
