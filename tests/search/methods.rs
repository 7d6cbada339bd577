//! `split`, `replace` and the rest give the `regex` crate's answers, for text and for bytes.

use crate::expr;
use regex_automata_macro::regex_dfa;
use std::fmt::Debug;
use std::iter::FusedIterator;

const TEMPLATES: [&str; 24] = [
    "",
    "é",
    "$0",
    "$1$2",
    "$2-$1",
    "$3",
    "$$",
    "$$1",
    "$$$1",
    "$",
    "a$",
    "$ ",
    "$é",
    "$1a",
    "${1}a",
    "${one}",
    "$one$two!",
    "${two",
    "${}",
    "${+1}",
    "${ 1}",
    "$01",
    "$99999999999999999999999",
    "${é}$_",
];

fn texts() -> Vec<String> {
    expr::all_words(4).into_iter().step_by(3).map(String::from_iter).collect()
}

macro_rules! agree {
    ($($name:ident $pattern:literal $bytes:literal [$($option:tt)*],)*) => {$(
        mod $name {
            use super::*;

            #[test]
            fn text() {
                regex_dfa!(#[dfa(find, captures, $($option)*)] struct Ours(&str) = $pattern);
                let regex = regex::Regex::new(Ours::PATTERN).unwrap();
                for text in &texts() {
                    assert!(Ours::split(text).eq(regex.split(text)), "{text:?}");
                    for n in 0..4 {
                        assert!(Ours::splitn(text, n).eq(regex.splitn(text, n)), "{text:?} {n}");
                        assert_eq!(Ours::replacen(text, n, "<$1>").to_string(), regex.replacen(text, n, "<$1>"));
                    }
                    for at in 0..=text.len() {
                        let expected = regex.find_at(text, at).map(|found| found.range());
                        assert_eq!(Ours::find_at(text, at), expected, "{text:?} at {at}");
                        assert_eq!(Ours::find_captures_at(text, at).and_then(|found| found.get(0)), expected);
                    }
                    assert_eq!([text.len() + 1, usize::MAX].map(|at| Ours::find_at(text, at)), [None, None]);
                    for template in TEMPLATES {
                        assert_eq!(Ours::replace(text, template).to_string(), regex.replace(text, template), "{template}");
                        assert_eq!(Ours::replace_all(text, template).to_string(), regex.replace_all(text, template), "{template}");
                    }
                    assert_eq!(
                        Ours::replace_all_with(text, |found| found.text(1).map_or(9, str::len)).to_string(),
                        regex.replace_all(text, |found: &regex::Captures<'_>| found.get(1).map_or(9, |one| one.len()).to_string()),
                    );
                }
            }

            #[test]
            fn bytes() {
                regex_dfa!(#[dfa(find, captures, $($option)*)] struct Ours(&[u8]) = $bytes);
                let regex = regex::bytes::Regex::new(&format!("(?-u){}", Ours::PATTERN)).unwrap();
                for text in texts().iter().map(String::as_bytes) {
                    assert!(Ours::split(text).eq(regex.split(text)), "{text:?}");
                    assert!(Ours::splitn(text, 2).eq(regex.splitn(text, 2)), "{text:?}");
                    assert_eq!(Ours::is_match(text), regex.is_match(text));
                    for template in TEMPLATES.map(str::as_bytes).into_iter().chain([&b"${\xFF}"[..]]) {
                        let mut ours = Vec::new();
                        Ours::replace_all(text, template).write_to(|piece| ours.extend_from_slice(piece));
                        assert_eq!(ours, *regex.replace_all(text, template), "{template:?}");
                    }
                    let mut ours = Vec::new();
                    Ours::replace_all_with(text, |found| found[0].repeat(2)).write_to(|piece| ours.extend_from_slice(piece));
                    assert_eq!(ours, *regex.replace_all(text, b"$0$0"));
                }
            }
        }
    )*};
}

agree! {
    groups r"(?<one>a|é)(?<two>b+)?" r"(?<one>a|\xA9)(?<two>b+)?" [],
    empty_matches r"\b|(?<one>a*)" r"\b|(?<one>a*)" [],
    by_nfa r"(?m)(?<one>.)$|(?<two>b*)" r"(?m)(?<one>.)$|(?<two>b*)" [engine = "nfa"],
}

regex_dfa! {
    #[dfa(find, captures)]
    struct Pair(&str) = r"(?<key>[a-z])=(?<a.b>[0-9])?";
}

#[test]
fn captures_are_indexed_by_number_and_by_written_name() {
    let found = Pair::find_captures("- k=7").unwrap();
    assert_eq!([&found[0], &found[1], &found["key"], &found["a.b"]], ["k=7", "k", "k", "7"]);
    assert_eq!([found.text(2), found.text(3)], [Some("7"), None]);
}

#[test]
#[should_panic(expected = "the match has no group \"a.b\"")]
fn indexing_a_group_that_took_no_part_panics() {
    let _ = &Pair::captures("k=").unwrap()["a.b"];
}

#[test]
fn a_closure_may_count_and_may_borrow_the_input() {
    let mut count = 0;
    let numbered = Pair::replace_all_with("a=1 b=", |found| {
        count += 1;
        format!("{}{count}", found.key)
    });
    assert_eq!(numbered.to_string(), "a1 b2");
    assert_eq!(Pair::replace_all_with("a=1 b=", |found| found.key).to_string(), "a b");
}

#[test]
fn iterators_have_names_and_stay_finished() {
    fn length(mut all: impl FusedIterator + Clone + Debug) -> usize {
        let length = all.clone().count();
        assert!(
            all.by_ref().count() == length
                && all.next().is_none()
                && !format!("{all:?}").is_empty()
        );
        length
    }
    let text = "a= b= c=";
    let all: (PairMatches<'_>, PairCaptureMatches<'_>, PairSplit<'_>, PairSplitN<'_>) = (
        Pair::find_iter(text),
        Pair::captures_iter(text),
        Pair::split(text),
        Pair::splitn(text, 2),
    );
    assert_eq!([length(all.0), length(all.1), length(all.2), length(all.3)], [3, 3, 4, 2]);
}

#[test]
fn a_type_of_the_users_keeps_its_name() {
    struct WordSplit(usize);
    regex_dfa! {
        #[dfa(find)]
        struct Word(&str) = "[a-z]+";
        #[dfa(find)]
        fn has_word(&[u8]) = "[a-z]+";
    }
    const { assert!(has_word(b"1a") && !has_word(b"1")) };
    assert_eq!(WordSplit(Word::split("1a2").count()).0, 2);
}

#[test]
fn a_search_that_has_ended_asks_no_prefilter() {
    regex_dfa! {
        #[dfa(find)] struct Tail(&str) = ".{2,50}quiz.{0,50}?$";
        #[dfa(find)] struct Head(&str) = "^.{2,50}?(.{1,30})quiz.{9}";
    }
    for text in ["a long quiz and a tail", "no match in all of this text"] {
        let (mut tails, mut heads) = (Tail::find_iter(text), Head::find_iter(text));
        assert_eq!(tails.by_ref().count(), usize::from(text.contains("quiz")));
        assert_eq!(heads.by_ref().count(), usize::from(text.contains("quiz")));
        assert_eq!((tails.next(), heads.next()), (None, None));
        assert_eq!(
            (Tail::find_at(text, usize::MAX), Head::find_at(text, usize::MAX)),
            (None, None)
        );
    }
}
