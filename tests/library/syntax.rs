//! What the notations accept, and what they mean by it.

use crate::dfa;
use regex_automata_core::{Definitions, ErrorKind, Pattern};

/// Random strings of these pieces reach most corners of the `regex` crate's grammar.
const PIECES: [&str; 58] = [
    "a",
    "b",
    "K",
    "é",
    " ",
    "#",
    "\n",
    "-",
    "&",
    "~",
    ",",
    "1",
    "2",
    ".",
    "^",
    "$",
    "|",
    "*",
    "+",
    "?",
    "(",
    ")",
    ")",
    "[",
    "]",
    "]",
    "[^",
    "{",
    "}",
    "{2}",
    "{1,2}",
    "{ 1 , }",
    "(?:",
    "(?i)",
    "(?x)",
    "(?x)",
    "(?-u)",
    "(?ms:",
    "(?mR)",
    "(?U)",
    "(?-",
    "(?P<n>",
    "(?<m>",
    "\\",
    r"\d",
    r"\b",
    r"\b{end}",
    r"\<",
    r"\x",
    "61",
    r"\u{e9}",
    r"\p",
    "L",
    "{Lu}",
    "[:alpha:]",
    "&&",
    "--",
    r"\r",
];

#[test]
fn what_regex_accepts_means_the_same_and_the_rest_is_refused() {
    let mut rng = fastrand::Rng::with_seed(6);
    let letters =
        ["", "a", "b", "A", "\u{212A}", "é", " ", "#", "\n", "\r", "-", "&", "1", "]", "}"];
    let texts: Vec<String> =
        letters.iter().flat_map(|a| letters.map(|b| format!("{a}{b}"))).collect();
    let mut accepted = 0;
    for _ in 0..6000 {
        let pattern: String =
            (0..rng.usize(1..7)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect();
        let config = regex_automata::nfa::thompson::pikevm::Config::new()
            .match_kind(regex_automata::MatchKind::All);
        let Ok(regex) = regex_automata::nfa::thompson::pikevm::PikeVM::builder()
            .configure(config)
            .build(&pattern)
        else {
            assert!(Pattern::text(&pattern).is_err(), "{pattern:?} should be refused");
            continue;
        };
        accepted += 1;
        let (dfa, mut cache) = (dfa(&pattern), regex.create_cache());
        for text in &texts {
            let longest = regex.find(
                &mut cache,
                regex_automata::Input::new(text).anchored(regex_automata::Anchored::Yes),
            );
            assert_eq!(
                dfa.matches(text),
                longest.is_some_and(|found| found.end() == text.len()),
                "{pattern:?} on {text:?}"
            );
        }
    }
    assert!(accepted > 1000, "only {accepted} patterns were valid");
}

#[test]
fn operators_bind_as_the_table_says() {
    for (written, meant) in [
        ("(?o) ~a* b", "(?o) (~(a*)) b"),
        ("(?o) a b ^ c", "(?o) (ab) ^ c"),
        ("(?o) a ^ b & b a", "ba"),
        ("(?o) [abc] - a & [ab]", "b"),
        ("(?o) [abc] - [ab] - a", "c"),
        ("(?o) a ^ b | c", "ab|ba|c"),
        (r"(?o) \A \- \& \^ \~ \  [ ] \z", r"-&\^~  "),
        ("a(?o: b ^ c )-&~", "a(bc|cb)-&~"),
        ("(?ox) a # comment\n b", "ab"),
        ("^ab$", "ab"),
        ("(?o) [ab]{2} (?<= a.* & .{2})", "a[ab]"),
        (r"a(?<=a(?:\b)*)", "a"),
    ] {
        assert_eq!(dfa(written), dfa(meant), "{written}");
    }
}

#[test]
fn a_definition_is_a_subtree_with_its_own_flags() {
    let mut names = Definitions::new();
    names.define("x", "a|b c").unwrap();
    names.define("x", "(?&x)+").unwrap();
    assert_eq!(names.text("(?io) (?&x) d").unwrap().to_dfa().unwrap(), dfa("(a|b c)+[dD]"));
    names.define("high", r"(?-u:\xFF)").unwrap();
    assert!(names.bytes("(?&high)").unwrap().to_dfa().unwrap().accepts([0xFF]));
    assert_eq!(names.text("(?&high)").unwrap_err().pattern(), r"(?-u:\xFF)");
}

#[test]
fn bytes_are_bytes_unless_unicode_is_asked_for() {
    let bytes = |pattern| Pattern::bytes(pattern).unwrap().to_dfa().unwrap();
    assert!(bytes("..").matches("é") && !bytes(".").matches("é") && !bytes(r"\w+").matches("é"));
    assert!(bytes(r"(?u:\w)").matches("é") && !bytes("(?u:.)").accepts([0xE9]));
    assert!(bytes("(?o) ~a").accepts([0xFF]));
}

#[test]
fn errors_have_a_kind_and_a_span() {
    for (pattern, kind, span) in [
        ("é(a", ErrorKind::Syntax, 2..3),
        ("a[z-a]", ErrorKind::Syntax, 2..5),
        (r"(a)\1", ErrorKind::Unsupported, 3..5),
        (r"(?o) a ^ b ^ \b", ErrorKind::Unsupported, 13..15),
        ("a(?>b)", ErrorKind::Unsupported, 1..4),
        ("a(?<!b|c+)", ErrorKind::Unsupported, 1..10),
        ("(?o) (?<= ~a)", ErrorKind::Unsupported, 5..13),
        ("(?o) a ^ (?<=a)", ErrorKind::Unsupported, 9..15),
        ("a{99999999999}", ErrorKind::Limit, 1..13),
    ] {
        let error = Pattern::text(pattern).unwrap_err();
        assert_eq!((error.kind(), error.span()), (kind, span), "{pattern}");
    }
}

#[test]
fn equations_refuse_what_they_cannot_mean() {
    for (source, line, cause) in [
        ("S = a S b,\nS", 1, "used before it has a value"),
        ("A = a\nB = b,\nA B", 2, "unexpected `=`"),
        ("a\n& ", 2, "intersection `&` is missing an operand"),
        ("A = a,\n\n", 1, "expected an expression"),
        ("a\n\n[b", 3, "never closed"),
        ("a 2", 1, "unexpected `2`"),
        ("\"a\nb\"", 1, "quoted symbol"),
    ] {
        let error = Pattern::equations(source).unwrap_err();
        assert!(
            error.line() == line && error.to_string().contains(cause),
            "{source:?}: [{}] {error}",
            error.line()
        );
    }
}
