//! Says what each line is. It reads the named file, or standard input for `-`, or else some samples.

use regex_automata_macro::regex_dfa;
use std::io::{self, Write};

regex_dfa! {
    let octet = "25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9]";

    fn is_ipv4(&str) = r"(?&octet)(\.(?&octet)){3}";
    fn is_name(&str) = r"(?o) [\p{L}_]\w* - (if|else|while)";
    fn is_strong(&str) = r"(?o) .{8,64} & .*[0-9].* & .*[^\w].* & ~(.*password.*)";

    #[dfa(captures)]
    struct Date(&str) = "(?<year>[0-9]{4})-(?<month>0[1-9]|1[0-2])-(?<day>[0-3][0-9])";
}

const SAMPLES: &str = "10.0.0.1\n10.0.0\n2024-02-29\ngröße\nwhile\ncorrect horse 9\npassword 123";

fn describe(line: &str) -> String {
    let kind = match Date::captures(line) {
        Some(date) => return format!("day {} of month {} of {}", date.day, date.month, date.year),
        None if is_ipv4(line) => "an IPv4 address",
        None if is_name(line) => "a name",
        None if is_strong(line) => "a strong password",
        None => "nothing known",
    };
    kind.to_owned()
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
