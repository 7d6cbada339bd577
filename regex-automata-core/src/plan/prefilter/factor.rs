//! The choice of a required literal. A *literal* here is a fixed sequence of sets of bytes, and a
//! *factor* is a few literals of which every match holds one.

use super::prefix::Prefix;
use super::probes::Probe;
use super::properties::Properties;
use super::subpattern::{Structure, Subpattern};
use crate::plan::byte_set::ByteSet;

#[derive(Clone, PartialEq)]
pub(crate) struct Literal {
    pub(crate) sets: Vec<ByteSet>,
    /// The positions that are tested at every offset, if the filter is one of probes.
    pub(crate) probes: Vec<Probe>,
}

pub(super) struct Factor {
    pub(super) literals: Vec<Literal>,
    pub(super) prefix: Prefix,
    /// The nanoseconds for a byte to look for the literals, and the share of offsets at which one
    /// fits.
    pub(super) work: f32,
    pub(super) hits: f32,
}

/// Where in a match to look.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Region {
    Start,
    Anywhere,
}

/// What a literal costs one kind of filter.
pub(super) trait CostModel {
    fn max_literals(&self) -> usize;

    /// The factor of one literal, from the first of `sets`. `shortest` is the least length of any
    /// literal that is to be looked for with it.
    fn literal(&mut self, sets: &[ByteSet], shortest: usize) -> Option<Factor>;
}

impl Factor {
    pub(super) fn of_literal(literal: Literal, work: f32, hits: f32) -> Self {
        Self { literals: vec![literal], prefix: Prefix::EMPTY, work, hits }
    }

    pub(super) fn best(
        subpattern: &Subpattern,
        region: Region,
        costs: &mut dyn CostModel,
    ) -> Option<Self> {
        Self::within((subpattern, &Properties::empty()), region, usize::MAX, costs)
    }

    pub(super) fn cost(&self) -> f32 {
        self.work + self.hits * self.prefix.stop_cost()
    }

    /// A literal may go on into what is `following` the subpattern.
    fn within(
        (subpattern, following): (&Subpattern, &Properties),
        region: Region,
        shortest: usize,
        costs: &mut dyn CostModel,
    ) -> Option<Self> {
        let (mut best, mut least) = (None, f32::MAX);
        for (prefix, rest, properties) in subpattern.suffixes(region) {
            let inner = match &rest[0].structure {
                Structure::Alternation(options) if options.len() <= costs.max_literals() => {
                    let following = rest[1..]
                        .iter()
                        .rfold(following.clone(), |all, it| it.properties.then(&all));
                    let shortest =
                        shortest.min(rest[0].properties.extent.min + following.extent.min);
                    Self::of_each((options, &following), region, shortest, costs)
                }
                Structure::Repeat(body, count) if count.min > 0 => {
                    Self::within((body, &Properties::empty()), region, shortest, costs)
                }
                _ => None,
            };
            let properties =
                if following.sets.is_empty() { properties } else { properties.then(following) };
            for mut found in
                [costs.literal(&properties.sets, shortest), inner].into_iter().flatten()
            {
                found.prefix = prefix.then(found.prefix);
                let cost = found.cost();
                if cost < least {
                    (best, least) = (Some(found), cost);
                }
            }
        }
        best
    }

    fn of_each(
        (options, following): (&[Subpattern], &Properties),
        region: Region,
        shortest: usize,
        costs: &mut dyn CostModel,
    ) -> Option<Self> {
        let mut all = Self::within((&options[0], following), region, shortest, costs)?;
        let mut prefixes = vec![all.prefix];
        for option in &options[1..] {
            let found = Self::within((option, following), region, shortest, costs)?;
            prefixes.push(found.prefix);
            let share = 1.0 / found.literals.len() as f32;
            for literal in found.literals {
                if !all.literals.iter().any(|known| known.probes == literal.probes) {
                    all.work += share * found.work;
                }
                if !all.literals.contains(&literal) {
                    all.hits += share * found.hits;
                    all.literals.push(literal);
                }
            }
        }
        all.prefix = Prefix::either(prefixes);
        (all.literals.len() <= costs.max_literals()).then_some(all)
    }
}
