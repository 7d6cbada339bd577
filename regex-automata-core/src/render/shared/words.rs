//! For arithmetic on the bytes of a `usize`. It is read little-endian on every target.

pub const WORD: usize = usize::BITS as usize >> 3;
pub const ONES: usize = usize::from_ne_bytes([1; WORD]);
pub const HIGH_BITS: usize = ONES * 0x80;
