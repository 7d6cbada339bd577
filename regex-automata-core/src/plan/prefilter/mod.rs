//! A quick way to rule out most of a text: something that every match holds, and that is rare.
//!
//! It is read off the pattern and not an automaton, so it serves every engine. Each kind has a
//! model of its cost, in nanoseconds for a byte of text, and the cheapest is taken.

mod frequency;
mod grams;
mod lead;
mod outline;
mod piece;
mod probes;
mod words;

pub(crate) use grams::{FOLD, Grams};
pub(crate) use lead::{Lead, Part};
pub(crate) use outline::Extent;
pub(crate) use probes::{LONE_PROBE_INTERVAL, Lone, Probe, Probes};

use super::byte_set::ByteSet;
use crate::syntax::Pattern;
use frequency::frequency;
use outline::Outline;
use piece::Piece;

pub(crate) struct Prefilter {
    pub(crate) landmark: Landmark,
    pub(crate) lead: Lead,
    pub(crate) cost: f32,
}

pub(crate) enum Landmark {
    /// The end of the text.
    End,
    /// Any of a few rows. A row is two or three bytes at fixed distances, tested by vectors.
    Probes(Probes),
    /// Any of many words, of which a hash table holds the pieces.
    Grams(Grams),
    /// One row of many common sets, tested a byte at a time with no branch.
    Stretch(Vec<ByteSet>),
}

/// What the pattern's shape says about its matches.
pub(crate) struct Survey {
    pub(crate) prefilter: Option<Prefilter>,
    /// Whether a match can start only at the beginning of the text.
    pub(crate) is_rooted: bool,
    /// Whether a match can only be the whole text.
    pub(crate) spans_text: bool,
    pub(crate) max_length: Option<usize>,
    /// The share of a text's bytes at which a match could start.
    pub(crate) start_frequency: f32,
}

/// The most bytes that a stretch tests: eight more must fit in a `u32`.
const STRETCH_BYTES: usize = 24;
const STRETCH_COST: f32 = 0.45;
/// A prefilter that costs less is not worth the build time of a search for a better one.
const GOOD_COST: f32 = 0.4;

impl Survey {
    pub(crate) fn of(pattern: &Pattern, has_vectors: bool) -> Self {
        let piece = Piece::of(pattern);
        let Outline { extent, sets, is_rooted, is_final, .. } = &piece.outline;
        let mut prefilter = probes::best(&piece, has_vectors);
        for (lead, rest, outline) in piece.suffixes() {
            keep_cheaper(&mut prefilter, stretch(&outline, lead.clone()));
            // Only a choice makes many words, and they are worth trying once.
            if rest[0].is_choice()
                || (lead.total.max == Some(0) && !rest.iter().any(Piece::is_choice))
            {
                keep_cheaper(&mut prefilter, Grams::best(&words::leading(rest), lead.clone()));
            }
            if rest[0].is_choice() && prefilter.as_ref().is_none_or(|best| best.cost > GOOD_COST) {
                let inner = words::inner(&rest[0]);
                let grams = inner.and_then(|(words, near)| Grams::best(&words, lead.then(near)));
                keep_cheaper(&mut prefilter, grams);
            }
        }
        if *is_final && !*is_rooted {
            let is_short = extent.max.is_some() || !extent.bytes.contains(b'\n');
            let end = Prefilter {
                landmark: Landmark::End,
                lead: Lead::whole(*extent),
                cost: if is_short { 0.0 } else { 0.3 },
            };
            keep_cheaper(&mut prefilter, Some(end));
        }
        let start_frequency = sets.first().map_or(1.0, |&set| frequency(set));
        Self {
            prefilter,
            is_rooted: *is_rooted,
            spans_text: *is_rooted && *is_final,
            max_length: extent.max,
            start_frequency,
        }
    }
}

fn keep_cheaper(best: &mut Option<Prefilter>, other: Option<Prefilter>) {
    if other.as_ref().is_some_and(|other| best.as_ref().is_none_or(|best| other.cost < best.cost)) {
        *best = other;
    }
}

fn stretch(outline: &Outline, lead: Lead) -> Option<Prefilter> {
    let sets = &outline.sets[..outline.sets.len().min(STRETCH_BYTES)];
    // Hits come in clusters, and a cluster is one stop.
    let mut hits = (1.0 - frequency(*sets.first()?)).max(0.25);
    for &set in sets {
        hits *= frequency(set).max(0.2);
    }
    let cost = STRETCH_COST + hits * lead.stop_cost();
    Some(Prefilter { landmark: Landmark::Stretch(sets.to_vec()), lead, cost })
}
