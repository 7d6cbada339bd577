//! Whole characters at the start of a chunk, which a stream can read without decoding byte by byte.

// Cuts some valid text off `chunk`, if that is worth it and no `pending` byte comes first. It goes
// in blocks, so that input that is dead early is not validated to its end.
#[inline]
pub const fn valid_start(pending: u8, chunk: &[u8]) -> (&[u8], &[u8]) {
    if pending != 0 || chunk.len() < 16 {
        return (&[], chunk);
    }
    let block = if let Some(block) = chunk.first_chunk::<4096>() { block } else { chunk };
    let valid = match ::core::str::from_utf8(block) {
        Ok(_) => block.len(),
        Err(error) => error.valid_up_to(),
    };
    if let Some(parts) = chunk.split_at_checked(valid) { parts } else { (&[], chunk) }
}
