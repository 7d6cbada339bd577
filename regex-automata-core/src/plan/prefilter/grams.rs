//! Landmarks for lists and dictionaries. If every word has `length + stride - 1` bytes or more,
//! then looking at `length` bytes once in each `stride` meets a piece, or *gram*, of any word there.

use super::frequency::thousandths;
use super::outline::{char_count, encode};
use super::piece::{Form, Piece};
use super::{Landmark, Lead, Prefilter};
use crate::support::{CharSet, sort_by_key};

pub(crate) struct Grams {
    pub(crate) length: usize,
    pub(crate) stride: usize,
    /// A gram's place in the table is the top `bits` of its product with this, in 64 bits.
    pub(crate) factor: u64,
    pub(crate) bits: u32,
    /// Bit `i` of an entry says that a word may start `stride - 1 - i` bytes before the gram.
    pub(crate) table: Vec<u8>,
}

/// Each byte is masked by this, which joins the cases of most letters.
pub(crate) const FOLD: u8 = 0xDF;
const MAX_LENGTH: usize = 8;
const MAX_STRIDE: usize = 8;
const WORD_BYTES: usize = MAX_LENGTH + MAX_STRIDE - 1;
const MAX_WORDS: usize = 40_000;
/// A word ends before a larger class.
const MAX_CHARS: u32 = 10;
const SAMPLE_COST: f32 = 0.55;
const FACTOR: u64 = 0x9E37_79B9_7F4A_7C15;

/// The first bytes of a match, folded, from the lowest bits up.
#[derive(Clone, Copy, PartialEq)]
struct Word {
    bytes: u128,
    length: usize,
}

struct Words {
    is_text: bool,
    /// Those that can grow no further.
    done: Vec<Word>,
}

impl Grams {
    pub(super) fn best(pieces: &[Piece], lead: Lead, is_text: bool) -> Option<Prefilter> {
        let mut words = Words { is_text, done: Vec::new() };
        let open = words.grow_along(vec![Word { bytes: 0, length: 0 }], pieces);
        let words = [open, words.done].concat();
        let shortest = words.iter().map(|word| word.length).min()?.min(WORD_BYTES);
        let mut best: Option<(f32, usize, usize, u32)> = None;
        for length in 2..=shortest.min(MAX_LENGTH) {
            let stride = (shortest - length + 1).min(MAX_STRIDE);
            let count = words.len() * stride;
            let bits = (128 * count).ilog2().clamp(10, 16);
            let hits = hit_share(&words, length, stride) + count as f32 / (1 << bits) as f32;
            let cost = (SAMPLE_COST + hits.min(1.0) * lead.stop_cost()) / stride as f32;
            if best.is_none_or(|(least, ..)| cost < least) {
                best = Some((cost, length, stride, bits));
            }
        }
        let (cost, length, stride, bits) = best?;
        // The shift drops the bytes past the gram's length from the product.
        let factor = (FACTOR >> (64 - 8 * length) | 1) << (64 - 8 * length);
        let mut table = vec![0; 1 << bits];
        for word in &words {
            for offset in 0..stride {
                let hash = ((word.bytes >> (8 * offset)) as u64).wrapping_mul(factor);
                table[(hash >> (64 - bits)) as usize] |= 1 << (stride - 1 - offset);
            }
        }
        Some(Prefilter {
            landmark: Landmark::Grams(Self { length, stride, factor, bits, table }),
            lead,
            cost,
        })
    }
}

/// The share of samples that are some gram, judged from a few of the words.
fn hit_share(words: &[Word], length: usize, stride: usize) -> f32 {
    let (step, mut share) = (words.len().div_ceil(16), 0.0);
    for word in words.iter().step_by(step) {
        for gram in word.bytes.to_le_bytes().windows(length).take(stride) {
            // A letter makes the next of its word about twice as likely as chance would.
            let likelihood =
                |&byte: &u8| (thousandths(byte) + thousandths(byte | !FOLD)) as f32 / 500.0;
            share += gram.iter().map(likelihood).product::<f32>() / 2.0;
        }
    }
    share * step as f32
}

impl Words {
    /// Extends each word in every way. Returns those after which the next piece comes.
    fn grow_along(&mut self, mut open: Vec<Word>, pieces: &[Piece]) -> Vec<Word> {
        for piece in pieces {
            open = self.grow(open, piece);
        }
        open
    }

    fn grow(&mut self, mut open: Vec<Word>, piece: &Piece) -> Vec<Word> {
        let room = MAX_WORDS.saturating_sub(self.done.len()) / open.len().max(1);
        match &piece.form {
            Form::Empty => return open,
            _ if open.is_empty() => {}
            Form::Sequence(members) => return self.grow_along(open, members),
            Form::Char(set)
                if (char_count(set).min(MAX_CHARS + 1) as usize)
                    <= room.min(MAX_CHARS as usize) =>
            {
                return self.append(&open, set);
            }
            Form::Choice(options) if options.len() <= room => {
                return options.iter().flat_map(|option| self.grow(open.clone(), option)).collect();
            }
            Form::Repeat(body, count) => {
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

    fn append(&mut self, open: &[Word], set: &CharSet) -> Vec<Word> {
        let mut endings = Vec::new();
        for c in set.chars() {
            let mut buffer = [0; 4];
            let length = encode(c, self.is_text, &mut buffer).len();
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
