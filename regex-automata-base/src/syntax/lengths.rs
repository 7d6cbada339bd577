//! Bounds on how much a tree can read, in characters, taken from its shape alone.

use super::{Kind, Node};
use crate::diagnostic::Operator;

impl Node {
    /// Whether it matches the empty string. `in_doubt` is the answer for assertions and operators.
    pub(crate) fn may_be_empty(&self, in_doubt: bool) -> bool {
        let mut children = self.children.iter();
        match self.kind {
            Kind::Set(_) => false,
            Kind::Repeat { count, .. } if count.min == 0 => true,
            Kind::Union => children.any(|child| child.may_be_empty(in_doubt)),
            _ if self.kind.reads_context() || self.kind.is_operator() => in_doubt,
            _ => children.all(|child| child.may_be_empty(in_doubt)),
        }
    }

    /// No match is shorter.
    pub(crate) fn min_length(&self) -> u64 {
        let mut lengths = self.children.iter().map(|child| child.min_length());
        match self.kind {
            Kind::Set(_) => 1,
            Kind::Union => lengths.min().unwrap_or(0),
            Kind::Repeat { count, .. } => lengths.next().unwrap_or(0) * u64::from(count.min),
            _ if self.kind.reads_context() || self.kind.is_operator() => 0,
            _ => lengths.sum(),
        }
    }

    /// The length of the longest match, or `None` if there is no bound.
    pub(crate) fn max_length(&self) -> Option<u64> {
        let mut lengths = self.children.iter().map(|child| child.max_length());
        match self.kind {
            Kind::Set(_) => Some(1),
            Kind::Assert(_) | Kind::Lookahead { .. } | Kind::Lookbehind { .. } => Some(0),
            Kind::Union => lengths.try_fold(0, |most, length| Some(length?.max(most))),
            Kind::Repeat { count, .. } => match (lengths.next()?, count.max) {
                (Some(0), _) | (_, Some(0)) => Some(0),
                (length, rounds) => Some(length? * u64::from(rounds?)),
            },
            Kind::Operator(Operator::Complement) => None,
            Kind::Operator(Operator::Intersection) => lengths.flatten().min(),
            Kind::Operator(Operator::Difference) => lengths.next()?,
            Kind::Concat
            | Kind::Encoded(_)
            | Kind::Group { .. }
            | Kind::Reference
            | Kind::Operator(Operator::Interleave) => lengths.sum(),
        }
    }

    /// Like `size`, with each repeat counted once: what the user wrote, however it is spelt.
    pub fn written_size(&self) -> usize {
        match self.kind {
            Kind::Encoded(_) => 1,
            _ => self.children.iter().map(|child| child.written_size()).sum::<usize>().max(1),
        }
    }

    /// Like `size`, with each Unicode class over bytes spelt out too.
    pub(crate) fn spelt_size(&self) -> u64 {
        let size = self.children.iter().map(|child| child.spelt_size()).sum::<u64>().max(1);
        if let Kind::Repeat { count, .. } = self.kind { size * count.copies() } else { size }
    }

    /// How many characters before its start a match may depend on.
    pub fn reach_behind(&self) -> u64 {
        let inner = self.children.iter().map(|child| child.reach_behind()).max().unwrap_or(0);
        match self.kind {
            Kind::Assert(_) => 1,
            Kind::Lookbehind { .. } => {
                inner + self.children[0].max_length().expect("the parser refuses the others")
            }
            _ => inner,
        }
    }
}
