//! Runs the speed shapes on a 32-bit processor. The exit code says whether they are right.
#![no_std]
#![no_main]

use core::hint::black_box;

#[cortex_m_rt::entry]
fn main() -> ! {
    firmware::exit(
        portable::all_hold(black_box(80))
            && portable::simd_holds()
            && portable::keywords_hold(black_box(portable::KEYWORD_TEXT)),
    )
}
