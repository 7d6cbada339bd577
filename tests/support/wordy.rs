//! Random patterns made of words and classes, as real searches are, and texts that nearly match them.
#![allow(dead_code, reason = "the generator uses one half, and the tests the other")]

use fastrand::Rng;

pub const WORDS: [&str; 12] = [
    "key",
    "Sherlock",
    "ask",
    "Kensington gardens",
    "Шерлок Холмс",
    "сок",
    "夏洛克",
    "=",
    "@",
    "ing",
    "kk",
    "2024-01",
];
const CLASSES: [&str; 9] = [r"\w", r"\d", "[a-z]", ".", r"\s", "[^=]", "[а-я]", "[k=]", "(?s:.)"];
const COUNTS: [&str; 12] =
    ["", "+", "*", "?", "+?", "*?", "{3}", "{12,}", "{0,3}", "{1,9}?", "{2,70}", "??"];
const ASSERTIONS: [&str; 7] = [r"\b", r"\b", r"\B", "^", "$", "(?m:^)", "(?m:$)"];

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

pub fn pattern(rng: &mut Rng) -> String {
    let flags = if rng.usize(..4) == 0 { "(?i)" } else { "" };
    let count = [1, 1, 1, 2, 3][rng.usize(..5)];
    let options: Vec<_> = (0..count).map(|_| sequence(rng, 1)).collect();
    flags.to_owned() + &options.join("|")
}

fn sequence(rng: &mut Rng, depth: usize) -> String {
    let factor = |rng: &mut Rng| match rng.usize(..10) {
        0..4 => pick(rng, &WORDS).to_owned(),
        4 => pick(rng, &ASSERTIONS).to_owned(),
        5..7 if depth > 0 => {
            let options: Vec<_> = (0..rng.usize(1..4)).map(|_| sequence(rng, depth - 1)).collect();
            format!("({}){}", options.join("|"), pick(rng, &["", "", "", "?", "+", "*?", "{2}"]))
        }
        _ => pick(rng, &CLASSES).to_owned() + pick(rng, &COUNTS),
    };
    (0..rng.usize(1..=2 + 2 * depth)).map(|_| factor(rng)).collect()
}

/// Wide windows between short words, over so few letters that matches overlap in every way.
pub fn windows(rng: &mut Rng) -> String {
    let factor = |rng: &mut Rng| {
        let class = pick(rng, &[".", ".", "[ab]", "[^;]", "[aé ]", r"\w", "(?s:.)"]);
        let (least, lazy) = (rng.usize(..4), pick(rng, &["", "", "?"]));
        let window = format!("{class}{{{least},{}}}{lazy}", least + rng.usize(5..30));
        match rng.usize(..12) {
            0 => format!("{class}{{{},}}", rng.usize(2..12)),
            1 => format!("(?:{window};){{{},3}}", least % 2),
            2 => format!("(?:{window}|b{class}+)"),
            3 => format!(r"(?:\s*{class}+b){{0,{}}}", rng.usize(2..7)),
            4 | 5 => format!("({window})"),
            _ => window,
        }
    };
    let word = |rng: &mut Rng| pick(rng, &["a", "b", "ab", ";", "é", "(a|;b)", r"b\b", r"\Ba"]);
    let middle: String =
        (0..rng.usize(1..4)).map(|_| word(rng).to_owned() + &factor(rng)).collect();
    let (start, end) =
        (pick(rng, &["", "", "", "^", "(?m:^)", "a*"]), pick(rng, &["", "", "(?m:$)"]));
    format!("{start}{middle}{}{end}", word(rng))
}

/// Runs about as long as those windows.
pub fn runs(rng: &mut Rng) -> String {
    let (count, longest) = ([3, 6, 12, 150][rng.usize(..4)], [2, 12, 34][rng.usize(..3)]);
    let run = |rng: &mut Rng| {
        pick(rng, &["a", "b", "é", " ", "x"]).repeat(rng.usize(..longest))
            + pick(rng, &["a", "b", "ab", ";", ";b", "é", " ", "\n"])
    };
    (0..count).map(|_| run(rng)).collect()
}

pub fn text(rng: &mut Rng) -> String {
    let piece = |rng: &mut Rng| {
        let word = pick(rng, &WORDS);
        match rng.usize(..12) {
            0..5 => word.to_owned(),
            5 => word.to_uppercase().replace('K', "\u{212A}"),
            6 => word.replace('s', "ſ").replace('о', "ᲂ"),
            7 => word.chars().skip(rng.usize(..2)).take(rng.usize(..12)).collect(),
            8 => pick(rng, &["x", "k", "7", "я", " ", "-", "key", "ask="]).repeat(rng.usize(..90)),
            _ => pick(rng, &[" ", " ", "\n", "a", "٣", "é"]).to_owned(),
        }
    };
    let count = [3, 8, 8, 40][rng.usize(..4)];
    (0..rng.usize(..=count)).map(|_| piece(rng)).collect()
}
