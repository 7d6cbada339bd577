//! The end of the input, taken with no panic.

use super::slices::*;

// The `last_chunk` of `core` calls `split_at`, which keeps its panic where it is not inlined.
#[inline]
pub const fn last_chunk<const N: usize>(bytes: &[u8]) -> Option<&[u8; N]> {
    chunk_at(bytes, bytes.len().wrapping_sub(N))
}
