//! A bit for each byte of a block, for each of four sets.

use super::vector::{Routine, Width};
use crate::plan::byte_set::ByteSet;
use crate::render::{Code, Module, Name, code};

impl Module<'_> {
    /// `fn(&[u8; 64]) -> [u64; 4]`. A module has one.
    pub(crate) fn block_masks(&self, sets: &[ByteSet; 4]) -> Name {
        self.routine(&Routine {
            name: "block_masks",
            parameters: &["block: &[u8; 64]"],
            result: "[u64; 4]",
            width: Width::Widest,
            vector: &|| self.masks_by_vectors(sets),
            scalar: &|| masks_by_table(sets),
        })
    }

    fn masks_by_vectors(&self, sets: &[ByteSet; 4]) -> Code {
        let updates = sets.iter().enumerate().map(|(i, &set)| {
            code!([i, test = self.lanes_in(set)] masks[#i] |= (#test(lanes).mask() as u64) << at;)
        });
        code! { [self: chunk_at; updates = Code::list(updates, "")]
            let (mut masks, mut at) = ([0; 4], 0);
            while let Some(chunk) = #chunk_at::<N>(block, at) {
                let lanes = V::load(chunk);
                #updates
                at += N;
            }
            masks
        }
    }
}

/// Each set has a quarter of a word, so one addition for each byte serves all four.
fn masks_by_table(sets: &[ByteSet; 4]) -> Code {
    let flags = (0..=255)
        .map(|byte| (0..4).map(|i| u64::from(sets[i].contains(byte)) << (16 * i)).sum::<u64>());
    code! { [flags = Code::list(flags, ",")]
        const FLAGS: &[u64; 256] = &[#flags];
        const EVEN: u64 = 0x0000_FFFF_0000_FFFF;
        let (mut quarters, mut i) = ([0_u64; 4], 16);
        while i > 0 {
            i -= 1;
            let mut quarter = 0;
            while quarter < 4 {
                quarters[quarter] = 2 * quarters[quarter] + FLAGS[block[16 * quarter + i] as usize];
                quarter += 1;
            }
        }
        let [a, b, c, d] = quarters;
        let (even_low, odd_low) = ((a & EVEN) | (b & EVEN) << 16, (a >> 16 & EVEN) | (b & !EVEN));
        let (even_high, odd_high) = ((c & EVEN) | (d & EVEN) << 16, (c >> 16 & EVEN) | (d & !EVEN));
        [
            even_low as u32 as u64 | even_high << 32,
            odd_low as u32 as u64 | odd_high << 32,
            even_low >> 32 | even_high >> 32 << 32,
            odd_low >> 32 | odd_high >> 32 << 32,
        ]
    }
}
