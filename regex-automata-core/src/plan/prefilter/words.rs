//! Lists of words, of which every match of a sequence starts with one.

use super::properties::{char_count, encode};
use super::subpattern::{Structure, Subpattern};
use crate::support::{CharSet, CollectVec, sort_by_key};

/// Each byte is masked by this, which joins the cases of most letters.
pub(super) const FOLD: u8 = 0xDF;
/// A gram has eight bytes at most, and so has a stride.
pub(super) const WORD_BYTES: usize = 15;
/// More would fill the largest table of grams.
const MAX_WORDS: usize = 40_000;
/// A word ends before a larger class.
const MAX_CHARS: u32 = 10;

/// Its first bytes, folded, from the lowest bits up.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Word {
    pub(super) bytes: u128,
    pub(super) length: usize,
}

struct Words {
    /// The words that cannot be extended.
    done: Vec<Word>,
}

/// The words with which the sequence can begin.
pub(super) fn leading(subpatterns: &[Subpattern]) -> Vec<Word> {
    let mut words = Words { done: Vec::new() };
    let open = words.grow_along(vec![Word { bytes: 0, length: 0 }], subpatterns);
    [open, words.done].concat()
}

pub(super) fn shortest(words: &[Word]) -> usize {
    words.iter().map(|word| word.length).min().unwrap_or(0)
}

impl Words {
    /// Extends each word in every way. Returns those after which the next subpattern comes.
    fn grow_along(&mut self, mut open: Vec<Word>, subpatterns: &[Subpattern]) -> Vec<Word> {
        for subpattern in subpatterns {
            open = self.grow(open, subpattern);
        }
        open
    }

    fn grow(&mut self, mut open: Vec<Word>, subpattern: &Subpattern) -> Vec<Word> {
        let room = MAX_WORDS.saturating_sub(self.done.len()) / open.len().max(1);
        match &subpattern.structure {
            Structure::Empty => return open,
            _ if open.is_empty() => {}
            Structure::Concat(members) => return self.grow_along(open, members),
            Structure::Char(set, is_text)
                if (char_count(set).min(MAX_CHARS + 1) as usize)
                    <= room.min(MAX_CHARS as usize) =>
            {
                return self.append(&open, set, *is_text);
            }
            Structure::Alternation(options) if options.len() <= room => {
                return options
                    .iter()
                    .flat_map(|option| self.grow(open.clone(), option))
                    .collect_vec();
            }
            Structure::Repeat(body, count) => {
                for _ in 0..(count.min as usize).min(WORD_BYTES) {
                    open = self.grow(open, body);
                }
                if count.max == Some(count.min) && count.min as usize <= WORD_BYTES {
                    return open;
                } else if count.max == Some(count.min + 1)
                    && (count.min as usize) < WORD_BYTES
                    && room > 1
                {
                    return [self.grow(open.clone(), body), open].concat();
                }
            }
            _ => {}
        }
        self.done.append(&mut open);
        open
    }

    fn append(&mut self, open: &[Word], set: &CharSet, is_text: bool) -> Vec<Word> {
        let mut endings = Vec::new();
        for c in set.chars() {
            let mut buffer = [0; 4];
            let length = encode(c, is_text, &mut buffer).len();
            endings.push((u32::from_le_bytes(buffer) & u32::from_le_bytes([FOLD; 4]), length));
        }
        if endings.len() > 1 {
            sort_by_key(&mut endings, |ending| ending.0.into());
            endings.dedup();
        }
        let mut longer = Vec::new();
        for word in open {
            for &(bytes, length) in &endings {
                let word = Word {
                    bytes: word.bytes | u128::from(bytes) << (8 * word.length),
                    length: word.length + length,
                };
                if word.length < WORD_BYTES { &mut longer } else { &mut self.done }.push(word);
            }
        }
        longer
    }
}
