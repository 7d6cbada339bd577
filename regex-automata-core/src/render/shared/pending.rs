//! A stream that may be cut inside a character.

use super::completions::*;

// Adds `byte` to the first bytes of a character, which zeros follow in `pending`. Returns how many
// of them are settled, all of them with the new one, and whether those are one valid character.
#[inline]
pub const fn push_byte(pending: &mut [u8; 3], byte: u8) -> (usize, [u8; 4], bool) {
    let (count, bytes) = match *pending {
        [0, ..] => (0, [byte, 0, 0, 0]),
        [a, 0, _] => (1, [a, byte, 0, 0]),
        [a, b, 0] => (2, [a, b, byte, 0]),
        [a, b, c] => (3, [a, b, c, byte]),
    };
    let (low, high) = if count == 0 || byte & 0xC0 == 0x80 { completions(bytes) } else { (1, 0) };
    if low < high {
        *pending = [bytes[0], bytes[1], bytes[2]];
        return (0, bytes, true);
    }
    let begins_another = ::core::matches!(byte, 0xC2..=0xF4);
    *pending = [if begins_another { byte } else { 0 }, 0, 0];
    (count + !begins_another as usize, bytes, low == high || (count == 0 && byte < 0x80))
}
