//! The method of Stanevichene and Vylitok: sum over the paths without cycles, and at each state on
//! one insert the cycles of its strongly connected component. It is exponential at worst.

use super::{Conversion, Expression, Graph, TooLarge};
use crate::syntax::Count;

/// Sets of states are the bits of a word.
type States = u64;
const MAX_STEPS: usize = 20_000;

#[derive(Clone, Copy)]
struct Edge<'a> {
    from: usize,
    label: &'a Expression,
    to: usize,
}

pub(super) fn convert(graph: &Graph) -> Conversion {
    if graph.accepting.len() > States::BITS as usize {
        return Err(TooLarge);
    }
    let edges: Vec<_> =
        graph.edges.iter().map(|(&(from, to), label)| Edge { from, label, to }).collect();
    let finals = (0..graph.accepting.len())
        .filter(|&state| graph.accepting[state])
        .map(|state| 1 << state)
        .sum();
    let mut steps_left = MAX_STEPS;
    Automaton::new(&edges, finals, &mut steps_left).sentences(graph.start, 0)
}

struct Automaton<'a, 'b> {
    edges: &'b [Edge<'a>],
    finals: States,
    /// For each state, those that it reaches, itself included.
    reach: Vec<States>,
    cycles: Vec<Option<Expression>>,
    steps_left: &'b mut usize,
}

impl<'a, 'b> Automaton<'a, 'b> {
    fn new(edges: &'b [Edge<'a>], finals: States, steps_left: &'b mut usize) -> Self {
        let mut reach: Vec<States> = (0..States::BITS).map(|state| 1 << state).collect();
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for edge in edges.iter().rev() {
                changed |= reach[edge.to] & !reach[edge.from] != 0;
                reach[edge.from] |= reach[edge.to];
            }
        }
        Self { edges, finals, cycles: vec![None; reach.len()], reach, steps_left }
    }

    /// The paper's sum over `Lines`, from `state` on, with the common beginnings factored out.
    fn sentences(&mut self, state: usize, visited: States) -> Conversion {
        *self.steps_left = self.steps_left.checked_sub(1).ok_or(TooLarge)?;
        let visited = visited | 1 << state;
        let mut sum = (self.finals >> state & 1 == 1).then(Expression::empty);
        for edge in
            self.edges.iter().filter(|edge| edge.from == state && visited >> edge.to & 1 == 0)
        {
            if let Some(rest) = self.sentences(edge.to, visited)? {
                sum = Some(
                    Expression::either(sum, Expression::concat([edge.label, &rest])).bounded()?,
                );
            }
        }
        sum.map(|sum| Expression::concat([&self.cycles(state)?, &sum]).bounded()).transpose()
    }

    /// `Cycles(p)`: each edge out of `p` in its component, then the ways back without that edge.
    fn cycles(&mut self, state: usize) -> Result<Expression, TooLarge> {
        if let Some(known) = &self.cycles[state] {
            return Ok(known.clone());
        }
        let is_inside =
            |other: usize| self.reach[state] >> other & self.reach[other] >> state & 1 == 1;
        let component: Vec<_> = self
            .edges
            .iter()
            .copied()
            .filter(|edge| is_inside(edge.from) && is_inside(edge.to))
            .collect();
        // The paper removes one edge out of `p` at a time. Removing all leaves the same star, and a
        // far shorter expression: each way back then ends on its first return.
        let (leaving, others): (Vec<_>, Vec<_>) =
            component.into_iter().partition(|edge| edge.from == state);
        let mut inner = Automaton::new(&others, 1 << state, self.steps_left);
        let mut sum = None;
        for edge in leaving {
            if let Some(back) = inner.sentences(edge.to, 0)? {
                sum = Some(
                    Expression::either(sum, Expression::concat([edge.label, &back])).bounded()?,
                );
            }
        }
        Ok(self.cycles[state]
            .insert(sum.map_or(Expression::empty(), |sum| sum.repeat(Count::STAR)))
            .clone())
    }
}
