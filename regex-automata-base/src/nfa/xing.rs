//! Xing's NFA of at most 2l states and 4l edges for l ≥ 1 literals, in linear time.
//!
//! The paper's figures are not followed here: a star takes one state, with its body as a loop on
//! it. Since no star is over a nullable node, a tree needs at most 2l − 2 inner states if it is not
//! nullable and 2l − 1 if it is, and the last is saved at the root or beside a star.

use super::{Nfa, Regular};
use crate::support::CharSet;
use crate::{Error, Pattern};

/// A node of the "smart" parse tree.
struct Smart<'a> {
    form: NodeKind<'a>,
    nullable: bool,
}

enum NodeKind<'a> {
    Symbol(&'a CharSet),
    Concat(Vec<Smart<'a>>),
    /// If it is nullable while no branch is, it has a branch ε that is not listed.
    Union(Vec<Smart<'a>>),
    /// The members of these three are never nullable.
    Prefixes(Vec<Smart<'a>>),
    Star(Box<Smart<'a>>),
    Plus(Box<Smart<'a>>),
}

impl<'a> Smart<'a> {
    fn parse(regular: &'a Regular) -> Self {
        let all = |parts: &'a [Regular]| parts.iter().map(Self::parse).collect::<Vec<_>>();
        match regular {
            Regular::Nothing => Self::union(Vec::new()),
            Regular::Symbol(set) => Self { form: NodeKind::Symbol(set), nullable: false },
            Regular::Concat(factors) => Self::concat(all(factors)),
            Regular::Union(branches) => Self::union(all(branches)),
            // The factors are copies of one expression.
            Regular::Prefixes(factors) => match all(factors) {
                factors if factors[0].nullable => Self::concat(factors),
                factors => Self { form: NodeKind::Prefixes(factors), nullable: true },
            },
            Regular::Star(body) => Self::parse(body).star(),
            Regular::Plus(body) => match Self::parse(body) {
                body if body.nullable => body.star(),
                body => Self { form: NodeKind::Plus(Box::new(body)), nullable: false },
            },
        }
    }

    fn is_empty_string(&self) -> bool {
        matches!(&self.form, NodeKind::Concat(factors) if factors.is_empty())
    }

    fn concat(mut factors: Vec<Self>) -> Self {
        factors.retain(|factor| !factor.is_empty_string());
        if factors.len() == 1 {
            return factors.remove(0);
        }
        Self {
            nullable: factors.iter().all(|factor| factor.nullable),
            form: NodeKind::Concat(factors),
        }
    }

    fn union(mut branches: Vec<Self>) -> Self {
        let nullable = branches.iter().any(|branch| branch.nullable);
        branches.retain(|branch| !branch.is_empty_string());
        match branches.len() {
            0 if nullable => Self::concat(branches),
            1 if branches[0].nullable == nullable => branches.remove(0),
            _ => Self { form: NodeKind::Union(branches), nullable },
        }
    }

    fn star(self) -> Self {
        if self.is_empty_string() {
            self
        } else {
            Self { form: NodeKind::Star(Box::new(self.denull())), nullable: true }
        }
    }

    /// A node that is not nullable and has the same star. It visits only nullable nodes, and leaves
    /// none, so all calls together take linear time.
    fn denull(self) -> Self {
        match self.form {
            _ if !self.nullable => self,
            NodeKind::Star(body) => *body,
            NodeKind::Prefixes(mut copies) => copies.swap_remove(0),
            // (A B)* = (A | B)* where both are nullable.
            NodeKind::Concat(parts) | NodeKind::Union(parts) => {
                Self::union(parts.into_iter().map(Self::denull).collect())
            }
            NodeKind::Symbol(_) | NodeKind::Plus(_) => self,
        }
    }
}

impl Nfa {
    /// Xing's construction. For its bounds each `+` counts as a literal, and counts are written
    /// out.
    ///
    /// # Errors
    /// If the pattern has an operator, lookaround or an inner assertion, or is too large.
    pub fn xing(pattern: &Pattern) -> Result<Self, Error> {
        let regular = Regular::of(pattern)?;
        let root = Smart::parse(&regular);
        let mut nfa = Self::with_start(&pattern.alphabet);
        let (node, end) = match &root.form {
            NodeKind::Star(body) => (&**body, 0),
            _ => (&root, nfa.add_state()),
        };
        nfa.span(node, 0, end);
        nfa.accepting[end] = true;
        Ok(nfa)
    }

    /// Adds the paths of `node` between two states, and no edge into `from` or out of `to` besides.
    fn span(&mut self, node: &Smart<'_>, from: usize, to: usize) {
        match &node.form {
            NodeKind::Symbol(set) => self.add_edge(from, Some(set), to),
            NodeKind::Union(branches) => {
                branches.iter().for_each(|branch| self.span(branch, from, to));
                if node.nullable && !branches.iter().any(|branch| branch.nullable) {
                    self.add_edge(from, None, to);
                }
            }
            NodeKind::Concat(factors) => self.chain(factors, from, to),
            NodeKind::Star(_) => self.chain(std::slice::from_ref(node), from, to),
            NodeKind::Prefixes(factors) => {
                let mut current = from;
                for (i, factor) in factors.iter().enumerate() {
                    let next = if i + 1 == factors.len() { to } else { self.add_state() };
                    self.add_edge(current, None, to);
                    self.span(factor, current, next);
                    current = next;
                }
            }
            NodeKind::Plus(body) => {
                let (entry, exit) = (self.add_state(), self.add_state());
                self.span(body, entry, exit);
                for (from, to) in [(from, entry), (exit, entry), (exit, to)] {
                    self.add_edge(from, None, to);
                }
            }
        }
    }

    /// A star loops on the state between its neighbours, if that is free. This is the paper's χ.
    fn chain(&mut self, factors: &[Smart<'_>], from: usize, to: usize) {
        let (mut current, mut is_free) = (from, false);
        for (i, factor) in factors.iter().enumerate() {
            if let NodeKind::Star(body) = &factor.form {
                if !std::mem::take(&mut is_free) {
                    let own = self.add_state();
                    self.add_edge(std::mem::replace(&mut current, own), None, own);
                }
                self.span(body, current, current);
            } else if i + 1 == factors.len() {
                return self.span(factor, current, to);
            } else {
                let next = self.add_state();
                self.span(factor, current, next);
                (current, is_free) = (next, true);
            }
        }
        self.add_edge(current, None, to);
    }
}
