//! The class of a character above ASCII, from the least data.

use super::slices::*;
use super::table::*;

// Each of `partitions` cuts the code points into runs, and has a value below `.2` for each run.
// Those are the digits of the character's category. With no values listed, the runs have 0 and 1 in
// turn.
//
// Runs are stored in blocks of 32 bytes. A block has the start of its first run in three bytes,
// that run's number in two, and then the length of each run, seven bits to a byte from the highest.
pub struct Runs(pub &'static [u8], pub Table, pub usize);

pub struct Wide {
    pub partitions: &'static [&'static Runs],
    pub class_of_category: Table,
}

impl Wide {
    #[inline(never)]
    pub const fn class(&self, c: u32) -> usize {
        let (mut partitions, mut category) = (self.partitions, 0_usize);
        while let [Runs(blocks, values, radix), others @ ..] = partitions {
            let (mut at, mut run) = (blocks.len().wrapping_sub(32), 0);
            while let Some([x, y, z, low, high, lengths @ ..]) = chunk_at::<32>(blocks, at) {
                at = at.wrapping_sub(32);
                let start = u32::from_le_bytes([*x, *y, *z, 0]);
                let Some(mut offset) = c.checked_sub(start) else { continue };
                let (mut lengths, mut length) = (lengths.as_slice(), 0_u32);
                run = u16::from_le_bytes([*low, *high]) as usize;
                while let [byte, later @ ..] = lengths {
                    (lengths, length) = (later, length << 7 | *byte as u32 & 0x7F);
                    if *byte < 0x80 {
                        let Some(rest) = offset.checked_sub(length) else { break };
                        (offset, length, run) = (rest, 0, run.wrapping_add(1));
                    }
                }
                break;
            }
            let digit = if values.0.is_empty() { run & 1 } else { values.get(run) };
            category = category.wrapping_mul(*radix).wrapping_add(digit);
            partitions = others;
        }
        self.class_of_category.get(category)
    }
}
