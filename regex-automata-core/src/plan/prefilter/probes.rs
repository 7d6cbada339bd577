//! The filter of a few bytes at fixed distances. In Russian or Chinese no one byte is rare, but a
//! pair is.

use super::frequency::{absence_rank, frequency};
use super::outline::Extent;
use super::piece::{Piece, Structure};
use super::prefix::{Costed, Prefix};
use crate::plan::byte_set::ByteSet;
use crate::plan::lanes::cover_cost;

#[derive(Clone, PartialEq)]
pub(crate) struct Probes {
    pub(crate) rows: Vec<Vec<Probe>>,
    /// More probes for each row, tried only in a block where some row holds. They keep a text that is
    /// full of near misses from stopping the search at each.
    pub(crate) confirmations: Vec<Vec<Probe>>,
    pub(crate) lone: Option<Lone>,
}

impl Probes {
    pub(crate) fn alone(probe: Probe) -> Self {
        Self { rows: vec![vec![probe]], confirmations: vec![Vec::new()], lone: None }
    }

    pub(super) fn is_lone(&self) -> bool {
        matches!(&self.rows[..], [row] if matches!(row[..], [probe] if probe.set.len() == 1))
    }

    /// The offsets that one round tests in safe code. More probes need more registers, and find more.
    pub(crate) fn block(&self) -> usize {
        match self.rows[..] {
            [ref only] if only.len() == 1 => 128,
            [_] | [_, _] => 64,
            _ => 32,
        }
    }

    /// The vectors that one round tests under `simd`.
    pub(crate) fn vectors(&self) -> usize {
        if self.rows.iter().map(Vec::len).sum::<usize>() <= 2 { 4 } else { 2 }
    }
}

/// Each row as a pattern, with `.` for a byte that is not tested.
impl std::fmt::Display for Probes {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        for (number, (row, more)) in self.rows.iter().zip(&self.confirmations).enumerate() {
            out.write_str(if number == 0 { "`" } else { " or `" })?;
            let all = || row.iter().chain(more);
            for offset in 0..=all().map(|probe| probe.offset).max().unwrap_or(0) {
                let ranges =
                    all().find(|probe| probe.offset == offset).map(|probe| probe.set.ranges());
                let range = |&(low, high): &(u8, u8)| match low == high {
                    true => low.escape_ascii().to_string(),
                    false => format!("{}-{}", low.escape_ascii(), high.escape_ascii()),
                };
                match ranges.as_deref() {
                    None => out.write_str("."),
                    Some([only]) if only.0 == only.1 => out.write_str(&range(only)),
                    Some(ranges) => {
                        write!(out, "[{}]", ranges.iter().map(range).collect::<String>())
                    }
                }?;
            }
            out.write_str("`")?;
        }
        Ok(())
    }
}

/// A byte of every match that many texts lack. After a long stretch with no hit, it is searched for
/// alone, which is quicker than any row.
#[derive(Clone, Copy, PartialEq)]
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
/// Beyond these, grams or buckets are faster on the rows of several literals.
const MAX_ROWS: usize = 10;
const MAX_PROBES: usize = 4;
/// For all rows together. "hostile: misspelt literal" needs 13.
const MAX_CONFIRMATIONS: usize = 16;
/// In nanoseconds, for one vector instruction on each byte in safe code. Read off "literal, English".
const INSTRUCTION_COST: f32 = 0.008;
/// In nanoseconds, to try the confirmations of a literal of so many bytes in one block. Set by the sweep.
const CONFIRMATION_COST: f32 = 8.0;
const SHORT_LITERAL: usize = 4;
/// A byte that is rare in prose may fill the text at hand, so none is taken to be rarer than this.
const RAREST: f32 = 0.004;

/// Rows of which every match of a piece holds one.
struct Rows {
    rows: Vec<Vec<Probe>>,
    prefix: Prefix,
    confirmations: Vec<Vec<Probe>>,
    lone: Option<Lone>,
    /// The time for the tests, and the share of offsets that pass them.
    work: f32,
    hits: f32,
}

/// Sets recur in every suffix of a sequence, and weighing one is slow.
struct Scales {
    instruction: f32,
    /// Whether no other row will share the search.
    is_one_row: bool,
    known: Vec<(ByteSet, f32, f32)>,
}

pub(super) fn best(piece: &Piece, has_vectors: bool) -> Option<Costed<Probes>> {
    Some(Scales::new(has_vectors).within(piece)?.finish())
}

/// Rows for the start of a match: a byte that many texts lack, if it has one there.
pub(super) fn leading(piece: &Piece, has_vectors: bool) -> Option<Costed<Probes>> {
    let mut scales = Scales::new(has_vectors);
    let (_, rest, outline) = piece.suffixes().into_iter().next()?;
    let &set = outline.sets.first()?;
    let is_punctuation = |byte: u8| absence_rank(byte).is_some() && !byte.is_ascii_alphabetic();
    if set.len() == 1 && set.bytes().all(is_punctuation) {
        return Some(Costed {
            filter: Probes::alone(Probe { offset: 0, set }),
            prefix: Prefix::EMPTY,
            cost: 0.0,
        });
    }
    let each = match &rest[0].structure {
        Structure::Choice(options) => {
            scales.for_each_of(options).filter(|it| it.prefix.total.max == Some(0))
        }
        _ => None,
    };
    let found = [each, scales.row(&outline.sets)].into_iter().flatten();
    Some(found.min_by(|a, b| a.cost().total_cmp(&b.cost()))?.finish())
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
        self.work + self.hits * self.prefix.stop_cost()
    }

    fn finish(self) -> Costed<Probes> {
        let (cost, Self { rows, prefix, mut confirmations, lone, .. }) = (self.cost(), self);
        confirmations.iter_mut().for_each(|row| row.truncate(MAX_CONFIRMATIONS / rows.len()));
        Costed { filter: Probes { rows, confirmations, lone }, prefix, cost }
    }
}

impl Scales {
    fn new(has_vectors: bool) -> Self {
        let instruction = if has_vectors { INSTRUCTION_COST / 2.0 } else { INSTRUCTION_COST };
        Self { instruction, is_one_row: true, known: Vec::new() }
    }

    fn within(&mut self, piece: &Piece) -> Option<Rows> {
        let mut best: Option<(Rows, Option<&[Piece]>)> = None;
        for (prefix, rest, outline) in piece.suffixes() {
            let inner = match &rest[0].structure {
                Structure::Choice(options) => self.for_each_of(options),
                Structure::Repeat(body, count) if count.min > 0 => self.within(body),
                _ => None,
            };
            for (found, own) in [(self.row(&outline.sets), Some(rest)), (inner, None)] {
                let Some(mut found) = found else { continue };
                found.prefix = prefix.then(found.prefix);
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
        let was_one_row = std::mem::replace(&mut self.is_one_row, false);
        let rows = self.rows_of_all(options);
        self.is_one_row = was_one_row;
        rows
    }

    fn rows_of_all(&mut self, options: &[Piece]) -> Option<Rows> {
        let mut all = self.within(options.first().filter(|_| options.len() <= MAX_ROWS)?)?;
        for option in &options[1..] {
            let found = self.within(option)?;
            all.prefix = Prefix::whole(all.prefix.total.or(found.prefix.total));
            all.lone = None;
            let share = 1.0 / found.rows.len() as f32;
            for (row, more) in found.rows.into_iter().zip(found.confirmations) {
                if let Some(twin) = all.rows.iter().position(|known| *known == row) {
                    all.confirmations[twin].retain(|probe| more.contains(probe));
                } else {
                    (all.work, all.hits) =
                        (all.work + share * found.work, all.hits + share * found.hits);
                    all.rows.push(row);
                    all.confirmations.push(more);
                }
            }
        }
        (all.rows.len() <= MAX_ROWS).then_some(all)
    }

    /// Takes the probe that saves the most, for as long as one saves anything.
    fn row(&mut self, sets: &[ByteSet]) -> Option<Rows> {
        let weights: Vec<_> = sets.iter().map(|&set| self.weigh(set)).collect();
        let (mut row, mut work, mut hits) = (Vec::<Probe>::new(), 0.0, 1.0);
        while row.len() < MAX_PROBES {
            // Past a pair, a probe that is left out still confirms, which is quick in a short literal.
            let is_short = self.is_one_row
                && row.len() >= 2
                && sets.len() <= SHORT_LITERAL
                && sets.iter().all(|set| set.len() <= 2);
            let stop = if is_short { CONFIRMATION_COST } else { Prefix::EMPTY.stop_cost() };
            let mut best = (hits * stop, None);
            for (offset, &(test, share)) in weights.iter().enumerate() {
                // Letters that are near each other, as in "th", come together more often than by
                // chance.
                let passing = match row.iter().map(|probe| probe.offset.abs_diff(offset)).min() {
                    Some(0) => continue,
                    Some(1 | 2) => (4.0 * share).min(share.sqrt()),
                    Some(_) => (1.5 * share).min(share.sqrt()),
                    None => share.max(RAREST),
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
        let confirmations = vec![all.filter(is_left).collect()];
        let (prefix, lone) = (Prefix::EMPTY, None);
        (!row.is_empty()).then(|| Rows { rows: vec![row], prefix, confirmations, lone, work, hits })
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
