//! How the lanes of a vector are tested against a set of bytes.

use super::byte_set::{Band, ByteSet, Cover};

pub(crate) struct LaneTest {
    pub(crate) cover: Cover,
    /// For instruction sets that can look up, where that takes fewer instructions than the cover.
    pub(crate) look_up: Option<LookUp>,
}

pub(crate) enum LookUp {
    /// The set, or its complement if `negated`, is ASCII and no two members share their low nibble.
    /// The table holds each at that index.
    Members { table: [u8; 16], negated: bool },
    /// Any set, as a bitmap. A byte's high nibble gives a bit from `rows`, and the byte is outside
    /// the set if that bit is missing from the entry of its low nibble, in `ascii` or in `others`.
    Bitmap { rows: [u8; 16], ascii: [u8; 16], others: Option<[u8; 16]> },
}

impl LaneTest {
    pub(crate) fn of(set: ByteSet) -> Self {
        let (cover, look_up) = (set.cover(), LookUp::of(set));
        Self { look_up: (look_up.cost() < cover_cost(&cover)).then_some(look_up), cover }
    }

    /// In instructions, for a set that can look up.
    pub(crate) fn cost(&self) -> usize {
        self.look_up.as_ref().map_or_else(|| cover_cost(&self.cover), LookUp::cost)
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
        let mut halves = [[0; 16]; 2];
        for byte in set.bytes() {
            halves[usize::from(byte / 128)][usize::from(byte % 16)] |= 1 << (byte / 16 % 8);
        }
        let [ascii, others] = halves;
        let has_all_others = others == [0xFF; 16];
        let row = |high: usize| if high >= 8 && has_all_others { 0 } else { 1 << (high % 8) };
        let others = (!has_all_others && others != [0; 16]).then_some(others);
        Self::Bitmap { rows: std::array::from_fn(row), ascii, others }
    }

    fn cost(&self) -> usize {
        match self {
            Self::Members { .. } => 2,
            Self::Bitmap { others: None, .. } => 5,
            Self::Bitmap { .. } => 8,
        }
    }
}

/// An entry with no member holds a byte that is not ASCII, and so equals no lane that reads it.
fn members_by_low_nibble(set: ByteSet) -> Option<[u8; 16]> {
    let mut table = [0xFF; 16];
    for byte in set.bytes() {
        let former = std::mem::replace(&mut table[usize::from(byte % 16)], byte);
        if !byte.is_ascii() || former.is_ascii() {
            return None;
        }
    }
    Some(table)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn holds(look_up: &LookUp, byte: u8) -> bool {
        let entry = |table: &[u8; 16], lane: u8| {
            if lane.is_ascii() { table[usize::from(lane % 16)] } else { 0 }
        };
        match look_up {
            LookUp::Members { table, negated } => (entry(table, byte) == byte) != *negated,
            LookUp::Bitmap { rows, ascii, others } => {
                let column = entry(ascii, byte) | others.map_or(0, |t| entry(&t, byte ^ 0x80));
                entry(rows, byte / 16) & !column == 0
            }
        }
    }

    #[test]
    fn a_look_up_holds_exactly_its_set() {
        let mut seed = 1_u32;
        for size in (0..200).chain((0..200).map(|i| i % 6)) {
            let mut set = ByteSet::EMPTY;
            for _ in 0..size {
                seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                set = set | ByteSet::range((seed >> 24) as u8, (seed >> 24) as u8);
            }
            for set in [set, !set, set & !ByteSet::NON_ASCII, set | ByteSet::NON_ASCII] {
                let look_up = LookUp::of(set);
                assert!(
                    (0..=255).all(|byte| holds(&look_up, byte) == set.contains(byte)),
                    "{set:?}"
                );
            }
        }
    }
}
