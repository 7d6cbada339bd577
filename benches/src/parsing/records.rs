//! Structs: a line of a web server's log, a GPS fix in NMEA 0183, and a date.

use crate::track::race;
use regex_automata_macro::FromPattern;
use regex_dfa_benches::data::{self, LOWER, generate, pick, word};
use regex_dfa_benches::race::Track;
use std::str::FromStr;
use winnow::ascii::{dec_uint, digit1};
use winnow::combinator::{opt, seq};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{one_of, take_till, take_until, take_while};

pub type Parsed<T> = Result<T, EmptyError>;

/// Declares the struct, and a constant with its pattern for `regex`.
macro_rules! record {
    ($constant:ident = $pattern:literal; $($item:tt)*) => {
        const $constant: &str = $pattern;
        #[derive(FromPattern, Debug, PartialEq)]
        #[regex_dfa($pattern)]
        $($item)*
    };
}

record! {
    REQUEST = r#"(?<client>[0-9.]+) \- (?<user>[^ ]+) \[(?<time>[^\]]+)\] "(?<method>[A-Z]+) (?<path>[^ ]+) HTTP/1\.(?<version>[01])" (?<status>[0-9]{3}) (?<size>[0-9]+) "(?<agent>[^"]*)""#;
    struct Request<'a> {
        client: &'a str,
        user: &'a str,
        time: &'a str,
        method: &'a str,
        path: &'a str,
        version: u8,
        status: u16,
        size: u64,
        agent: &'a str,
    }
}

record! {
    FIX = r"\$GPGGA,(?<time>[0-9]{6}),(?<latitude>[0-9]{4}\.[0-9]+),(?<north>[NS]),(?<longitude>[0-9]{5}\.[0-9]+),(?<east>[EW]),(?<quality>[0-9]),(?<satellites>[0-9]{2}),(?<dilution>[0-9]+\.[0-9]+),(?<altitude>-?[0-9]+\.[0-9]+),M,(?<age>[0-9]+)?\*(?<checksum>[0-9A-F]{2})";
    struct Fix {
        time: u32,
        latitude: f64,
        north: char,
        longitude: f64,
        east: char,
        quality: u8,
        satellites: u8,
        dilution: f32,
        altitude: f32,
        age: Option<u16>,
        #[dfa(radix = 16)]
        checksum: u8,
    }
}

record! {
    DATE = "(?<year>[0-9]{4})-(?<month>[0-9]{2})-(?<day>[0-9]{2})";
    struct Date {
        year: u16,
        month: u8,
        day: u8,
    }
}

fn digits<'a, T: FromStr>(count: usize) -> impl Parser<&'a str, T, EmptyError> {
    take_while(count, '0'..='9').verify_map(|text: &str| text.parse().ok())
}

fn decimal<'a, T: FromStr, W>(
    whole: impl Parser<&'a str, W, EmptyError>,
) -> impl Parser<&'a str, T, EmptyError> {
    (whole, '.', digit1).take().verify_map(|text: &str| text.parse().ok())
}

fn request<'a>(input: &mut &'a str) -> Parsed<Request<'a>> {
    seq!(Request {
        client: take_while(1.., ('0'..='9', '.')),
        _: " - ",
        user: take_till(1.., ' '),
        _: " [",
        time: take_until(1.., ']'),
        _: "] \"",
        method: take_while(1.., 'A'..='Z'),
        _: ' ',
        path: take_until(1.., ' '),
        _: " HTTP/1.",
        version: one_of('0'..='1').map(|digit| digit as u8 - b'0'),
        _: "\" ",
        status: digits(3),
        _: ' ',
        size: dec_uint,
        _: " \"",
        agent: take_until(0.., '"'),
        _: '"',
    })
    .parse_next(input)
}

fn fix(input: &mut &str) -> Parsed<Fix> {
    seq!(Fix {
        _: "$GPGGA,",
        time: digits(6),
        _: ',',
        latitude: decimal(take_while(4, '0'..='9')),
        _: ',',
        north: one_of(['N', 'S']),
        _: ',',
        longitude: decimal(take_while(5, '0'..='9')),
        _: ',',
        east: one_of(['E', 'W']),
        _: ',',
        quality: digits(1),
        _: ',',
        satellites: digits(2),
        _: ',',
        dilution: decimal(digit1),
        _: ',',
        altitude: decimal((opt('-'), digit1)),
        _: ",M,",
        age: opt(dec_uint),
        _: '*',
        checksum: take_while(2, ('0'..='9', 'A'..='F'))
            .verify_map(|text| u8::from_str_radix(text, 16).ok()),
    })
    .parse_next(input)
}

fn date(input: &mut &str) -> Parsed<Date> {
    seq!(Date { year: digits(4), _: '-', month: digits(2), _: '-', day: digits(2) })
        .parse_next(input)
}

fn requests() -> Vec<String> {
    let agents = [
        "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
        "Mozilla/5.0 (iPhone; CPU iPhone OS 17_5 like Mac OS X) AppleWebKit/605.1.15 Mobile/15E148",
        "curl/8.5.0",
        "-",
    ];
    generate(5000, |rng| {
        let client = [(); 4].map(|()| rng.u8(..).to_string()).join(".");
        let user = if rng.u8(..4) == 0 { word(rng, LOWER, 3..=10) } else { "-".to_owned() };
        let time = format!("{:02}/Mar/2024:{:02}:41:07 +0100", rng.u8(1..29), rng.u8(..24));
        let method = pick(rng, &["GET", "GET", "GET", "POST", "DELETE"]);
        let path = word(rng, "abcdeghilmnoprstu/._", 0..=50);
        let (status, agent) = (pick(rng, &["200", "200", "304", "404"]), pick(rng, &agents));
        let size = rng.u32(..) >> rng.u8(10..28);
        format!(
            r#"{client} - {user} [{time}] "{method} /{path} HTTP/1.1" {status} {size} "{agent}""#
        )
    })
}

fn fixes() -> Vec<String> {
    generate(5000, |rng| {
        format!(
            "$GPGGA,{:06},{:09.4},{},{:010.4},{},{},{:02},{:.1},{:.1},M,{}*{:02X}",
            rng.u32(..240_000),
            rng.f64() * 9000.0,
            pick(rng, &["N", "S"]),
            rng.f64() * 18000.0,
            pick(rng, &["E", "W"]),
            rng.u8(..3),
            rng.u8(3..15),
            rng.f32() * 12.0,
            rng.f32() * 1500.0 - 50.0,
            pick(rng, &["", "", "", "4", "12"]),
            rng.u8(..),
        )
    })
}

pub fn run(track: &mut Track) {
    race(
        track,
        ("log line", requests()),
        |text| Request::parse(text).ok(),
        (&[REQUEST], |groups| {
            Some(Request {
                client: groups.text(1)?,
                user: groups.text(2)?,
                time: groups.text(3)?,
                method: groups.text(4)?,
                path: groups.text(5)?,
                version: groups.parse(6)?,
                status: groups.parse(7)?,
                size: groups.parse(8)?,
                agent: groups.text(9)?,
            })
        }),
        |text| request.parse(text).ok(),
    );
    race(
        track,
        ("NMEA sentence", fixes()),
        |text| Fix::parse(text).ok(),
        (&[FIX], |groups| {
            Some(Fix {
                time: groups.parse(1)?,
                latitude: groups.parse(2)?,
                north: groups.parse(3)?,
                longitude: groups.parse(4)?,
                east: groups.parse(5)?,
                quality: groups.parse(6)?,
                satellites: groups.parse(7)?,
                dilution: groups.parse(8)?,
                altitude: groups.parse(9)?,
                age: groups.optional(10)?,
                checksum: u8::from_str_radix(groups.text(11)?, 16).ok()?,
            })
        }),
        |text| fix.parse(text).ok(),
    );
    race(
        track,
        ("date", data::dates(5000)),
        |text| Date::parse(text).ok(),
        (&[DATE], |groups| {
            Some(Date { year: groups.parse(1)?, month: groups.parse(2)?, day: groups.parse(3)? })
        }),
        |text| date.parse(text).ok(),
    );
}
