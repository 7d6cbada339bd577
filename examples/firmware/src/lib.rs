//! What every program here needs: a console, a way to stop, and a panic handler.
#![no_std]

pub mod subjects;

use cortex_m_semihosting::{debug, hio};

/// Writes the pieces and a line break to the host, with no formatting code.
pub fn print(pieces: &[&[u8]]) {
    if let Ok(mut out) = hio::hstdout() {
        for piece in pieces.iter().chain(&[b"\n".as_slice()]) {
            let _ = out.write_all(piece);
        }
    }
}

/// The digits of a number, and how many places before them are unused.
pub struct Decimal([u8; 10], usize);

impl Decimal {
    pub fn new(mut value: u32) -> Self {
        let (mut digits, mut unused) = ([0; 10], 9);
        for (place, digit) in digits.iter_mut().enumerate().rev() {
            unused = if value > 0 { place } else { unused };
            (*digit, value) = (b'0' + (value % 10) as u8, value / 10);
        }
        Self(digits, unused)
    }

    pub fn as_bytes(&self) -> &[u8] {
        self.0.get(self.1..).unwrap_or_default()
    }
}

pub fn exit(succeeded: bool) -> ! {
    loop {
        debug::exit(if succeeded { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    exit(false)
}

/// A program that only calls `$subject` on input that the compiler cannot see, to measure its flash.
#[macro_export]
macro_rules! measure {
    ($subject:expr) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            let subject: fn(&str) -> bool = $subject;
            $crate::exit(subject(core::hint::black_box("")))
        }
    };
}
