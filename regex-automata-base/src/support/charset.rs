//! Sets of code points, bytes or symbol numbers.

use super::{Interner, Memo};
use crate::support::CollectVec;
use std::sync::Arc;

/// Inclusive ranges that are sorted and neither overlap nor touch, so equal sets compare equal.
/// They are shared: `\w` has hundreds, and a count may write it out a million times.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet(Arc<[(u32, u32)]>);

impl CharSet {
    pub(crate) fn single(c: u32) -> Self {
        Self(Arc::new([(c, c)]))
    }

    pub(crate) fn from_ranges(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut ranges = ranges.into_iter().collect_vec();
        super::sort_by_key(&mut ranges, |range| range.0.into());
        ranges.dedup_by(|next, kept| {
            let joins = next.0 <= kept.1.saturating_add(1);
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        Self(ranges.into())
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn chars(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn contains(&self, c: u32) -> bool {
        let i = self.0.partition_point(|range| range.1 < c);
        self.0.get(i).is_some_and(|range| range.0 <= c)
    }

    pub(crate) fn without(&self, other: &Self) -> Self {
        let mut kept = Vec::new();
        for &(mut low, high) in self.ranges() {
            let first = other.0.partition_point(|cut| cut.1 < low);
            for cut in other.0[first..].iter().take_while(|cut| cut.0 <= high) {
                if cut.0 > low {
                    kept.push((low, cut.0 - 1));
                }
                low = cut.1 + 1;
            }
            if low <= high {
                kept.push((low, high));
            }
        }
        Self(kept.into())
    }

    /// Drops the surrogates, which no text holds.
    pub(crate) fn scalars(&self) -> Self {
        self.without(&Self(Arc::new([(0xD800, 0xDFFF)])))
    }
}

/// Numbers distinct sets 0, 1, 2, … A clone of a known set is found without reading its ranges.
pub struct SetTable {
    pub distinct: Vec<CharSet>,
    /// Most sets of a long pattern are one ASCII character.
    of_ascii: [Option<u32>; 128],
    by_content: Interner<u32>,
    by_address: Memo<u32>,
    /// Keeps each address in use, so that no other set can have it.
    addressed: Vec<CharSet>,
}

impl SetTable {
    pub fn new() -> Self {
        Self {
            distinct: Vec::new(),
            of_ascii: [None; 128],
            by_content: Interner::new(),
            by_address: Memo::new(),
            addressed: Vec::new(),
        }
    }

    pub fn number(&mut self, set: &CharSet) -> u32 {
        match *set.0 {
            [(c @ 0..128, high)] if c == high => {
                let known = self.of_ascii[c as usize];
                let number = known.unwrap_or_else(|| self.number_by_content(set));
                self.of_ascii[c as usize] = Some(number);
                return number;
            }
            _ if set.0.len() <= 4 => return self.number_by_content(set),
            _ => {}
        }
        let address = set.0.as_ptr().addr() as u64;
        self.by_address.find(&[address as u32, (address >> 32) as u32]).unwrap_or_else(|vacancy| {
            self.addressed.push(set.clone());
            let number = self.number_by_content(set);
            self.by_address.fill(vacancy, number)
        })
    }

    fn number_by_content(&mut self, set: &CharSet) -> u32 {
        let mut key = Vec::with_capacity(2 * set.0.len());
        for &(low, high) in set.ranges() {
            key.extend_from_slice(&[low, high]);
        }
        let number = self.by_content.intern(&key);
        if number as usize == self.distinct.len() {
            self.distinct.push(set.clone());
        }
        number
    }
}
