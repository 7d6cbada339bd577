//! Writes each lexer twice, as logos has it and as `from-logos` converts it: those in `cases`, and
//! random ones. `REGEX_DFA_SEED` and `REGEX_DFA_SCALE` vary the random ones.

#[path = "../../../regex-automata-cli/src/logos/mod.rs"]
mod logos;
mod random;

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

const RANDOM_LEXERS: u64 = 48;

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().expect("a number"))
}

/// The modules of one lexer. Its conversion must be whole, and free of warnings.
fn pair(folder: &Path, name: &str, source: &str) -> String {
    let conversion = logos::convert(source, false).unwrap();
    assert_eq!(conversion.notes, [], "{name}:\n{source}");
    let mut modules = String::new();
    for (side, text, lint) in [("theirs", source, "allow"), ("ours", &conversion.text, "deny")] {
        let path = folder.join(format!("{name}_{side}.rs"));
        fs::write(&path, text).unwrap();
        writeln!(modules, "#[{lint}(warnings)] #[path = {path:?}] pub mod {side};").unwrap();
    }
    format!("pub mod {name} {{ {modules} }}\n")
}

/// The one note that a random lexer may draw.
fn has_errors_too_hard_to_write(lexer: &random::Lexer) -> bool {
    let is_that = |note: &logos::Note| note.message.starts_with("where no rule matches");
    lexer.declaration.contains("error(")
        && logos::convert(&lexer.file(), false).unwrap().notes.iter().any(is_that)
}

fn main() {
    println!("cargo::rerun-if-changed=cases");
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let (mut modules, mut cases, mut randoms) = (String::new(), String::new(), String::new());
    for entry in fs::read_dir("cases").unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        modules += &pair(&folder, name, &fs::read_to_string(&path).unwrap());
        let sides = format!("[{name}::theirs::trace, {name}::ours::trace]");
        writeln!(cases, "({name:?}, {name}::theirs::PIECES, {sides}),").unwrap();
    }
    let seed = setting("REGEX_DFA_SEED", 0);
    let mut rng = fastrand::Rng::with_seed(seed);
    for number in 0..RANDOM_LEXERS * setting("REGEX_DFA_SCALE", 1) {
        // logos refuses ties and rules that match the empty string.
        let is_accepted = |lexer: &random::Lexer| {
            let expansion = logos_codegen::generate(lexer.declaration.parse().unwrap()).to_string();
            expansion.contains("_take_action") && !has_errors_too_hard_to_write(lexer)
        };
        let lexer = std::iter::repeat_with(|| random::lexer(&mut rng)).find(is_accepted).unwrap();
        let name = format!("random{number}");
        modules += &pair(&folder, &name, &lexer.file());
        let sides = format!("[{name}::theirs::trace, {name}::ours::trace]");
        writeln!(randoms, "({:?}, {}, {sides}),", lexer.declaration, lexer.is_bytes).unwrap();
    }
    let lists = format!(
        "const SEED: u64 = {seed};
        const CASES: &[Case] = &[{cases}];
        const RANDOM: &[Random] = &[{randoms}];"
    );
    fs::write(folder.join("lexers.rs"), modules + &lists).unwrap();
}
