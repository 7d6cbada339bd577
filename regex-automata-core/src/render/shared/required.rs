//! Whether a long text has a byte that every match needs.

use super::slices::*;

// The inner loop is written for the compiler to vectorise. The text has a whole block at least.
#[inline(never)]
pub const fn has_byte(mut bytes: &[u8], byte: u8) -> bool {
    let last = last_chunk::<256>(bytes);
    while let (Some(block), _) | (None, Some(block)) = (bytes.first_chunk(), last) {
        let (mut any, mut j) = (false, 0);
        while j < 256 {
            (any, j) = (any | (block[j] == byte), j + 1);
        }
        if any || bytes.len() <= 256 {
            return any;
        }
        bytes = tail(bytes, 256);
    }
    true
}
