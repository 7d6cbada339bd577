//! Random logos lexers over a few letters, so that their rules overlap.

use fastrand::Rng;

pub struct Lexer {
    pub declaration: String,
    pub is_bytes: bool,
}

/// `é` and `è` start with the same byte, and the Kelvin sign is a capital `k`.
const TEXT_ATOMS: [&str; 16] = [
    "a", "a", "b", "b", "k", "é", " ", " - ", "[ab]", "[a-k]", "[^a]", "[bé]", ".", "(?s:.)",
    r"\s", "(?i:k)",
];
const BYTE_ATOMS: [&str; 8] = ["a", "b", "k", "[ab]", "[^a]", ".", r"\xFF", r"[\x80-\xC3]"];
const REPEATS: [&str; 10] = ["*", "+", "+", "?", "*?", "+?", "??", "{2}", "{1,2}", "{1,2}?"];
const ASSERTIONS: [&str; 4] = ["$", "(?m:$)", r"(?-u:\b)", r"(?-u:\B)"];

const UNIT_CALLBACKS: [&str; 9] = [
    "logos::skip",
    "|_| Skip",
    "|lex| lex.slice().len() < 3",
    "|lex| lex.extras += 1",
    "|lex| { lex.extras += 10; Skip }",
    "|lex| if lex.span().start == 0 { Filter::Emit(()) } else { Filter::Skip }",
    "|lex| if lex.slice().len() == 1 { Token::Picked } else { Token::Other }",
    "|lex| lex.bump(lex.remainder().len())",
    "by_length",
];
const FIELD_CALLBACKS: [&str; 3] = [
    "|lex| lex.slice().len()",
    "|lex| lex.slice().len().checked_sub(2)",
    "callback = |lex| lex.span().end + lex.extras",
];

fn pick(rng: &mut Rng, choices: &[&'static str]) -> &'static str {
    choices[rng.usize(..choices.len())]
}

fn pattern(rng: &mut Rng, atoms: &[&'static str], depth: usize) -> String {
    let part = |rng: &mut Rng| pattern(rng, atoms, depth - 1);
    match rng.usize(..if depth == 0 { 1 } else { 7 }) {
        0 => pick(rng, atoms).to_owned(),
        1..=3 => part(rng) + &part(rng),
        4 => format!("({}|{})", part(rng), part(rng)),
        _ => format!("(?:{}){}", part(rng), pick(rng, &REPEATS)),
    }
}

struct Style {
    is_bytes: bool,
    has_subpattern: bool,
    may_look_ahead: bool,
}

fn regex(rng: &mut Rng, style: &Style) -> String {
    let is_byte_string = style.is_bytes && rng.bool();
    let mut atoms = if is_byte_string { BYTE_ATOMS.to_vec() } else { TEXT_ATOMS.to_vec() };
    atoms.extend(["(?&part)"; 3].iter().filter(|_| style.has_subpattern));
    let depth = rng.usize(..=3);
    let mut text = pattern(rng, &atoms, depth);
    if style.may_look_ahead && rng.u8(..3) == 0 {
        text += pick(rng, &ASSERTIONS);
    }
    let flags = if rng.u8(..8) == 0 { pick(rng, &["(?i)", "(?s)", "(?U)", "(?x)"]) } else { "" };
    format!("{}r\"{flags}{text}\"", if is_byte_string { "b" } else { "" })
}

fn token(rng: &mut Rng, style: &Style) -> String {
    let (mark, letters) = match style.is_bytes && rng.bool() {
        true => ("b", ["a", "b", "k", r"\xFF"]),
        false => ("", ["a", "b", "k", "é"]),
    };
    format!("{mark}\"{}\"", (0..rng.usize(1..=3)).map(|_| pick(rng, &letters)).collect::<String>())
}

fn priority(rng: &mut Rng) -> String {
    if rng.bool() { format!(", priority = {}", rng.usize(..8)) } else { String::new() }
}

pub fn lexer(rng: &mut Rng) -> Lexer {
    let has_error_callback = rng.u8(..4) == 0;
    let mut style = Style {
        is_bytes: rng.u8(..3) == 0,
        has_subpattern: false,
        may_look_ahead: !has_error_callback && rng.u8(..3) == 0,
    };
    let mut text = String::from("#[derive(Logos, Debug)]\n#[logos(extras = usize)]\n");
    text += match has_error_callback {
        true => "#[logos(error(usize, |lex| 100 + lex.slice().len()))]\n",
        false => "#[logos(error = usize)]\n",
    };
    text += if style.is_bytes { "#[logos(utf8 = false)]\n" } else { "" };
    if rng.bool() {
        text += &format!("#[logos(subpattern part = {})]\n", regex(rng, &style));
        style.has_subpattern = true;
    }
    for _ in 0..rng.usize(..3) {
        text += &match rng.bool() {
            true => format!("#[logos(skip {})]\n", regex(rng, &style)),
            false => {
                let (regex, priority) = (regex(rng, &style), priority(rng));
                format!("#[logos(skip({regex}{priority}, allow_greedy = true))]\n")
            }
        };
    }
    text += "pub enum Token {\n    Picked,\n    Other,\n";
    for number in 0..rng.usize(2..=6) {
        let has_field = rng.u8(..4) == 0;
        for _ in 0..1 + usize::from(rng.u8(..4) == 0) {
            let (kind, literal, greed) = match rng.u8(..3) {
                0 => ("token", token(rng, &style), ""),
                _ => ("regex", regex(rng, &style), ", allow_greedy = true"),
            };
            let callback = match has_field {
                true => format!(", {}", pick(rng, &FIELD_CALLBACKS)),
                false if rng.u8(..3) == 0 => format!(", {}", pick(rng, &UNIT_CALLBACKS)),
                false => String::new(),
            };
            let case = if rng.u8(..6) == 0 { ", ignore(case)" } else { "" };
            text += &format!("    #[{kind}({literal}{callback}{}{greed}{case})]\n", priority(rng));
        }
        text += &format!("    V{number}{},\n", if has_field { "(usize)" } else { "" });
    }
    Lexer { declaration: text + "}\n", is_bytes: style.is_bytes }
}

impl Lexer {
    /// With a function that lists all that a caller can see.
    pub fn file(&self) -> String {
        let source = if self.is_bytes { "input" } else { "std::str::from_utf8(input).unwrap()" };
        format!(
            r#"use logos::{{Filter, FilterResult, Lexer, Logos, Skip}};

{}
pub fn by_length(lex: &mut Lexer<Token>) -> FilterResult<(), usize> {{
    match lex.slice().len() {{
        1 => FilterResult::Emit(()),
        2 => FilterResult::Skip,
        length => FilterResult::Error(length),
    }}
}}

pub fn trace(input: &[u8]) -> String {{
    let mut tokens = Token::lexer({source}).spanned();
    let all: Vec<_> = tokens.by_ref().collect();
    format!("{{all:?}}, then {{:?}} with {{}}", tokens.span(), tokens.extras)
}}
"#,
            self.declaration
        )
    }
}
