//! What all matches of a part of a pattern have in common, in bytes.

use crate::plan::byte_set::ByteSet;
use crate::support::CharSet;

/// How many leading bytes `Properties` describes.
const DEPTH: usize = 32;
/// The bytes of a larger set are not worked out one character at a time.
const LISTED_CHARS: u32 = 64;

/// How long a text can be, and what it can hold.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) min: usize,
    pub(crate) max: Option<usize>,
    pub(crate) max_chars: Option<usize>,
    pub(crate) bytes: ByteSet,
}

#[derive(Clone)]
pub(super) struct Properties {
    pub(super) extent: Extent,
    /// What each of the first bytes can be, as far as the shortest match goes.
    pub(super) sets: Vec<ByteSet>,
    /// What can come after the length of the shortest match.
    excess: ByteSet,
    /// Whether every match starts where the text starts; and ends where it ends.
    pub(super) is_anchored_at_start: bool,
    pub(super) is_anchored_at_end: bool,
}

impl Extent {
    pub(super) const EMPTY: Self =
        Self { min: 0, max: Some(0), max_chars: Some(0), bytes: ByteSet::EMPTY };

    pub(super) fn then(self, next: Self) -> Self {
        let sum = |a: Option<usize>, b: Option<usize>| Some(a? + b?);
        Self {
            min: self.min + next.min,
            max: sum(self.max, next.max),
            max_chars: sum(self.max_chars, next.max_chars),
            bytes: self.bytes | next.bytes,
        }
    }

    pub(super) fn or(self, other: Self) -> Self {
        let greater = |a: Option<usize>, b: Option<usize>| Some(a?.max(b?));
        Self {
            min: self.min.min(other.min),
            max: greater(self.max, other.max),
            max_chars: greater(self.max_chars, other.max_chars),
            bytes: self.bytes | other.bytes,
        }
    }
}

/// The bytes of a character of text, or else the byte itself.
pub(super) fn encode(c: u32, is_text: bool, buffer: &mut [u8; 4]) -> &[u8] {
    match char::from_u32(c) {
        Some(c) if is_text => c.encode_utf8(buffer).as_bytes(),
        _ => {
            buffer[0] = c as u8;
            &buffer[..1]
        }
    }
}

pub(super) fn char_count(set: &CharSet) -> u32 {
    set.ranges().iter().map(|range| range.1 - range.0 + 1).sum()
}

impl Properties {
    pub(super) fn empty() -> Self {
        Self::up_to(Some(0), ByteSet::EMPTY)
    }

    /// Any text of these bytes.
    pub(super) fn up_to(max: Option<usize>, bytes: ByteSet) -> Self {
        let extent = Extent { min: 0, max, max_chars: max, bytes };
        Self {
            extent,
            sets: Vec::new(),
            excess: bytes,
            is_anchored_at_start: false,
            is_anchored_at_end: false,
        }
    }

    pub(super) fn of_set(set: &CharSet, is_text: bool) -> Self {
        let (mut sets, mut min, mut max) = ([ByteSet::EMPTY; 4], 4, 1);
        let mut add = |low, high| {
            let (mut first, mut last) = ([0; 4], [0; 4]);
            let (first, last) =
                (encode(low, is_text, &mut first), encode(high, is_text, &mut last));
            (min, max) = (min.min(first.len()), max.max(last.len()));
            sets[0] = sets[0] | ByteSet::range(first[0], last[0]);
            for i in 1..last.len() {
                let (from, to) = if low == high { (last[i], last[i]) } else { (0x80, 0xBF) };
                sets[i] = sets[i] | ByteSet::range(from, to);
            }
        };
        let is_listed = char_count(set) <= LISTED_CHARS;
        for &(low, high) in set.ranges() {
            if is_text && high >= 0x80 && is_listed {
                (low..=high).for_each(|c| add(c, c));
            } else if is_text && high >= 0x80 {
                // One range from here on: exact first bytes would only make the test longer.
                if low < 0x80 {
                    add(low, 0x7F);
                }
                add(low.max(0x80), set.ranges()[set.ranges().len() - 1].1);
                break;
            } else {
                add(low, high);
            }
        }
        let (min, join) =
            (min.min(max), |sets: &[ByteSet]| sets.iter().fold(ByteSet::EMPTY, |a, &b| a | b));
        let extent = Extent { min, max: Some(max), max_chars: Some(1), bytes: join(&sets[..max]) };
        Self { extent, sets: sets[..min].to_vec(), ..Self::up_to(None, join(&sets[min..max])) }
    }

    /// Where `self` varies in length, a byte of `next` may come that much later.
    pub(super) fn then(&self, next: &Self) -> Self {
        let slack = self.extent.max.map_or(usize::MAX, |max| max - self.extent.min);
        let mut sets = self.sets.clone();
        let count = next.sets.len().min(DEPTH - sets.len());
        if slack == 0 {
            sets.extend_from_slice(&next.sets[..count]);
        } else {
            for i in 0..count {
                let own = if i < slack { self.excess } else { ByteSet::EMPTY };
                sets.push(next.sets[i.saturating_sub(slack)..=i].iter().fold(own, |a, &b| a | b));
            }
        }
        Self {
            extent: self.extent.then(next.extent),
            sets,
            excess: if slack == 0 { next.excess } else { self.excess | next.extent.bytes },
            is_anchored_at_start: self.is_anchored_at_start || next.is_anchored_at_start,
            is_anchored_at_end: self.is_anchored_at_end || next.is_anchored_at_end,
        }
    }

    pub(super) fn or(mut self, other: &Self) -> Self {
        self.excess = if self.extent.min == other.extent.min {
            self.excess | other.excess
        } else {
            self.extent.bytes | other.extent.bytes
        };
        self.extent = self.extent.or(other.extent);
        self.sets.truncate(other.sets.len());
        for (set, &other) in self.sets.iter_mut().zip(&other.sets) {
            *set = *set | other;
        }
        Self {
            is_anchored_at_start: self.is_anchored_at_start && other.is_anchored_at_start,
            is_anchored_at_end: self.is_anchored_at_end && other.is_anchored_at_end,
            ..self
        }
    }

    pub(super) fn repeated(&self, min: usize, max: Option<usize>) -> Self {
        let bytes = |rounds: Option<usize>| rounds.zip(self.extent.max).map(|(a, b)| a * b);
        let written = min.min(DEPTH);
        let rest = max.map(|max| max - written);
        let mut properties = if rest == Some(0) {
            Self::empty()
        } else {
            Self::up_to(bytes(rest), self.extent.bytes)
        };
        for _ in 0..written {
            properties = self.then(&properties);
        }
        properties.extent.min = min * self.extent.min;
        properties.extent.max_chars = max.zip(self.extent.max_chars).map(|(a, b)| a * b);
        properties
    }
}
