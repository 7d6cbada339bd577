//! What every program here needs: a console, a way to stop, and a panic handler.
#![no_std]

use cortex_m_semihosting::{debug, hio};

/// Writes the pieces and a line break to the host, with no formatting code.
pub fn print(pieces: &[&str]) {
    if let Ok(mut out) = hio::hstdout() {
        for piece in pieces.iter().chain(&["\n"]) {
            let _ = out.write_all(piece.as_bytes());
        }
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
