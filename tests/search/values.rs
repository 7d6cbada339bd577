//! The variants of a set with `captures` behave as `regex::Regex` values do.

use crate::engines::texts;
use crate::wordy;
use regex::Regex;
use regex_automata_macro::regex_dfa;

regex_dfa! {
    #[dfa(find, captures, allow_empty)]
    #[derive(Clone, Copy, Debug, PartialEq)]
    enum Rule(&str) {
        Pair = r"(?<key>\w+)=(?<value>\w*)",
        Number = r"(\d+)(?:-(?<value>\d+))?",
        Blank = r"\s*",
        Window = r"k.{0,20}(s).{20}",
    }

    #[dfa(captures)]
    #[derive(Clone, Copy, Debug, PartialEq)]
    enum Frame(&[u8]) {
        Short = r"\x01(?<body>.)",
        Long = r"\x02(.)(?<body>.+)",
    }
}

#[test]
fn each_variant_agrees_with_regex() {
    for rule in Rule::ALL {
        let regex = Regex::new(rule.pattern()).unwrap();
        let whole = Regex::new(&format!("^(?:{})$", rule.pattern())).unwrap();
        let mut matches = 0;
        for text in &texts(300, wordy::text) {
            let groups = |found: RuleCaptures<'_>| [0, 1, 2, 3].map(|group| found.get(group));
            let expected = |found: regex::Captures<'_>| {
                [0, 1, 2, 3].map(|group| Some(found.get(group)?.range()))
            };
            assert!(
                rule.captures_iter(text).map(groups).eq(regex.captures_iter(text).map(expected)),
                "{rule:?} in {text:?}"
            );
            assert_eq!(rule.captures(text).map(groups), whole.captures(text).map(expected));
            assert_eq!(rule.is_match(text), regex.is_match(text));
            assert_eq!(rule.matches(text), whole.is_match(text));
            assert_eq!(Rule::all(text).any(|found| found == rule), regex.is_match(text));
            assert!(rule.splitn(text, 3).eq(regex.splitn(text, 3)), "{rule:?} in {text:?}");
            assert_eq!(
                rule.replace_all(text, "<$value|$1>"),
                &*regex.replace_all(text, "<$value|$1>")
            );
            matches += rule.find_iter(text).count();
        }
        assert!(matches > 0, "{rule:?} never matched");
    }
}

#[test]
fn a_name_means_the_group_of_the_variant_that_matched() {
    const FIRST: Option<Frame> = Frame::of(b"\x02ab");
    assert_eq!(FIRST, Some(Frame::Long));
    assert_eq!(&Frame::Short.captures(b"\x01a").unwrap()["body"], b"a");
    assert_eq!(&Frame::Long.captures(b"\x02abc").unwrap()["body"], b"bc");
    assert!(Frame::Short.captures(b"\x02abc").is_none());
}

#[test]
fn a_replacement_equals_only_its_whole_text() {
    regex_dfa!(#[dfa(find, captures)] struct Zero(&[u8]) = "0+");
    let replaced = Rule::Number.replace_all("a1b22", "[$1]");
    assert_eq!(
        ["a[1]b[22]", "a[1]b[22", "a[1]b[22]!", ""].map(|text| replaced == text),
        [true, false, false, false]
    );
    let replaced = Zero::replace(b"1001\xFF0", b"-");
    assert_eq!(
        [&b"1-1\xFF0"[..], b"1-1\xFF", b"1-1\xFF00"].map(|bytes| replaced == bytes),
        [true, false, false]
    );
}
