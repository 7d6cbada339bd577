//! Thompson's ε-NFA. Nothing enters its start, nothing leaves its one final state, no state has
//! more than two edges, and s signs with c concatenations give 2s − c states.

use super::{Nfa, Regular};
use crate::{Error, Pattern};

impl Nfa {
    /// Thompson's construction. `A?` counts as `A|ε`, `A+` as one sign, and counts are written out.
    ///
    /// # Errors
    /// If the pattern has an operator, lookaround or an inner assertion, or is too large.
    pub fn thompson(pattern: &Pattern) -> Result<Self, Error> {
        let mut nfa = Self::with_start(&pattern.alphabet);
        let end = nfa.fragment(&Regular::of(pattern)?, 0);
        nfa.accepting[end] = true;
        Ok(nfa)
    }

    /// Builds `regular` from `start`, which has no edges out yet, and returns its final state.
    fn fragment(&mut self, regular: &Regular, start: usize) -> usize {
        match regular {
            Regular::Nothing => self.add_state(),
            Regular::Symbol(set) => {
                let end = self.add_state();
                self.add_edge(start, Some(set), end);
                end
            }
            Regular::Concat(factors) if factors.is_empty() => self.after(start),
            Regular::Concat(factors) => {
                factors.iter().fold(start, |end, factor| self.fragment(factor, end))
            }
            // A | (B | C)
            Regular::Union(branches) => {
                let (mut fork, mut ends) = (start, Vec::new());
                for branch in &branches[..branches.len() - 1] {
                    let entry = self.after(fork);
                    ends.push(self.fragment(branch, entry));
                    fork = self.after(fork);
                }
                let last = self.fragment(&branches[branches.len() - 1], fork);
                self.join(ends, last)
            }
            // ε | A (ε | B)
            Regular::Prefixes(factors) => {
                let (mut fork, mut ends) = (start, Vec::new());
                for factor in factors {
                    let (skip, entry) = (self.after(fork), self.after(fork));
                    ends.push(self.after(skip));
                    fork = self.fragment(factor, entry);
                }
                self.join(ends, fork)
            }
            Regular::Star(body) | Regular::Plus(body) => {
                let entry = self.after(start);
                let exit = self.fragment(body, entry);
                let end = self.after(exit);
                self.add_edge(exit, None, entry);
                if matches!(regular, Regular::Star(_)) {
                    self.add_edge(start, None, end);
                }
                end
            }
        }
    }

    /// A new state, one ε-edge on from `state`.
    fn after(&mut self, state: usize) -> usize {
        let next = self.add_state();
        self.add_edge(state, None, next);
        next
    }

    /// Closes nested unions from the inside out.
    fn join(&mut self, ends: Vec<usize>, last: usize) -> usize {
        ends.into_iter().rev().fold(last, |inner, end| {
            let joined = self.after(inner);
            self.add_edge(end, None, joined);
            joined
        })
    }
}
