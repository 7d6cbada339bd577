//! The filter for many rows of sets of bytes, which `shared/buckets.rs` runs.

use super::frequency::frequency;
use super::outline::Extent;
use super::piece::{Piece, Structure};
use super::prefix::{Costed, Prefix};
use crate::plan::byte_set::ByteSet;
use crate::support::sort_by_key;

pub(crate) struct Buckets {
    pub(crate) misses: Vec<u64>,
    /// Each as its bucket's bit, a mask and a value for eight bytes, and its branch.
    pub(crate) rows: Vec<(u8, u64, u64, usize)>,
    /// If vectors look the buckets up, as in Hyperscan's Teddy: for each of the first places of a row, the
    /// buckets that take each low nibble there, and each high one.
    pub(crate) nibbles: Vec<[[u8; 16]; 2]>,
}

/// One filter for several patterns.
pub(crate) struct BranchFilter {
    pub(crate) buckets: Buckets,
    /// For each branch, what can come before its rows; or `None` if it has none that are rare.
    pub(crate) prefixes: Vec<Option<Extent>>,
}

/// Rows of which every match of a piece holds one, and the share of offsets at which one fits.
pub(super) struct Rows {
    rows: Vec<Vec<ByteSet>>,
    prefix: Prefix,
    hits: f32,
}

const ROW_BYTES: usize = 8;
/// The places that the table tells apart. Rows are checked in full afterwards.
const PLACES: usize = 5;
/// In nanoseconds for a byte, with a table of bytes and one of pairs; and the most rows that eight buckets
/// tell apart at that speed. They were read off the rows of scanner rules.
const BYTE_COST: f32 = 0.3;
const PAIR_COST: f32 = 0.45;
const MAX_ROWS: usize = 300;
/// By vectors: the nanoseconds for each place of each byte, and to check the rows of a bucket. All four
/// were read off the rows of several literals.
const PLACE_COST: f32 = 0.016;
const CHECK_COST: f32 = 10.0;
const MAX_VECTOR_PLACES: usize = 5;
const MAX_VECTOR_ROWS: usize = 100;
/// A branch that would be run at a larger share of offsets is quicker to run on all of the text.
const MAX_HITS: f32 = 0.03;

impl Buckets {
    pub(super) fn best(piece: &Piece, has_vectors: bool) -> Option<Costed<Self>> {
        let found = rows_within(piece).filter(|found| found.rows.len() > 1)?;
        let stops = found.cost();
        let mut rows: Vec<_> = found.rows.into_iter().map(|row| (row, 0)).collect();
        let (mut filter, mut places) = (Self::of(&mut rows), 0);
        let mut cost = if filter.misses.len() == 256 { BYTE_COST } else { PAIR_COST };
        if has_vectors && rows.len() <= MAX_VECTOR_ROWS {
            // For each bucket, the share of offsets that pass so far.
            let mut passing = [0.5; 8];
            for place in 0..MAX_VECTOR_PLACES {
                let [mut low, mut high] = [[0; 16]; 2];
                for ((sets, _), check) in rows.iter().zip(&filter.rows) {
                    for byte in sets[place].bytes() {
                        low[usize::from(byte % 16)] |= check.0;
                        high[usize::from(byte / 16)] |= check.0;
                    }
                }
                for (bucket, share) in passing.iter_mut().enumerate() {
                    let fits = |byte: &u8| {
                        (low[usize::from(byte % 16)] & high[usize::from(byte / 16)]) >> bucket & 1
                            == 1
                    };
                    let set = (0..=255)
                        .filter(fits)
                        .fold(ByteSet::EMPTY, |all, byte| all | ByteSet::range(byte, byte));
                    *share *= (2.0 * frequency(set)).min(1.0);
                }
                filter.nibbles.push([low, high]);
                let own =
                    PLACE_COST * (place + 1) as f32 + CHECK_COST * passing.iter().sum::<f32>();
                if own < cost {
                    (cost, places) = (own, place + 1);
                }
            }
            filter.nibbles.truncate(places);
        }
        Some(Costed { filter, prefix: found.prefix, cost: cost + stops })
    }

    pub(crate) fn table_bytes(&self) -> usize {
        8 * (self.misses.len() + 1)
    }

    /// Rows share a bucket with those that are as vague, so that a short one spoils few others.
    fn of(rows: &mut [(Vec<ByteSet>, usize)]) -> Self {
        let mut checks = Vec::new();
        rows.iter_mut().for_each(|row| row.0.resize(ROW_BYTES + 1, !ByteSet::EMPTY));
        let vagueness = |set: &ByteSet| u64::from(set.len() > 3) + u64::from(set.len() > 100);
        let first = |row: &[ByteSet]| u64::from(row[0].bytes().next().unwrap_or(0) | 0x20);
        sort_by_key(rows, |row| {
            row.0.iter().fold(0, |key, set| 3 * key + vagueness(set)) << 8 | first(&row.0)
        });
        let count = rows.len();
        let bucket_of = |number: usize| 8 * number / count;
        let (mut unions, mut own_hits) = ([[ByteSet::EMPTY; PLACES]; 8], 0.0);
        for (number, (sets, branch)) in rows.iter().enumerate() {
            let (mut mask, mut value) = (0, 0);
            for (place, set) in sets[..ROW_BYTES].iter().enumerate() {
                let first = set.bytes().next().unwrap_or(0);
                let same = set.bytes().fold(0xFF, |same, byte| same & !(byte ^ first));
                mask |= u64::from(same) << (8 * place);
                value |= u64::from(same & first) << (8 * place);
            }
            checks.push((1 << bucket_of(number), mask, value, *branch));
            unions[bucket_of(number)]
                .iter_mut()
                .zip(sets)
                .for_each(|(all, &set)| *all = *all | set);
            own_hits += share_passing(&sets[..PLACES]);
        }
        // A bucket also passes what mixes its rows, which a table of pairs mostly does not.
        let mixes = unions.iter().map(|sets| share_passing(sets)).sum::<f32>() - own_hits;
        let nibble_count = if CHECK_COST * mixes > PAIR_COST - BYTE_COST { 16 } else { 1 };
        // For each value of the next byte's low bits, the buckets that take any byte at each place.
        let (mut fits, mut anything) = (vec![0_u64; nibble_count << 8], [0_u64; 16]);
        for (number, (sets, _)) in rows.iter().enumerate() {
            for place in 0..PLACES {
                let (bit, bytes) =
                    (1 << (8 * place + bucket_of(number)), Vec::from_iter(sets[place].bytes()));
                let nibbles = sets[place + 1]
                    .bytes()
                    .fold(0_u32, |all, byte| all | 1 << (usize::from(byte) % nibble_count));
                for nibble in (0..16).filter(|nibble| nibbles >> nibble & 1 == 1) {
                    if bytes.len() == 256 {
                        anything[nibble] |= bit;
                    } else {
                        bytes.iter().for_each(|&byte| fits[nibble << 8 | usize::from(byte)] |= bit);
                    }
                }
            }
        }
        let miss = |(index, fits): (usize, &u64)| {
            (fits | anything[index >> 8]) ^ u64::MAX >> (64 - 8 * PLACES)
        };
        Self {
            misses: fits.iter().enumerate().map(miss).collect(),
            rows: checks,
            nibbles: Vec::new(),
        }
    }
}

/// A letter makes the next of its word about twice as likely as chance would.
fn share_passing(sets: &[ByteSet]) -> f32 {
    sets.iter().map(|&set| (2.0 * frequency(set)).min(1.0)).product::<f32>() / 2.0
}

impl BranchFilter {
    pub(super) fn new(branches: &[Piece]) -> Self {
        let (mut rows, mut prefixes) = (Vec::new(), Vec::new());
        for (branch, piece) in branches.iter().enumerate() {
            let found = rare_rows(piece);
            prefixes.push(found.as_ref().map(|found| found.prefix.total));
            rows.extend(found.into_iter().flat_map(|found| found.rows).map(|row| (row, branch)));
        }
        Self { buckets: Buckets::of(&mut rows), prefixes }
    }
}

impl Rows {
    fn cost(&self) -> f32 {
        self.hits * self.prefix.stop_cost()
    }
}

pub(super) fn rare_rows(piece: &Piece) -> Option<Rows> {
    rows_within(piece).filter(|found| found.hits <= MAX_HITS)
}

fn rows_within(piece: &Piece) -> Option<Rows> {
    let mut best: Option<Rows> = None;
    for (prefix, rest, outline) in piece.suffixes() {
        let sets = &outline.sets[..outline.sets.len().min(ROW_BYTES)];
        let hits = sets.iter().map(|&set| (2.0 * frequency(set)).clamp(0.02, 0.8)).product();
        let own = (!sets.is_empty()).then(|| Rows {
            rows: vec![sets.to_vec()],
            prefix: Prefix::EMPTY,
            hits,
        });
        let inner = match &rest[0].structure {
            Structure::Choice(options) if options.len() <= MAX_ROWS => rows_of_each(options),
            Structure::Repeat(body, count) if count.min > 0 && body.is_choice() => {
                rows_within(body)
            }
            _ => None,
        };
        for mut found in [own, inner].into_iter().flatten() {
            found.prefix = prefix.then(found.prefix);
            if best.as_ref().is_none_or(|best| found.cost() < best.cost()) {
                best = Some(found);
            }
        }
    }
    best
}

fn rows_of_each(options: &[Piece]) -> Option<Rows> {
    let mut all = rows_within(&options[0])?;
    for option in &options[1..] {
        let found = rows_within(option)?;
        (all.prefix, all.hits) =
            (Prefix::whole(all.prefix.total.or(found.prefix.total)), all.hits + found.hits);
        let new = Vec::from_iter(found.rows.into_iter().filter(|row| !all.rows.contains(row)));
        all.rows.extend(new);
    }
    (all.rows.len() <= MAX_ROWS).then_some(all)
}
