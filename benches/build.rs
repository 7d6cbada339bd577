//! Writes the Veryl token enum from the corpus's list of patterns, if a corpus is named.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-env-changed=REGEX_DFA_CORPUS");
    println!("cargo::rustc-check-cfg=cfg(veryl)");
    let Some(corpus) = env::var_os("REGEX_DFA_CORPUS") else { return };
    let list = fs::read_to_string(Path::new(&corpus).join("text/parol-veryl.txt"))
        .expect("REGEX_DFA_CORPUS is the absolute path of a corpus folder");
    let mut source =
        String::from("#[derive(Logos, Lexer, Clone, Copy, Debug, PartialEq)] enum Veryl {\n");
    for (line, pattern) in list.lines().enumerate() {
        // logos cannot look behind, and the longest match does the work of `\b` for both.
        let pattern = pattern.replace(r"\b", "");
        // The list is in order of precedence.
        let priority = 1000 - line;
        writeln!(source, "#[regex({pattern:?}, priority = {priority}, allow_greedy = true)]")
            .unwrap();
        writeln!(source, "#[regex_dfa({pattern:?}, priority = {priority})] Line{line},").unwrap();
    }
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("veryl.rs"), source + "}").unwrap();
    println!("cargo::rustc-cfg=veryl");
}
