//! The filter for many rows of up to eight sets of bytes: shift-or on eight buckets of rows at once,
//! as in Hyperscan's FDR.

use super::slices::*;

// A row's bucket as a bit, the bits of eight bytes on which all its texts agree, their values, and the
// branch that it stands for.
pub struct Row(pub u8, pub u64, pub u64, pub usize);

// `misses` is indexed by a byte and the low four bits of the next. Bit `8 * (7 - i) + b` of an entry is set if
// no row of bucket `b` has those at place `i`. A short row has anything at its last places.
pub struct Buckets {
    pub misses: &'static [u8; 8 << 12],
    pub rows: &'static [Row],
}

// Eight bytes from `at`, with zeros past the end.
#[inline]
pub const fn word_at(bytes: &[u8], at: usize) -> u64 {
    if let Some(chunk) = chunk_at(bytes, at) {
        return u64::from_le_bytes(*chunk);
    }
    let (mut word, mut rest) = (0, tail(bytes, at));
    while let [earlier @ .., last] = rest {
        (word, rest) = (word << 8 | *last as u64, earlier);
    }
    word
}

impl Buckets {
    // The first row from `from` on that may be in `buckets` and fits `word`, or the number of rows.
    #[inline]
    pub const fn row(&self, word: u64, buckets: u8, mut from: usize) -> usize {
        // The buckets have equal shares of the rows, in order.
        let first = (buckets.trailing_zeros() as usize * self.rows.len() + 7) >> 3;
        from = if from > first { from } else { first };
        while from < self.rows.len() {
            let Row(bucket, mask, value, _) = self.rows[from];
            if (bucket & buckets != 0) & (word & mask == value) {
                break;
            }
            from = if bucket > buckets { self.rows.len() } else { from + 1 };
        }
        from
    }

    // Whether some row may fit at `at`.
    #[inline]
    pub const fn fits(&self, bytes: &[u8], at: usize) -> bool {
        let (word, mut misses, mut place) = (word_at(bytes, at), 0, 0);
        while place < 3 {
            let pair = (word >> (8 * place)) as usize & 0xFFF;
            (misses, place) = (misses | self.misses[8 * pair + 7 - place], place + 1);
        }
        self.row(word, !misses, 0) < self.rows.len()
    }

    // The first offset from `from` on, and before `limit`, at which some row may fit, with the
    // buckets of those rows. With no buckets there is none.
    #[inline(never)]
    pub const fn next(&self, bytes: &[u8], from: usize, limit: usize) -> (usize, u8) {
        // Byte `i` of `carry` has what is known so far of the rows that start at `at + i - 7`.
        let (mut carry, mut at) = (u64::MAX >> 8, from);
        while at < limit.saturating_add(7) {
            let (first, second) = match chunk_at::<9>(bytes, at) {
                Some(chunk) => (word_at(chunk, 0), word_at(chunk, 1)),
                None => (word_at(bytes, at), word_at(bytes, at + 1)),
            };
            let (mut misses, mut i) = (carry as u128, 0);
            while i < 8 {
                let pair = if i % 2 == 0 { first >> (8 * i) } else { second >> (8 * i - 8) };
                let entry = word_at(self.misses, 8 * (pair as usize & 0xFFF));
                (misses, i) = (misses | (entry as u128) << (8 * i), i + 1);
            }
            let mut hits = !(misses as u64);
            while hits != 0 {
                let shift = hits.trailing_zeros() & 56;
                let (start, buckets) = (at + (shift >> 3) as usize - 7, (hits >> shift) as u8);
                if start < limit && self.row(word_at(bytes, start), buckets, 0) < self.rows.len() {
                    return (start, buckets);
                }
                hits &= !(0xFF << shift);
            }
            (carry, at) = ((misses >> 64) as u64, at + 8);
        }
        (usize::MAX, 0)
    }
}
