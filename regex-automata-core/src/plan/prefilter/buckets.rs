//! The filter for many rows of sets of bytes, which `shared/buckets.rs` runs.

use super::factor::{Factor, Judge, Reach, Row};
use super::frequency::{frequency, least_share};
use super::nibbles::{self, LookUp};
use super::outline::Extent;
use super::piece::Piece;
use super::{Filter, Prefilter};
use crate::plan::byte_set::ByteSet;
use crate::support::sort_by_key;

pub(crate) struct Buckets {
    /// The table is asked at every offset, or at every other.
    pub(crate) stride: usize,
    /// The bytes in the shortest row.
    pub(crate) shortest: usize,
    pub(crate) misses: Vec<u64>,
    /// Each as its bucket's bit, a mask and a value for eight bytes, and its branch.
    pub(crate) rows: Vec<(u8, u64, u64, usize)>,
    /// If there are any, vectors use these tables and not `misses`.
    pub(crate) look_ups: Vec<LookUp>,
}

/// One filter for several patterns.
pub(crate) struct BranchFilter {
    pub(crate) buckets: Buckets,
    /// For each branch, what can come before its rows; or `None` if it has none that are rare.
    pub(crate) prefixes: Vec<Option<Extent>>,
}

pub(super) const ROW_BYTES: usize = 8;
/// The places that the table tells apart. Rows are checked in full afterwards.
const PLACES: usize = 5;
/// In nanoseconds for a byte: with a table of pairs at every other offset, of single bytes at each
/// offset, and of pairs at each. `CHECK_COST` is for checking one bucket, and `MAX_ROWS` the most
/// that eight buckets tell apart at that speed. The benchmarks of lists and of scanner rules set
/// them.
const STRIDE_COST: f32 = 0.16;
const BYTE_COST: f32 = 0.24;
const PAIR_COST: f32 = 0.3;
pub(super) const CHECK_COST: f32 = 10.0;
const MAX_ROWS: usize = 300;
/// Sizes that sort sets into three kinds: a letter in any case, a class, and nearly any byte.
const VAGUE_SETS: [u32; 2] = [3, 100];
/// A branch that would be run at a larger share of offsets is quicker to run on all of the text.
const MAX_HITS: f32 = 0.03;

/// The rows of one bucket, each with a set for every place.
pub(super) type Bucket = Vec<Vec<ByteSet>>;

impl Buckets {
    pub(super) fn best(piece: &Piece, reach: Reach, has_vectors: bool) -> Option<Prefilter> {
        let found = Factor::best(piece, reach, &mut Rarity).filter(|found| found.rows.len() > 1)?;
        let stops = found.cost();
        let rows = found.rows.into_iter().map(|row| (row.sets, 0)).collect();
        let (filter, work) = Self::of(rows, has_vectors);
        Some(Prefilter::new(Filter::Buckets(filter), found.prefix, work, work + stops))
    }

    pub(crate) fn table_bytes(&self) -> usize {
        8 * (self.misses.len() + 1)
    }

    /// The filter and its cost. Rows whose sets are alike in size share a bucket, so that a short
    /// row makes few others pass too often.
    fn of(mut rows: Vec<(Vec<ByteSet>, usize)>, has_vectors: bool) -> (Self, f32) {
        let shortest = rows.iter().map(|row| row.0.len()).min().unwrap_or(1);
        rows.iter_mut().for_each(|row| row.0.resize(ROW_BYTES, !ByteSet::EMPTY));
        let vagueness =
            |set: &ByteSet| VAGUE_SETS.iter().filter(|&&size| set.len() > size).count() as u64;
        let first = |row: &[ByteSet]| u64::from(row[0].bytes().next().unwrap_or(0) | 0x20);
        sort_by_key(&mut rows, |row| {
            row.0.iter().fold(0, |key, set| 3 * key + vagueness(set)) << 8 | first(&row.0)
        });
        let (mut buckets, mut checks, count) = (vec![Bucket::new(); 8], Vec::new(), rows.len());
        for (number, (sets, branch)) in rows.into_iter().enumerate() {
            let (mut mask, mut value) = (0, 0);
            for (place, set) in sets.iter().enumerate() {
                let first = set.bytes().next().unwrap_or(0);
                let same = set.bytes().fold(0xFF, |same, byte| same & !(byte ^ first));
                mask |= u64::from(same) << (8 * place);
                value |= u64::from(same & first) << (8 * place);
            }
            checks.push((1 << (8 * number / count), mask, value, branch));
            buckets[8 * number / count].push(sets);
        }
        let (stride, nibble_count, mut work) = cheapest_table(&buckets);
        let mut look_ups = Vec::new();
        if let Some(better) = has_vectors.then(|| nibbles::best(&buckets)).filter(|it| it.1 < work)
        {
            (look_ups, work) = better;
        }
        (
            Self {
                stride,
                shortest,
                misses: misses(&buckets, stride, nibble_count),
                rows: checks,
                look_ups,
            },
            work,
        )
    }
}

/// No filter of buckets costs less.
pub(super) fn least_cost(has_vectors: bool) -> f32 {
    if has_vectors { STRIDE_COST / 6.0 } else { STRIDE_COST }
}

/// A letter makes the next of its word about twice as likely as chance would.
pub(super) fn share_passing(set: ByteSet) -> f32 {
    (2.0 * frequency(set)).min(1.0)
}

/// The stride, how many values of the second byte the table tells apart, and the cost.
fn cheapest_table(buckets: &[Bucket]) -> (usize, usize, f32) {
    // The shares of offsets that pass: by the rows themselves, by a table of bytes, and with a stride.
    let (mut exact, mut by_bytes, mut by_stride) = (0.0, 0.0, 0.0);
    for rows in buckets.iter().filter(|rows| !rows.is_empty()) {
        let shares =
            |row: &[ByteSet]| Vec::from_iter(row[..PLACES].iter().map(|&set| share_passing(set)));
        let union = |place: usize| rows.iter().fold(ByteSet::EMPTY, |all, row| all | row[place]);
        by_bytes += (0..PLACES).map(|place| share_passing(union(place))).product::<f32>() / 2.0;
        // For the pair that ends at each place.
        let mut pairs = [0.0_f32; PLACES];
        for row in rows {
            let whole = shares(row);
            exact += whole.iter().product::<f32>() / 2.0;
            for (place, pair) in pairs.iter_mut().enumerate() {
                let first = if place == 0 { 1.0 } else { whole[place - 1] };
                *pair = (*pair + first * (whole[place] + 0.06).min(1.0)).min(1.0);
            }
        }
        by_stride += (pairs[0] * pairs[2] * pairs[4] + pairs[1] * pairs[3]) / 4.0;
    }
    let tables =
        [(2, 16, STRIDE_COST, by_stride), (1, 1, BYTE_COST, by_bytes), (1, 16, PAIR_COST, exact)];
    let costs = tables.map(|it| (it.0, it.1, it.2 + CHECK_COST * (it.3 - exact).max(0.0)));
    costs.into_iter().fold(costs[0], |best, other| if other.2 < best.2 { other } else { best })
}

/// With a stride, a row is taken to start one byte early, so that its first byte is always in some pair.
fn misses(buckets: &[Bucket], stride: usize, nibble_count: usize) -> Vec<u64> {
    // For each value of the next byte's low bits, the buckets that take any byte at each place.
    let (mut fits, mut anything) = (vec![0_u64; nibble_count << 8], [0_u64; 16]);
    for (bucket, rows) in buckets.iter().enumerate() {
        for row in rows {
            let sets = [&[!ByteSet::EMPTY][..stride - 1], row].concat();
            for place in 0..PLACES {
                let (bit, bytes) = (1 << (8 * place + bucket), Vec::from_iter(sets[place].bytes()));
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
    }
    let miss = |(index, fits): (usize, &u64)| {
        (fits | anything[index >> 8]) ^ u64::MAX >> (64 - 8 * PLACES)
    };
    fits.iter().enumerate().map(miss).collect()
}

impl BranchFilter {
    pub(super) fn new(branches: &[Piece]) -> Self {
        let (mut rows, mut prefixes) = (Vec::new(), Vec::new());
        for (branch, piece) in branches.iter().enumerate() {
            let found = rare_rows(piece);
            prefixes.push(found.as_ref().map(|found| found.prefix.total));
            rows.extend(found.into_iter().flat_map(|it| it.rows).map(|row| (row.sets, branch)));
        }
        Self { buckets: Buckets::of(rows, false).0, prefixes }
    }
}

pub(super) fn rare_rows(piece: &Piece) -> Option<Factor> {
    Factor::best(piece, Reach::Anywhere, &mut Rarity).filter(|found| found.hits <= MAX_HITS)
}

/// Buckets take the same time whatever their rows, so only rarity counts.
struct Rarity;

impl Judge for Rarity {
    fn max_rows(&self) -> usize {
        MAX_ROWS
    }

    fn row(&mut self, sets: &[ByteSet], _: usize) -> Option<Factor> {
        let sets = sets[..sets.len().min(ROW_BYTES)].to_vec();
        let share = |i: usize| share_passing(sets[i]).max(least_share(&sets, i)).clamp(0.02, 0.8);
        let hits = (0..sets.len()).map(share).product();
        (!sets.is_empty()).then(|| Factor::of_row(Row { sets, probes: Vec::new() }, 0.0, hits))
    }
}
