//! How input becomes classes.

use super::byte_set::ByteSet;
use super::unicode::Categories;
use super::{Style, entry_width};
use crate::Alphabet;
use crate::automaton::{ClassId, Classes};
use crate::support::{PushAll, sort_distinct};
use regex_automata_base::RAW_BYTES;

#[derive(Clone)]
pub(crate) struct Classifier {
    pub(crate) alphabet: Alphabet,
    pub(crate) class_count: usize,
    /// For each class, its *narrow* characters: those that are known by one byte.
    pub(crate) narrow: Vec<ByteSet>,
    /// Whether to search the ranges of narrow characters, rather than to index a table.
    pub(crate) searches_narrow: bool,
    pub(crate) wide: Wide,
    /// Each range of the other characters, as its first one and its class.
    pub(crate) wide_ranges: Vec<(u32, ClassId)>,
    /// Whether bytes may be tested by vector instructions.
    pub(crate) has_vectors: bool,
}

#[derive(Clone)]
pub(crate) enum Wide {
    /// There are none.
    Absent,
    /// All are in one class, so the first byte says it all and nothing is decoded.
    Uniform(ClassId),
    Decoded(Categories),
}

impl Classifier {
    pub(crate) fn new(alphabet: &Alphabet, classes: &Classes, style: Style) -> Self {
        let has_wide = matches!(alphabet, Alphabet::Text | Alphabet::DecodedBytes);
        let narrow_max = if has_wide { 0x7F } else { 0xFF };
        let (mut narrow, mut narrow_ranges) = (vec![ByteSet::EMPTY; classes.len()], 0);
        let mut wide_ranges: Vec<(u32, ClassId)> = Vec::new();
        for interval in classes.intervals() {
            if interval.low <= narrow_max {
                let set = &mut narrow[interval.class.index()];
                *set =
                    *set | ByteSet::range(interval.low as u8, interval.high.min(narrow_max) as u8);
                narrow_ranges += 1;
            }
            if has_wide
                && interval.high > 0x7F
                && wide_ranges.last().is_none_or(|last| last.1 != interval.class)
            {
                wide_ranges.push((interval.low.max(0x80), interval.class));
            }
        }
        let wide = match wide_ranges[..] {
            [] => Wide::Absent,
            [(_, class)] if *alphabet == Alphabet::Text => Wide::Uniform(class),
            _ => Wide::Decoded(Categories::of(&wide_ranges, style)),
        };
        Self {
            alphabet: alphabet.clone(),
            class_count: classes.len(),
            narrow,
            searches_narrow: style.is_small()
                && narrow_ranges * (1 + entry_width(classes.len())) < 256,
            wide,
            wide_ranges,
            has_vectors: style.simd && !style.is_small(),
        }
    }

    /// Whether a step takes all the bytes of a character.
    pub(crate) fn is_text(&self) -> bool {
        self.alphabet == Alphabet::Text
    }

    /// The classes that have wide characters.
    pub(crate) fn wide_classes(&self) -> Vec<ClassId> {
        let mut classes = match &self.wide {
            Wide::Absent => Vec::new(),
            Wide::Uniform(class) => vec![*class],
            Wide::Decoded(categories) => categories.classes.clone(),
        };
        sort_distinct(&mut classes);
        classes
    }

    /// The narrow characters of all classes that pass `test`.
    pub(crate) fn narrow_bytes(&self, test: impl Fn(ClassId) -> bool) -> ByteSet {
        let chosen = self.narrow.iter().enumerate().filter(|&(class, _)| test(ClassId::new(class)));
        chosen.fold(ByteSet::EMPTY, |all, (_, &set)| all | set)
    }

    /// The class of each byte. One that is no narrow character has that of the first wide one.
    pub(crate) fn byte_classes(&self) -> Vec<usize> {
        let mut classes = vec![self.wide_ranges.first().map_or(0, |range| range.1.index()); 256];
        for (class, set) in self.narrow.iter().enumerate() {
            for (low, high) in set.ranges() {
                classes[low.into()..=high.into()].fill(class);
            }
        }
        classes
    }

    /// As `byte_classes`, except that over decoded bytes, each byte has the class of an invalid
    /// byte of that value.
    pub(crate) fn lone_byte_classes(&self) -> Vec<usize> {
        let mut classes = self.byte_classes();
        for byte in (0x80..0x100).filter(|_| self.alphabet == Alphabet::DecodedBytes) {
            let later = self.wide_ranges.partition_point(|range| range.0 <= RAW_BYTES + byte);
            classes[byte as usize] = self.wide_ranges[later - 1].1.index();
        }
        classes
    }

    /// `byte_classes` as ranges: for each, its first byte and its class.
    pub(crate) fn byte_ranges(&self) -> Vec<usize> {
        let (classes, mut ranges) = (self.byte_classes(), Vec::new());
        for byte in 0..256 {
            if byte == 0 || classes[byte] != classes[byte - 1] {
                ranges.push_all([byte, classes[byte]]);
            }
        }
        ranges
    }
}
