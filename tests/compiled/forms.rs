//! The forms of the macro.

use regex_automata_macro::regex_dfa;

regex_dfa! {
    let octet = "25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9]";
    /// Docs and attributes pass through.
    #[inline]
    pub(crate) fn is_ipv4(&str) = r"(?&octet)(\.(?&octet)){3}";
    fn is_flags(&str) = "(?o) r? ^ w? ^ x?";
    #[dfa(allow_empty)]
    fn is_nothing(&str) = "(?o) a & b";
    #[dfa(allow_empty, find, captures)]
    struct Nothing(&[u8]) = r"(?<x>[^\s\S])";
    #[dfa(state_limit = 70_000)]
    fn is_long(&[u8]) = "a{66000}";
    #[derive(Clone, Debug, PartialOrd)]
    struct Derived(&str) = "a";
    #[cfg(any())]
    #[dfa(captures)]
    struct Derived(&str) = "(?<b>b)";
}

const _: () = assert!(is_ipv4("10.0.0.1") && !is_ipv4("10.0.0.256"));

#[test]
fn an_expression_is_a_const_fn() {
    const IS_HEX: fn(&str) -> bool = regex_dfa!("[0-9a-f]+");
    const { assert!(regex_dfa!("[0-9a-f]+")("c0ffee")) };
    assert!(IS_HEX("c0ffee") && !IS_HEX("coffee"));
    assert!(regex_dfa!(b"\xFF\\\xFE+")(b"\xFF\xFE\xFE"));
    assert!(regex_dfa!(let d = "[0-9]"; #[dfa(shape = "match")] "(?&d)-(?&d)")("1-2"));
}

#[test]
fn fragments_of_macro_rules_are_read_through() {
    macro_rules! declare {
        ($(#[$meta:meta])* $visibility:vis $name:ident, $element:ty, $pattern:expr) => {
            regex_dfa!($(#[$meta])* $visibility struct $name(&[$element]) = $pattern);
        };
    }
    declare!(#[dfa(find)] #[doc = "Found."] pub(crate) Public, u8, "a");
    declare!(Private, Option<Vec<u8>>, "Some None");
    assert!(Public::find(b"ba") == Some(1..2) && Private::matches(&[Some(vec![]), None]));
}

#[test]
fn items_take_their_options() {
    assert!(is_flags("xr") && !is_flags("rr"));
    assert!(!is_nothing("") && !is_nothing("a"));
    assert!(
        Nothing::new().is_dead()
            && Nothing::find(b"a").is_none()
            && Nothing::captures(b"").is_none()
    );
    assert_eq!((Nothing::prefix(b""), Nothing::mismatch(b"a")), (None, Some(0)));
    assert!(is_long(&vec![b'a'; 66_000]) && !is_long(&vec![b'a'; 66_001]));
    assert!(Derived::new() <= Derived::default());
}

#[test]
fn the_nfa_engine_takes_what_no_dfa_can() {
    let is_match = regex_dfa!(
        #[dfa(engine = "nfa")]
        "^[ab]*a[ab]{300}$"
    );
    let mut rng = fastrand::Rng::with_seed(1);
    for length in 290..400 {
        let text: String = (0..length).map(|_| if rng.bool() { 'a' } else { 'b' }).collect();
        assert_eq!(is_match(&text), length > 300 && text.as_bytes()[length - 301] == b'a');
    }
}
