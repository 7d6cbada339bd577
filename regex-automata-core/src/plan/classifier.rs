//! How input becomes classes.

use super::byte_set::ByteSet;
use super::{Style, entry_width};
use crate::Alphabet;
use crate::automaton::{ClassId, Classes};
use crate::support::{Interner, sort_distinct};

pub(crate) struct Classifier {
    pub(crate) class_count: usize,
    /// For each class, its characters of one byte.
    pub(crate) narrow: Vec<ByteSet>,
    /// Whether to search the ranges of one-byte characters, rather than to index a table.
    pub(crate) searches_narrow: bool,
    pub(crate) wide: Wide,
    /// Whether bytes may be tested by vector instructions.
    pub(crate) has_vectors: bool,
}

/// The characters of several bytes.
pub(crate) enum Wide {
    /// There are none: the input is not text.
    Absent,
    /// All are in one class, so the first byte says it all and nothing is decoded.
    Uniform(ClassId),
    /// Each range as its first character and its class. It is `paged` if lookups go through
    /// [`Pages`], and searched otherwise.
    Decoded { ranges: Vec<(u32, ClassId)>, paged: bool },
}

/// Above this many ranges a search is slower than three loads.
const SEARCHED_RANGES: usize = 4;

impl Classifier {
    pub(crate) fn new(alphabet: &Alphabet, classes: &Classes, style: Style) -> Self {
        let narrow_max = if *alphabet == Alphabet::Text { 0x7F } else { 0xFF };
        let mut narrow = vec![ByteSet::EMPTY; classes.len()];
        let mut narrow_ranges = 0;
        let mut ranges: Vec<(u32, ClassId)> = Vec::new();
        for interval in classes.intervals() {
            if interval.low <= narrow_max {
                let set = &mut narrow[interval.class.index()];
                *set =
                    *set | ByteSet::range(interval.low as u8, interval.high.min(narrow_max) as u8);
                narrow_ranges += 1;
            }
            if interval.high > narrow_max
                && ranges.last().is_none_or(|last| last.1 != interval.class)
            {
                ranges.push((interval.low.max(narrow_max + 1), interval.class));
            }
        }
        let wide = match ranges[..] {
            _ if *alphabet != Alphabet::Text => Wide::Absent,
            [(_, class)] => Wide::Uniform(class),
            _ => {
                Wide::Decoded { paged: !style.is_small() && ranges.len() > SEARCHED_RANGES, ranges }
            }
        };
        let searches_narrow =
            style.is_small() && narrow_ranges * (1 + entry_width(classes.len())) < 256;
        let has_vectors = style.simd && !style.is_small();
        Self { class_count: classes.len(), narrow, searches_narrow, wide, has_vectors }
    }

    pub(crate) fn is_text(&self) -> bool {
        !matches!(self.wide, Wide::Absent)
    }

    /// The classes that have characters of several bytes.
    pub(crate) fn wide_classes(&self) -> Vec<ClassId> {
        let mut classes = match &self.wide {
            Wide::Absent => Vec::new(),
            Wide::Uniform(class) => vec![*class],
            Wide::Decoded { ranges, .. } => ranges.iter().map(|range| range.1).collect(),
        };
        sort_distinct(&mut classes);
        classes
    }

    /// The one-byte characters of all classes that pass `test`.
    pub(crate) fn narrow_bytes(&self, test: impl Fn(ClassId) -> bool) -> ByteSet {
        let chosen = self.narrow.iter().enumerate().filter(|&(class, _)| test(ClassId::new(class)));
        chosen.fold(ByteSet::EMPTY, |all, (_, &set)| all | set)
    }

    /// The class of each code point below U+0800: most alphabets then take one load, not three.
    pub(crate) fn two_byte_classes(&self) -> Vec<usize> {
        let mut classes = vec![0; 0x800];
        if let Wide::Decoded { ranges, .. } = &self.wide {
            for (i, &(first, class)) in
                ranges.iter().enumerate().take_while(|range| range.1.0 < 0x800)
            {
                let end = ranges.get(i + 1).map_or(0x800, |next| next.0.min(0x800));
                classes[first as usize..end as usize].fill(class.index());
            }
        }
        classes
    }

    /// The class of each byte, where a byte that is only part of a character has that of all wide
    /// characters, or class 0 if they differ.
    pub(crate) fn byte_classes(&self) -> Vec<usize> {
        let mut classes =
            vec![if let Wide::Uniform(class) = self.wide { class.index() } else { 0 }; 256];
        for (class, set) in self.narrow.iter().enumerate() {
            for (low, high) in set.ranges() {
                classes[low.into()..=high.into()].fill(class);
            }
        }
        classes
    }
}

/// A trie over the 6-bit digits of a code point, which are the payloads of its UTF-8 bytes. Equal
/// blocks are shared: `\w` takes about 15 KB.
pub(crate) struct Pages {
    /// By `c >> 12`: a block of `middle`.
    pub(crate) top: Vec<usize>,
    /// Blocks of 64, by `c >> 6`: a block of `leaves`.
    pub(crate) middle: Vec<usize>,
    /// Blocks of 64 classes.
    pub(crate) leaves: Vec<usize>,
}

impl Pages {
    pub(crate) fn new(ranges: &[(u32, ClassId)]) -> Self {
        let (mut middle, mut leaves) = (Interner::new(), Interner::new());
        let mut uniform_leaves =
            vec![None; ranges.iter().map(|range| range.1.index() + 1).max().unwrap_or(0)];
        let end_of = |range: usize| ranges.get(range + 1).map_or(u32::MAX, |next| next.0);
        let mut range = 0;
        let mut top = Vec::new();
        for page in 0..0x110 {
            let mut block = [0; 64];
            let mut filled = 0;
            while filled < 64 {
                let first = page << 12 | filled << 6;
                range += usize::from(end_of(range) <= first);
                let class = ranges[range].1;
                let whole_leaves = ((end_of(range) - first) >> 6).min(64 - filled);
                let leaf = if whole_leaves > 0 {
                    *uniform_leaves[class.index()]
                        .get_or_insert_with(|| leaves.intern(&[class.0; 64]))
                } else {
                    let mut leaf = [0; 64];
                    let mut at = 0;
                    while at < 64 {
                        range += usize::from(end_of(range) <= first + at);
                        let end = (end_of(range) - first).min(64);
                        leaf[at as usize..end as usize].fill(ranges[range].1.0);
                        at = end;
                    }
                    leaves.intern(&leaf)
                };
                let end = filled + whole_leaves.max(1);
                block[filled as usize..end as usize].fill(leaf);
                filled = end;
            }
            top.push(middle.intern(&block) as usize);
        }
        let flatten = |blocks: &Interner<u32>| {
            (0..blocks.len() as u32)
                .flat_map(|id| blocks.get(id))
                .map(|&value| value as usize)
                .collect()
        };
        Self { top, middle: flatten(&middle), leaves: flatten(&leaves) }
    }
}
