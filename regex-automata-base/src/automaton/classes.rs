//! The alphabet, cut into classes of characters that nothing in a pattern tells apart.

use crate::support::{CharSet, CollectVec, PushAll, id_type, sort_distinct};

id_type! {
    /// A class of characters. Classes are numbered in the order of their lowest members.
    ClassId
}

/// A maximal run of characters in one class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Interval {
    pub low: u32,
    pub high: u32,
    pub class: ClassId,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Classes {
    /// Sorted, and together exactly the alphabet.
    intervals: Vec<Interval>,
    count: usize,
}

impl Classes {
    /// The coarsest classes of `all` such that each of `sets` is a union of classes.
    pub(crate) fn separating(all: &CharSet, sets: &[&CharSet]) -> Self {
        let mut cuts = Vec::new();
        for &(low, high) in sets.iter().chain([&all]).flat_map(|set| set.ranges()) {
            cuts.push_all([low, high + 1]);
        }
        sort_distinct(&mut cuts);

        // Each set moves the pieces that it covers from their label to a fresh one.
        let mut labels = vec![0; cuts.len()];
        let mut moved: Vec<Option<(usize, usize)>> = vec![None];
        for (round, set) in sets.iter().enumerate() {
            for &(low, high) in set.ranges() {
                let mut piece = cuts.partition_point(|&cut| cut < low);
                while cuts[piece] <= high {
                    let old = labels[piece];
                    labels[piece] = match moved[old] {
                        Some((when, fresh)) if when == round => fresh,
                        _ => {
                            moved[old] = Some((round, moved.len()));
                            moved.push(None);
                            moved.len() - 1
                        }
                    };
                    piece += 1;
                }
            }
        }
        let pieces = cuts.windows(2).zip(labels).filter(|(cut, _)| all.contains(cut[0]));
        Self::numbered(pieces.map(|(cut, label)| (cut[0], cut[1] - 1, label)), moved.len())
    }

    /// Joins the classes that `labels`, indexed by class, gives the same number.
    pub(crate) fn merged(&self, labels: &[usize]) -> Self {
        let pieces =
            self.intervals.iter().map(|piece| (piece.low, piece.high, labels[piece.class.index()]));
        Self::numbered(pieces, self.count)
    }

    fn numbered(pieces: impl Iterator<Item = (u32, u32, usize)>, label_count: usize) -> Self {
        let mut ids = vec![None; label_count];
        let mut classes = Self { intervals: Vec::new(), count: 0 };
        for (low, high, label) in pieces {
            let class = *ids[label].get_or_insert(ClassId::new(classes.count));
            classes.count = classes.count.max(class.index() + 1);
            match classes.intervals.last_mut() {
                Some(last) if last.class == class && last.high + 1 == low => last.high = high,
                _ => classes.intervals.push(Interval { low, high, class }),
            }
        }
        classes
    }

    pub fn len(&self) -> usize {
        self.count
    }

    pub fn ids(&self) -> impl Iterator<Item = ClassId> + use<> {
        (0..self.count as u32).map(ClassId)
    }

    pub fn intervals(&self) -> &[Interval] {
        &self.intervals
    }

    pub fn of(&self, c: u32) -> Option<ClassId> {
        let found =
            self.intervals.get(self.intervals.partition_point(|interval| interval.high < c))?;
        (found.low <= c).then_some(found.class)
    }

    /// For each class, whether it lies in `set`, which must be a union of classes.
    pub fn within(&self, set: &CharSet) -> Vec<bool> {
        let mut inside = vec![false; self.count];
        for &(low, high) in set.ranges() {
            let first = self.intervals.partition_point(|interval| interval.high < low);
            for interval in
                self.intervals[first..].iter().take_while(|interval| interval.low <= high)
            {
                inside[interval.class.index()] = true;
            }
        }
        inside
    }

    /// The characters of all classes that pass `test`.
    pub fn chars(&self, test: impl Fn(ClassId) -> bool) -> CharSet {
        let chosen = self.intervals.iter().filter(|interval| test(interval.class));
        CharSet::from_ranges(chosen.map(|interval| (interval.low, interval.high)))
    }

    pub(crate) fn members(&self, class: ClassId) -> CharSet {
        self.chars(|other| other == class)
    }

    /// A member of each class.
    pub(crate) fn samples(&self) -> Vec<u32> {
        self.ids().map(|class| self.sample(class)).collect_vec()
    }

    /// A member to show to people: a letter, a digit or something printable, if there is one.
    pub(crate) fn sample(&self, class: ClassId) -> u32 {
        let set = self.members(class);
        let readable = [
            (0x61, 0x7A),
            (0x30, 0x39),
            (0x41, 0x5A),
            (0x20, 0x7E),
            (0xA1, u32::MAX),
            (0, u32::MAX),
        ];
        let found = readable.iter().find_map(|&(from, to)| {
            set.ranges()
                .iter()
                .find(|range| range.0 <= to && range.1 >= from)
                .map(|range| range.0.max(from))
        });
        found.unwrap_or(0)
    }
}
