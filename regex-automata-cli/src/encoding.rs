//! Which encoding a file has, from its first bytes.

use std::cmp::Reverse;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Raw,
    Utf8,
    Utf16(ByteOrder),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    pub fn unit(self, pair: [u8; 2]) -> u16 {
        if self == Self::Little { u16::from_le_bytes(pair) } else { u16::from_be_bytes(pair) }
    }

    pub fn units(self, bytes: &[u8]) -> Vec<u16> {
        bytes.chunks_exact(2).map(|pair| self.unit([pair[0], pair[1]])).collect()
    }
}

/// The encoding and the length of its byte-order mark; `None` for UTF-32.
pub fn detect(head: &[u8]) -> Option<(Encoding, usize)> {
    Some(match head {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return None,
        [0xEF, 0xBB, 0xBF, ..] => (Encoding::Utf8, 3),
        [0xFF, 0xFE, ..] => (Encoding::Utf16(ByteOrder::Little), 2),
        [0xFE, 0xFF, ..] => (Encoding::Utf16(ByteOrder::Big), 2),
        _ if is_utf32(head) => return None,
        _ => (unmarked_utf16(head).map_or(Encoding::Utf8, Encoding::Utf16), 0),
    })
}

/// Every four bytes are a character of the planes in use.
fn is_utf32(head: &[u8]) -> bool {
    let fits = |read: fn([u8; 4]) -> u32| {
        head.chunks_exact(4).all(|c| (1..0x4_0000).contains(&read([c[0], c[1], c[2], c[3]])))
    };
    head.len() >= 4 && (fits(u32::from_le_bytes) || fits(u32::from_be_bytes))
}

/// Read as UTF-8, UTF-16 is malformed or full of control characters. So are some other files, so
/// it must also look like text in one byte order: by its line breaks, or by its alphabet.
fn unmarked_utf16(head: &[u8]) -> Option<ByteOrder> {
    let is_malformed = std::str::from_utf8(head).is_err_and(|error| error.error_len().is_some());
    let is_control = |byte: &u8| *byte < 0x20 && !b"\t\n\r\x0C\x1B".contains(byte);
    if !is_malformed && !head.iter().any(is_control) {
        return None;
    }
    let break_bytes = head.iter().filter(|byte| matches!(byte, b'\n' | b'\r')).count();
    let evidence = |order: ByteOrder| {
        let units = order.units(head);
        let breaks = units.iter().filter(|unit| matches!(unit, 0x0A | 0x0D)).count();
        // Alphabets, dashes and quotes: one byte of each of these is a control character.
        let low = units.iter().filter(|unit| matches!(unit, 1..0x2000 | 0x2010..0x2020)).count();
        let is_mostly_low = 2 * low > units.len();
        let fits = match breaks {
            0 => is_mostly_low && break_bytes == 0,
            _ => is_mostly_low || is_malformed || 2 * breaks > break_bytes,
        };
        // Binary data has runs of zeros, and line breaks by chance.
        let zeros = units.iter().filter(|&&unit| unit == 0).count();
        (fits && zeros <= low / 2).then_some((Reverse((breaks, low)), order))
    };
    let candidates = [ByteOrder::Little, ByteOrder::Big].into_iter().filter_map(evidence);
    candidates.min_by_key(|candidate| candidate.0).map(|candidate| candidate.1)
}
