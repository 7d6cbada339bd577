//! AVX2, with the bit instructions of the same generation, if the processor has them.

use super::{Extension, InstructionSet, Operations};
use crate::render::{Code, code};

pub(super) const AVX2: InstructionSet = InstructionSet {
    name: "avx2",
    targets: super::sse2::X86_64,
    arch: "x86_64",
    register: "__m256i",
    lanes: 32,
    looks_up: true,
    extension: Some(Extension { features: r#""avx2,bmi1,bmi2,popcnt""#, detection }),
    operations,
};

fn operations() -> Operations {
    Operations {
        // The load touches only the words that are chosen, and those end within `bytes`.
        load_words: Some(code! { [] {
            let ends = _mm256_setr_epi32(3, 7, 11, 15, 19, 23, 27, 31);
            let chosen = _mm256_cmpgt_epi32(_mm256_set1_epi32(bytes.len() as _), ends);
            _mm256_or_si256(
                _mm256_maskload_epi32(bytes.as_ptr().cast(), chosen),
                _mm256_andnot_si256(chosen, _mm256_set1_epi32(u32::from_le_bytes(filler) as _)),
            )
        }}),
        splat: code!([] _mm256_set1_epi8(byte as _)),
        equals: code!([] _mm256_cmpeq_epi8(a, b)),
        // The comparison is signed, so the range is moved to start at -128.
        within: code! { []
            _mm256_cmpgt_epi8(
                Self::splat(high.wrapping_sub(low).wrapping_add(129)).0,
                _mm256_add_epi8(a, Self::splat(128_u8.wrapping_sub(low)).0),
            )
        },
        and: code!([] _mm256_and_si256(a, b)),
        or: code!([] _mm256_or_si256(a, b)),
        xor: code!([] _mm256_xor_si256(a, b)),
        without: code!([] _mm256_andnot_si256(b, a)),
        minus: code!([] _mm256_sub_epi8(a, b)),
        max: code!([] _mm256_max_epu8(a, b)),
        shift_nibble: code!([] _mm256_srli_epi16::<4>(a)),
        look_up: code! { []
            _mm256_shuffle_epi8(transmute::<[[u8; 16]; 2], __m256i>([*table; 2]), a)
        },
        any: code!([] _mm256_movemask_epi8(a) != 0),
        mask: code!([] _mm256_movemask_epi8(a) as u32),
    }
}

/// `is_x86_feature_detected!` needs `std`. Threads that race store the same answer.
///
/// Every x86-64 processor has `cpuid`, and `xgetbv` runs only after the OSXSAVE bit has shown that
/// it may. It tells whether the system saves the wide registers. Miri can run neither.
fn detection() -> Code {
    code! { []
        use ::core::sync::atomic::{AtomicU8, Ordering::Relaxed};
        const UNKNOWN: u8 = 2;
        static PRESENT: AtomicU8 = AtomicU8::new(UNKNOWN);
        #[inline]
        pub(super) fn is_present() -> bool {
            let known = PRESENT.load(Relaxed);
            known == 1 || (known == UNKNOWN && detect())
        }
        #[cold]
        fn detect() -> bool {
            const POPCNT_OSXSAVE_AVX: u32 = (1 << 23) | (1 << 27) | (1 << 28);
            const BMI1_AVX2_BMI2: u32 = (1 << 3) | (1 << 5) | (1 << 8);
            let is_present = !::core::cfg!(miri) && unsafe {
                __cpuid(0).eax >= 7
                    && __cpuid(1).ecx & POPCNT_OSXSAVE_AVX == POPCNT_OSXSAVE_AVX
                    && _xgetbv(0) & 6 == 6
                    && __cpuid_count(7, 0).ebx & BMI1_AVX2_BMI2 == BMI1_AVX2_BMI2
            };
            PRESENT.store(is_present as u8, Relaxed);
            is_present
        }
    }
}
