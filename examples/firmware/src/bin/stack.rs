//! Prints the bytes of stack that each of the subjects takes for one sentence.
#![no_std]
#![no_main]

use core::hint::black_box;
use firmware::{Decimal, print, subjects};

const PAINT: u32 = 0xA55A_C33C;
const WORDS: usize = 2048;

/// Paints the free stack, makes the call, and looks for the deepest word that has changed.
#[inline(never)]
fn stack_of(subject: fn(&str) -> bool) -> Option<u32> {
    let top = cortex_m::register::msp::read() as *mut u32;
    for depth in 1..=WORDS {
        // SAFETY: nothing lives in the 8 KB below the stack pointer, and no interrupt is enabled.
        unsafe { top.sub(depth).write_volatile(PAINT) };
    }
    let has_matched = black_box(subject)(black_box(subjects::SENTENCE));
    let mut depth = WORDS;
    // SAFETY: as above.
    while depth > 0 && unsafe { top.sub(depth).read_volatile() } == PAINT {
        depth -= 1;
    }
    has_matched.then_some(4 * depth as u32)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    let report = |name, subject| match stack_of(subject) {
        Some(bytes) => print(&[name, b" ", Decimal::new(bytes).as_bytes()]),
        None => firmware::exit(false),
    };
    report(b"find".as_slice(), subjects::find);
    report(b"watcher", subjects::watcher);
    report(b"captures", subjects::captures);
    report(b"fast_captures", subjects::fast_captures);
    report(b"set", subjects::set);
    report(b"parse", subjects::parse);
    firmware::exit(true)
}
