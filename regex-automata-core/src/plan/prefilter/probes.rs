//! The filter of a few bytes at fixed distances. In Russian or Chinese no one byte is rare, but a
//! pair is.

use super::factor::{CostModel, Factor, Literal, Region};
use super::frequency::{frequency, least_share};
use super::prefix::Prefix;
use super::properties::Extent;
use super::subpattern::Subpattern;
use super::{Filter, Prefilter};
use crate::plan::byte_set::ByteSet;
use crate::plan::lanes::cover_cost;
use crate::plan::literal::LiteralTest;
use crate::support::{CollectVec, sort_by_key};
use std::ops::RangeInclusive;

/// Where a literal's probes pass, its other sets are checked too. That keeps a text full of near
/// misses from stopping the search at each.
#[derive(Clone, PartialEq)]
pub(crate) struct Probes {
    pub(crate) literals: Vec<Literal>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Probe {
    pub(crate) offset: usize,
    pub(crate) set: ByteSet,
}

/// Beyond these, q-grams or buckets are faster in the benchmarks of lists.
const MAX_LITERALS: usize = 10;
const MAX_PROBES: usize = 6;
/// The most probes that a second round may add. Near misses of a longer literal lie too far apart
/// to gain from one. Set by the sweep.
const CONFIRMING_PROBES: usize = 5;
/// Set by "a small alphabet".
const SMALL_ALPHABET: RangeInclusive<u32> = 2..=4;
/// The end of a text is tried slowly wherever one literal could fit and another's probes do not. So
/// probes lie within the shortest literal, or within this many bytes. Set by "any of four words".
const COMMON_REACH: usize = 4;
/// A set of more ranges or bytes is not worth checking.
const CHECKED_RANGES: usize = 2;
const CHECKED_BYTES: u32 = 16;
/// In nanoseconds, for one vector instruction on each byte in safe code. Read off "literal,
/// English".
const INSTRUCTION_COST: f32 = 0.006;
/// In nanoseconds, to check a literal whose probes have passed. Set by the sweep.
const CHECK_COST: f32 = 10.0;
/// A byte that is rare in prose may fill the text at hand, so none is taken to be rarer than this.
const RAREST: f32 = 0.004;

impl Probes {
    pub(crate) fn of_set(set: ByteSet) -> Self {
        Self { literals: vec![Literal { sets: vec![set], probes: vec![Probe { offset: 0, set }] }] }
    }

    pub(super) fn best(
        subpattern: &Subpattern,
        region: Region,
        has_vectors: bool,
    ) -> Option<Prefilter> {
        ProbeCosts::new(None, has_vectors).best(subpattern, region)
    }

    /// A long pattern of a few bytes, such as one for DNA, is likely meant for a text of just
    /// those.
    pub(super) fn best_in_own_bytes(
        subpattern: &Subpattern,
        has_vectors: bool,
    ) -> Option<Prefilter> {
        let Extent { min, bytes, .. } = subpattern.properties.extent;
        let is_small = SMALL_ALPHABET.contains(&bytes.len()) && min > bytes.len() as usize;
        is_small
            .then(|| ProbeCosts::new(Some(bytes), has_vectors).best(subpattern, Region::Anywhere))?
    }

    pub(super) fn drop_checks(&mut self) {
        for Literal { sets, probes } in &mut self.literals {
            sets.fill(!ByteSet::EMPTY);
            probes.iter().for_each(|probe| sets[probe.offset] = probe.set);
        }
    }

    /// The least and the greatest byte, if the filter is for nothing but one of those.
    pub(crate) fn only_range(&self) -> Option<(u8, u8)> {
        let [Literal { sets, .. }] = &self.literals[..] else { return None };
        let [set] = sets[..] else { return None };
        set.ranges().first().copied().filter(|_| set.ranges().len() == 1)
    }

    /// The probes of the literals, with none twice.
    pub(crate) fn distinct(&self) -> Vec<Vec<Probe>> {
        let mut distinct = Vec::new();
        for Literal { probes, .. } in &self.literals {
            if !distinct.contains(probes) {
                distinct.push(probes.clone());
            }
        }
        distinct
    }

    /// A probe for each set of each literal, if that adds only a few. Where the first probes pass,
    /// these are tested by vectors too, which saves a check at each offset.
    pub(crate) fn confirming(&self) -> Option<Vec<Vec<Probe>>> {
        let confirming = |literal: &Literal| {
            let all = literal.sets.iter().enumerate().map(|(offset, &set)| Probe { offset, set });
            all.filter(|probe| probe.set.len() < 256).collect_vec()
        };
        let literals = self.literals.iter().map(confirming).collect_vec();
        let more = literals.concat().len().saturating_sub(self.distinct().concat().len());
        (1..=CONFIRMING_PROBES).contains(&more).then_some(literals)
    }

    /// The greatest offset that a round reads.
    pub(crate) fn reach(&self) -> usize {
        offsets(&self.confirming().unwrap_or_else(|| self.distinct())).pop().unwrap_or(0)
    }

    pub(crate) fn shortest(&self) -> usize {
        self.literals.iter().map(|literal| literal.sets.len()).min().unwrap_or(1)
    }

    /// The offsets that one block tests in safe code. More probes need more registers, and find
    /// more.
    pub(crate) fn block(&self) -> usize {
        if self.distinct().concat().len() <= 2 { 128 } else { 64 }
    }

    /// The vectors that one block has under `simd`.
    pub(crate) fn vectors(&self) -> usize {
        if self.distinct().concat().len() <= 2 { 4 } else { 2 }
    }
}

/// The distinct offsets of the probes, in order.
pub(crate) fn offsets(literals: &[Vec<Probe>]) -> Vec<usize> {
    let mut offsets = literals.concat().iter().map(|probe| probe.offset).collect_vec();
    sort_by_key(&mut offsets, |&offset| offset as u64);
    offsets.dedup();
    offsets
}

impl Literal {
    pub(crate) fn check(&self) -> LiteralTest {
        LiteralTest::new(self.sets.clone())
    }
}

/// Each literal as a pattern, with `.` for a byte that is not tested.
impl std::fmt::Display for Probes {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let range = |&(low, high): &(u8, u8)| match low == high {
            true => low.escape_ascii().to_string(),
            false => format!("{}-{}", low.escape_ascii(), high.escape_ascii()),
        };
        let set = |set: &ByteSet| match set.len() {
            1 => range(&set.ranges()[0]),
            256 => ".".to_owned(),
            _ => format!("[{}]", String::from_iter(set.ranges().iter().map(range))),
        };
        let literal =
            |literal: &Literal| format!("`{}`", String::from_iter(literal.sets.iter().map(set)));
        out.write_str(&self.literals.iter().map(literal).collect_vec().join(" or "))
    }
}

struct ProbeCosts {
    /// The bytes of the text, if it is a random mix of a few and not ordinary.
    alphabet: Option<ByteSet>,
    instruction: f32,
    /// Sets recur in every suffix of a sequence, and costing one is slow.
    known: Vec<(ByteSet, SetCost)>,
}

#[derive(Clone, Copy)]
struct SetCost {
    /// The time that a test of the set takes, and the share of bytes that pass it.
    test: f32,
    share: f32,
    is_checked: bool,
}

impl ProbeCosts {
    fn new(alphabet: Option<ByteSet>, has_vectors: bool) -> Self {
        let instruction = if has_vectors { INSTRUCTION_COST / 2.0 } else { INSTRUCTION_COST };
        Self { alphabet, instruction, known: Vec::new() }
    }

    fn best(mut self, subpattern: &Subpattern, region: Region) -> Option<Prefilter> {
        let factor = Factor::best(subpattern, region, &mut self)?;
        let (cost, Factor { literals, prefix, work, .. }) = (factor.cost(), factor);
        Some(Prefilter::new(Filter::Probes(Probes { literals }), prefix, work, cost))
    }

    fn set_cost(&mut self, set: ByteSet) -> SetCost {
        if let Some(known) = self.known.iter().find(|known| known.0 == set) {
            return known.1;
        }
        let test = self.instruction * (cover_cost(&set.cover()) + 1) as f32;
        let share =
            self.alphabet.map_or_else(|| frequency(set), |all| set.len() as f32 / all.len() as f32);
        let is_checked = set.ranges().len() <= CHECKED_RANGES && set.len() <= CHECKED_BYTES;
        let set_cost = SetCost { test, share, is_checked };
        self.known.push((set, set_cost));
        set_cost
    }

    /// The share of offsets that pass one more probe. Letters that are near each other, as in "th",
    /// come together more often than by chance.
    fn passing(&self, probes: &[Probe], (sets, offset): (&[ByteSet], usize), share: f32) -> f32 {
        match probes.iter().map(|probe| probe.offset.abs_diff(offset)).min() {
            Some(0) => 1.0,
            _ if self.alphabet.is_some() => share,
            _ if probes.iter().any(|probe| probe.set == sets[offset]) => {
                share.sqrt().max(least_share(sets, offset))
            }
            Some(1 | 2) => (4.0 * share).min(share.sqrt()).max(least_share(sets, offset)),
            Some(_) => (1.5 * share).min(share.sqrt()),
            None => share.max(RAREST),
        }
    }
}

impl CostModel for ProbeCosts {
    fn max_literals(&self) -> usize {
        MAX_LITERALS
    }

    /// Takes the probe that saves the most, for as long as one saves anything.
    fn literal(&mut self, sets: &[ByteSet], shortest: usize) -> Option<Factor> {
        let set_costs = sets.iter().map(|&set| self.set_cost(set)).collect_vec();
        let (mut probes, mut work, mut passes) = (Vec::new(), 0.0, 1.0);
        while probes.len() < MAX_PROBES {
            let check = if probes.len() < 2 { Prefix::EMPTY.stop_cost() } else { CHECK_COST };
            let mut best = (passes * check, None);
            for (offset, set_cost) in set_costs.iter().enumerate().take(shortest.max(COMMON_REACH))
            {
                let share = self.passing(&probes, (sets, offset), set_cost.share);
                if set_cost.test + passes * share * check < best.0 {
                    best = (set_cost.test + passes * share * check, Some((offset, share)));
                }
            }
            let Some((offset, share)) = best.1 else { break };
            probes.push(Probe { offset, set: sets[offset] });
            (work, passes) = (work + set_costs[offset].test, passes * share);
        }
        let (mut literal, mut hits) = (vec![!ByteSet::EMPTY; sets.len()], passes);
        for (offset, set_cost) in set_costs.iter().enumerate() {
            if set_cost.is_checked || probes.iter().any(|probe| probe.offset == offset) {
                (literal[offset], hits) =
                    (sets[offset], hits * self.passing(&probes, (sets, offset), set_cost.share));
            }
        }
        literal.truncate(literal.iter().rposition(|set| set.len() < 256)? + 1);
        let work = work + (passes - hits) * CHECK_COST;
        (!probes.is_empty())
            .then(|| Factor::of_literal(Literal { sets: literal, probes }, work, hits))
    }
}
