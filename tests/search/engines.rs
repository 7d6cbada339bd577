//! Each engine gives the `regex` crate's answers, with its prefilter and without.

use crate::wordy;
use fastrand::Rng;
use regex::Regex;
use regex_automata_macro::regex_dfa;
use std::ops::Range;

type Groups = Vec<Option<Range<usize>>>;

#[derive(Debug, PartialEq)]
pub struct Answers {
    pub is_match: bool,
    pub matches: Vec<Groups>,
    pub from_middle: Option<Range<usize>>,
    pub whole: Option<Groups>,
    pub is_whole: bool,
}

/// Takes the text and the number of groups.
type Subject = fn(&str, usize) -> Answers;

macro_rules! subject {
    ($pattern:expr, $($option:tt)*) => {{
        regex_dfa!(#[dfa(find, captures, allow_empty, $($option)*)] struct Ours(&str) = $pattern);
        (stringify!($($option)*), |text, count| {
            let groups = |found: OursCaptures<'_>| (0..count).map(|i| found.get(i)).collect();
            $crate::engines::Answers {
                is_match: Ours::is_match(text),
                matches: Ours::captures_iter(text).map(groups).collect(),
                from_middle: Ours::find_at(text, text.len() / 2),
                whole: Ours::captures(text).map(groups),
                is_whole: Ours::matches(text),
            }
        })
    }};
}
pub(crate) use subject;

pub fn check(pattern: &str, texts: &[String], subjects: &[(&str, Subject)]) {
    let (anywhere, whole) =
        (Regex::new(pattern).unwrap(), Regex::new(&format!(r"\A(?:{pattern})\z")).unwrap());
    let groups =
        |found: regex::Captures<'_>| found.iter().map(|group| Some(group?.range())).collect();
    for text in texts {
        let middle = (text.len() / 2..).find(|&at| text.is_char_boundary(at)).unwrap();
        let expected = Answers {
            is_match: anywhere.is_match(text),
            matches: anywhere.captures_iter(text).map(groups).collect(),
            from_middle: anywhere.find_at(text, middle).map(|found| found.range()),
            whole: whole.captures(text).map(groups),
            is_whole: whole.is_match(text),
        };
        for (options, subject) in subjects {
            assert_eq!(
                subject(text, whole.captures_len()),
                expected,
                "{pattern} [{options}] in {text:?}"
            );
        }
    }
}

pub fn texts(count: usize, make: fn(&mut Rng) -> String) -> Vec<String> {
    let mut rng = Rng::with_seed(5);
    (0..count).map(|_| make(&mut rng)).collect()
}

/// `optimize = "size"` has no prefilter.
macro_rules! agree {
    ($name:ident, $pattern:expr, $texts:expr, $([$($option:tt)*])*) => {
        #[test]
        fn $name() {
            check($pattern, &$texts, &[$(subject!($pattern, $($option)*)),*]);
        }
    };
}

/// On texts with cut characters and stray bytes.
macro_rules! agree_over_bytes {
    ($name:ident, $pattern:expr) => {
        #[test]
        fn $name() {
            regex_dfa!(#[dfa(find, captures)] struct Ours(&[u8]) = $pattern);
            let (theirs, mut rng) = (regex::bytes::Regex::new($pattern).unwrap(), Rng::with_seed(3));
            let groups = 0..theirs.captures_len();
            for text in texts(200, wordy::runs) {
                let mut bytes = text.replace("xxx", "€𝄞").into_bytes();
                for _ in 0..rng.usize(..3 + bytes.len() / 100) {
                    bytes.insert(rng.usize(..=bytes.len()), [0xFF, 0x80, 0xC3, 0xE2, 0xF0][rng.usize(..5)]);
                }
                let expected: Vec<Groups> = (theirs.captures_iter(&bytes))
                    .map(|found| found.iter().map(|group| Some(group?.range())).collect())
                    .collect();
                let found = Ours::captures_iter(&bytes).map(|it| groups.clone().map(|i| it.get(i)).collect());
                assert_eq!(found.collect::<Vec<Groups>>(), expected, "{} in {bytes:?}", $pattern);
                assert_eq!(Ours::is_match(&bytes), !expected.is_empty(), "{} in {bytes:?}", $pattern);
            }
        }
    };
}

agree_over_bytes!(a_run_gives_back_whole_characters, r"(?u)a(.{1,90})(?-u:\B)(.{0,40});?");
agree_over_bytes!(only_the_end_is_read, r"(?u)(.{0,50})ab(.{0,50}?)$");

mod random_words {
    use super::*;
    include!(concat!(env!("OUT_DIR"), "/wordy.rs"));
    include!(concat!(env!("OUT_DIR"), "/windows.rs"));
}

/// Long stretches of `units`, far beyond any window, with a few of `breaks` among them.
pub fn hostile(units: &[&str], breaks: &[&str]) -> Vec<String> {
    let mut rng = Rng::with_seed(9);
    let mut text = |length| {
        let mut piece = || {
            let run = units[rng.usize(..units.len())].repeat(rng.usize(..length));
            run + breaks[rng.usize(..breaks.len())]
        };
        (0..6).map(|_| piece()).collect()
    };
    [2, 2, 2, 4, 4, 9, 9, 30, 30, 60, 150, 150, 300, 3000].map(&mut text).into()
}

agree!(
    a_class_of_nothing_in_a_row,
    r"(macro[a--a]jn\$)",
    hostile(&["macro", "macroajn$"], &["jn$", "é"]),
    [][simd]
);
agree!(
    a_class_of_nothing_in_one_of_two_rows,
    r"(macro[a--a]jn\$)|quiz",
    hostile(&["macro", "macroajn$"], &["jn$", "quiz"]),
    [][simd]
);
agree!(count_before_a_stop, "[A-Za-z0-9+/]{200,}[=;]", hostile(&["a", "a/"], &["=", " ", ""]), []);
agree!(
    window_around_a_word,
    "[a-z]{0,30}key[a-z]{0,20}=",
    hostile(&["x", "key"], &["=", "key", " "]),
    [][simd]
);
agree!(
    window_at_the_end,
    "^.*,.{0,16}$",
    hostile(&["é", ",", "a"], &[",", ""]),
    [][optimize = "size"]
);
agree!(
    two_windows,
    r"Mozilla.{1,200}Android.{1,200}(App)/(\d+)",
    hostile(&["x", "é", "Android App/1"], &["Mozilla", "Android", "App/12"]),
    []
);
agree!(
    optional_fields,
    r#"^(.+?)( a="([^"]*)")?( b="([^"]*)")?( c="([^"]*)")?( d="([^"]*)")?( e="([^"]*)")?( f="([^"]*)")?$"#,
    hostile(&["", "", "x"], &[r#" a="1""#, r#" c="""#, r#" f="é""#, r#" e=""#]),
    []
);
agree!(
    earlier_scan_outlives_a_match,
    "(?:xa)*b|a",
    hostile(&["xa"], &["b", "", "c"]),
    [][engine = "nfa"]
);
agree!(
    overshoot_after_each_match,
    r"\b(a*b|a)|é+\b;",
    hostile(&["a", "é", "a "], &["b", ";", " "]),
    [][engine = "nfa"]
);
agree!(
    scans_that_never_meet,
    "a.{40}b",
    hostile(&["a", "aé", "xa"], &["b", "\n"]),
    [][engine = "nfa"]
);
agree!(
    loops_through_assertions,
    r"(?:\b|a|\B(-)?)*;",
    hostile(&["a", "-", "a-"], &[";", " "]),
    [engine = "nfa"]
);
agree!(
    many_optional_rounds,
    "(?:(a)?b?){300}c",
    hostile(&["a", "ba"], &["c", " "])[..11],
    [engine = "nfa"]
);
agree!(only_at_the_end, r"[a-z]{2,5}\d*$", hostile(&["a", "1"], &["", "\n"]), [][engine = "nfa"]);
agree!(
    list_of_words,
    "alphabetical|betterments|gammaglobulin|deltoid muscle|epsilon-delta|zeta function|theta waves|iota subscript|kappa opioid|lambda calculus|omicron strain",
    hostile(&["x", "betterment", "a w"], &["theta waves", "alphabetical", "THETA WAVES", "s"]),
    []
);

/// Each of `words` after `start` bytes of filler, and before each of a few lengths of it.
pub fn planted(words: &[&str], starts: Range<usize>) -> Vec<String> {
    let text = |start, word| [0, 1, 17, 160].map(|end| " ".repeat(start) + word + &" ".repeat(end));
    starts.flat_map(|start| words.iter().flat_map(move |word| text(start, word))).collect()
}

agree!(one_probe_at_each_offset, "@", planted(&["@", "@@"], 0..300), [][simd]);
agree!(
    rows_of_unlike_widths_at_each_offset,
    "Q|Zaaaaaaaaaaaaaaaaaaaaaaaaaaj|aaaaaaaaaaaaaaaaaaaaaaaaaaXJ",
    planted(&["Q", "ZaaaaaaaaaaaaaaaaaaaaaaaaaajQ", "aaaaaaaaaaaaaaaaaaaaaaaaaaXJ"], 0..170),
    [][simd]
);
agree!(
    lone_byte_long_after_the_literal,
    "quiz[a-zé]{0,150}=",
    planted(&["quiz=", &format!("quiz{}=", "é".repeat(150))], 4300..4560),
    [][simd]
);
agree!(
    prefix_of_many_parts,
    r"[a-z]{2}\s+\d*[é-]+.{0,3}a*QUIZ",
    hostile(&["a", " ", "é", "1"], &["ab 1-QUIZ", "QUIZ", "ab ", "-"]),
    [][engine = "nfa"]
);
agree!(
    prefix_of_several_rounds,
    r"(?:\w+\W+){0,3}QUIZ(?:(?:a+b){2}-)?",
    hostile(&["a", "é ", "- ", "ab"], &["QUIZ", "QUIZab", " "]),
    [][engine = "nfa"]
);
agree!(
    near_misses_of_a_literal,
    "(?i-u)quiz the jackdaws twice",
    hostile(&["quiz thy jackdaws twice", "QUIZ THE JACKDAWS TWIC"], &["E", "e", ""]),
    [][simd]
);
agree!(
    a_word_inside_each_of_many_options,
    r"\d{1,3}key|.ask\w|[a-z]?Sher|\s{0,2}Kens|.{0,4}сок|x*夏洛|\w@2024|[k=]{2}ing|\bgard|\d-01|.?Холм|\Block",
    texts(400, wordy::text),
    [][engine = "nfa"]
);
agree!(
    table_with_shared_rows,
    r"<([^;/]{1,150}?)(?: Build|\) WebKitten)",
    hostile(&["x", "é", ") Web", " B"], &["<", "<", " Build", ") WebKitten", ";"]),
    [][engine = "dfa"]
);
agree!(
    only_the_whole_text,
    "^(a*)(é|,)*$",
    hostile(&["", "", "é"], &["", ",", "a"]),
    [][engine = "nfa"][shape = "table"]
);

#[test]
fn a_fallback_is_const_and_streams() {
    regex_dfa!(#[dfa(find, captures)] struct Late(&str) = r"[ab]*(?<mark>a)[ab]{30}\b.?");
    const TEXT: &str = "- babbbbbbbbbbbbbbbbbbbbbbbbbbbbbb€";
    const { assert!(Late::is_match(TEXT) && Late::find_captures(TEXT).unwrap().mark.len() == 1) };
    let (whole, mut stream) = (&TEXT[2..], Late::new());
    for byte in whole.bytes() {
        stream.feed(&[byte]);
        assert!(!stream.is_dead());
    }
    assert!(stream.is_accepting() && Late::matches(whole));
    // A letter would leave no boundary, so no match can have one there.
    let spoilt = whole.replace('€', "é");
    assert_eq!((Late::mismatch(&spoilt), Late::prefix(&spoilt)), (Some(32), Some(32)));
}

#[test]
fn an_nfa_looks_around() {
    const PATTERN: &str = r"(?<=k=|é)(?<!kk=)([a-z]{1,9})(?=.?ing|$)";
    regex_dfa!(#[dfa(find, captures)] struct Dfa(&str) = r"(?<=k=|é)(?<!kk=)([a-z]{1,9})(?=.?ing|$)");
    regex_dfa! {
        #[dfa(find, engine = "nfa")]
        fn occurs(&str) = r"(?<=k=|é)(?<!kk=)([a-z]{1,9})(?=.?ing|$)";
        #[dfa(find, captures)]
        struct Wide(&str) = r"(?<=k=|é)([a-z]{0,30}k[a-z]{0,12})(?=.?ing|$)";
    }
    let [narrow, wide] =
        [PATTERN, Wide::PATTERN].map(|pattern| fancy_regex::Regex::new(pattern).unwrap());
    let ranges = |regex: &fancy_regex::Regex, text: &str| -> Vec<_> {
        regex.find_iter(text).map(|found| found.unwrap().range()).collect()
    };
    let mut found = 0;
    for text in texts(1500, wordy::text) {
        let expected = ranges(&narrow, &text);
        assert_eq!(Dfa::find_iter(&text).collect::<Vec<_>>(), expected, "{text:?}");
        assert_eq!([occurs(&text), Dfa::is_match(&text)], [!expected.is_empty(); 2], "{text:?}");
        let groups: Vec<_> = Wide::captures_iter(&text).filter_map(|found| found.get(1)).collect();
        assert_eq!(groups, ranges(&wide, &text), "{text:?}");
        found += groups.len().min(expected.len());
    }
    assert!(found > 10);
}

#[test]
fn an_nfa_tells_apart_definitions_that_are_spelt_alike() {
    regex_dfa! {
        let letter = "a";
        let before_a = "(?=(?&letter))";
        let letter = "b";
        let before_b = "(?=(?&letter))";
        #[dfa(find, engine = "nfa")]
        fn has_mark(&str) = "1(?&before_a)|2(?&before_b)";

        let letter = "(x(?&letter))";
        #[dfa(find, captures, engine = "nfa")]
        struct Nested(&str) = "(x(?&letter))";
    }
    assert_eq!(["1a", "2b", "1b", "2a"].map(has_mark), [true, true, false, false]);
    assert_eq!(Nested::find_captures("-xxb").unwrap().get(1), Some(1..4));
}
