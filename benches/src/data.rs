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
