//! Writes the items that are too long to type: word lists, sets, and what comes from a corpus.

#[path = "src/sweep/items.rs"]
mod items;
#[path = "src/sweep/patterns.rs"]
mod patterns;

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    println!("cargo::rustc-check-cfg=cfg(veryl, scanner)");
    println!(r#"cargo::rustc-check-cfg=cfg(only, values("peer", "ours", "simd"))"#);
    let corpus = setting("REGEX_DFA_CORPUS").map(PathBuf::from);
    write("dictionaries.rs", dictionaries(corpus.as_deref()));
    write("agents.rs", corpus.as_deref().map_or("[]".to_owned(), user_agents));
    write("sets.rs", sets());
    write("sweep.rs", items::source(corpus.as_deref()));
    if let Some(corpus) = corpus {
        veryl(&corpus);
    }
    if let Some(path) = setting("REGEX_DFA_SCANNER_RULES") {
        scanner(&path);
    }
}

fn setting(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).ok()
}

fn write(name: &str, source: String) {
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(name), source).unwrap();
}

fn read(corpus: &Path, name: &str) -> String {
    fs::read_to_string(corpus.join(name))
        .expect("REGEX_DFA_CORPUS is the absolute path of a corpus folder")
}

/// Calls of `row!` for a list of long words, and one of a thousand short ones.
fn dictionaries(corpus: Option<&Path>) -> String {
    let made_up = |length| -> Vec<String> {
        let letter = |n: u64| {
            char::from(
                b'a' + (n.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(23).wrapping_mul(n) >> 40)
                    as u8
                    % 26,
            )
        };
        (0..1000).map(|word| (0..length).map(|i| letter(word * 31 + i)).collect()).collect()
    };
    let (long, short) = corpus.map_or_else(
        || (made_up(15), made_up(5)),
        |corpus| {
            let prose = read(corpus, "text/sherlock.txt");
            let words: BTreeSet<_> = prose
                .split(|c: char| !c.is_ascii_lowercase())
                .filter(|word| word.len() >= 5)
                .collect();
            let short = words.into_iter().step_by(5).take(1000).map(str::to_owned).collect();
            (read(corpus, "text/length-15.txt").lines().map(str::to_owned).collect(), short)
        },
    );
    let row = |name: &str, words: Vec<String>| {
        format!("row!(track, {name:?}, {:?}, english);", words.join("|"))
    };
    format!(
        "{{ {} {} }}",
        row("dictionary of long words", long),
        row("dictionary of short words", short)
    )
}

/// Every sixteenth pattern.
fn user_agents(corpus: &Path) -> String {
    let patterns: Vec<String> =
        serde_json::from_str(&read(corpus, "user-agent-patterns.json")).unwrap();
    let calls: String =
        patterns.iter().step_by(16).map(|pattern| format!("agent!({pattern:?}),")).collect();
    format!("[{calls}]")
}

fn sets() -> String {
    let things = [
        "users", "posts", "orders", "items", "teams", "files", "repos", "issues", "events",
        "invoices",
    ];
    let tails = [
        "",
        "/new",
        "/[0-9]+",
        "/[0-9]+/edit",
        "/[0-9]+/comments",
        "/[0-9]+/comments/[0-9]+",
        "/by-name/[a-z0-9-]+",
        r"/export\.(csv|json)",
        "/[0-9]+/tags/[^/]+",
        "/search/.+",
    ];
    let routes =
        things.iter().flat_map(|thing| tails.map(|tail| format!("/api/v[12]/{thing}{tail}")));
    let subjects = [
        "connection",
        "session",
        "request",
        "disk",
        "backup",
        "worker",
        "certificate",
        "query",
        "upload",
        "lease",
    ];
    let events = [
        r" [0-9]+ timed out",
        r" failed: code [0-9]{3}",
        r" (opened|closed) by [a-z]+",
        r" took [0-9]+\.[0-9]+ ?ms",
        r" from [0-9]+(\.[0-9]+){3} refused",
    ];
    let lines = subjects.iter().flat_map(|subject| events.map(|event| format!("{subject}{event}")));
    let set = |name: &str, option: &str, patterns: Vec<String>| {
        let variants: String = patterns
            .iter()
            .enumerate()
            .map(|(i, pattern)| format!("V{i} = {pattern:?},"))
            .collect();
        format!(
            "regex_dfa!(#[dfa({option})] enum {name}(&str) {{ {variants} }}); const {}: &[&str] = &{patterns:?};\n",
            name.to_uppercase()
        )
    };
    format!("const THINGS: &[&str] = &{things:?}; const SUBJECTS: &[&str] = &{subjects:?};")
        + &set("Route", "", routes.collect())
        + &set("Line", "find", lines.collect())
}

/// A secret scanner's rules, one to a line: as a list, as one alternation and as a set.
fn scanner(path: &str) {
    println!("cargo::rerun-if-changed={path}");
    let list = fs::read_to_string(path).expect("REGEX_DFA_SCANNER_RULES is an absolute path");
    let rules: Vec<_> = list.lines().collect();
    let alternation = rules.iter().map(|rule| format!("(?:{rule})")).collect::<Vec<_>>().join("|");
    let variants: String =
        rules.iter().enumerate().map(|(i, rule)| format!("V{i} = {rule:?},")).collect();
    let source = format!(
        "const RULES: &[&str] = &{rules:?};
        macro_rules! scanner {{ ($alternation:ident, $set:ident, $($option:ident),*) => {{
            regex_dfa!(#[allow(deprecated)] #[dfa($($option),*)] struct $alternation(&[u8]) = {alternation:?});
            regex_dfa!(#[dfa($($option),*)] enum $set(&[u8]) {{ {variants} }});
        }} }}"
    );
    write("scanner.rs", source);
    println!("cargo::rustc-cfg=scanner");
}

fn veryl(corpus: &Path) {
    let list = read(corpus, "text/parol-veryl.txt");
    let (mut rules, mut roles) = (String::new(), [""; 4].map(String::from));
    for (line, pattern) in list.lines().enumerate() {
        // logos cannot look behind, and the longest match does the work of `\b` for both.
        let pattern = pattern.replace(r"\b", "");
        // The list is in order of precedence.
        writeln!(rules, "Line{line} {pattern:?} = {}", 1000 - line).unwrap();
        let role = match pattern.trim_matches(['(', ')']) {
            r"\{" => 0,
            r"\}" => 1,
            ";" => 2,
            name if name.starts_with("[a-zA-Z_]") => 3,
            _ => continue,
        };
        roles[role] = format!("Line{line}");
    }
    let source = format!(
        "tokens! {{ options [] skip [] any_case {{}} exact {{}} patterns {{ {rules} }}
        roles {{ [{}] }} }}",
        roles.join("] [")
    );
    write("veryl.rs", source);
    println!("cargo::rustc-cfg=veryl");
}
