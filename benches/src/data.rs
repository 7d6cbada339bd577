//! Real text from the corpus if one is named, and seeded stand-ins for it otherwise.

use fastrand::Rng;
use std::ops::RangeInclusive;
use std::path::Path;

pub const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
pub const UPPER: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
pub const DIGITS: &str = "0123456789";
pub const CYRILLIC: &str = "абвгдежзийклмнопрстуфхцчшщыьэюя";

pub fn corpus(name: &str) -> Option<String> {
    let path = Path::new(&std::env::var_os("REGEX_DFA_CORPUS")?).join("text").join(name);
    Some(
        std::fs::read_to_string(&path)
            .unwrap_or_else(|error| panic!("{}: {error}", path.display())),
    )
}

pub fn word(rng: &mut Rng, alphabet: &str, length: RangeInclusive<usize>) -> String {
    let alphabet: Vec<char> = alphabet.chars().collect();
    (0..rng.usize(length)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect()
}

pub fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

pub fn generate(count: usize, mut make: impl FnMut(&mut Rng) -> String) -> Vec<String> {
    let mut rng = Rng::with_seed(7);
    (0..count).map(|_| make(&mut rng)).collect()
}

fn prose(file: &str, letters: &str) -> String {
    corpus(file).unwrap_or_else(|| {
        let piece = |rng: &mut Rng| match rng.usize(..200) {
            0 => word(rng, DIGITS, 1..=4) + " ",
            _ => word(rng, letters, 1..=8) + pick(rng, &[" ", " ", " ", " ", ", ", ".\n"]),
        };
        generate(80_000, piece).concat()
    })
}

pub fn english() -> String {
    prose("sherlock.txt", LOWER)
}

pub fn russian() -> String {
    prose("ru-huge.txt", CYRILLIC)
}

pub fn chinese() -> String {
    prose(
        "zh-huge.txt",
        "的一是不了人我在有他这中大来上国个到说们为子和你地出道也时年夏洛克福尔摩斯",
    )
}

pub fn lines(text: &str) -> Vec<String> {
    text.lines().map(str::to_owned).collect()
}

pub fn unicode_data() -> Vec<String> {
    corpus("UnicodeData-15.0.0.txt").map(|text| lines(&text)).unwrap_or_else(|| {
        generate(30_000, |rng| {
            let (name, old_name) =
                (word(rng, "ABCDEFGH ", 8..=45), word(rng, UPPER, 0..=1).repeat(12));
            format!(
                "{:04X};{name};Lo;0;{};;;;;N;{old_name};;;;",
                rng.u32(..0x2_0000),
                pick(rng, &["L", "ON", "NSM"])
            )
        })
    })
}

pub fn log_lines() -> Vec<String> {
    corpus("unstructured-to-json.log").map(|text| lines(&text)).unwrap_or_else(|| {
        generate(1000, |rng| {
            let message = word(rng, "abcdefg ", 20..=90);
            format!(
                "2024/01/02 03:04:05 I4: [{}]: ({}): {message} {{{}}}",
                rng.u64(..),
                word(rng, LOWER, 36..=36),
                word(rng, LOWER, 30..=60)
            )
        })
    })
}

pub fn user_agents() -> Vec<String> {
    corpus("user-agents.txt").map(|text| lines(&text)).unwrap_or_else(|| {
        generate(2000, |rng| {
            let system = pick(rng, &["X11; Linux x86_64", "Windows NT 10.0", "Linux; Android 13"]);
            let (device, browser) =
                (word(rng, UPPER, 0..=9), pick(rng, &["Chrome", "Firefox", "Safari"]));
            format!("Mozilla/5.0 ({system}; {device}) {browser}/{}.{}", rng.u8(..), rng.u16(..))
        })
    })
}

/// The source of `regex-automata-base`.
pub fn source_code() -> String {
    fn read(path: &Path) -> String {
        let Ok(entries) = path.read_dir() else { return std::fs::read_to_string(path).unwrap() };
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        paths.iter().map(|path| read(path)).collect()
    }
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../regex-automata-base/src"))
}

pub fn dna() -> String {
    generate(10_000, |rng| word(rng, "acgt", 60..=60)).concat()
}

pub fn dates(count: usize) -> Vec<String> {
    generate(count, |rng| {
        format!("{}-{:02}-{:02}", rng.u32(1900..2100), rng.u32(1..=12), rng.u32(1..=28))
    })
}

/// Spoils one input in ten, at a random place.
pub fn spoiled(mut inputs: Vec<String>) -> Vec<String> {
    let mut rng = Rng::with_seed(11);
    for input in &mut inputs {
        if rng.usize(..10) == 0 {
            let place = input.floor_char_boundary(rng.usize(..=input.len()));
            input.insert_str(place, pick(&mut rng, &["\";", " ;", ";\\"]));
        }
    }
    inputs
}
