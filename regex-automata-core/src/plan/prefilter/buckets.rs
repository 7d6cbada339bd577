//! The filter for many literals, which `shared/buckets.rs` runs.

use super::factor::{CostModel, Factor, Literal, Region};
use super::frequency::{frequency, least_share};
use super::nibbles::{self, NibbleTable};
use super::properties::Extent;
use super::subpattern::Subpattern;
use super::{Filter, Prefilter};
use crate::plan::byte_set::ByteSet;
use crate::support::{CollectVec, PushAll, sort_by_key};

pub(crate) struct Buckets {
    /// The table is asked at every offset, or at every other.
    pub(crate) stride: usize,
    /// The bytes in the shortest literal.
    pub(crate) shortest: usize,
    pub(crate) misses: Vec<u64>,
    /// Each as its bucket's bit, a mask and a value for eight bytes, and its branch.
    pub(crate) literals: Vec<(u8, u64, u64, usize)>,
    /// If there are any, vectors use these tables and not `misses`.
    pub(crate) nibble_tables: Vec<NibbleTable>,
}

/// One filter for several patterns.
pub(crate) struct BranchFilter {
    pub(crate) buckets: Buckets,
    /// For each branch, what can come before its literals; or `None` if it has none that are rare.
    pub(crate) prefixes: Vec<Option<Extent>>,
}

pub(super) const LITERAL_BYTES: usize = 8;
/// The positions that the table tells apart. Literals are checked in full afterwards.
const POSITIONS: usize = 5;
/// In nanoseconds for a byte: with a table of pairs at every other offset, of single bytes at each
/// offset, and of pairs at each. `CHECK_COST` is for checking one bucket, and `MAX_LITERALS` the
/// most that eight buckets tell apart at that speed. The benchmarks of lists and of scanner rules
/// set them.
const STRIDE_COST: f32 = 0.16;
const BYTE_COST: f32 = 0.24;
const PAIR_COST: f32 = 0.3;
pub(super) const CHECK_COST: f32 = 10.0;
const MAX_LITERALS: usize = 300;
/// Sizes that sort sets into three kinds: a letter in any case, a class, and nearly any byte.
const VAGUE_SETS: [u32; 2] = [3, 100];
/// A branch that would be run at a larger share of offsets is quicker to run on all of the text.
const MAX_HITS: f32 = 0.03;

/// The literals of one bucket, each with a set for every position.
pub(super) type Bucket = Vec<Vec<ByteSet>>;

impl Buckets {
    pub(super) fn best(
        subpattern: &Subpattern,
        region: Region,
        has_vectors: bool,
    ) -> Option<Prefilter> {
        let found = Factor::best(subpattern, region, &mut BucketCosts)
            .filter(|found| found.literals.len() > 1)?;
        let stops = found.cost();
        let literals = found.literals.into_iter().map(|literal| (literal.sets, 0)).collect_vec();
        let (filter, work) = Self::of(literals, has_vectors);
        Some(Prefilter::new(Filter::Buckets(filter), found.prefix, work, work + stops))
    }

    pub(crate) fn table_bytes(&self) -> usize {
        8 * (self.misses.len() + 1)
    }

    /// The filter and its cost. Literals whose sets are alike in size share a bucket, so that a
    /// short literal makes few others pass too often.
    fn of(mut literals: Vec<(Vec<ByteSet>, usize)>, has_vectors: bool) -> (Self, f32) {
        let shortest = literals.iter().map(|literal| literal.0.len()).min().unwrap_or(1);
        literals.iter_mut().for_each(|literal| literal.0.resize(LITERAL_BYTES, !ByteSet::EMPTY));
        let vagueness =
            |set: &ByteSet| VAGUE_SETS.iter().filter(|&&size| set.len() > size).count() as u64;
        let first = |literal: &[ByteSet]| u64::from(literal[0].bytes().next().unwrap_or(0) | 0x20);
        sort_by_key(&mut literals, |literal| {
            literal.0.iter().fold(0, |key, set| 3 * key + vagueness(set)) << 8 | first(&literal.0)
        });
        let (mut buckets, mut checks, count) = (vec![Bucket::new(); 8], Vec::new(), literals.len());
        for (number, (sets, branch)) in literals.into_iter().enumerate() {
            let (mut mask, mut value) = (0, 0);
            for (position, set) in sets.iter().enumerate() {
                let first = set.bytes().next().unwrap_or(0);
                let same = set.bytes().fold(0xFF, |same, byte| same & !(byte ^ first));
                mask |= u64::from(same) << (8 * position);
                value |= u64::from(same & first) << (8 * position);
            }
            checks.push((1 << (8 * number / count), mask, value, branch));
            buckets[8 * number / count].push(sets);
        }
        let (stride, nibble_count, mut work) = cheapest_table(&buckets);
        let mut nibble_tables = Vec::new();
        if let Some(better) = has_vectors.then(|| nibbles::best(&buckets)).filter(|it| it.1 < work)
        {
            (nibble_tables, work) = better;
        }
        (
            Self {
                stride,
                shortest,
                misses: misses(&buckets, stride, nibble_count),
                literals: checks,
                nibble_tables,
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
    // The shares of offsets that pass: by the literals themselves, by a table of bytes, and with a
    // stride.
    let (mut exact, mut by_bytes, mut by_stride) = (0.0, 0.0, 0.0);
    for literals in buckets.iter().filter(|literals| !literals.is_empty()) {
        let shares = |literal: &[ByteSet]| {
            literal[..POSITIONS].iter().map(|&set| share_passing(set)).collect_vec()
        };
        let union = |position: usize| {
            literals.iter().fold(ByteSet::EMPTY, |all, literal| all | literal[position])
        };
        by_bytes +=
            (0..POSITIONS).map(|position| share_passing(union(position))).product::<f32>() / 2.0;
        // For the pair that ends at each position.
        let mut pairs = [0.0_f32; POSITIONS];
        for literal in literals {
            let whole = shares(literal);
            exact += whole.iter().product::<f32>() / 2.0;
            for (position, pair) in pairs.iter_mut().enumerate() {
                let first = if position == 0 { 1.0 } else { whole[position - 1] };
                *pair = (*pair + first * (whole[position] + 0.06).min(1.0)).min(1.0);
            }
        }
        by_stride += (pairs[0] * pairs[2] * pairs[4] + pairs[1] * pairs[3]) / 4.0;
    }
    let tables =
        [(2, 16, STRIDE_COST, by_stride), (1, 1, BYTE_COST, by_bytes), (1, 16, PAIR_COST, exact)];
    let costs = tables.map(|it| (it.0, it.1, it.2 + CHECK_COST * (it.3 - exact).max(0.0)));
    costs.into_iter().fold(costs[0], |best, other| if other.2 < best.2 { other } else { best })
}

/// With a stride, a literal is taken to start one byte early, so that its first byte is always in
/// some pair.
fn misses(buckets: &[Bucket], stride: usize, nibble_count: usize) -> Vec<u64> {
    // For each value of the next byte's low bits, the buckets that take any byte at each position.
    let (mut fits, mut anything) = (vec![0_u64; nibble_count << 8], [0_u64; 16]);
    for (bucket, literals) in buckets.iter().enumerate() {
        for literal in literals {
            let sets = [&[!ByteSet::EMPTY][..stride - 1], literal].concat();
            for position in 0..POSITIONS {
                let (bit, bytes) =
                    (1 << (8 * position + bucket), sets[position].bytes().collect_vec());
                let nibbles = sets[position + 1]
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
        (fits | anything[index >> 8]) ^ u64::MAX >> (64 - 8 * POSITIONS)
    };
    fits.iter().enumerate().map(miss).collect_vec()
}

impl BranchFilter {
    pub(super) fn new(branches: &[Subpattern]) -> Self {
        let (mut literals, mut prefixes) = (Vec::new(), Vec::new());
        for (branch, subpattern) in branches.iter().enumerate() {
            let found = rare_literals(subpattern);
            prefixes.push(found.as_ref().map(|found| found.prefix.total));
            literals.push_all(
                found.into_iter().flat_map(|it| it.literals).map(|literal| (literal.sets, branch)),
            );
        }
        Self { buckets: Buckets::of(literals, false).0, prefixes }
    }
}

pub(super) fn rare_literals(subpattern: &Subpattern) -> Option<Factor> {
    Factor::best(subpattern, Region::Anywhere, &mut BucketCosts)
        .filter(|found| found.hits <= MAX_HITS)
}

/// Buckets take the same time whatever their literals, so only rarity counts.
struct BucketCosts;

impl CostModel for BucketCosts {
    fn max_literals(&self) -> usize {
        MAX_LITERALS
    }

    fn literal(&mut self, sets: &[ByteSet], _: usize) -> Option<Factor> {
        let sets = sets[..sets.len().min(LITERAL_BYTES)].to_vec();
        let share = |i: usize| share_passing(sets[i]).max(least_share(&sets, i)).clamp(0.02, 0.8);
        let hits = (0..sets.len()).map(share).product();
        (!sets.is_empty())
            .then(|| Factor::of_literal(Literal { sets, probes: Vec::new() }, 0.0, hits))
    }
}
