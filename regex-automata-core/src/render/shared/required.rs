//! Whether a long text has a byte that every match needs.

use super::slices::*;

// The bytes from `low` to `low + width`. The inner loop is written for the compiler to vectorise.
#[inline(never)]
pub const fn has_byte(mut bytes: &[u8], low: u8, width: u8) -> bool {
    let last = last_chunk::<128>(bytes);
    while let (Some(block), _) | (None, Some(block)) = (bytes.first_chunk(), last) {
        let (mut least, mut j) = (u8::MAX, 0);
        while j < 128 {
            let distance = block[j].wrapping_sub(low);
            (least, j) = (if distance < least { distance } else { least }, j + 1);
        }
        if least <= width || bytes.len() <= 128 {
            return least <= width;
        }
        bytes = tail(bytes, 128);
    }
    true
}
