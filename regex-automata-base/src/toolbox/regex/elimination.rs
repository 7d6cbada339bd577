//! State elimination: remove the states one by one, each time the one that adds the least text.

use super::{Conversion, Expression, Graph, MAX_SIZE, TooLarge};
use crate::syntax::Count;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// A bound on the sizes of all labels ever built, and so on time and memory.
const MAX_WORK: usize = 500 * MAX_SIZE;

/// How far the labels together may outgrow those of the automaton. Every label ends up in the
/// result, and factoring wins back only a part of that.
const MAX_GROWTH: usize = 4 * MAX_SIZE;

struct Network {
    outgoing: Vec<BTreeMap<usize, Expression>>,
    incoming: Vec<BTreeSet<usize>>,
    work: usize,
    /// The sizes of the present labels, summed.
    size: usize,
}

pub(super) fn convert(graph: &Graph) -> Conversion {
    let count = graph.accepting.len();
    if count == 0 {
        return Ok(None);
    }
    let (source, sink) = (count, count + 1);
    let mut network = Network {
        outgoing: vec![BTreeMap::new(); count + 2],
        incoming: vec![BTreeSet::new(); count + 2],
        work: 0,
        size: 0,
    };
    network.add(source, Expression::empty(), graph.start)?;
    for state in (0..count).filter(|&state| graph.accepting[state]) {
        network.add(state, Expression::empty(), sink)?;
    }
    for (&(from, to), label) in &graph.edges {
        network.add(from, label.clone(), to)?;
    }
    let size_limit = network.size + MAX_GROWTH;
    // On a tie the later state goes first, which turns `a(a(a)?)?` into a count as it grows.
    let mut costs: Vec<_> = (0..count).map(|state| network.cost(state)).collect();
    let mut queue: BTreeSet<_> =
        costs.iter().enumerate().map(|(state, &cost)| (cost, Reverse(state))).collect();
    while let Some((_, Reverse(state))) = queue.pop_first() {
        for neighbour in network.remove(state)?.into_iter().filter(|&neighbour| neighbour < count) {
            queue.remove(&(costs[neighbour], Reverse(neighbour)));
            costs[neighbour] = network.cost(neighbour);
            queue.insert((costs[neighbour], Reverse(neighbour)));
        }
        if network.size > size_limit {
            return Err(TooLarge);
        }
    }
    Ok(network.outgoing[source].remove(&sink))
}

impl Network {
    fn add(&mut self, from: usize, label: Expression, to: usize) -> Result<(), TooLarge> {
        let label = Expression::either(self.take(from, to), label).bounded()?;
        self.work += 20 + label.size;
        self.size += label.size;
        self.outgoing[from].insert(to, label);
        self.incoming[to].insert(from);
        if self.work > MAX_WORK { Err(TooLarge) } else { Ok(()) }
    }

    fn take(&mut self, from: usize, to: usize) -> Option<Expression> {
        self.outgoing[from].remove(&to).inspect(|label| self.size -= label.size)
    }

    /// How much text removing `state` would copy (Delgado and Morais).
    fn cost(&mut self, state: usize) -> usize {
        let into: Vec<_> = self.incoming[state]
            .iter()
            .filter(|&&from| from != state)
            .map(|&from| self.outgoing[from][&state].size)
            .collect();
        let out: Vec<_> = self.outgoing[state]
            .iter()
            .filter(|edge| *edge.0 != state)
            .map(|edge| edge.1.size)
            .collect();
        let own = self.outgoing[state].get(&state).map_or(0, |label| label.size);
        self.work += into.len() + out.len();
        let copies = |sizes: &[usize], times: usize| {
            sizes.iter().sum::<usize>().saturating_mul(times.saturating_sub(1))
        };
        copies(&into, out.len())
            .saturating_add(copies(&out, into.len()))
            .saturating_add(copies(&[own], into.len() * out.len()))
    }

    /// Returns the state's neighbours.
    fn remove(&mut self, state: usize) -> Result<BTreeSet<usize>, TooLarge> {
        let mut onward = std::mem::take(&mut self.outgoing[state]);
        self.size -= onward.values().map(|label| label.size).sum::<usize>();
        let cycle =
            onward.remove(&state).map_or(Expression::empty(), |label| label.repeat(Count::STAR));
        let mut neighbours = std::mem::take(&mut self.incoming[state]);
        neighbours.remove(&state);
        for &from in &neighbours {
            let Some(entry) = self.take(from, state) else { continue };
            for (&to, exit) in &onward {
                self.add(from, Expression::concat([&entry, &cycle, exit]), to)?;
            }
        }
        for &to in onward.keys() {
            self.incoming[to].remove(&state);
            neighbours.insert(to);
        }
        Ok(neighbours)
    }
}
