//! NEON, which every AArch64 target has unless it is soft-float.

use super::{InstructionSet, Operations};
use crate::render::code;

pub(super) const NEON: InstructionSet = InstructionSet {
    name: "neon",
    targets: r#"all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")"#,
    arch: "aarch64",
    register: "uint8x16_t",
    lanes: 16,
    looks_up: true,
    extension: None,
    operations,
};

fn operations() -> Operations {
    Operations {
        load_words: None,
        splat: code!([] vdupq_n_u8(byte)),
        equals: code!([] vceqq_u8(a, b)),
        within: code! { []
            vcleq_u8(vsubq_u8(a, vdupq_n_u8(low)), vdupq_n_u8(high.wrapping_sub(low)))
        },
        and: code!([] vandq_u8(a, b)),
        or: code!([] vorrq_u8(a, b)),
        xor: code!([] veorq_u8(a, b)),
        without: code!([] vbicq_u8(a, b)),
        minus: code!([] vsubq_u8(a, b)),
        max: code!([] vmaxq_u8(a, b)),
        shift_nibble: code!([] vshrq_n_u8::<4>(a)),
        look_up: code!([] vqtbl1q_u8(Self::load(table).0, vandq_u8(a, vdupq_n_u8(0x8F)))),
        any: code!([] vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpmaxq_u8(a, a))) != 0),
        // Each lane keeps its own bit of a byte. Interleaving the halves lets one sum gather both
        // bytes.
        mask: code! { []
            let weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            let bits = vandq_u8(a, weights);
            vaddvq_u16(vreinterpretq_u16_u8(vzip1q_u8(bits, vextq_u8::<8>(bits, bits)))) as u32
        },
    }
}
