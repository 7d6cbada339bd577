//! Sets of bytes, and how to test for one with arithmetic alone.

use crate::support::CollectVec;
use std::ops::{BitAnd, BitOr, Not};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ByteSet([u128; 2]);

/// `low..=high`, tested after setting the ASCII case bit if `folded`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Band {
    pub(crate) low: u8,
    pub(crate) high: u8,
    pub(crate) folded: bool,
}

/// A set as a union of bands, or as the complement of one.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Cover {
    pub(crate) bands: Vec<Band>,
    pub(crate) negated: bool,
}

impl ByteSet {
    pub(crate) const EMPTY: Self = Self([0, 0]);
    pub(crate) const NON_ASCII: Self = Self([0, u128::MAX]);

    pub(crate) fn range(low: u8, high: u8) -> Self {
        let below = |end: u32| {
            let half = |bits: u32| u128::MAX.checked_shr(128 - bits.min(128)).unwrap_or(0);
            Self([half(end), half(end.saturating_sub(128))])
        };
        below(u32::from(high) + 1) & !below(low.into())
    }

    pub(crate) fn only(byte: u8) -> Self {
        let bit = 1 << (byte & 127);
        Self(if byte < 128 { [bit, 0] } else { [0, bit] })
    }

    pub(crate) fn contains(self, byte: u8) -> bool {
        self.0[usize::from(byte >> 7)] >> (byte & 127) & 1 == 1
    }

    pub(crate) fn len(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    pub(crate) fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    pub(crate) fn bytes(self) -> impl Iterator<Item = u8> {
        self.ranges().into_iter().flat_map(|(low, high)| low..=high)
    }

    fn first(self) -> Option<u8> {
        match self.0 {
            [0, 0] => None,
            [0, high] => Some(128 + high.trailing_zeros() as u8),
            [low, _] => Some(low.trailing_zeros() as u8),
        }
    }

    pub(crate) fn ranges(mut self) -> Vec<(u8, u8)> {
        let mut ranges = Vec::new();
        while let Some(low) = self.first() {
            let high = (!self & Self::range(low, 255)).first().map_or(255, |gap| gap - 1);
            ranges.push((low, high));
            self = self & !Self::range(low, high);
        }
        ranges
    }

    /// Where the non-ASCII bytes are all in or all out, the bands are ASCII, as word arithmetic
    /// needs.
    pub(crate) fn cover(self) -> Cover {
        let (direct, complement) = (self.bands(), (!self).bands());
        let negated = match self.0[1] {
            0 => false,
            u128::MAX => true,
            _ => complement.len() < direct.len(),
        };
        Cover { bands: if negated { complement } else { direct }, negated }
    }

    fn bands(self) -> Vec<Band> {
        let ranges = self.ranges();
        let has_twin = |low: u8, high: u8| {
            low >= 0x40 && high < 0x60 && ranges.contains(&(low + 32, high + 32))
        };
        let kept = ranges.iter().filter(|&&(low, high)| !has_twin(low, high));
        let band = |&(low, high): &(u8, u8)| {
            let folded = low >= 0x60 && high < 0x80 && ranges.contains(&(low - 32, high - 32));
            Band { low, high, folded }
        };
        kept.map(band).collect_vec()
    }
}

impl BitOr for ByteSet {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitAnd for ByteSet {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl Not for ByteSet {
    type Output = Self;
    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cover_holds_exactly_its_set() {
        let ends = [0, 0x30, 0x40, 0x41, 0x5A, 0x5F, 0x60, 0x61, 0x7A, 0x7F, 0x80, 0xFF];
        let ranges: Vec<(u8, u8)> =
            ends.iter().flat_map(|&a| ends.map(|b| (a, b))).filter(|r| r.0 <= r.1).collect();
        for (a, b) in ranges.iter().flat_map(|a| ranges.iter().map(move |b| (a, b))) {
            let cover = (ByteSet::range(a.0, a.1) | ByteSet::range(b.0, b.1)).cover();
            for byte in 0..=255 {
                let in_band = |band: &Band| {
                    (band.low..=band.high).contains(&(byte | if band.folded { 32 } else { 0 }))
                };
                let expected = (a.0..=a.1).contains(&byte) || (b.0..=b.1).contains(&byte);
                assert_eq!(
                    cover.bands.iter().any(in_band) != cover.negated,
                    expected,
                    "{a:?} {b:?} {byte}"
                );
            }
        }
    }
}
