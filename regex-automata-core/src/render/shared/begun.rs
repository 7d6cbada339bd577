//! The bytes of an unfinished character that have come.

#[inline]
pub const fn begun(pending: &[u8; 3]) -> &[u8] {
    let mut bytes = pending.as_slice();
    while let [earlier @ .., 0] = bytes {
        bytes = earlier;
    }
    bytes
}
