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

/// Each method of each variant, for one kind of input and one set of options.
macro_rules! agree {
    ($name:ident, $input:ty, $regex:ty, $($option:tt)*) => {
        #[test]
        fn $name() {
            regex_dfa! {
                #[dfa(find, captures, $($option)*)]
                #[derive(Clone, Copy, Debug)]
                enum Ours(&$input) { Pair = "(?<key>[a-z]+)(=)", Date = "([0-9]+)-(?<key>[0-9]+)(k)?" }
            }
            for rule in Ours::ALL {
                let (regex, mut matches) = (<$regex>::new(rule.pattern()).unwrap(), 0);
                for text in &texts(300, wordy::text) {
                    let (input, template): (&$input, &$input) = (text.as_ref(), "<$key|$1>".as_ref());
                    let case = format!("{rule:?} in {text:?}");
                    assert_eq!(rule.find(input), regex.find(input).map(|it| it.range()), "{case}");
                    assert!(rule.find_iter(input).eq(regex.find_iter(input).map(|it| it.range())), "{case}");
                    assert!(rule.split(input).eq(regex.split(input)), "{case}");
                    assert!(rule.splitn(input, 2).eq(regex.splitn(input, 2)), "{case}");
                    assert_eq!(rule.replace(input, template), &*regex.replace(input, template));
                    assert_eq!(rule.replacen(input, 2, template), &*regex.replacen(input, 2, template));
                    assert_eq!(rule.replace_all(input, template), &*regex.replace_all(input, template));
                    let second: &$input = "$2".as_ref();
                    assert_eq!(
                        rule.replace_all_with(input, |found| found.text(2).unwrap()),
                        &*regex.replace_all(input, second)
                    );
                    let middle = text.char_indices().nth(3).map_or(0, |it| it.0);
                    for (ours, theirs) in [
                        (rule.find_captures(input), regex.captures(input)),
                        (rule.find_captures_at(input, middle), regex.captures_at(input, middle)),
                    ] {
                        assert_eq!(ours.is_some(), theirs.is_some(), "{case}");
                        let (Some(ours), Some(theirs)) = (ours, theirs) else { continue };
                        assert_eq!([&ours[0], &ours[2], &ours["key"]], [&theirs[0], &theirs[2], &theirs["key"]]);
                        for group in 0..5 {
                            let span = theirs.get(group).map(|it| it.range());
                            assert_eq!(ours.text(group), span.clone().map(|span| &input[span]), "{case}");
                            assert_eq!(ours.get(group), span, "{case}");
                        }
                        matches += 1;
                    }
                }
                assert!(matches > 0, "{rule:?} never matched");
            }
        }
    };
}

macro_rules! agree_on_text_and_bytes {
    ($($name:ident [$($option:tt)*])*) => {$(
        mod $name {
            use super::*;

            agree!(text, str, Regex, $($option)*);
            agree!(bytes, [u8], regex::bytes::Regex, $($option)*);
        }
    )*};
}

agree_on_text_and_bytes! {
    default []
    simd [simd]
    size [optimize = "size"]
    nfa [engine = "nfa"]
}
