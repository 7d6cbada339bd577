//! What users' code expands to: a small case for each shape and each kind of item.
//!
//! `SNAPSHOTS=overwrite cargo test --test snapshots` renews the `.txt` files beside this one.

mod format;
mod lexer_cases;
mod manual;
mod matcher_cases;
mod sharing;
mod templates;

use proc_macro2::TokenStream;
use std::path::Path;
use std::{env, fs};

/// `name { input }`, for each case.
macro_rules! cases {
    ($($name:ident { $($input:tt)* })*) => {
        pub const CASES: &[(&str, &str)] = &[$((stringify!($name), stringify!($($input)*))),*];
    };
}
use cases;

fn check(cases: &[(&str, &str)], expand: fn(TokenStream) -> TokenStream) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/snapshots");
    let renews = env::var("SNAPSHOTS").is_ok_and(|value| value == "overwrite");
    let mut changed = Vec::new();
    for (name, input) in cases {
        let (path, actual) =
            (folder.join(format!("{name}.txt")), format::readable(expand(input.parse().unwrap())));
        assert!(!actual.contains("compile_error"), "{name} is refused:\n{actual}");
        if renews {
            fs::write(path, actual).unwrap();
        } else if !fs::read_to_string(path).is_ok_and(|stored| stored.lines().eq(actual.lines())) {
            changed.push(name);
        }
    }
    assert!(changed.is_empty(), "{changed:?} changed: run with SNAPSHOTS=overwrite, then git diff");
}

#[test]
fn matchers_expand_as_recorded() {
    check(matcher_cases::CASES, regex_automata_expand::regex_dfa);
}

#[test]
fn lexers_expand_as_recorded() {
    check(lexer_cases::CASES, regex_automata_expand::derive_lexer);
}

#[test]
fn each_case_has_the_form_that_it_is_named_for() {
    let mut wrong = Vec::new();
    for (name, form) in matcher_cases::FORMS {
        let input = matcher_cases::CASES.iter().find(|case| case.0 == *name).unwrap().1;
        let plan = regex_automata_expand::explain(input.parse().unwrap());
        wrong.extend((!plan.contains(form)).then(|| format!("{name} lacks {form:?}:\n{plan}")));
    }
    assert!(wrong.is_empty(), "{}", wrong.concat());
}
