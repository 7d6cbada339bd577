//! Turns the corpora into macro invocations. They are read from `$REGEX_DFA_SHARED`, or else from
//! the folder `shared` beside the repository.

mod regex_suite;

use serde_json::Value;
use std::path::{Path, PathBuf};
use std::{env, fs};

/// Every case expands the same lines of the tests, so clippy learns as much from a sample.
const STEP: usize = if cfg!(clippy) { 20 } else { 1 };

fn main() {
    println!("cargo::rerun-if-env-changed=REGEX_DFA_SHARED");
    let shared =
        env::var_os("REGEX_DFA_SHARED").map_or_else(|| "../../shared".into(), PathBuf::from);
    let shared = shared
        .canonicalize()
        .expect("set REGEX_DFA_SHARED to the folder that holds corpus/ and cases/");
    println!("cargo::rerun-if-changed={}", shared.display());
    println!("cargo::rustc-env=SHARED={}", shared.display());
    let out = PathBuf::from(env::var("OUT_DIR").unwrap());
    let write = |name, source: String| fs::write(out.join(name), source).unwrap();
    write("schemas.rs", schemas(&list(&shared.join("corpus/schema-patterns.json"))));
    write(
        "reports.rs",
        list(&shared.join("cases/user-reports.json")).iter().enumerate().map(report).collect(),
    );
    write("user_agents.rs", user_agents(&list(&shared.join("corpus/user-agent-patterns.json"))));
    write("regex_suite.rs", regex_suite::source(&shared.join("corpus/regex-tests")));
}

fn list(path: &Path) -> Vec<Value> {
    serde_json::from_str(&fs::read_to_string(path).unwrap()).unwrap()
}

fn text(value: &Value) -> &str {
    value.as_str().unwrap()
}

fn user_agents(patterns: &[Value]) -> String {
    println!("cargo::rerun-if-env-changed=REGEX_DFA_AGENTS");
    let step = env::var("REGEX_DFA_AGENTS").map_or(10, |step| step.parse().expect("a number"));
    let call = |pattern| format!("agent!({:?}),\n", text(pattern));
    format!("&[{}]", patterns.iter().step_by(step * STEP).map(call).collect::<String>())
}

fn schemas(patterns: &[Value]) -> String {
    let entry = |pattern: &str| {
        let has_lookahead = pattern.contains("(?=") || pattern.contains("(?!");
        if regex::Regex::new(pattern).is_ok()
            || (has_lookahead && fancy_regex::Regex::new(pattern).is_ok())
        {
            format!("({pattern:?}, Some(regex_dfa!(#[dfa(allow_empty)] {pattern:?}))),\n")
        } else {
            format!("({pattern:?}, None),\n")
        }
    };
    format!("&[{}]", patterns.iter().step_by(STEP).map(text).map(entry).collect::<String>())
}

fn report((number, case): (usize, &Value)) -> String {
    let each = |key: &str, write: &dyn Fn(usize, &Value) -> String| -> String {
        case[key].as_array().unwrap().iter().enumerate().map(|(i, value)| write(i, value)).collect()
    };
    let body = match text(&case["mode"]) {
        "whole" => format!(
            "let matches = regex_dfa!({:?}); {} {}",
            text(&case["pattern"]),
            each("accept", &|_, input| format!("assert!(matches({:?}));", text(input))),
            each("reject", &|_, input| format!("assert!(!matches({:?}));", text(input))),
        ),
        "search" => format!(
            "regex_dfa!(#[dfa(find)] struct Ours(&str) = {:?}); assert_eq!(Ours::find({:?}).map(|found| [found.start, found.end]), {:?});",
            text(&case["pattern"]),
            text(&case["input"]),
            serde_json::from_value::<Option<[usize; 2]>>(case["expect"].clone()).unwrap(),
        ),
        _ => format!(
            "#[derive(Lexer, Debug)] enum Token {{ {} }} assert_eq!(named({1:?}, Token::lexer({1:?}).spanned()), [{2}]);",
            each("rules", &|i, rule| format!(
                "#[regex_dfa({:?}, priority = -{i})] {},",
                text(&rule[1]),
                text(&rule[0])
            )),
            text(&case["input"]),
            each("expect", &|_, token| format!(
                "({:?}.to_owned(), {:?}),",
                text(&token[0]),
                text(&token[1])
            )),
        ),
    };
    format!("#[test] fn {}_{number}() {{ {body} }}\n", text(&case["mode"]))
}
