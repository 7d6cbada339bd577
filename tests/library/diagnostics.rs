//! Warnings come where a mistake is likely and nowhere else, and help says what is right.

use regex_automata_core::{Definitions, Pattern};

fn warning_count(pattern: &str) -> usize {
    Pattern::text(pattern).unwrap().warnings().len()
}

#[test]
fn a_literal_sign_draws_a_warning_where_it_reads_well_as_an_operator() {
    for pattern in [
        "[a-z]+ - if",
        "^[a-z]+ - (if | else)$",
        "x(?:[a-z]+  -  if)y",
        ".*a & b.*",
        "[a-z]+ & ~(.*x.*)",
        "(?o) [a-z]+ - [0-9]",
    ] {
        assert_eq!(warning_count(pattern), 1, "{pattern}");
    }
    assert_eq!(warning_count("[a-z]+ - if - else"), 2);
    for pattern in [
        "a - b",
        "Tom & Jerry",
        r"\w+ & \w+",
        r"\d{4} - [A-Z]+",
        "(.*) - (.*)",
        r"(\S+) - (\S+) \[(.*)\]",
        r".+ - - \[.*\]",
        " - x",
        r"[a-z]+ \- if",
        "[a-z]+-if",
        "(?x) [a-z]+ - if",
        "[ - ]",
        "(?o) [a-z]+ - if",
        r"(?o) x (\w - \B a)",
    ] {
        assert_eq!(warning_count(pattern), 0, "{pattern}");
    }
}

#[test]
fn what_other_engines_take_as_possessive_draws_a_warning_that_its_help_silences() {
    for (pattern, single, double) in [
        ("a++", "a+", "(?:a+)+"),
        ("x[0-9]{1,3}+", "[0-9]{1,3}", "(?:[0-9]{1,3})+"),
        ("(ab)?+c", "(ab)?", "(?:(ab)?)+"),
        (r"\s*+", r"\s*", r"(?:\s*)+"),
    ] {
        let [warning] = &Pattern::text(pattern).unwrap().warnings()[..] else {
            panic!("{pattern}")
        };
        let message = warning.to_string();
        assert!(message.contains(&format!("`{single}`")) && message.contains(double), "{message}");
        assert_eq!([single, double].map(warning_count), [0, 0]);
    }
    assert_eq!(
        [r"a+\+", "a+?+", "a+*", "(?x) a+ +", "(?x) a{2} +", "[++]"].map(warning_count),
        [0; 6]
    );
}

#[test]
fn a_lazy_repeat_that_ends_a_rule_draws_a_warning() {
    let count = |pattern| Pattern::text(pattern).unwrap().rule_warnings().len();
    for pattern in [r"#.*?\n?", "a(?:b|c.*?)", "(?:xa??)+", "a.+?(?:b|)", "(?U)a.*"] {
        assert_eq!((count(pattern), warning_count(pattern)), (1, 0), "{pattern}");
    }
    for pattern in [r"#.*?\n", r"#.*?(?m:$)", "(?:xa*?){2}", "x(?:a*?b?)*", "a{2}?", "#.*"] {
        assert_eq!(count(pattern), 0, "{pattern}");
    }
}

#[test]
fn the_help_for_a_definition_in_a_class_keeps_its_meaning() {
    let mut names = Definitions::new();
    names.define("x", "[ab]").unwrap();
    for (pattern, help) in [
        ("[_(?&x)]", "(?:(?&x)|[…])"),
        ("[[^a](?&x)]", "(?:(?&x)|[…])"),
        ("[^[^(?&x)]]", "(?:(?&x)|[…])"),
        ("[^_(?&x)]", "- (?&x))"),
        ("[^][:digit:](?&x)]", "- (?&x))"),
        ("[a-z--(?&x)]", "- (?&x))"),
        ("[a-z&&[^(?&x)]]", "- (?&x))"),
        ("[a-z&&(?&x)]", "& (?&x))"),
    ] {
        let message = names.text(pattern).unwrap_err().to_string();
        assert!(message.contains(help), "{message}");
    }
}

#[test]
fn a_long_fault_is_underlined_to_its_end() {
    let pattern = format!("(?x)\n  {}\n  [ab]* a [ab]{{9}} z\n", "long".repeat(30));
    let message = Pattern::text(&pattern).unwrap().to_dfa_within(200).unwrap_err().to_string();
    let [_, shown, carets, _] = message.lines().collect::<Vec<_>>()[..] else {
        panic!("{message}")
    };
    assert!(shown.starts_with("  (?x) long") && shown.ends_with("{9} z"), "{message}");
    assert_eq!(carets.trim(), "^".repeat(shown.trim().chars().count()));
}
