//! What all matches of a pattern have in common, and a quick way to rule out most of a text: a
//! *required literal*, which every match holds and which is rare.
//!
//! Both are read off the pattern and not an automaton, so they serve every stage. Each kind of
//! filter has a model of its cost, in nanoseconds for a byte of text, and the cheapest is taken.

mod buckets;
mod factor;
mod frequency;
mod grams;
mod nibbles;
mod prefix;
mod probes;
mod properties;
mod ranges;
mod subpattern;
mod words;

pub(crate) use buckets::{BranchFilter, Buckets};
pub(crate) use frequency::frequency;
pub(crate) use grams::Grams;
pub(crate) use nibbles::{Nibble, NibbleTable};
pub(crate) use prefix::{Prefix, PrefixPart};
pub(crate) use probes::{Probe, Probes, offsets};
pub(crate) use properties::Extent;

use super::Style;
use super::byte_set::ByteSet;
use crate::support::{CollectVec, PushAll};
use crate::syntax::{Kind, Node, Pattern};
use factor::Region;
use properties::Properties;
use subpattern::Subpattern;

pub(crate) struct Prefilter {
    pub(crate) filter: Filter,
    /// What a match can hold before the places that the filter finds.
    pub(crate) prefix: Prefix,
    /// In nanoseconds for a byte: to look, and that with the stops that an ordinary text causes.
    work: f32,
    pub(crate) cost: f32,
    /// Whether a search uses this one where the text is too short to try them all.
    pub(crate) is_best_guess: bool,
}

pub(crate) enum Filter {
    /// Any of a few literals, by vector tests of two or three of their bytes.
    Probes(Probes),
    /// Any of many words, of which a hash table holds the pieces.
    Grams(Grams),
    /// One literal of many common sets.
    ShiftOr(Vec<ByteSet>),
    /// Any of many short literals.
    Buckets(Buckets),
}

#[derive(Clone, Copy)]
pub(crate) struct Facts {
    /// In bytes. No match is shorter, and none longer.
    pub(crate) min_length: usize,
    pub(crate) max_length: Option<usize>,
    pub(crate) is_anchored_at_start: bool,
    pub(crate) is_anchored_at_end: bool,
    /// Whether the last character of a text says little about whether a match ends there.
    pub(crate) may_end_anyhow: bool,
    /// Whether the pattern has an alternation with an option that can span any number of lines.
    pub(crate) has_endless_option: bool,
    /// The share of a text's bytes at which a match could start.
    pub(crate) start_frequency: f32,
}

/// A pattern in the form that its facts and prefilters are computed from.
pub(crate) struct Analysis(Subpattern);

/// The most sets in a literal for shift-or: eight more bits must fit in a `u32`.
const SHIFT_OR_BYTES: usize = 24;
/// Read off "long words, English".
const SHIFT_OR_COST: f32 = 0.45;
/// For the cost of shift-or: the least share of hits that start a cluster, and the least share of
/// bytes that pass one set. Set by the sweep.
const LEAST_CLUSTERS: f32 = 0.25;
const LEAST_IN_LITERAL: f32 = 0.2;
/// A larger set is the complement of a few characters: UTF-8 has 179 first bytes.
const MOST_BYTES: u32 = 160;
/// A filter for the start of a match is worth its build time only if it costs less than this.
const GOOD_COST: f32 = 0.35;
/// Beside a filter that is slower than this, even a range that only other scripts lack is worth a
/// try.
const SLOW_WORK: f32 = 0.06;

/// In nanoseconds. Going back over a few words takes this long ("words around a name").
const COSTLY_STOP: f32 = 60.0;

impl Analysis {
    pub(crate) fn of(pattern: &Pattern) -> Self {
        Self(Subpattern::of(pattern))
    }

    /// For the union of some patterns, unless that is too large.
    pub(crate) fn of_any(patterns: &[&Pattern]) -> Option<Self> {
        let trees = patterns.iter().map(|pattern| pattern.tree.clone()).collect_vec();
        let tree = Node::list(Kind::Union, trees, patterns[0].span.clone()).ok()?;
        Some(Self::of(&Pattern { tree, ..patterns[0].clone() }))
    }

    pub(crate) fn facts(&self) -> Facts {
        let properties = &self.0.properties;
        Facts {
            min_length: properties.extent.min,
            max_length: properties.extent.max,
            is_anchored_at_start: properties.is_anchored_at_start,
            is_anchored_at_end: properties.is_anchored_at_end,
            may_end_anyhow: self.0.may_end_anyhow(),
            has_endless_option: self.0.has_endless_option(),
            start_frequency: properties.sets.first().map_or(1.0, |&set| frequency(set)),
        }
    }

    /// The bytes that a match can start with.
    pub(crate) fn first_bytes(&self) -> Option<ByteSet> {
        self.0.properties.sets.first().copied()
    }

    /// The best guess, for a text that is like most.
    pub(crate) fn prefilter(&self, style: Style) -> Option<Prefilter> {
        self.best_within(Region::Anywhere, style)
    }

    /// The candidates for a long text, from the quickest. What is rare in most texts may fill the
    /// one at hand, so the best guess comes with others. There are none unless it beats an engine
    /// that costs `alone`.
    pub(crate) fn prefilters(&self, alone: f32, style: Style) -> Vec<Prefilter> {
        let Some(mut best) = self.prefilter(style).filter(|it| it.cost < alone) else {
            return Vec::new();
        };
        // If a match starts with a window of any bytes, a match is always under way once the engine
        // has been called, so it would never return to the prefilters.
        let properties = &self.0.properties;
        let starts_anyhow =
            properties.sets.first().is_some_and(|it| it.len() > MOST_BYTES && it.contains(b'\n'));
        let is_window = starts_anyhow && best.prefix.total.max.is_some();
        if properties.is_anchored_at_start || properties.is_anchored_at_end || is_window {
            return vec![Prefilter { is_best_guess: true, ..best }];
        }
        let (mut all, starts_with_range) = self.ranges_beside(&best);
        if !starts_with_range {
            all.push_all(self.start_beside(&best, style));
        }
        match (Probes::best_in_own_bytes(&self.0, style.simd), &mut best.filter) {
            (Some(own), Filter::Probes(probes)) if own.work > best.work => {
                // A trial counts only stops, so it would not see the time that the checks take.
                probes.drop_checks();
                all.push(best);
                best = own;
            }
            (Some(own), Filter::Buckets(_)) if !style.simd => best = own,
            _ => {}
        }
        all.push(Prefilter { is_best_guess: true, ..best });
        crate::support::sort_by_key(&mut all, |it| (1e4 * it.work) as u64);
        all
    }

    /// Filters for a range of bytes that every match needs, and whether a rare one starts every
    /// match.
    fn ranges_beside(&self, best: &Prefilter) -> (Vec<Prefilter>, bool) {
        let (mut all, mut starts_with_range) = (Vec::<Prefilter>::new(), false);
        for region in [Region::Anywhere, Region::Start] {
            let Some((range, is_often_missing)) = ranges::best(&self.0, region) else { continue };
            let bounds = range.only_range();
            let is_byte = bounds.is_some_and(|(low, high)| low == high && low != b' ');
            // One stop within an endless run would have the engine read all of that run.
            let Extent { max, bytes, .. } = range.prefix.total;
            let is_in_run = max.is_none() && bounds.is_some_and(|(low, _)| bytes.contains(low));
            let is_much_quicker =
                all.is_empty() && !is_in_run && (is_byte || best.work > SLOW_WORK);
            let is_new =
                best.only_range() != bounds && all.iter().all(|it| it.only_range() != bounds);
            // It would stop wherever `best` does and elsewhere too, which it cannot make up for.
            let is_dominated = best.work <= SLOW_WORK
                && range.prefix.stop_cost() > COSTLY_STOP
                && bounds.is_some_and(|bounds| best.implies(bounds));
            starts_with_range = is_often_missing && max == Some(0);
            if (is_often_missing || is_much_quicker) && is_new && !is_dominated {
                all.push(range);
            }
        }
        (all, starts_with_range)
    }

    /// A filter for the start of a match, if `best` leaves that open.
    fn start_beside(&self, best: &Prefilter, style: Style) -> Option<Prefilter> {
        let Extent { min, max, max_chars, .. } = best.prefix.total;
        if max_chars.is_some_and(|most| most <= min) || self.0.properties.extent.min == 0 {
            return None;
        }
        // Literals that start so near those of the best guess are not worth a second table.
        let is_near = max.is_some_and(|most| most <= buckets::LITERAL_BYTES);
        self.best_within(Region::Start, style).filter(|it| {
            it.cost <= GOOD_COST && (!is_near || matches!(it.filter, Filter::Probes(_)))
        })
    }

    fn best_within(&self, region: Region, style: Style) -> Option<Prefilter> {
        if style.is_small() {
            return None;
        }
        let (subpattern, mut best) = (&self.0, Probes::best(&self.0, region, style.simd));
        for (prefix, rest, properties) in subpattern.suffixes(region) {
            keep_cheaper(&mut best, shift_or(&properties, prefix.clone()));
            // Only a choice makes many words, and they are worth trying once.
            if rest[0].is_alternation()
                || (prefix.total.max == Some(0) && !rest.iter().any(Subpattern::is_alternation))
            {
                keep_cheaper(&mut best, Grams::best(&words::leading(rest), prefix.clone()));
            }
        }
        if best.as_ref().is_none_or(|best| best.cost > buckets::least_cost(style.simd)) {
            keep_cheaper(&mut best, Buckets::best(subpattern, region, style.simd));
        }
        best
    }

    /// Whether a filter for several patterns would seldom stop for this one.
    pub(crate) fn has_rare_literal(&self) -> bool {
        let facts = self.facts();
        !facts.is_anchored_at_start && buckets::rare_literals(&self.0).is_some()
    }

    pub(crate) fn branch_filter(branches: Vec<Self>) -> BranchFilter {
        BranchFilter::new(&branches.into_iter().map(|analysis| analysis.0).collect_vec())
    }
}

impl Filter {
    /// How many bytes from an offset on it must see to rule that offset out.
    pub(crate) fn span(&self) -> usize {
        match self {
            Self::Probes(probes) => {
                probes.literals.iter().map(|literal| literal.sets.len()).max().unwrap_or(1)
            }
            Self::Grams(grams) => grams.length + grams.stride - 1,
            Self::ShiftOr(sets) => sets.len(),
            // A word, and the byte after it.
            Self::Buckets(_) => 9,
        }
    }
}

impl Prefilter {
    fn new(filter: Filter, prefix: Prefix, work: f32, cost: f32) -> Self {
        Self { filter, prefix, work, cost, is_best_guess: false }
    }

    /// About how many bytes it passes over in a nanosecond, as a power of two.
    pub(crate) fn speed(&self) -> u8 {
        (-self.work.log2()).round().clamp(0.0, 6.0) as u8
    }

    /// Whether each of its hits has a byte of this range.
    fn implies(&self, (low, high): (u8, u8)) -> bool {
        let is_within = |set: &ByteSet| (*set & !ByteSet::range(low, high)).is_empty();
        matches!(&self.filter, Filter::Probes(probes) if probes.literals.iter().all(|it| it.sets.iter().any(is_within)))
    }

    fn only_range(&self) -> Option<(u8, u8)> {
        if let Filter::Probes(probes) = &self.filter { probes.only_range() } else { None }
    }
}

fn keep_cheaper(best: &mut Option<Prefilter>, other: Option<Prefilter>) {
    if other.as_ref().is_some_and(|other| best.as_ref().is_none_or(|best| other.cost < best.cost)) {
        *best = other;
    }
}

fn shift_or(properties: &Properties, prefix: Prefix) -> Option<Prefilter> {
    let sets = &properties.sets[..properties.sets.len().min(SHIFT_OR_BYTES)];
    // Hits come in clusters, and a cluster is one stop.
    let mut hits = (1.0 - frequency(*sets.first()?)).max(LEAST_CLUSTERS);
    for &set in sets {
        hits *= frequency(set).max(LEAST_IN_LITERAL);
    }
    let (filter, cost) =
        (Filter::ShiftOr(sets.to_vec()), SHIFT_OR_COST + hits * prefix.stop_cost());
    Some(Prefilter::new(filter, prefix, SHIFT_OR_COST, cost))
}
