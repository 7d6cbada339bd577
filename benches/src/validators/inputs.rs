//! Valid inputs for each workload: too many for a branch predictor to learn.

use crate::data::{self, DIGITS, LOWER, UPPER, generate, pick, word};

pub const SHORT: usize = 50_000;
const LONG: usize = 2000;

fn words_of(text: &str) -> Vec<String> {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .take(SHORT)
        .map(str::to_owned)
        .collect()
}

pub fn identifiers() -> Vec<String> {
    words_of(&data::english())
}

pub fn russian_words() -> Vec<String> {
    words_of(&data::russian())
}

pub fn uuids() -> Vec<String> {
    generate(SHORT, |rng| {
        [8, 4, 4, 4, 12].map(|length| word(rng, "0123456789abcdef", length..=length)).join("-")
    })
}

pub fn addresses() -> Vec<String> {
    generate(SHORT, |rng| [0; 4].map(|_| rng.u8(..).to_string()).join("."))
}

pub fn emails() -> Vec<String> {
    generate(SHORT, |rng| {
        let user = word(rng, LOWER, 2..=8)
            + pick(rng, &["", ".", "_", "+"])
            + &word(rng, "abcde0123", 0..=6);
        format!("{user}@{}.{}", word(rng, LOWER, 3..=10), pick(rng, &["com", "org", "de", "co.uk"]))
    })
}

pub fn numbers() -> Vec<String> {
    match data::corpus("canada.json") {
        Some(text) => text
            .split(['[', ']', ','])
            .filter(|part| part.parse::<f64>().is_ok())
            .take(SHORT)
            .map(str::to_owned)
            .collect(),
        None => generate(SHORT, |rng| (rng.f64() * 360.0 - 180.0).to_string()),
    }
}

pub fn multiples_of_three() -> Vec<String> {
    generate(LONG, |rng| {
        let bits = word(rng, "01", 4094..=4094);
        let rest = bits.bytes().fold(0, |rest, bit| (rest * 2 + bit - b'0') % 3);
        bits + ["00", "10", "01"][usize::from(rest)]
    })
}

pub fn base64() -> Vec<String> {
    let alphabet = [LOWER, UPPER, DIGITS, "+/"].concat();
    generate(LONG, |rng| word(rng, &alphabet, 4094..=4094) + pick(rng, &["==", "A=", "AA"]))
}

pub fn urls() -> Vec<String> {
    generate(SHORT, |rng| {
        let host = format!(
            "{}{}.{}",
            pick(rng, &["", "www."]),
            word(rng, LOWER, 3..=12),
            pick(rng, &["com", "org", "io"])
        );
        let path: String = (0..rng.usize(..5))
            .map(|_| format!("/{}", word(rng, "abcdefgh012-_", 2..=14)))
            .collect();
        let query = if rng.bool() {
            format!("?{}={}", word(rng, LOWER, 1..=6), rng.u32(..))
        } else {
            String::new()
        };
        format!(
            "{}://{host}{}{path}{query}",
            pick(rng, &["http", "https", "https"]),
            pick(rng, &["", "", "", ":8080"])
        )
    })
}

pub fn keywords(pattern: &str) -> Vec<String> {
    let keywords: Vec<_> = pattern.split('|').collect();
    generate(SHORT, |rng| pick(rng, &keywords).to_owned())
}

/// Some lack a digit or are too short, so about a tenth are invalid as they are.
pub fn passwords() -> Vec<String> {
    let alphabet = [LOWER, UPPER, DIGITS, DIGITS, "!#%&"].concat();
    generate(SHORT, |rng| word(rng, &alphabet, 7..=24))
}

pub fn schedules() -> Vec<String> {
    generate(SHORT, |rng| {
        let mut tasks = ["oc".repeat(rng.usize(..12)), "lu".repeat(rng.usize(1..12))]
            .map(|task| task.into_bytes().into_iter());
        std::iter::from_fn(|| {
            let first = rng.usize(..2);
            tasks[first].next().or_else(|| tasks[1 - first].next()).map(char::from)
        })
        .collect()
    })
}

pub fn quoted_strings() -> Vec<String> {
    let quote = |line: &str| format!("\"{}\"", line.replace('\\', "").replace('"', "\\\""));
    data::english().lines().map(quote).collect()
}

pub fn ab_strings() -> Vec<String> {
    generate(LONG, |rng| {
        word(rng, "ab", 100..=200) + pick(rng, &["a", "a", "a", "b"]) + &word(rng, "ab", 30..=30)
    })
}

pub fn versions() -> Vec<String> {
    generate(SHORT, |rng| {
        let numbers = [4, 30, 120].map(|limit| rng.u32(..limit).to_string()).join(".");
        numbers + pick(rng, &["", "", "", "", "-rc.1", "-alpha", "-beta.12"])
    })
}

pub fn times() -> Vec<String> {
    generate(SHORT, |rng| {
        let minute = format!("{}:{:02}", rng.u32(..24), rng.u32(..60));
        match rng.usize(..3) {
            0 => minute,
            1 => format!("{minute}:{:02}", rng.u32(..60)),
            _ => format!("{minute}:{:02}.{}", rng.u32(..60), word(rng, DIGITS, 1..=6)),
        }
    })
}

/// With fields of any form, in any order.
pub fn sentences() -> Vec<String> {
    generate(SHORT, |rng| {
        let mut body = pick(rng, &["GPGGA", "GPRMC", "GNGSA", "GPGSV"]).to_owned();
        for _ in 0..rng.usize(6..15) {
            body += &match rng.usize(..4) {
                0 => ",".to_owned(),
                1 => format!(",{}", pick(rng, &["N", "E", "A", "M"])),
                2 => format!(",{}", word(rng, DIGITS, 1..=3)),
                _ => format!(",{}.{}", word(rng, DIGITS, 1..=6), word(rng, DIGITS, 1..=4)),
            };
        }
        format!("${body}*{:02X}", body.bytes().fold(0, |sum, byte| sum ^ byte))
    })
}

/// As a satellite receiver sends them: a few fixed forms, of 60 to 130 bytes.
pub fn receiver_sentences() -> Vec<String> {
    const FORMS: [&str; 4] = [
        "GPGGA,dddddd.dd,dddd.ddddd,N,ddddd.ddddd,E,1,dd,d.dd,ddd.d,M,dd.d,M,,",
        "GPRMC,dddddd.dd,A,dddd.ddddd,N,ddddd.ddddd,E,d.ddd,ddd.dd,dddddd,,,A",
        "GPGSV,3,1,dd,dd,dd,ddd,dd,dd,dd,ddd,dd,dd,dd,ddd,dd,dd,dd,ddd,dd",
        "GNGNS,dddddd.dd,dddd.dddddddd,N,ddddd.dddddddd,E,RRNN,dd,d.dd,ddd.dddd,-dd.dddd,d.d,dddd,\
         V,ddd.ddd,ddd.ddd,ddd.ddd",
    ];
    generate(SHORT, |rng| {
        let form = pick(rng, &FORMS);
        let body: String = form.chars().map(|c| if c == 'd' { rng.digit(10) } else { c }).collect();
        format!("${body}*{:02X}", body.bytes().fold(0, |sum, byte| sum ^ byte))
    })
}
