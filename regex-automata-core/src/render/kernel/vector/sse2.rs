//! SSE2, which every x86-64 processor has.

use super::{InstructionSet, Operations};
use crate::render::code;

/// A soft-float target turns SSE2 off, and an enclave cannot ask what its processor has.
pub(super) const X86_64: &str =
    r#"all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx"))"#;

pub(super) const SSE2: InstructionSet = InstructionSet {
    name: "sse2",
    targets: X86_64,
    arch: "x86_64",
    register: "__m128i",
    lanes: 16,
    looks_up: false,
    extension: None,
    operations,
};

fn operations() -> Operations {
    Operations {
        load_words: None,
        splat: code!([] _mm_set1_epi8(byte as _)),
        equals: code!([] _mm_cmpeq_epi8(a, b)),
        // The comparison is signed, so the range is moved to start at -128.
        within: code! { []
            _mm_cmpgt_epi8(
                Self::splat(high.wrapping_sub(low).wrapping_add(129)).0,
                _mm_add_epi8(a, Self::splat(128_u8.wrapping_sub(low)).0),
            )
        },
        and: code!([] _mm_and_si128(a, b)),
        or: code!([] _mm_or_si128(a, b)),
        xor: code!([] _mm_xor_si128(a, b)),
        without: code!([] _mm_andnot_si128(b, a)),
        minus: code!([] _mm_sub_epi8(a, b)),
        max: code!([] _mm_max_epu8(a, b)),
        shift_nibble: code!([] _mm_srli_epi16::<4>(a)),
        look_up: code! { []
            Self::load(&transmute::<__m128i, [u8; 16]>(a).map(|lane| {
                if lane < 128 { table[(lane % 16) as ::core::primitive::usize] } else { 0 }
            })).0
        },
        any: code!([] _mm_movemask_epi8(a) != 0),
        mask: code!([] _mm_movemask_epi8(a) as u32),
    }
}
