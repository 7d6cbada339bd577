//! The one interface to vector instructions.
//!
//! A vector is made by value from an array, so nothing outside a slice can be loaded, and `unsafe`
//! assumes only that the processor has the instructions. Every function that takes a vector must be
//! `inline(always)`, in any profile: outside its `target_feature` caller, each instruction is a
//! call.

// Cargo rebuilds a crate when a variable that it reads by `option_env!` changes.
pub const LEVEL: u8 = match ::core::option_env!("REGEX_DFA_SIMD") {
    None => 2,
    Some(level) => match level.as_bytes() {
        b"off" => 0,
        b"baseline" => 1,
        b"" | b"best" => 2,
        _ => ::core::panic!("REGEX_DFA_SIMD must be off, baseline or best"),
    },
};

// A test gives all ones in the lanes where it holds, and zeros in the others.
pub trait Vector<const N: usize>: Copy {
    // Whether `look_up` is one instruction. If not, it is too slow to use.
    const LOOKS_UP: bool;

    fn load(bytes: &[u8; N]) -> Self;
    // From as many words as it has room for.
    fn from_words(words: [u64; 4]) -> Self;
    fn splat(byte: u8) -> Self;
    fn equals(self, other: Self) -> Self;
    // The range must not hold all 256 values.
    fn within(self, low: u8, high: u8) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    fn without(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn high_nibbles(self) -> Self;
    // A lane below 128 gives the entry of its low nibble, and any other gives zero.
    fn look_up(self, table: &[u8; 16]) -> Self;
    // Whether a test holds in some lane.
    fn any(self) -> bool;
    // Bit `i` says whether a test holds in lane `i`.
    fn mask(self) -> u32;

    // Tests for zero, and so negates a test.
    #[inline(always)]
    fn is_zero(self) -> Self {
        self.equals(Self::splat(0))
    }
}

// Each `unsafe` block below is sound where the processor has the instructions.
//
// A kernel or firmware target is soft-float even with SSE2 on, and an enclave cannot ask what its
// processor has.
#[cfg(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(any(target_os = "none", target_os = "uefi", target_env = "sgx"))
))]
pub mod x86 {
    use super::Vector;
    use ::core::arch::x86_64::*;
    use ::core::mem::transmute;
    use ::core::primitive::{bool, u8, u32, u64, usize};
    use ::core::sync::atomic::{AtomicU8, Ordering::Relaxed};

    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    pub struct Sse2(__m128i);

    impl Vector<16> for Sse2 {
        const LOOKS_UP: bool = false;

        #[inline(always)]
        fn load(bytes: &[u8; 16]) -> Self {
            unsafe { Self(transmute::<[u8; 16], __m128i>(*bytes)) }
        }
        #[inline(always)]
        fn from_words(words: [u64; 4]) -> Self {
            unsafe { Self(_mm_set_epi64x(words[1] as _, words[0] as _)) }
        }
        #[inline(always)]
        fn splat(byte: u8) -> Self {
            unsafe { Self(_mm_set1_epi8(byte as _)) }
        }
        #[inline(always)]
        fn equals(self, other: Self) -> Self {
            unsafe { Self(_mm_cmpeq_epi8(self.0, other.0)) }
        }
        // The comparison is signed, so the range is moved to start at -128.
        #[inline(always)]
        fn within(self, low: u8, high: u8) -> Self {
            unsafe {
                let moved = _mm_add_epi8(self.0, Self::splat(128_u8.wrapping_sub(low)).0);
                Self(_mm_cmpgt_epi8(Self::splat(high.wrapping_sub(low).wrapping_add(129)).0, moved))
            }
        }
        #[inline(always)]
        fn and(self, other: Self) -> Self {
            unsafe { Self(_mm_and_si128(self.0, other.0)) }
        }
        #[inline(always)]
        fn or(self, other: Self) -> Self {
            unsafe { Self(_mm_or_si128(self.0, other.0)) }
        }
        #[inline(always)]
        fn xor(self, other: Self) -> Self {
            unsafe { Self(_mm_xor_si128(self.0, other.0)) }
        }
        #[inline(always)]
        fn without(self, other: Self) -> Self {
            unsafe { Self(_mm_andnot_si128(other.0, self.0)) }
        }
        #[inline(always)]
        fn minus(self, other: Self) -> Self {
            unsafe { Self(_mm_sub_epi8(self.0, other.0)) }
        }
        #[inline(always)]
        fn max(self, other: Self) -> Self {
            unsafe { Self(_mm_max_epu8(self.0, other.0)) }
        }
        #[inline(always)]
        fn high_nibbles(self) -> Self {
            unsafe { Self(_mm_srli_epi16::<4>(self.0)).and(Self::splat(15)) }
        }
        #[inline(always)]
        fn look_up(self, table: &[u8; 16]) -> Self {
            unsafe {
                let lanes = transmute::<__m128i, [u8; 16]>(self.0);
                Self::load(
                    &lanes.map(|lane| if lane < 128 { table[lane as usize % 16] } else { 0 }),
                )
            }
        }
        #[inline(always)]
        fn any(self) -> bool {
            unsafe { _mm_movemask_epi8(self.0) != 0 }
        }
        #[inline(always)]
        fn mask(self) -> u32 {
            unsafe { _mm_movemask_epi8(self.0) as u32 }
        }
    }

    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    pub struct Avx2(__m256i);

    impl Vector<32> for Avx2 {
        const LOOKS_UP: bool = true;

        #[inline(always)]
        fn load(bytes: &[u8; 32]) -> Self {
            unsafe { Self(transmute::<[u8; 32], __m256i>(*bytes)) }
        }
        #[inline(always)]
        fn from_words(words: [u64; 4]) -> Self {
            unsafe {
                Self(_mm256_set_epi64x(words[3] as _, words[2] as _, words[1] as _, words[0] as _))
            }
        }
        #[inline(always)]
        fn splat(byte: u8) -> Self {
            unsafe { Self(_mm256_set1_epi8(byte as _)) }
        }
        #[inline(always)]
        fn equals(self, other: Self) -> Self {
            unsafe { Self(_mm256_cmpeq_epi8(self.0, other.0)) }
        }
        #[inline(always)]
        fn within(self, low: u8, high: u8) -> Self {
            unsafe {
                let moved = _mm256_add_epi8(self.0, Self::splat(128_u8.wrapping_sub(low)).0);
                Self(_mm256_cmpgt_epi8(
                    Self::splat(high.wrapping_sub(low).wrapping_add(129)).0,
                    moved,
                ))
            }
        }
        #[inline(always)]
        fn and(self, other: Self) -> Self {
            unsafe { Self(_mm256_and_si256(self.0, other.0)) }
        }
        #[inline(always)]
        fn or(self, other: Self) -> Self {
            unsafe { Self(_mm256_or_si256(self.0, other.0)) }
        }
        #[inline(always)]
        fn xor(self, other: Self) -> Self {
            unsafe { Self(_mm256_xor_si256(self.0, other.0)) }
        }
        #[inline(always)]
        fn without(self, other: Self) -> Self {
            unsafe { Self(_mm256_andnot_si256(other.0, self.0)) }
        }
        #[inline(always)]
        fn minus(self, other: Self) -> Self {
            unsafe { Self(_mm256_sub_epi8(self.0, other.0)) }
        }
        #[inline(always)]
        fn max(self, other: Self) -> Self {
            unsafe { Self(_mm256_max_epu8(self.0, other.0)) }
        }
        #[inline(always)]
        fn high_nibbles(self) -> Self {
            unsafe { Self(_mm256_srli_epi16::<4>(self.0)).and(Self::splat(15)) }
        }
        #[inline(always)]
        fn look_up(self, table: &[u8; 16]) -> Self {
            unsafe {
                Self(_mm256_shuffle_epi8(transmute::<[[u8; 16]; 2], __m256i>([*table; 2]), self.0))
            }
        }
        #[inline(always)]
        fn any(self) -> bool {
            unsafe { _mm256_movemask_epi8(self.0) != 0 }
        }
        #[inline(always)]
        fn mask(self) -> u32 {
            unsafe { _mm256_movemask_epi8(self.0) as u32 }
        }
    }

    // `is_x86_feature_detected!` needs `std`. Threads that race store the same answer.
    static HAS_AVX2: AtomicU8 = AtomicU8::new(2);

    // With the bit instructions of the same generation.
    #[inline]
    pub fn has_avx2() -> bool {
        let known = HAS_AVX2.load(Relaxed);
        known == 1 || (known == 2 && detect_avx2())
    }

    // Every x86-64 processor has `cpuid`, and `xgetbv` runs only after the OSXSAVE bit has shown
    // that it may. It tells whether the system saves the wide registers. Miri can run neither.
    #[cold]
    fn detect_avx2() -> bool {
        const POPCNT_OSXSAVE_AVX: u32 = (1 << 23) | (1 << 27) | (1 << 28);
        const BMI1_AVX2_BMI2: u32 = (1 << 3) | (1 << 5) | (1 << 8);
        let is_present = !::core::cfg!(miri)
            && unsafe {
                __cpuid(0).eax >= 7
                    && __cpuid(1).ecx & POPCNT_OSXSAVE_AVX == POPCNT_OSXSAVE_AVX
                    && _xgetbv(0) & 6 == 6
                    && __cpuid_count(7, 0).ebx & BMI1_AVX2_BMI2 == BMI1_AVX2_BMI2
            };
        HAS_AVX2.store(is_present as u8, Relaxed);
        is_present
    }
}

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(target_abi = "softfloat")
))]
pub mod arm {
    use super::Vector;
    use ::core::arch::aarch64::*;
    use ::core::primitive::{bool, u8, u32, u64};

    #[derive(::core::clone::Clone, ::core::marker::Copy)]
    pub struct Neon(uint8x16_t);

    impl Vector<16> for Neon {
        const LOOKS_UP: bool = true;

        #[inline(always)]
        fn load(bytes: &[u8; 16]) -> Self {
            unsafe { Self(::core::mem::transmute::<[u8; 16], uint8x16_t>(*bytes)) }
        }
        #[inline(always)]
        fn from_words(words: [u64; 4]) -> Self {
            unsafe { Self(vcombine_u8(vcreate_u8(words[0]), vcreate_u8(words[1]))) }
        }
        #[inline(always)]
        fn splat(byte: u8) -> Self {
            unsafe { Self(vdupq_n_u8(byte)) }
        }
        #[inline(always)]
        fn equals(self, other: Self) -> Self {
            unsafe { Self(vceqq_u8(self.0, other.0)) }
        }
        #[inline(always)]
        fn within(self, low: u8, high: u8) -> Self {
            unsafe {
                Self(vcleq_u8(
                    vsubq_u8(self.0, vdupq_n_u8(low)),
                    vdupq_n_u8(high.wrapping_sub(low)),
                ))
            }
        }
        #[inline(always)]
        fn and(self, other: Self) -> Self {
            unsafe { Self(vandq_u8(self.0, other.0)) }
        }
        #[inline(always)]
        fn or(self, other: Self) -> Self {
            unsafe { Self(vorrq_u8(self.0, other.0)) }
        }
        #[inline(always)]
        fn xor(self, other: Self) -> Self {
            unsafe { Self(veorq_u8(self.0, other.0)) }
        }
        #[inline(always)]
        fn without(self, other: Self) -> Self {
            unsafe { Self(vbicq_u8(self.0, other.0)) }
        }
        #[inline(always)]
        fn minus(self, other: Self) -> Self {
            unsafe { Self(vsubq_u8(self.0, other.0)) }
        }
        #[inline(always)]
        fn max(self, other: Self) -> Self {
            unsafe { Self(vmaxq_u8(self.0, other.0)) }
        }
        #[inline(always)]
        fn high_nibbles(self) -> Self {
            unsafe { Self(vshrq_n_u8::<4>(self.0)) }
        }
        #[inline(always)]
        fn look_up(self, table: &[u8; 16]) -> Self {
            unsafe { Self(vqtbl1q_u8(Self::load(table).0, vandq_u8(self.0, vdupq_n_u8(0x8F)))) }
        }
        #[inline(always)]
        fn any(self) -> bool {
            unsafe { vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpmaxq_u8(self.0, self.0))) != 0 }
        }
        // Each lane keeps its own bit of a byte. Interleaving the halves lets one sum gather both.
        #[inline(always)]
        fn mask(self) -> u32 {
            unsafe {
                let bits =
                    vandq_u8(self.0, vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201)));
                vaddvq_u16(vreinterpretq_u16_u8(vzip1q_u8(bits, vextq_u8::<8>(bits, bits)))) as u32
            }
        }
    }
}
