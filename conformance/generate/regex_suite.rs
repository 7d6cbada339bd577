//! The `regex` crate's own test data, as one call of `check` for each case.

use regex_automata_core::Pattern;
use std::fmt::Write;
use std::fs;
use std::path::Path;
use toml::{Table, Value};

pub fn source(folder: &Path) -> String {
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let (mut matchers, mut calls) = (Vec::new(), String::new());
    for path in paths {
        let file: Table = fs::read_to_string(&path).unwrap().parse().unwrap();
        for case in file["test"].as_array().unwrap().iter().step_by(crate::STEP) {
            let name = format!(
                "{}/{}",
                path.file_stem().unwrap().display(),
                case["name"].as_str().unwrap()
            );
            match call(case, &mut matchers) {
                Ok(call) => writeln!(calls, "run.check({name:?}, {call});"),
                Err(reason) => writeln!(calls, "run.skip({name:?}, {reason:?});"),
            }
            .unwrap();
        }
    }
    // `REGEX_DFA_TURN` shifts which pattern gets which, so three runs cover every pair.
    println!("cargo::rerun-if-env-changed=REGEX_DFA_TURN");
    let turn = std::env::var("REGEX_DFA_TURN").map_or(0, |turn| turn.parse().expect("a number"));
    let options =
        [r#"engine = "nfa""#, r#"optimize = "size""#, r#"engine = "nfa", optimize = "size""#];
    let items = matchers
        .iter()
        .enumerate()
        .map(|(i, matcher)| format!("subject!(m{i}, {matcher}, {});\n", options[(i + turn) % 3]));
    format!("{} fn all_cases(run: &mut Run) {{ {calls} }}", items.collect::<String>())
}

fn call(case: &Value, matchers: &mut Vec<String>) -> Result<String, &'static str> {
    let flag = |key, default| case.get(key).map_or(default, |value| value.as_bool().unwrap());
    let regex = case["regex"].as_str().ok_or("several patterns at once")?;
    if case.get("bounds").is_some() {
        return Err("a search within bounds, which `find` does not take");
    }
    let written = case["haystack"].as_str().unwrap();
    let haystack =
        if flag("unescape", false) { unescape(written) } else { written.as_bytes().to_vec() };
    let limit =
        case.get("match-limit").map_or(usize::MAX, |limit| limit.as_integer().unwrap() as usize);
    let expected: Vec<_> = case["matches"].as_array().unwrap().iter().map(groups).collect();
    if flag("anchored", false) && expected.len() > 1 {
        return Err("anchored iteration, which `find_iter` does not do");
    }
    let pattern = format!(
        "(?{}{}u){}(?:{regex})",
        if flag("case-insensitive", false) { "i" } else { "" },
        if flag("unicode", true) { "" } else { "-" },
        if flag("anchored", false) { r"\A" } else { "" },
    );
    let is_text = flag("utf8", true) && std::str::from_utf8(&haystack).is_ok();
    if !is_text
        && Pattern::bytes(&pattern)
            .is_err_and(|error| error.to_string().starts_with("a Unicode word boundary"))
    {
        return Err("a Unicode word boundary over bytes, which is refused by name");
    }
    let matcher = format!(
        "{}, {pattern:?}",
        if is_text { "&str, as_text" } else { "&[u8], std::convert::identity" }
    );
    let place = matchers.iter().position(|known| *known == matcher).unwrap_or(matchers.len());
    if place == matchers.len() {
        matchers.push(matcher);
    }
    let expected: String = expected.iter().map(|groups| format!("&{groups:?},")).collect();
    Ok(format!("&m{place}(&{haystack:?}), {limit}, &[{expected}]"))
}

/// A match is a span, or a list of spans in which an empty one took no part.
fn groups(found: &Value) -> Vec<Option<(i64, i64)>> {
    let span = |span: &Value| Some((span.get(0)?.as_integer()?, span.get(1)?.as_integer()?));
    let found = found.get("spans").or(found.get("span")).unwrap_or(found);
    span(found).map_or_else(
        || found.as_array().unwrap().iter().map(span).collect(),
        |whole| vec![Some(whole)],
    )
}

fn unescape(text: &str) -> Vec<u8> {
    let (mut bytes, mut rest) = (Vec::new(), text.as_bytes());
    while let [first, after @ ..] = rest {
        let (byte, after) = match rest {
            [b'\\', b'x', a, b, after @ ..] => {
                (u8::from_str_radix(std::str::from_utf8(&[*a, *b]).unwrap(), 16).unwrap(), after)
            }
            [b'\\', b'n', after @ ..] => (b'\n', after),
            [b'\\', b'r', after @ ..] => (b'\r', after),
            [b'\\', b't', after @ ..] => (b'\t', after),
            [b'\\', b'\\', after @ ..] => (b'\\', after),
            _ => (*first, after),
        };
        bytes.push(byte);
        rest = after;
    }
    bytes
}
