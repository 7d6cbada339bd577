//! Draws the sweep's patterns and writes their items. This is part of the build script.

use crate::{patterns, read, setting};
use fastrand::Rng;
use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::Path;

pub fn source(corpus: Option<&Path>) -> String {
    let number = |name| setting(name).map(|text| text.parse::<u64>().expect(name));
    let seed = number("REGEX_DFA_SEED").unwrap_or(1);
    let asked = number("REGEX_DFA_SWEEP_PATTERNS").unwrap_or(300);
    let count = if cfg!(feature = "sweep") { asked as usize } else { 4 };
    let codes: &[_] = match setting("REGEX_DFA_SWEEP_CODE").as_deref() {
        None => &["default", "simd"],
        Some("default") => &["default"],
        Some("simd") => &["simd"],
        Some(_) => panic!("REGEX_DFA_SWEEP_CODE is `default` or `simd`"),
    };
    let (mut modules, mut cases) = (String::new(), String::new());
    let patterns =
        setting("REGEX_DFA_SWEEP_FILE").map_or_else(|| draw(corpus, seed, count), listed);
    for (number, (pattern, over_bytes)) in patterns.iter().enumerate() {
        let (input, kind) = if *over_bytes { ("&[u8]", "bytes") } else { ("&str", "str") };
        let mut searchers = String::new();
        for &code in codes {
            let option = if code == "simd" { code } else { "" };
            let item = format!("#[dfa(find, captures, {option})] struct P({input}) = {pattern:?};");
            match refusal(&item) {
                Some(reason) => write!(searchers, "Err({reason:?}),"),
                None => write!(searchers, "Ok(searcher!({kind}, [{option}] {pattern:?})),"),
            }
            .unwrap();
        }
        // A module for each lets rustc spread the patterns over its threads.
        writeln!(
            modules,
            "mod case{number} {{ use super::*; pub const CASE: Case = \
            Case {{ pattern: {pattern:?}, over_bytes: {over_bytes}, ours: &[{searchers}] }}; }}"
        )
        .unwrap();
        write!(cases, "case{number}::CASE,").unwrap();
    }
    format!(
        "const SEED: u64 = {seed}; const CODES: &[&str] = &{codes:?};
        static CASES: &[Case] = &[{cases}];\n{modules}"
    )
}

/// Each line is `text` or `bytes`, a tab and a pattern, as the report has them.
fn listed(path: String) -> Vec<(String, bool)> {
    println!("cargo::rerun-if-changed={path}");
    let list = std::fs::read_to_string(path).expect("REGEX_DFA_SWEEP_FILE is an absolute path");
    let lines = list.lines().map(|line| line.split_once('\t').expect("each line has a tab"));
    lines.map(|(over, pattern)| (pattern.to_owned(), over == "bytes")).collect()
}

/// Distinct patterns that `regex` can parse. With a corpus, a quarter come from each of its lists.
fn draw(corpus: Option<&Path>, seed: u64, count: usize) -> Vec<(String, bool)> {
    let lists = ["schema-patterns.json", "user-agent-patterns.json"].map(|name| {
        corpus.map(|corpus| serde_json::from_str::<Vec<String>>(&read(corpus, name)).unwrap())
    });
    let (mut rng, mut seen) = (Rng::with_seed(seed), BTreeSet::new());
    let candidates = (0..).map(|turn: usize| match lists.get(turn % 4) {
        Some(Some(list)) => (rng.choice(list).unwrap().clone(), false),
        _ => patterns::generate(&mut rng),
    });
    candidates
        .filter(|(pattern, over_bytes)| {
            let mut parser =
                regex_syntax::ParserBuilder::new().unicode(!over_bytes).utf8(!over_bytes).build();
            parser.parse(pattern).is_ok() && seen.insert((pattern.clone(), *over_bytes))
        })
        .take(count)
        .collect()
}

/// The first line of the macro's error, so that one pattern cannot stop the build of the rest.
fn refusal(item: &str) -> Option<String> {
    let expand = || regex_automata_expand::regex_dfa(item.parse().unwrap()).to_string();
    let Ok(code) = std::panic::catch_unwind(expand) else {
        return Some("THE MACRO PANICKED".to_owned());
    };
    let message = code.split_once("compile_error !")?.1.split_once('"')?.1;
    Some(message.split(r"\n").next()?.split("\" }").next()?.to_owned())
}
