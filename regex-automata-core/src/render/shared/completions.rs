//! Characters of which only the first bytes have come.

// The code points whose encodings start with these bytes, where a zero is a byte that has not come.
// The range is empty if there are none. Any later byte must be a continuation byte.
pub const fn completions(bytes: [u8; 4]) -> (u32, u32) {
    let (width, min, max) = match bytes[0] {
        0xC2..=0xDF => (2, 0x80, 0x7FF),
        0xED => (3, 0x800, 0xD7FF),
        0xE0..=0xEF => (3, 0x800, 0xFFFF),
        0xF0..=0xF4 => (4, 0x1_0000, 0x10_FFFF),
        _ => return (1, 0),
    };
    let (mut low, mut open, mut i) = (bytes[0] as u32 & 0x7F >> width, 0, 1);
    while i < width && i < 4 {
        low = low << 6 | bytes[i] as u32 & 0x3F;
        open = open << 6 | if bytes[i] == 0 { 0x3F } else { 0 };
        i += 1;
    }
    (if low < min { min } else { low }, if low | open > max { max } else { low | open })
}
