//! Buckets by vectors, as in Hyperscan's Teddy: a table of 16 entries gives the buckets that take
//! each nibble of a byte at some position of their literals.

use super::buckets::{Bucket, CHECK_COST, LITERAL_BYTES, share_passing};
use crate::plan::byte_set::ByteSet;
use crate::support::CollectVec;

pub(crate) struct NibbleTable {
    pub(crate) position: usize,
    pub(crate) nibble: Nibble,
    pub(crate) table: [u8; 16],
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Nibble {
    Low,
    /// No literal has a byte above ASCII there, and for those the instruction gives 0 by itself.
    LowOfAscii,
    High,
}

/// In nanoseconds for a byte, without and with the instructions that pick the nibble. The
/// benchmarks of lists set them.
const BARE_COST: f32 = 0.005;
const LOOK_UP_COST: f32 = 0.008;

/// Takes the look-up that saves the most, for as long as one saves anything. Also gives their cost.
pub(super) fn best(buckets: &[Bucket]) -> (Vec<NibbleTable>, f32) {
    let positions = (0..LITERAL_BYTES).map(|position| Column::new(buckets, position)).collect_vec();
    // For each position, a bit for its low nibble and one for its high.
    let (mut taken, mut work) = ([0; LITERAL_BYTES], 0.0);
    let checks = |taken: &[usize; LITERAL_BYTES]| {
        let passing = |bucket: usize| {
            positions
                .iter()
                .zip(taken)
                .map(|(position, &bits)| position.shares[bucket][bits])
                .product::<f32>()
        };
        CHECK_COST * (0..8).map(passing).sum::<f32>() / 2.0
    };
    let mut nibble_tables = Vec::new();
    loop {
        let mut best = (checks(&taken), None);
        for (position, half) in (0..2 * LITERAL_BYTES).map(|i| (i / 2, i % 2)) {
            let mut more = taken;
            more[position] |= 1 << half;
            let cost =
                if half == 0 && positions[position].is_ascii { BARE_COST } else { LOOK_UP_COST };
            if cost + checks(&more) < best.0 {
                best = (cost + checks(&more), Some((position, half, cost)));
            }
        }
        let Some((position, half, cost)) = best.1 else { return (nibble_tables, work + best.0) };
        (taken[position], work) = (taken[position] | 1 << half, work + cost);
        let low = if positions[position].is_ascii { Nibble::LowOfAscii } else { Nibble::Low };
        nibble_tables.push(NibbleTable {
            position,
            nibble: [low, Nibble::High][half],
            table: positions[position].tables[half],
        });
    }
}

struct Column {
    /// For the low nibble and the high.
    tables: [[u8; 16]; 2],
    is_ascii: bool,
    /// For each bucket, the share of bytes that pass neither table, the first, the second, and
    /// both.
    shares: Vec<[f32; 4]>,
}

impl Column {
    fn new(buckets: &[Bucket], position: usize) -> Self {
        let mut own = Self { tables: [[0; 16]; 2], is_ascii: true, shares: Vec::new() };
        for (bucket, literals) in buckets.iter().enumerate() {
            let set = literals.iter().fold(ByteSet::EMPTY, |all, literal| all | literal[position]);
            let mut passing = [ByteSet::EMPTY; 2];
            for byte in set.bytes() {
                for (half, nibble) in [byte % 16, byte / 16].into_iter().enumerate() {
                    let entry = &mut own.tables[half][usize::from(nibble)];
                    if *entry >> bucket & 1 == 0 {
                        *entry |= 1 << bucket;
                        passing[half] = passing[half] | with_nibble(half, nibble);
                    }
                }
            }
            own.is_ascii &= (set & ByteSet::NON_ASCII).is_empty();
            // The text is taken to be in the script of the literals.
            let is_foreign = (set & !ByteSet::NON_ASCII).is_empty();
            let script = if is_foreign { ByteSet::NON_ASCII } else { !ByteSet::EMPTY };
            let [low, high] = passing.map(|bytes| bytes & script);
            let any = if literals.is_empty() { 0.0 } else { 1.0 };
            own.shares.push([
                any,
                share_passing(low),
                share_passing(high),
                share_passing(low & high),
            ]);
        }
        own
    }
}

fn with_nibble(half: usize, nibble: u8) -> ByteSet {
    match half {
        0 => (0..16).fold(ByteSet::EMPTY, |all, high| all | ByteSet::only(16 * high + nibble)),
        _ => ByteSet::range(16 * nibble, 16 * nibble + 15),
    }
}
