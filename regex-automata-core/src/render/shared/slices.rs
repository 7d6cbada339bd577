//! Parts of the input, taken with no panic.

#[inline]
pub const fn tail(bytes: &[u8], at: usize) -> &[u8] {
    match bytes.split_at_checked(at) {
        Some((_, rest)) => rest,
        None => &[],
    }
}

#[inline]
pub const fn chunk_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
    match bytes.split_at_checked(at) {
        Some((_, rest)) => rest.first_chunk(),
        None => None,
    }
}

// That of `core` calls `split_at`, which keeps its panic where it is not inlined.
#[inline]
pub const fn last_chunk<const N: usize>(bytes: &[u8]) -> Option<&[u8; N]> {
    chunk_at(bytes, bytes.len().wrapping_sub(N))
}

// A call tells the compiler to keep its registers, and the straight path, for other code.
#[cold]
#[inline]
pub const fn seldom() {}
