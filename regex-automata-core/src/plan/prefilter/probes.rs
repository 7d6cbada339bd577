//! Landmarks of a few bytes at fixed distances. In Russian or Chinese no one byte is rare, but a
//! pair is.

use super::frequency::{absence_rank, frequency};
use super::outline::Extent;
use super::piece::{Form, Piece};
use super::{Landmark, Lead, Prefilter};
use crate::plan::byte_set::ByteSet;
use crate::plan::lanes::cover_cost;

pub(crate) struct Probes {
    pub(crate) rows: Vec<Vec<Probe>>,
    /// More probes for a single row, tried only in a block where it holds. They keep a text that is
    /// full of near misses from stopping the search at each.
    pub(crate) confirmations: Vec<Probe>,
    pub(crate) lone: Option<Lone>,
}

/// A byte of every match that many texts lack. After a long stretch with no hit, it is searched for
/// alone, which is quicker than any row.
#[derive(Clone, Copy)]
pub(crate) struct Lone {
    pub(crate) probe: Probe,
    /// How much later than the probe's offset the byte can come.
    pub(crate) slack: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Probe {
    pub(crate) offset: usize,
    pub(crate) set: ByteSet,
}

/// In bytes. Where the lone probe is common after all, trying it this seldom costs under a tenth.
pub(crate) const LONE_PROBE_INTERVAL: usize = 4096;
const LONE_DISTANCE: usize = 1024;
const MAX_ROWS: usize = 10;
const MAX_PROBES: usize = 4;
const MAX_CONFIRMATIONS: usize = 14;
/// For one vector instruction on each byte of the text, in safe code.
const INSTRUCTION_COST: f32 = 0.008;

/// Rows of which every match of a piece holds one.
struct Rows {
    rows: Vec<Vec<Probe>>,
    lead: Lead,
    confirmations: Vec<Probe>,
    lone: Option<Lone>,
    /// The time for the tests, and the share of offsets that pass them.
    work: f32,
    hits: f32,
}

/// Sets recur in every suffix of a sequence, and weighing one is slow.
struct Scales {
    instruction: f32,
    known: Vec<(ByteSet, f32, f32)>,
}

pub(super) fn best(piece: &Piece, has_vectors: bool) -> Option<Prefilter> {
    let instruction = if has_vectors { INSTRUCTION_COST / 2.0 } else { INSTRUCTION_COST };
    let found = Scales { instruction, known: Vec::new() }.within(piece)?;
    let (cost, Rows { rows, lead, confirmations, lone, .. }) = (found.cost(), found);
    Some(Prefilter { cost, lead, landmark: Landmark::Probes(Probes { rows, confirmations, lone }) })
}

fn lone(members: &[Piece]) -> Option<Lone> {
    let (mut distance, mut best) = (Extent::EMPTY, (u32::MAX, None));
    for member in members {
        let Some(max) = distance.max.filter(|&max| max <= LONE_DISTANCE) else { break };
        let only = member.outline.sets.first().filter(|set| set.len() == 1);
        let rank = only.and_then(|set| absence_rank(set.ranges()[0].0)).unwrap_or(u32::MAX);
        if rank < best.0 {
            let probe = Probe { offset: distance.min, set: member.outline.sets[0] };
            best = (rank, Some(Lone { probe, slack: max - distance.min }));
        }
        distance = distance.then(member.outline.extent);
    }
    best.1
}

impl Rows {
    fn cost(&self) -> f32 {
        self.work + self.hits * self.lead.stop_cost()
    }
}

impl Scales {
    fn within(&mut self, piece: &Piece) -> Option<Rows> {
        let mut best: Option<(Rows, Option<&[Piece]>)> = None;
        for (lead, rest, outline) in piece.suffixes() {
            let inner = match &rest[0].form {
                Form::Choice(options) => self.for_each_of(options),
                Form::Repeat(body, count) if count.min > 0 => self.within(body),
                _ => None,
            };
            for (found, own) in [(self.row(&outline.sets), Some(rest)), (inner, None)] {
                let Some(mut found) = found else { continue };
                found.lead = lead.then(found.lead);
                if best.as_ref().is_none_or(|best| found.cost() < best.0.cost()) {
                    best = Some((found, own));
                }
            }
        }
        let (mut found, own) = best?;
        if let Some(members) = own.filter(|_| found.rows[0].len() > 1) {
            found.lone = lone(members);
        }
        Some(found)
    }

    fn for_each_of(&mut self, options: &[Piece]) -> Option<Rows> {
        let mut all = self.within(options.first().filter(|_| options.len() <= MAX_ROWS)?)?;
        for option in &options[1..] {
            let found = self.within(option)?;
            all.lead = Lead::whole(all.lead.total.or(found.lead.total));
            (all.confirmations, all.lone) = (Vec::new(), None);
            if !found.rows.iter().all(|row| all.rows.contains(row)) {
                (all.work, all.hits) = (all.work + found.work, all.hits + found.hits);
                all.rows.extend(found.rows);
            }
        }
        (all.rows.len() <= MAX_ROWS).then_some(all)
    }

    /// Takes the probe that saves the most, for as long as one saves anything.
    fn row(&mut self, sets: &[ByteSet]) -> Option<Rows> {
        let weights: Vec<_> = sets.iter().map(|&set| self.weigh(set)).collect();
        let (mut row, mut work, mut hits) = (Vec::<Probe>::new(), 0.0, 1.0);
        let stop = Lead::EMPTY.stop_cost();
        while row.len() < MAX_PROBES {
            let mut best = (hits * stop, None);
            for (offset, &(test, share)) in weights.iter().enumerate() {
                // Letters that are near each other, as in "th", come together more often than by
                // chance.
                let passing = match row.iter().map(|probe| probe.offset.abs_diff(offset)).min() {
                    Some(0) => continue,
                    Some(1 | 2) => (4.0 * share).min(share.sqrt()),
                    Some(_) => (1.5 * share).min(share.sqrt()),
                    // A byte that is rare in prose may fill the text at hand.
                    None => share.max(0.004),
                };
                if test + hits * passing * stop < best.0 {
                    best = (test + hits * passing * stop, Some((offset, passing)));
                }
            }
            let Some((offset, passing)) = best.1 else { break };
            row.push(Probe { offset, set: sets[offset] });
            (work, hits) = (work + weights[offset].0, hits * passing);
        }
        let is_left = |other: &Probe| other.set.len() <= 2 && !row.contains(other);
        let all = sets.iter().enumerate().map(|(offset, &set)| Probe { offset, set });
        let confirmations = all.filter(is_left).take(MAX_CONFIRMATIONS).collect();
        let (lead, lone) = (Lead::EMPTY, None);
        (!row.is_empty()).then(|| Rows { rows: vec![row], lead, confirmations, lone, work, hits })
    }

    /// The time that a test of the set takes, and the share of bytes that pass it.
    fn weigh(&mut self, set: ByteSet) -> (f32, f32) {
        if let Some(known) = self.known.iter().find(|known| known.0 == set) {
            return (known.1, known.2);
        }
        let weights = (self.instruction * (cover_cost(&set.cover()) + 1) as f32, frequency(set));
        self.known.push((set, weights.0, weights.1));
        weights
    }
}
