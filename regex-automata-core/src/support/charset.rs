//! Sets of code points, bytes or symbol numbers.

/// Inclusive ranges that are sorted and neither overlap nor touch, so equal sets compare equal.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct CharSet(Vec<(u32, u32)>);

impl CharSet {
    pub(crate) fn single(c: u32) -> Self {
        Self(vec![(c, c)])
    }

    pub(crate) fn from_ranges(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        super::sort_by_key(&mut ranges, |range| range.0.into());
        ranges.dedup_by(|next, kept| {
            let joins = next.0 <= kept.1.saturating_add(1);
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        Self(ranges)
    }

    pub(crate) fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub(crate) fn chars(&self) -> impl Iterator<Item = u32> {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    /// The set as a key for an `Interner`.
    pub(crate) fn key(&self) -> Vec<u32> {
        let mut key = Vec::with_capacity(2 * self.0.len());
        for &(low, high) in &self.0 {
            key.extend_from_slice(&[low, high]);
        }
        key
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
        for &(mut low, high) in &self.0 {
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
        Self(kept)
    }

    /// Drops the surrogates, which no text holds.
    pub(crate) fn scalars(&self) -> Self {
        self.without(&Self(vec![(0xD800, 0xDFFF)]))
    }
}
