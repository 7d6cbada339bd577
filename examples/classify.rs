//! Says what each line is, of the named file, or of standard input for `-`, or of some samples.

use regex_automata_macro::regex_dfa;
use std::io::{self, Write};

regex_dfa! {
    let octet = "25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9]";
    let date = "(?<year>[0-9]{4})-(?<month>0[1-9]|1[0-2])-(?<day>[0-3][0-9])";

    // One pass over a line tries all of these. The first that matches wins.
    enum Kind(&str) {
        Date = "(?&date)",
        Address = r"(?&octet)(\.(?&octet)){3}",
        Name = r"(?o) [\p{L}_]\w* - (if|else|while)",
        Password = r"(?o) .{8,64} & .*[0-9].* & .*[^\w].* & ~(.*password.*)",
    }

    #[dfa(captures)]
    struct Date(&str) = "(?&date)";
}

const SAMPLES: &str = "10.0.0.1\n10.0.0\n2024-02-29\ngröße\nwhile\ncorrect horse 9\npassword 123";

fn describe(line: &str) -> String {
    match Kind::of(line) {
        Some(Kind::Date) => {
            let date = Date::captures(line).expect("both use one pattern");
            format!("day {} of month {} of {}", date.day, date.month, date.year)
        }
        Some(Kind::Address) => "an IPv4 address".into(),
        Some(Kind::Name) => "a name".into(),
        Some(Kind::Password) => "a strong password".into(),
        None => "nothing known".into(),
    }
}

fn main() -> io::Result<()> {
    let text = match std::env::args().nth(1) {
        None => SAMPLES.to_owned(),
        Some(path) if path == "-" => io::read_to_string(io::stdin())?,
        Some(path) => std::fs::read_to_string(path)?,
    };
    text.trim_start_matches('\u{FEFF}')
        .lines()
        .try_for_each(|line| writeln!(io::stdout(), "{line:<20} {}", describe(line)))
}
