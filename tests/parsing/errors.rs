//! What an error says.

use regex_automata_macro::FromPattern;

macro_rules! message {
    ($pattern:literal, $input:expr $(, $($option:tt)*)?) => {{
        #[derive(FromPattern, Debug)]
        #[dfa($($($option)*)?)]
        #[regex_dfa($pattern)]
        struct Unit;
        Unit::parse($input).unwrap_err().to_string()
    }};
}

#[test]
fn a_mismatch_lists_what_could_have_come() {
    for (message, expected) in [
        (message!("[0-9]+:", "12x"), "`0`-`9` or `:` at byte 2"),
        (message!("[0-9]+:", "12", engine = "nfa"), "`0`-`9` or `:` at byte 2"),
        (message!("é[ab_-]*", "éa€"), "`-`, `_`, `a`, `b` or the end at byte 3"),
        (message!("ok", "oks"), "the end at byte 2"),
        (message!(r"a\r\n", "a\n"), r"`\r` at byte 1"),
        (message!("[^,;]+", ""), "any character but `,` or `;` at byte 0"),
        (message!("(?s).", ""), "any character at byte 0"),
        (message!("[ -~]", "\t"), "` `-`~` at byte 0"),
        (message!("[α-ω]", "a"), "`α`-`ω` at byte 0"),
        (message!(r"\d", "a"), "`0`-`9` or certain characters outside ASCII at byte 0"),
        (message!(r"[\x80-\xFE]", b"\xFF", input = &[u8]), r"`\x80`-`\xfe` at byte 0"),
    ] {
        assert_eq!(message, format!("expected {expected}"));
    }
    assert_eq!(message!("[0-9]+:", "12x", optimize = "size"), "invalid text at byte 2");
}

#[test]
fn a_field_that_fails_is_named_and_no_later_variant_is_tried() {
    #[derive(FromPattern, Debug, PartialEq)]
    enum Value {
        #[regex_dfa("#(?<type>[0-9]+)")]
        Small { r#type: u8 },
        #[regex_dfa("([0-9]+),([0-9]+)")]
        Pair(u8, u8),
        #[regex_dfa(".*")]
        Other,
    }
    let error = Value::parse("#256").unwrap_err();
    assert_eq!(error.to_string(), "invalid field `type` at byte 1");
    assert_eq!(format!("{error:?}"), r#"ValueParseError { offset: 1, field: Some("type") }"#);
    assert_eq!(Value::parse("1,256").unwrap_err().field(), Some("1"));
    assert_ne!(Value::parse("1\n"), Err(error));
}
