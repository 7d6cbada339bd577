//! Sets of bits that are mostly empty.

use crate::support::sort_by_key;

/// The words that are not 0, each after its index, in order.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Bits(pub(crate) Vec<(usize, u64)>);

impl Bits {
    /// The bits in the inclusive `ranges`.
    pub(super) fn of(ranges: &[(usize, usize)]) -> Self {
        let mut words = Vec::new();
        for &(low, high) in ranges {
            for word in low / 64..=high / 64 {
                words.push((word, part(word, low, high)));
            }
        }
        sort_by_key(&mut words, |word| word.0 as u64);
        words.dedup_by(|next, kept| {
            let is_same = next.0 == kept.0;
            kept.1 |= if is_same { next.1 } else { 0 };
            is_same
        });
        Self(words)
    }
}

/// Sets the bits from `low` to `high`, if there are any.
pub(super) fn fill(words: &mut [u64], low: usize, high: usize) {
    let mut word = low / 64;
    while low <= high && word <= high / 64 {
        words[word] |= part(word, low, high);
        word += 1;
    }
}

fn part(word: usize, low: usize, high: usize) -> u64 {
    (u64::MAX << low.saturating_sub(64 * word))
        & (u64::MAX >> (64 * word + 63).saturating_sub(high))
}
