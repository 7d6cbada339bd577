//! Buckets by vectors, as in Hyperscan's Teddy: a table of 16 entries gives the buckets that take each
//! nibble of a byte at some place of their rows.

use super::buckets::{Bucket, CHECK_COST, ROW_BYTES, share_passing};
use crate::plan::byte_set::ByteSet;

pub(crate) struct LookUp {
    pub(crate) place: usize,
    pub(crate) nibble: Nibble,
    pub(crate) table: [u8; 16],
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Nibble {
    Low,
    /// No row has a byte above ASCII there, and for those the instruction gives 0 by itself.
    LowOfAscii,
    High,
}

/// In nanoseconds for a byte, without and with the instructions that pick the nibble. The
/// benchmarks of lists set them.
const BARE_COST: f32 = 0.005;
const LOOK_UP_COST: f32 = 0.008;

/// Takes the look-up that saves the most, for as long as one saves anything. Also gives their cost.
pub(super) fn best(buckets: &[Bucket]) -> (Vec<LookUp>, f32) {
    let places = Vec::from_iter((0..ROW_BYTES).map(|place| Place::new(buckets, place)));
    // For each place, a bit for its low nibble and one for its high.
    let (mut taken, mut work) = ([0; ROW_BYTES], 0.0);
    let checks = |taken: &[usize; ROW_BYTES]| {
        let passing = |bucket: usize| {
            places
                .iter()
                .zip(taken)
                .map(|(place, &bits)| place.shares[bucket][bits])
                .product::<f32>()
        };
        CHECK_COST * (0..8).map(passing).sum::<f32>() / 2.0
    };
    let mut look_ups = Vec::new();
    loop {
        let mut best = (checks(&taken), None);
        for (place, half) in (0..2 * ROW_BYTES).map(|i| (i / 2, i % 2)) {
            let mut more = taken;
            more[place] |= 1 << half;
            let cost = if half == 0 && places[place].is_ascii { BARE_COST } else { LOOK_UP_COST };
            if cost + checks(&more) < best.0 {
                best = (cost + checks(&more), Some((place, half, cost)));
            }
        }
        let Some((place, half, cost)) = best.1 else { return (look_ups, work + best.0) };
        (taken[place], work) = (taken[place] | 1 << half, work + cost);
        let low = if places[place].is_ascii { Nibble::LowOfAscii } else { Nibble::Low };
        look_ups.push(LookUp {
            place,
            nibble: [low, Nibble::High][half],
            table: places[place].tables[half],
        });
    }
}

struct Place {
    /// For the low nibble and the high.
    tables: [[u8; 16]; 2],
    is_ascii: bool,
    /// For each bucket, the share of bytes that pass neither table, the first, the second, and both.
    shares: Vec<[f32; 4]>,
}

impl Place {
    fn new(buckets: &[Bucket], place: usize) -> Self {
        let mut own = Self { tables: [[0; 16]; 2], is_ascii: true, shares: Vec::new() };
        for (bucket, rows) in buckets.iter().enumerate() {
            let set = rows.iter().fold(ByteSet::EMPTY, |all, row| all | row[place]);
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
            // The text is taken to be in the script of the rows.
            let is_foreign = (set & !ByteSet::NON_ASCII).is_empty();
            let script = if is_foreign { ByteSet::NON_ASCII } else { !ByteSet::EMPTY };
            let [low, high] = passing.map(|bytes| bytes & script);
            let any = if rows.is_empty() { 0.0 } else { 1.0 };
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
