//! What a match can hold before its required literal.

use super::factor::Region;
use super::frequency::frequency;
use super::properties::{Extent, Properties};
use super::subpattern::{Structure, Subpattern};
use crate::plan::byte_set::ByteSet;

/// Going back as far as each part allows, from the last to the first, ends at or before the start
/// of any match.
#[derive(Clone)]
pub(crate) struct Prefix {
    pub(crate) parts: Vec<PrefixPart>,
    pub(crate) total: Extent,
}

#[derive(Clone)]
pub(crate) enum PrefixPart {
    Run(Extent),
    /// At most so many rounds, as in `(\w+\W+){0,5}`, which as one run would hold any text.
    Rounds(usize, Prefix),
    /// The longest of these, for the options of a choice.
    Either(Vec<Prefix>),
}

/// Beyond this many, the parts furthest from the required literal are joined.
const MAX_PARTS: usize = 4;
/// Read off "literal, common word", "suffix" and the user agents. No window is taken to be wider
/// than a line.
const STOP_COST: f32 = 20.0;
const CHARACTER_COST: f32 = 2.0;
const LINE: f32 = 60.0;

impl PrefixPart {
    fn extent(&self) -> Extent {
        match self {
            Self::Run(extent) => *extent,
            Self::Rounds(_, prefix) => Extent { min: 0, ..prefix.total },
            Self::Either(options) => union(options),
        }
    }
}

fn union(options: &[Prefix]) -> Extent {
    options[1..].iter().fold(options[0].total, |all, option| all.or(option.total))
}

impl Prefix {
    pub(super) const EMPTY: Self = Self { parts: Vec::new(), total: Extent::EMPTY };

    pub(super) fn whole(total: Extent) -> Self {
        let mut prefix = Self { total, ..Self::EMPTY };
        prefix.add(PrefixPart::Run(total));
        prefix
    }

    /// The prefix that is any of `options`, of which there must be one. Unbounded ones are kept
    /// apart, since their union would soon hold any text.
    pub(super) fn either(mut options: Vec<Self>) -> Self {
        let total = union(&options);
        options.retain(|option| option.total.max != Some(0));
        if total.max.is_some() || options.len() > MAX_PARTS {
            return Self::whole(total);
        }
        Self { parts: vec![PrefixPart::Either(options)], total }
    }

    /// So many bytes of any kind.
    pub(super) fn of_bytes(count: usize) -> Self {
        let most = Some(count);
        let bytes = if count == 0 { ByteSet::EMPTY } else { !ByteSet::EMPTY };
        Self::whole(Extent { min: count, max: most, max_chars: most, bytes })
    }

    pub(super) fn push(&mut self, subpattern: &Subpattern) {
        let extent = subpattern.properties.extent;
        self.total = self.total.then(extent);
        if let (Structure::Repeat(body, count), None) = (&subpattern.structure, extent.max) {
            if let (Structure::Concat(members), Some(rounds)) = (&body.structure, count.max) {
                let mut round = Self::EMPTY;
                members.iter().for_each(|member| round.push(member));
                return self.add(PrefixPart::Rounds(rounds as usize, round));
            }
        }
        self.add(PrefixPart::Run(extent));
    }

    pub(super) fn then(&self, nearer: Self) -> Self {
        let mut prefix = Self { parts: self.parts.clone(), total: self.total.then(nearer.total) };
        nearer.parts.into_iter().for_each(|part| prefix.add(part));
        prefix
    }

    /// Bounded runs are joined: apart they would seldom rule out more.
    fn add(&mut self, part: PrefixPart) {
        match (self.parts.last_mut(), &part) {
            (_, PrefixPart::Run(next)) if next.max == Some(0) => {}
            (Some(PrefixPart::Run(last)), PrefixPart::Run(next))
                if last.max.and(next.max).is_some() =>
            {
                *last = last.then(*next);
            }
            _ => self.parts.push(part),
        }
        if self.parts.len() > MAX_PARTS {
            let furthest = self.parts.remove(0).extent();
            self.parts[0] = PrefixPart::Run(furthest.then(self.parts[0].extent()));
        }
    }

    /// In nanoseconds: to stop at a required literal, go back over the prefix and read it in vain.
    pub(super) fn stop_cost(&self) -> f32 {
        STOP_COST + CHARACTER_COST * self.usual_slack().min(LINE)
    }

    /// How many characters, beyond the least, it usually goes back.
    fn usual_slack(&self) -> f32 {
        let slack = |part: &PrefixPart| match part {
            PrefixPart::Run(Extent { min, max_chars, bytes, .. }) => {
                let most = max_chars.map_or(LINE, |max| max.saturating_sub(*min) as f32);
                most.min(1.0 / (1.0 - frequency(*bytes)).max(1.0 / LINE))
            }
            PrefixPart::Rounds(rounds, round) => *rounds as f32 * round.usual_slack(),
            PrefixPart::Either(options) => {
                options.iter().map(Self::usual_slack).fold(0.0, f32::max)
            }
        };
        self.parts.iter().map(slack).sum()
    }
}

/// A required literal is looked for among so many members of a sequence.
const SUFFIXES: usize = 200;

impl Subpattern {
    /// Each way to cut the subpattern in two: what comes before, the members after, and their
    /// properties.
    pub(super) fn suffixes(&self, region: Region) -> Vec<(Prefix, &[Self], Properties)> {
        let members = if let Structure::Concat(members) = &self.structure {
            members
        } else {
            std::slice::from_ref(self)
        };
        let mut suffix_properties = vec![Properties::empty()];
        for member in members.iter().rev() {
            suffix_properties
                .push(member.properties.then(&suffix_properties[suffix_properties.len() - 1]));
        }
        let (mut prefix, mut suffixes) = (Prefix::EMPTY, Vec::new());
        for (index, properties) in
            suffix_properties.into_iter().rev().enumerate().take(members.len().min(SUFFIXES))
        {
            if !matches!(members[index].structure, Structure::Empty) {
                suffixes.push((prefix.clone(), &members[index..], properties));
                if region != Region::Anywhere {
                    break;
                }
            }
            prefix.push(&members[index]);
        }
        suffixes
    }
}
