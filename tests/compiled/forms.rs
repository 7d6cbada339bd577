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

#[test]
fn options_and_patterns_may_be_fragments_or_concatenated() {
    macro_rules! declare {
        ($visibility:vis $name:ident($input:ty), $word:ident, $count:literal, $($option:meta),*) => {
            regex_dfa! {
                let digits = concat!("[0-9]{", $count, "}");
                #[dfa($($option),*)]
                $visibility struct $name($input) = concat!(stringify!($word), '-', std::concat!("(?&digits)"));
            }
        };
    }
    declare!(pub(self) Code(&'static str), id, 2, find, state_limit = 100, simd);
    assert_eq!(Code::find("an id-123"), Some(3..8));
    assert!(regex_dfa!(concat!("a", 1, '+', 2.50))("a112x50") && regex_dfa!(stringify!(b))("b"));
    regex_dfa!(fn is_some(&[Option<[u8; if true { 1 } else { 2 }]>]) = "Some");
    assert!(is_some(&[Some([0])]));
}

#[test]
fn options_may_depend_on_the_configuration() {
    regex_dfa! {
        #[cfg_attr(test, dfa(find), derive(Clone, PartialOrd), cfg_attr(all(), dfa(captures)))]
        #[cfg_attr(test, cfg_attr(any(), dfa(misspelt)))]
        #[cfg_attr(target_pointer_width = "16", dfa(state_limit = 1))]
        #[cfg_attr(target_pointer_width = "32", dfa(state_limit = 32))]
        #[cfg_attr(target_pointer_width = "64", dfa(state_limit = 64))]
        #[cfg_attr(not(test), dfa(optimize = "size"), doc = "Small.")]
        struct Number(&str) = "(?<digits>[0-9]+)";
        #[cfg_attr(test, cfg(any()))]
        struct Number(&str) = "";
    }
    assert_eq!(Number::find_captures("a12").unwrap().digits, "12");
    assert!(Number::new() <= Number::new());
    assert!(!regex_dfa!(
        #[cfg_attr(test, dfa(allow_empty))]
        "(?o) a & b"
    )("a"));
}

#[test]
#[deny(deprecated)]
fn a_deprecated_matcher_warns_only_its_users() {
    regex_dfa! {
        #[deprecated]
        #[dfa(find, captures)]
        struct Old(&str) = "(?<type>a)(b)?";
        #[cfg_attr(test, deprecated = "gone")]
        struct Older(&[Option<u8>]) = "None";
    }
    #[expect(deprecated)]
    let (groups, is_match) = (Old::captures("a").unwrap(), Older::matches(&[None]));
    assert!(is_match);
    assert_eq!(format!("{groups:?}"), r#"OldCaptures { 0: 0..1, type: "a", .. }"#);
}

#[test]
#[deny(deprecated)]
fn a_deprecated_variant_of_a_set_warns_only_its_users() {
    regex_dfa! {
        #[derive(Debug)]
        enum Unit(&str) {
            #[deprecated]
            Inch = "in",
            #[cfg_attr(test, deprecated = "gone")]
            Foot = "ft",
        }
    }
    #[expect(deprecated)]
    let is_inch = matches!(Unit::of("in"), Some(Unit::Inch));
    assert!(is_inch);
    assert_eq!(format!("{:?}", Unit::of("ft")), "Some(Foot)");
}
