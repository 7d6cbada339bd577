//! The filter for many literals of up to eight bytes: shift-or on eight buckets of them at once, as
//! in Hyperscan's FDR.

use super::last_chunk::*;
use super::slices::*;

// A literal's bucket as a bit, the bits of eight bytes on which all its texts agree, their values,
// and the branch that it stands for.
pub struct Literal(pub u8, pub u64, pub u64, pub usize);

// An entry of `misses` is three zeros and a byte for each of five positions, so that a load which
// starts early is a shift. It is indexed by a byte and, if there is room, by the low four bits of
// the next. Bit `b` is set if no literal of bucket `b` has those at that position. A short literal
// has anything at its last positions. The table ends with one more entry, of zeros. With a `STRIDE`
// of 2 it is asked at every other offset, and its first position is the byte before a literal.
pub struct Buckets<const S: usize, const STRIDE: usize> {
    pub misses: &'static [u8; S],
    pub literals: &'static [Literal],
}

// Eight bytes from `at`, with zeros past the end.
#[inline]
pub const fn word_at(bytes: &[u8], at: usize) -> u64 {
    if let Some(chunk) = chunk_at(bytes, at) {
        u64::from_le_bytes(*chunk)
    } else {
        last_word(bytes, at)
    }
}

#[inline(never)]
const fn last_word(bytes: &[u8], at: usize) -> u64 {
    let (mut word, mut rest) = (0, tail(bytes, at));
    if let (Some(last), 1..8) = (last_chunk(bytes), rest.len()) {
        return u64::from_le_bytes(*last) >> (64 - 8 * rest.len());
    }
    while let [earlier @ .., last] = rest {
        (word, rest) = (word << 8 | *last as u64, earlier);
    }
    word
}

impl<const S: usize, const STRIDE: usize> Buckets<S, STRIDE> {
    // The first literal from `from` on that may be in `buckets` and fits `word`, or the number of
    // literals.
    #[inline]
    pub const fn literal(&self, word: u64, buckets: u8, mut from: usize) -> usize {
        // The buckets have equal shares of the literals, in order.
        let first = (buckets.trailing_zeros() as usize * self.literals.len() + 7) >> 3;
        from = if from > first { from } else { first };
        while from < self.literals.len() {
            let Literal(bucket, mask, value, _) = self.literals[from];
            if (bucket & buckets != 0) & (word & mask == value) {
                break;
            }
            from = if bucket > buckets { self.literals.len() } else { from + 1 };
        }
        from
    }

    // Whether some literal may fit at `at`.
    #[inline]
    pub const fn fits(&self, bytes: &[u8], at: usize) -> bool {
        let (word, mut misses, mut position) = (word_at(bytes, at), 0, 0);
        while position < 3 {
            let index = (word >> (8 * position)) as usize % (S / 8 - 1);
            (misses, position) = (misses | self.misses[8 * index + 2 + STRIDE + position], position + 1);
        }
        self.literal(word, !misses, 0) < self.literals.len()
    }

    // The first offset from `from` on, and before `limit`, at which some literal may fit, with the
    // buckets of those literals. With no buckets there is none.
    #[inline(never)]
    pub const fn next(&self, bytes: &[u8], from: usize, limit: usize) -> (usize, u8) {
        let (mut state, mut at, end) = (u64::MAX << (8 * STRIDE - 8), from, limit.saturating_add(4));
        while at < end {
            let mut hits;
            (hits, at) = self.next_word(bytes, at, end, &mut state);
            while hits != 0 {
                let shift = hits.trailing_zeros() & 56;
                let (start, buckets) = (at + (shift >> 3) as usize + STRIDE - 13, (hits >> shift) as u8);
                if start < limit && self.literal(word_at(bytes, start), buckets, 0) < self.literals.len() {
                    return (start, buckets);
                }
                hits &= !(0xFF << shift);
            }
        }
        (usize::MAX, 0)
    }

    // Passes over words in which no literal has its last position, and reads one more. It gives the
    // buckets of the literals that may, for each byte of that word, and its end.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn next_word(
        &self,
        bytes: &[u8],
        mut at: usize,
        end: usize,
        state: &mut u64,
    ) -> (u64, usize) {
        let mut rest = tail(bytes, at);
        let mut last = *state;
        while let (Some(chunk), true) = (rest.first_chunk::<17>(), at + 16 < end) {
            let first = self.step(last, chunk, 0);
            let second = self.step(first, chunk, 4);
            let third = self.step(second, chunk, 8);
            let fourth = self.step(third, chunk, 12);
            if (first & second & third & fourth) >> 32 != u32::MAX as u64 {
                (last, at) = if (first & second) >> 32 == u32::MAX as u64 { (second, at + 8) } else { (last, at) };
                break;
            }
            (last, rest, at) = (fourth, tail(rest, 16), at + 16);
        }
        let mut padded = [0; 9];
        let chunk: &[u8; 9] = match chunk_at(bytes, at) {
            Some(chunk) => chunk,
            None => {
                let [word @ .., _] = &mut padded;
                *word = word_at(bytes, at).to_le_bytes();
                &padded
            }
        };
        let first = self.step(last, chunk, 0);
        *state = self.step(first, chunk, 4);
        (!(first >> 32 << 32 | *state >> 32).swap_bytes(), at + 8)
    }

    // Shifts four bytes in. The high half then has the misses of the literals whose last positions
    // they are.
    #[cfg_attr(not(debug_assertions), inline(always))]
    const fn step(&self, state: u64, chunk: &[u8], from: usize) -> u64 {
        let (mut misses, mut i) = (0, 0);
        while let (true, Some(pair)) = (i < 4, chunk_at(chunk, from + i)) {
            let index = u16::from_le_bytes(*pair) as usize % (S / 8 - 1);
            (misses, i) = (misses | word_at(self.misses, 8 * index + i), i + STRIDE);
        }
        state << 32 | misses
    }
}
