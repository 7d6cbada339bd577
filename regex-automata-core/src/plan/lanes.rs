//! How the lanes of a vector are tested against a set of bytes.

use super::byte_set::{Band, ByteSet, Cover};

pub(crate) struct LaneTest {
    pub(crate) cover: Cover,
    /// For instruction sets that can look up, where that takes fewer instructions than the cover.
    pub(crate) look_up: Option<LookUp>,
}

/// It describes the set, or the complement if `negated`.
pub(crate) enum LookUp {
    /// No two members share their low nibble, so the table holds each at that place.
    Members { table: [u8; 16], negated: bool },
    /// The union of one or two grids.
    Grids { grids: Vec<Grid>, negated: bool },
}

/// The bytes for which the entries of both nibbles have a bit in common.
#[derive(Default)]
pub(crate) struct Grid {
    pub(crate) low: [u8; 16],
    pub(crate) high: [u8; 16],
}

impl LaneTest {
    pub(crate) fn of(set: ByteSet) -> Self {
        let cover = set.cover();
        let look_up = LookUp::of(set);
        Self { look_up: (look_up.cost() < cover_cost(&cover)).then_some(look_up), cover }
    }
}

/// In instructions.
pub(crate) fn cover_cost(cover: &Cover) -> usize {
    let cost = |band: &Band| 2 + usize::from(band.folded) + usize::from(band.low != band.high);
    cover.bands.iter().map(cost).sum::<usize>().saturating_sub(1)
}

impl LookUp {
    fn of(set: ByteSet) -> Self {
        for (members, negated) in [(set, false), (!set, true)] {
            if let Some(table) = members_by_low_nibble(members) {
                return Self::Members { table, negated };
            }
        }
        // A grid's own test is for the bytes outside it.
        let (direct, complement) = (grids(set), grids(!set));
        let negated = complement.len() <= direct.len();
        Self::Grids { grids: if negated { complement } else { direct }, negated }
    }

    fn cost(&self) -> usize {
        match self {
            Self::Members { .. } => 3,
            Self::Grids { grids, .. } => 3 + 4 * grids.len(),
        }
    }
}

/// A place with no member holds a byte that belongs elsewhere, and so equals no lane that reads it.
fn members_by_low_nibble(set: ByteSet) -> Option<[u8; 16]> {
    let mut table: [u8; 16] = std::array::from_fn(|place| !(place as u8));
    for byte in set.bytes() {
        if std::mem::replace(&mut table[usize::from(byte % 16)], byte) % 16 == byte % 16 {
            return None;
        }
    }
    Some(table)
}

/// Each distinct row of the 16 by 16 table of bytes takes one bit of a grid.
fn grids(set: ByteSet) -> Vec<Grid> {
    let mut rows = [0_u16; 16];
    set.bytes().for_each(|byte| rows[usize::from(byte / 16)] |= 1 << (byte % 16));
    let (mut distinct, mut grids) = (Vec::new(), Vec::<Grid>::new());
    for (high, row) in rows.into_iter().enumerate().filter(|row| row.1 != 0) {
        let place = distinct.iter().position(|&known| known == row).unwrap_or(distinct.len());
        if place == distinct.len() {
            distinct.push(row);
            grids.resize_with(distinct.len().div_ceil(8), Grid::default);
        }
        let (grid, bit) = (&mut grids[place / 8], 1 << (place % 8));
        grid.high[high] = bit;
        (0..16).filter(|low| row >> low & 1 == 1).for_each(|low| grid.low[low] |= bit);
    }
    grids
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_look_up_holds_exactly_its_set() {
        let mut seed = 1_u32;
        for size in (0..300).chain((0..200).map(|i| i % 6)) {
            let mut set = ByteSet::EMPTY;
            for _ in 0..size {
                seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                set = set | ByteSet::range((seed >> 24) as u8, (seed >> 24) as u8);
            }
            for set in [set, !set] {
                let look_up = LookUp::of(set);
                for byte in 0..=255 {
                    let (low, high) = (usize::from(byte % 16), usize::from(byte / 16));
                    let found = match &look_up {
                        LookUp::Members { table, negated } => (table[low] == byte) != *negated,
                        LookUp::Grids { grids, negated } => {
                            grids.iter().any(|grid| grid.low[low] & grid.high[high] != 0)
                                != *negated
                        }
                    };
                    assert_eq!(found, set.contains(byte), "{set:?} {byte}");
                }
            }
        }
    }
}
