//! All rules' automata run side by side, which shows the rules that match the same text.

use regex_automata_core::{Alphabet, Dfa, Nfa};
use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;

/// Some seconds of work.
const MAX_STEPS: usize = 50_000_000;
const MAX_STATES: usize = 200_000;

/// The rules that match some text, in order, and a shortest such text.
pub struct Overlap {
    pub rules: Vec<usize>,
    pub text: String,
}

struct State {
    /// The rules that are still alive, each with the state of its own automaton.
    live: Vec<(usize, usize)>,
    matching: Vec<usize>,
    /// The state and the character that first reached this one.
    parent: (usize, u32),
    edges: Vec<(RangeInclusive<u32>, usize)>,
}

/// State 0 is the start, and no edge leads back to it.
pub struct Product {
    alphabet: Alphabet,
    states: Vec<State>,
}

impl Product {
    /// `None` if it is too large.
    pub fn of(automata: &[Dfa], alphabet: Alphabet) -> Option<Self> {
        let state = |live: Vec<(usize, usize)>, parent| {
            let matching = live.iter().filter(|&&(rule, state)| automata[rule].is_accepting(state));
            State {
                matching: matching.map(|live| live.0).collect(),
                live,
                parent,
                edges: Vec::new(),
            }
        };
        let start: Vec<_> = (0..automata.len()).map(|rule| (rule, 0)).collect();
        let mut numbers = HashMap::new();
        let mut states = vec![state(start, (0, 0))];
        let mut known_edges = HashMap::new();
        let (mut current, mut steps) = (0, 0);
        while current < states.len() {
            // At each of these characters a rule's edge ends, or one starts.
            let mut events = Vec::new();
            for &(rule, from) in &states[current].live {
                let edges =
                    known_edges.entry((rule, from)).or_insert_with(|| automata[rule].edges(from));
                for (range, to) in edges {
                    events
                        .extend([(*range.start(), Some(*to), rule), (range.end() + 1, None, rule)]);
                }
            }
            events.sort();
            let mut targets = BTreeMap::new();
            for pair in events.windows(2) {
                let ((low, to, rule), end) = (pair[0], pair[1].0);
                match to {
                    Some(to) => targets.insert(rule, to),
                    None => targets.remove(&rule),
                };
                if low < end && !targets.is_empty() {
                    steps += targets.len();
                    let live: Vec<_> = targets.iter().map(|(&rule, &to)| (rule, to)).collect();
                    let to = *numbers.entry(live).or_insert_with_key(|live| {
                        states.push(state(live.clone(), (current, low)));
                        states.len() - 1
                    });
                    states[current].edges.push((low..=end - 1, to));
                }
            }
            if steps > MAX_STEPS || states.len() > MAX_STATES {
                return None;
            }
            current += 1;
        }
        Some(Self { alphabet, states })
    }

    pub fn state_count(&self) -> usize {
        self.states.len()
    }

    pub fn overlaps(&self) -> Vec<Overlap> {
        let mut firsts = BTreeMap::new();
        for (number, state) in self.states.iter().enumerate() {
            if !state.matching.is_empty() {
                firsts.entry(&state.matching).or_insert(number);
            }
        }
        let overlap = |(rules, mut number): (&Vec<usize>, usize)| {
            let mut word = Vec::new();
            while number != 0 {
                word.push(self.states[number].parent.1);
                number = self.states[number].parent.0;
            }
            word.reverse();
            Overlap { rules: rules.clone(), text: self.alphabet.spell(&word) }
        };
        firsts.into_iter().map(overlap).collect()
    }

    /// The texts that logos reports as errors. Where no rule matches, the longest match of this
    /// language is the error's span; elsewhere a rule matches more. `None` if it is too large.
    pub fn error_language(&self) -> Option<Dfa> {
        let stop = self.states.len();
        let mut edges = Vec::new();
        for (from, state) in self.states.iter().enumerate().filter(|it| it.1.matching.is_empty()) {
            for (range, to) in &state.edges {
                if self.states[*to].matching.is_empty() {
                    edges.push((from, Some(vec![range.clone()]), *to));
                }
            }
            // An error has at least one character, and logos, which reads bytes, finishes any
            // character that it has begun.
            let begun: Vec<_> = match self.alphabet {
                Alphabet::Bytes if from == 0 => vec![0..=0xFF],
                Alphabet::Bytes => Vec::new(),
                _ if from == 0 => vec![0..=char::MAX.into()],
                _ => state.edges.iter().map(|edge| with_same_first_byte(&edge.0)).collect(),
            };
            let dead = begun.into_iter().flat_map(|range| uncovered(range, &state.edges));
            let is_scalar = |c: u32| char::from_u32(c).is_some();
            let dead = dead.map(|range| {
                let low = if is_scalar(*range.start()) { *range.start() } else { 0xE000 };
                low..=if is_scalar(*range.end()) { *range.end() } else { 0xD7FF }
            });
            edges.push((from, Some(dead.filter(|range| !range.is_empty()).collect()), stop));
        }
        let accepting: Vec<_> = (1..=stop).collect();
        Nfa::new(self.alphabet.clone(), stop + 1, 0, &accepting, &edges).ok()?.to_dfa().ok()
    }
}

/// The characters whose UTF-8 starts with the same byte as that of one in `range`.
fn with_same_first_byte(range: &RangeInclusive<u32>) -> RangeInclusive<u32> {
    let block = |c: u32| match c {
        0..0x80 => (c, c),
        0x80..0x800 => (c & !0x3F, c | 0x3F),
        0x800..0x1_0000 => ((c & !0xFFF).max(0x800), c | 0xFFF),
        _ => ((c & !0x3_FFFF).max(0x1_0000), (c | 0x3_FFFF).min(char::MAX.into())),
    };
    block(*range.start()).0..=block(*range.end()).1
}

/// The parts of `range` that lie on none of the sorted `edges`.
fn uncovered(
    range: RangeInclusive<u32>,
    edges: &[(RangeInclusive<u32>, usize)],
) -> Vec<RangeInclusive<u32>> {
    let (mut low, high) = range.into_inner();
    let mut parts = Vec::new();
    let first = edges.partition_point(|edge| *edge.0.end() < low);
    for (edge, _) in edges[first..].iter().take_while(|edge| *edge.0.start() <= high) {
        parts.extend((*edge.start() > low).then(|| low..=edge.start() - 1));
        low = edge.end() + 1;
    }
    parts.extend((low <= high).then_some(low..=high));
    parts
}
