//! Goldberg's ε-free NFA of at most σ + 1 states, for σ occurrences of symbols.
//!
//! Each part's initial state has no incoming edge, so it is never built: its edges are copied to
//! whichever states would have led to it by ε.

use super::{Edge, Nfa, Regular};
use crate::diagnostic::{Error, Fault};
use crate::limits::NFA_SIZE;
use crate::support::{CharSet, sort_by_key};
use crate::syntax::Pattern;

/// How far to take the improvements of the paper's section 4. Each includes the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Reduction {
    /// One state for each symbol, and the start.
    None,
    /// In a union, final states with no edge out of them become one.
    MergeFinals,
    /// A star that opens the whole pattern also loops back to the start itself.
    LoopToStart,
}

#[derive(Default)]
struct Part<'a> {
    /// The edges of the initial state.
    first: Vec<(&'a CharSet, usize)>,
    nullable: bool,
    finals: Vec<usize>,
}

struct Builder<'a> {
    reduction: Reduction,
    /// For each state, its edges.
    edges: Vec<Vec<(&'a CharSet, usize)>>,
    /// The state that each has been merged into, or itself.
    merged: Vec<usize>,
    edge_count: usize,
}

const START: usize = 0;

impl Nfa {
    /// Goldberg's ε-free construction, with counts written out.
    ///
    /// # Errors
    /// If the pattern has an operator, lookaround or an inner assertion, or is too large.
    pub fn goldberg(pattern: &Pattern, reduction: Reduction) -> Result<Self, Error> {
        let regular = &Regular::of(pattern)?;
        let mut builder =
            Builder { reduction, edges: vec![Vec::new()], merged: vec![START], edge_count: 0 };
        let factors = if let Regular::Concat(factors) = regular {
            &factors[..]
        } else {
            std::slice::from_ref(regular)
        };
        let mut whole = Part { finals: vec![START], ..Part::default() };
        for (i, factor) in factors.iter().enumerate() {
            match factor {
                Regular::Star(body) if i == 0 && reduction == Reduction::LoopToStart => {
                    builder.loop_to_start(body)
                }
                _ => builder.append(&mut whole, factor),
            }
        }
        if builder.edge_count > NFA_SIZE {
            return Err(Error::new(Fault::NfaTooLarge { limit: NFA_SIZE }, &pattern.span));
        }
        let mut accepting = vec![false; builder.edges.len()];
        for state in whole.finals {
            accepting[state] = true;
        }
        let mut edges = Vec::new();
        for (from, row) in builder.edges.iter().enumerate() {
            edges.extend(row.iter().map(|&(label, to)| Edge {
                from,
                label: Some(label.clone()),
                to: builder.resolve(to),
            }));
        }
        Ok(Self { alphabet: pattern.alphabet.clone(), start: START, accepting, edges }.compacted())
    }

    /// Drops the states that no edge touches, and repeated edges. The start becomes state 0.
    fn compacted(mut self) -> Self {
        let mut used = vec![false; self.accepting.len()];
        for edge in &self.edges {
            (used[edge.from], used[edge.to]) = (true, true);
        }
        let others = (0..used.len()).filter(|&state| used[state] && state != self.start);
        let kept: Vec<_> = [self.start].into_iter().chain(others).collect();
        let mut numbers = vec![0; used.len()];
        for (number, &state) in kept.iter().enumerate() {
            numbers[state] = number;
        }
        for edge in &mut self.edges {
            (edge.from, edge.to) = (numbers[edge.from], numbers[edge.to]);
        }
        sort_by_key(&mut self.edges, |edge| {
            edge.label.as_ref().map_or(0, |label| label.ranges()[0].0.into())
        });
        sort_by_key(&mut self.edges, |edge| (edge.from as u64) << 32 | edge.to as u64);
        self.edges.dedup();
        Self {
            start: 0,
            accepting: kept.iter().map(|&state| self.accepting[state]).collect(),
            ..self
        }
    }
}

impl<'a> Builder<'a> {
    fn part(&mut self, regular: &'a Regular) -> Part<'a> {
        let mut whole = Part::default();
        match regular {
            Regular::Nothing => {}
            Regular::Symbol(set) => {
                let state = self.edges.len();
                self.edges.push(Vec::new());
                self.merged.push(state);
                (whole.first, whole.finals) = (vec![(set, state)], vec![state]);
            }
            Regular::Concat(factors) => {
                whole.nullable = true;
                factors.iter().for_each(|factor| self.append(&mut whole, factor));
            }
            Regular::Prefixes(factors) => {
                whole.nullable = true;
                let mut finals = Vec::new();
                for factor in factors {
                    let built = self.edges.len();
                    self.append(&mut whole, factor);
                    finals.extend(whole.finals.iter().filter(|&&state| state >= built));
                }
                (whole.finals, whole.nullable) = (finals, true);
            }
            Regular::Union(branches) => {
                for part in branches.iter().map(|branch| self.part(branch)) {
                    whole.first.extend(part.first);
                    whole.finals.extend(part.finals);
                    whole.nullable |= part.nullable;
                }
                if self.reduction >= Reduction::MergeFinals {
                    self.merge_sinks(&mut whole.finals);
                }
            }
            Regular::Star(body) | Regular::Plus(body) => {
                whole = self.part(body);
                self.link(&whole.finals, &whole.first);
                whole.nullable |= matches!(regular, Regular::Star(_));
            }
        }
        whole
    }

    /// The paper links only neighbours across nullable factors. Every earlier final state needs the
    /// link.
    fn append(&mut self, whole: &mut Part<'a>, factor: &'a Regular) {
        let part = self.part(factor);
        self.link(&whole.finals, &part.first);
        if whole.nullable {
            whole.first.extend(part.first);
        }
        if !part.nullable {
            whole.finals.clear();
        }
        whole.finals.extend(part.finals);
        whole.nullable &= part.nullable;
    }

    fn link(&mut self, states: &[usize], first: &[(&'a CharSet, usize)]) {
        self.edge_count = self.edge_count.saturating_add(states.len() * first.len());
        if self.edge_count <= NFA_SIZE {
            states.iter().for_each(|&state| self.edges[state].extend(first));
        }
    }

    fn merge_sinks(&mut self, finals: &mut Vec<usize>) {
        let mut kept = None;
        finals.retain(|&state| {
            if self.edges[state].is_empty() {
                self.merged[state] = *kept.get_or_insert(state);
            }
            self.merged[state] == state
        });
    }

    /// Every edge into a final state of `body` may also end the round. Final states that lead
    /// nowhere are then of no use.
    fn loop_to_start(&mut self, body: &'a Regular) {
        let part = self.part(body);
        self.link(&[START], &part.first);
        let mut ends_round = vec![false; self.edges.len()];
        for &state in &part.finals {
            ends_round[state] = true;
        }
        for from in 0..self.edges.len() {
            let ending = self.edges[from].iter().filter(|edge| ends_round[self.resolve(edge.1)]);
            let loops: Vec<_> = ending.map(|edge| (edge.0, START)).collect();
            self.edges[from].extend(loops);
        }
        for state in part.finals {
            if self.edges[state].is_empty() {
                self.merged[state] = START;
            }
        }
    }

    fn resolve(&self, mut state: usize) -> usize {
        while self.merged[state] != state {
            state = self.merged[state];
        }
        state
    }
}
