//! What all matches of a pattern have in common, and a quick way to rule out most of a text: a
//! *required literal*, or a row of sets, that every match holds and that is rare.
//!
//! Both are read off the pattern and not an automaton, so they serve every strategy. Each kind of
//! filter has a model of its cost, in nanoseconds for a byte of text, and the cheapest is taken.

mod buckets;
mod frequency;
mod grams;
mod outline;
mod piece;
mod prefix;
mod probes;
mod required;
mod words;

pub(crate) use buckets::{BranchFilter, Buckets};
pub(crate) use frequency::frequency;
pub(crate) use grams::Grams;
pub(crate) use outline::Extent;
pub(crate) use prefix::{Prefix, PrefixPart};
pub(crate) use probes::{LONE_PROBE_INTERVAL, Lone, Probe, Probes};

use super::Style;
use super::byte_set::ByteSet;
use crate::syntax::Pattern;
use outline::Outline;
use piece::Piece;
use prefix::Costed;

pub(crate) type Prefilter = Costed<Filter>;

pub(crate) enum Filter {
    /// Any of a few rows. A row is two or three bytes at fixed distances, tested by vectors.
    Probes(Probes),
    /// Any of many words, of which a hash table holds the pieces.
    Grams(Grams),
    /// One row of many common sets.
    ShiftOr(Vec<ByteSet>),
    /// Any of many short rows.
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
    /// The share of a text's bytes at which a match could start.
    pub(crate) start_frequency: f32,
}

/// A pattern, as its facts and filters are read off it.
pub(crate) struct Survey(Piece);

/// The most sets in a row for shift-or: eight more bits must fit in a `u32`.
const SHIFT_OR_BYTES: usize = 24;
/// Read off "long words, English".
const SHIFT_OR_COST: f32 = 0.45;
/// No other filter beats one that costs less by enough to be worth its build time.
const GOOD_COST: f32 = 0.35;
/// In characters. "quotations" is slower with a second filter.
const LONG_PREFIX: usize = 40;
/// The least that an NFA takes for a byte, as in the row "near misses".
const NFA_COST: f32 = 3.0;
/// The model is rough, so a filter must cost less than this share of what it saves.
const MARGIN: f32 = 0.7;

impl Survey {
    pub(crate) fn of(pattern: &Pattern) -> Self {
        Self(Piece::of(pattern))
    }

    pub(crate) fn facts(&self) -> Facts {
        let outline = &self.0.outline;
        Facts {
            min_length: outline.extent.min,
            max_length: outline.extent.max,
            is_anchored_at_start: outline.is_anchored_at_start,
            is_anchored_at_end: outline.is_anchored_at_end,
            may_end_anyhow: self.0.may_end_anyhow(),
            start_frequency: outline.sets.first().map_or(1.0, |&set| frequency(set)),
        }
    }

    /// The bytes that a match can start with.
    pub(crate) fn first_bytes(&self) -> Option<ByteSet> {
        self.0.outline.sets.first().copied()
    }

    pub(crate) fn prefilter(&self, style: Style) -> Option<Prefilter> {
        if style.is_small() {
            return None;
        }
        let (piece, mut best) = (&self.0, None);
        keep_cheaper(&mut best, probes::best(piece, style.simd), Filter::Probes);
        let is_poor =
            |best: &Option<Prefilter>| best.as_ref().is_none_or(|best| best.cost > GOOD_COST);
        for (prefix, rest, outline) in piece.suffixes() {
            keep_cheaper(&mut best, shift_or(&outline, prefix.clone()), Filter::ShiftOr);
            // Only a choice makes many words, and they are worth trying once.
            if rest[0].is_choice()
                || (prefix.total.max == Some(0) && !rest.iter().any(Piece::is_choice))
            {
                keep_cheaper(
                    &mut best,
                    Grams::best(&words::leading(rest), prefix.clone()),
                    Filter::Grams,
                );
            }
            if rest[0].is_choice() && is_poor(&best) {
                let grams = words::inner(&rest[0])
                    .and_then(|(words, near)| Grams::best(&words, prefix.then(near)));
                keep_cheaper(&mut best, grams, Filter::Grams);
            }
        }
        let has_many_rows = matches!(&best, Some(Costed { filter: Filter::Probes(probes), .. }) if probes.rows.len() > 2);
        let has_grams = matches!(&best, Some(Costed { filter: Filter::Grams(_), .. }));
        if is_poor(&best) || (style.simd && (has_many_rows || has_grams)) {
            keep_cheaper(&mut best, Buckets::best(piece, style.simd), Filter::Buckets);
        }
        best
    }

    /// A few bytes that every match has.
    pub(crate) fn required_bytes(&self, style: Style) -> Vec<u8> {
        if style.is_small() { Vec::new() } else { required::best(&self.0) }
    }

    /// A filter for the first bytes of a match.
    pub(crate) fn leading_filter(&self, style: Style) -> Option<Prefilter> {
        let Costed { filter, prefix, cost } = probes::leading(&self.0, style.simd)?;
        Some(Costed { filter: Filter::Probes(filter), prefix, cost })
    }

    /// Whether a filter for several patterns would seldom stop for this one.
    pub(crate) fn has_rare_row(&self) -> bool {
        let facts = self.facts();
        !facts.is_anchored_at_start && buckets::rare_rows(&self.0).is_some()
    }

    pub(crate) fn branch_filter(branches: Vec<Self>) -> BranchFilter {
        BranchFilter::new(&Vec::from_iter(branches.into_iter().map(|survey| survey.0)))
    }
}

impl Filter {
    /// How many bytes from an offset on it must see to rule that offset out.
    pub(crate) fn span(&self) -> usize {
        match self {
            Self::Probes(probes) => {
                let all = probes.rows.iter().chain(&probes.confirmations).flatten();
                all.map(|probe| probe.offset).max().unwrap_or(0) + 1
            }
            Self::Grams(grams) => grams.length + grams.stride - 1,
            Self::ShiftOr(sets) => sets.len(),
            // A word, and the byte after it.
            Self::Buckets(_) => 9,
        }
    }
}

impl Prefilter {
    /// Whether it clearly beats an engine that costs `alone` for each byte.
    pub(crate) fn pays_against(&self, alone: f32) -> bool {
        self.cost < MARGIN * alone
    }

    pub(crate) fn is_lone(&self) -> bool {
        matches!(&self.filter, Filter::Probes(probes) if probes.is_lone())
    }

    /// Whether this filter for the start of a match earns its code beside `main`: it is one byte, which
    /// is the quickest search of all, or each stop of `main` leaves a long or a slow way to read.
    pub(crate) fn complements(&self, main: &Self, has_nfa: bool) -> bool {
        let prefix = main.prefix.total;
        let is_long = prefix.max_chars.is_none_or(|most| most > LONG_PREFIX);
        prefix.min > 0
            && (self.is_lone()
                || (is_long && self.cost <= GOOD_COST)
                || (has_nfa && self.pays_against(NFA_COST)))
    }
}

fn keep_cheaper<T>(best: &mut Option<Prefilter>, other: Option<Costed<T>>, kind: fn(T) -> Filter) {
    let Some(Costed { filter, prefix, cost }) = other else { return };
    if best.as_ref().is_none_or(|best| cost < best.cost) {
        *best = Some(Costed { filter: kind(filter), prefix, cost });
    }
}

fn shift_or(outline: &Outline, prefix: Prefix) -> Option<Costed<Vec<ByteSet>>> {
    let sets = &outline.sets[..outline.sets.len().min(SHIFT_OR_BYTES)];
    // Hits come in clusters, and a cluster is one stop.
    let mut hits = (1.0 - frequency(*sets.first()?)).max(0.25);
    for &set in sets {
        hits *= frequency(set).max(0.2);
    }
    Some(Costed { filter: sets.to_vec(), cost: SHIFT_OR_COST + hits * prefix.stop_cost(), prefix })
}
