//! An `enum` of patterns gives `RegexSet`'s answers.

use crate::wordy;
use regex::RegexSet;
use regex_automata_macro::regex_dfa;

fn check(patterns: &[&str], is_whole: bool, subject: fn(&str) -> (Option<usize>, Vec<usize>)) {
    let anchored = |pattern: &&str| {
        if is_whole { format!(r"\A(?:{pattern})\z") } else { (*pattern).to_owned() }
    };
    let (set, mut rng) =
        (RegexSet::new(patterns.iter().map(anchored)).unwrap(), fastrand::Rng::with_seed(3));
    let mut seen = vec![false; patterns.len()];
    for text in (0..3000).map(|_| wordy::text(&mut rng)) {
        let expected: Vec<_> = set.matches(&text).into_iter().collect();
        expected.iter().for_each(|&place| seen[place] = true);
        assert_eq!(subject(&text), (expected.first().copied(), expected), "{text:?}");
    }
    assert!(seen.iter().all(|&is_seen| is_seen), "some pattern never matched: {seen:?}");
}

macro_rules! agree {
    ($name:ident, $is_whole:literal, $options:tt, $($variant:ident $pattern:literal)*) => {
        #[test]
        fn $name() {
            agree!(@each $is_whole, $options, [$($pattern),*], { $($variant = $pattern),* });
        }
    };
    (@each $is_whole:literal, [$([$($option:tt)*])*], $patterns:tt, $variants:tt) => {$({
        regex_dfa!(#[dfa($($option)*)] enum Set(&str) $variants);
        check(&$patterns, $is_whole, |text| {
            (Set::of(text).map(|first| first as usize), Set::all(text).map(|one| one as usize).collect())
        });
    })*};
}

agree!(whole_inputs, true, [[] [shape = "table"] [optimize = "size"] [engine = "nfa"]],
    Key "key" Word "[a-z]+" Pair "[^=]*=[^=]*" Wide r".*\bсок.*" Short ".{0,4}");
agree!(occurrences, false, [[find] [find, shape = "table"] [find, optimize = "size"] [find, engine = "nfa"]],
    First "^key" Last "ing$" Word r"\bask\b" Far "Sherlock.*@" Year r"\d{4}" Line "(?m)^=" Any "");
agree!(occurrences_behind_a_prefilter, false, [[find] [find, simd]],
    Name r"\bSherlock" Place "Kensington g(ardens)?$" Russian "(?i)шерлок.*=" Date r"2024-01\b" Both "Sherlock[ =]");
agree!(rooted_occurrences, false, [[find] [find, shape = "table"]], Key "^key" Ask "^ask.*=" Letter r"^\w");
agree!(too_large_for_one_automaton, false, [[find]],
    A "key.{0,3}=" B "[a-z]{3}k.{40}@" C "ask.*ing.*kk" D "ing.*@.*ask" E "@.*kk.*key" F "kk.*=.*2024" G "=.*ask.*@"
    H "Sh.*key.*ing" I "Ken.*ask.*=" J "сок.*@.*=" K "2024.*=.*kk" L "夏.*kk.*@" M "Шер.*=.*ing");

/// rustc refuses a constant that takes more than two million steps.
#[test]
fn a_set_stops_reading_once_its_answer_is_known() {
    regex_dfa!(#[dfa(find)] enum Kind(&[u8]) { Digit = "[0-9]", Word = r"\w" });
    const ALL: KindMatches = Kind::all(&[b'1'; 5_000_000]);
    const FIRST: Option<Kind> = Kind::of(&[b'1'; 5_000_000]);
    assert_eq!((ALL.count(), FIRST.map(|kind| kind as usize)), (2, Some(0)));
}

#[test]
fn a_set_is_const_and_its_variants_may_be_conditional() {
    regex_dfa! {
        let id = "[0-9]+";
        /// Attributes pass through.
        #[derive(Clone, Copy, Debug, Default, PartialEq)]
        enum Route(&[u8]) {
            #[cfg(any())]
            Absent = "/.*",
            #[default]
            Home = "/",
            Post = concat!("/posts/", "(?&id)"),
            Behind = "/.*(?<=[0-9]{2})",
        }
        fn is_id(&str) = "(?&id)";
    }
    const { assert!(matches!(Route::of(b"/posts/12"), Some(Route::Post)) && is_id("1")) };
    let all: RouteMatches = Route::all(b"/posts/12");
    assert_eq!(all.collect::<Vec<_>>(), [Route::Post, Route::Behind]);
    assert_eq!((Route::of(b"/"), Route::of(b"/x")), (Some(Route::default()), None));
}
