//! `captures` of whole lines beside `regex`.

use crate::data::{self, log_lines};
use crate::groups::{self, contestant};
use crate::race::{OURS, Table, Track, Unit, kept};

const CAPTURES: Table = Table { name: "captures", unit: Unit::NanosPerInput };

macro_rules! captures {
    ($track:ident, $name:literal, $pattern:tt, $lines:expr) => {{
        let (ours, lines): (_, Vec<_>) = (contestant!(OURS, captures, [] $pattern), $lines);
        groups::race($track, CAPTURES, ($name, $pattern), kept(lines).as_slice(), &[ours]);
    }};
}

pub fn run(track: &mut Track) {
    captures!(
        track,
        "UnicodeData line",
        "^([A-Z0-9]+);([^;]+);([^;]+);([0-9]+);([^;]+);([^;]*);([0-9]*);([0-9]*);([-0-9/]*);([YN]);([^;]*);([^;]*);([^;]*);([^;]*);([^;]*)$",
        data::unicode_data()
    );
    captures!(
        track,
        "log line",
        r"^([^ ]+ [^ ]+) ([DIWEF])[1234]: ((?:(?:\[[^\]]*?\]|\([^\)]*?\)): )*)(.*?) \{([^\}]*)\}$",
        log_lines()
    );
    captures!(
        track,
        "date",
        "^(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})$",
        data::spoiled(data::dates(50_000))
    );
}
