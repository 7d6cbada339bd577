//! One use of each feature. A program in `bin` measures the flash of each, and `stack.rs` the stack.
//! The items are in separate invocations, so that none shares code with another.

use core::hint::black_box;
use regex_automata_macro::{FromPattern, regex_dfa};

pub const SENTENCE: &str =
    "$GPGGA,083015.00,5107.0017,N,11402.3291,W,1,08,0.9,1048.4,M,-16.2,M,,*5C\r\n";

macro_rules! gga {
    ($function:ident, $optimize:literal) => {
        /// The eleven fields of a position fix.
        pub fn $function(input: &str) -> bool {
            regex_dfa! {
                #[dfa(captures, optimize = $optimize)]
                struct Fix(&str) = r"(?x) \$G[PN]GGA, (?<time>[0-9]{6}(?:\.[0-9]+)?),
                    (?<latitude>[0-9.]*), (?<north>[NS]?), (?<longitude>[0-9.]*), (?<east>[EW]?),
                    (?<quality>[0-8]), (?<satellites>[0-9]{2}), (?<dilution>[0-9.]*),
                    (?<altitude>-?[0-9.]*), M?, (?<separation>-?[0-9.]*), M?, [0-9.]*, [0-9]*
                    \* (?<checksum>[0-9A-F]{2}) \r\n";
            }
            black_box(&Fix::captures(input)).is_some()
        }
    };
}
gga!(captures, "size");
gga!(fast_captures, "speed");

pub fn find(input: &str) -> bool {
    regex_dfa! {
        #[dfa(find, optimize = "size")]
        struct Checksum(&str) = r"\*[0-9A-F]{2}\r\n";
    }
    black_box(Checksum::find(input)).is_some()
}

pub fn watcher(input: &str) -> bool {
    regex_dfa! {
        #[dfa(find, stream, optimize = "size")]
        struct Checksum(&[u8]) = r"\*[0-9A-F]{2}\r\n";
    }
    black_box(&mut Checksum::watcher()).feed(input.as_bytes()).is_some()
}

pub fn set(input: &str) -> bool {
    regex_dfa! {
        #[dfa(optimize = "size")]
        enum Sentence(&str) {
            Fix = r"\$G[PN]GGA,[ -~]*\r\n",
            Course = r"\$G[PN]VTG,[ -~]*\r\n",
            Time = r"\$G[PN]ZDA,[ -~]*\r\n",
            Other = r"\$[A-Z]{5},[ -~]*\r\n",
        }
    }
    black_box(Sentence::of(input)).is_some()
}

pub fn parse(input: &str) -> bool {
    #[derive(FromPattern)]
    #[dfa(optimize = "size")]
    #[regex_dfa(r"\$G[PN]GGA,([0-9]{2})([0-9]{2})([0-9]{2})[ -~]*\r\n")]
    #[expect(dead_code, reason = "`black_box` takes the fields")]
    struct Time(u8, u8, u8);
    black_box(Time::parse(input)).is_ok()
}
