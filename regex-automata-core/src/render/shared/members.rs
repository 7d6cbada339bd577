//! The members of a set that have been found, as bits.

// Removes the first, and returns its index.
#[inline]
pub const fn take_first(found: &mut [u64]) -> Option<usize> {
    let mut i = 0;
    while i < found.len() {
        let bits = found[i];
        if bits != 0 {
            found[i] &= bits - 1;
            return Some(64 * i + bits.trailing_zeros() as usize);
        }
        i += 1;
    }
    None
}

// Whether none of `members` can change the answer: all have been found or, if only the `FIRST`
// counts, the earliest of them or one before it.
#[inline]
pub const fn is_settled<const FIRST: bool, const N: usize>(
    found: &[u64; N],
    members: &[u64; N],
) -> bool {
    let mut i = 0;
    while i < N {
        let missing = members[i] & !found[i];
        if FIRST && found[i].trailing_zeros() < missing.trailing_zeros() {
            return true;
        } else if missing != 0 {
            return false;
        }
        i += 1;
    }
    true
}
