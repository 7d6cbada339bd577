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

/// Each file's path and text. The root is `mod.rs`.
type Files = Vec<(PathBuf, String)>;

fn alone(text: String) -> Files {
    vec![("mod.rs".into(), text)]
}

/// A case is one file, or a folder with a `mod.rs` that is converted as a crate.
fn read_case(path: &Path) -> Files {
    if path.is_file() {
        return alone(fs::read_to_string(path).unwrap());
    }
    let (mut files, mut pending) = (Files::new(), vec![path.to_owned()]);
    while let Some(next) = pending.pop() {
        match fs::read_dir(&next) {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => {
                let text = fs::read_to_string(&next).unwrap();
                files.push((next.strip_prefix(path).unwrap().to_owned(), text));
            }
        }
    }
    files.sort();
    files
}

fn convert(files: &Files) -> Vec<logos::Conversion> {
    // With other dependencies, the converter may not assume that an unknown value is a lexer.
    let package = logos::Package { has_other_dependencies: true, ..Default::default() };
    let package = (files.len() > 1).then_some(&package);
    let file = |index: usize| {
        let (path, text) = &files[index];
        logos::File { path: path.clone(), text, package, may_be_data: false }
    };
    logos::convert(&Vec::from_iter((0..files.len()).map(file)), false).unwrap()
}

/// The modules of one case. Its conversion must be whole, and free of warnings.
fn pair(folder: &Path, name: &str, files: &Files) -> String {
    for ((path, source), conversion) in files.iter().zip(convert(files)) {
        assert_eq!(conversion.notes, [], "{name}, {}:\n{source}", path.display());
        for (side, text) in [("theirs", source), ("ours", &conversion.text)] {
            let path = folder.join(name).join(side).join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
    }
    let mut modules = String::new();
    for (side, lint) in [("theirs", "allow"), ("ours", "deny")] {
        let path = folder.join(name).join(side).join("mod.rs");
        writeln!(modules, "#[{lint}(warnings)] #[path = {path:?}] pub mod {side};").unwrap();
    }
    format!("pub mod {name} {{ {modules} }}\n")
}

/// The one note that a random lexer may draw.
fn has_errors_too_hard_to_write(lexer: &random::Lexer) -> bool {
    let is_that = |note: &logos::Note| note.message.starts_with("where no rule matches");
    lexer.declaration.contains("error(")
        && convert(&alone(lexer.file()))[0].notes.iter().any(is_that)
}

fn main() {
    println!("cargo::rerun-if-changed=cases");
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let (mut modules, mut cases, mut randoms) = (String::new(), String::new(), String::new());
    for entry in fs::read_dir("cases").unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        modules += &pair(&folder, name, &read_case(&path));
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
        modules += &pair(&folder, &name, &alone(lexer.file()));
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
