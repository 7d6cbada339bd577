//! A rough guess at how often bytes occur in prose, logs and code.

use crate::plan::byte_set::ByteSet;

/// Thousandths, for `a` to `z`.
const LATIN: [u8; 26] = [
    60, 12, 22, 32, 92, 17, 15, 44, 52, 2, 6, 31, 20, 51, 58, 16, 2, 45, 48, 66, 22, 8, 16, 3, 15,
    2,
];
/// For the last bytes of `а` to `я`, in Cyrillic text.
const CYRILLIC: [u8; 32] = [
    34, 8, 17, 7, 14, 37, 5, 7, 26, 5, 14, 17, 14, 27, 46, 11, 18, 21, 30, 13, 2, 4, 2, 8, 4, 2, 1,
    9, 10, 3, 3, 10,
];

/// The share of a text's bytes that are in `set`. A set with ASCII in it is taken to be for ASCII
/// text, and any other to be for text in its own script.
pub(crate) fn frequency(set: ByteSet) -> f32 {
    let ascii = set & !ByteSet::NON_ASCII;
    let mut sum = 0;
    for (low, high) in if ascii.is_empty() { set } else { ascii }.ranges() {
        for byte in u32::from(low)..u32::from(high) + 1 {
            sum += thousandths(byte as u8);
        }
    }
    (sum as f32 / 1080.0).min(1.0)
}

/// The least share of bytes that pass the set at `position`, once the one before has passed. Where
/// a class follows itself in a pattern, texts have whole runs of it, such as numbers.
pub(super) fn least_share(sets: &[ByteSet], position: usize) -> f32 {
    let is_run =
        position > 0 && sets[position].len() > 4 && (sets[position] & sets[position - 1]).len() > 4;
    if is_run { 0.5 } else { 0.0 }
}

pub(super) fn thousandths(byte: u8) -> u32 {
    match byte {
        b' ' => 150,
        b'a'..=b'z' => LATIN[usize::from(byte - b'a')].into(),
        b'\n' | b'.' | b',' => 14,
        b'0'..=b'9' | b'"' | b'-' | b':' | b'/' | b'_' | b'\t' | b'\r' | 0 => 7,
        // Rare in prose, but whoever searches for one likely has a text full of them.
        b'(' | b')' | b'=' | b';' => 7,
        b'A' | b'I' | b'T' => 4,
        b'A'..=b'Z' | b'\'' => 2,
        // The first byte of a character is shared by much of its script.
        0xC2..=0xDF => 250,
        0xE0..=0xF4 => 60,
        // In Chinese or Japanese all later bytes are about alike.
        0x80..=0x8F => CYRILLIC[usize::from(byte - 0x70)].max(8).into(),
        0xB0..=0xBF => CYRILLIC[usize::from(byte - 0xB0)].max(8).into(),
        0x90..=0xAF => 7,
        _ => 1,
    }
}
