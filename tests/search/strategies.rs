//! Each strategy and each prefilter is chosen for the pattern meant for it, and agrees with `regex`.

use crate::engines::{check, hostile, planted, subject, texts};
use crate::wordy;
use regex_automata_macro::regex_dfa;

/// The plan must mention each of the phrases.
pub fn assert_plan(item: &str, phrases: &[&str]) {
    let plan = regex_automata_expand::explain(item.parse().unwrap());
    for phrase in phrases {
        assert!(plan.contains(phrase), "no {phrase:?} in the plan of {item}:\n{plan}");
    }
}

macro_rules! strategy {
    ($name:ident, $phrases:expr, $pattern:literal, $texts:expr $(, $($option:tt)*)?) => {
        #[test]
        fn $name() {
            let options = stringify!($($($option)*)?);
            assert_plan(&format!("#[dfa(find, captures, {options})] struct Ours(&str) = {:?};", $pattern), &$phrases);
            check($pattern, &$texts, &[subject!($pattern, $($($option)*)?)]);
        }
    };
}

strategy!(
    backward_from_the_end,
    ["search, back from the end of the text: a DFA"],
    r"(\w+)\s*=\s*.*$",
    hostile(&["é", "a ", "="], &["\n", " = ", "k"])
);
strategy!(
    backward_from_the_end_by_an_nfa,
    ["search, back from the end of the text: an NFA"],
    r"(x|é).{0,90}k.{20}(?:b|$)$",
    hostile(&["é", "x", "k"], &["\n", "b", "k"])
);
strategy!(
    forward_and_back,
    ["near matches: a DFA", "back to the start of that match"],
    r"(?:[a-z]{2}-){3,12}(\d);",
    hostile(&["ab-", "a"], &["1;", "1", "-2;"])
);
strategy!(memoised_scans, ["stays linear"], r"a*b|(a)", hostile(&["a", "ab"], &["b", "c", ""]));
strategy!(
    an_nfa_of_many_words,
    ["an NFA of", "bit sets of 88 bytes"],
    r"a.{0,330}(b).{330}c",
    hostile(&["a", "bc", "é"], &["a", "b", "c"])
);
strategy!(
    branches_behind_one_filter,
    ["4 branches", "by buckets"],
    r"(?i:token).{0,90}=(\w{8,40})|AKIA.{0,90}[A-Z]{16}\b|\w{0,40}_key.{0,90}é.{9}|\d.{0,60}\d.{9};",
    hostile(&["é", "TOKen=", "AKIA", "1", "_key"], &["password1", " ", ";", "x_key"])
);
strategy!(
    shift_or,
    ["by shift-or"],
    "[a-z]{12}([0-9a-f]{4})",
    hostile(&["a", "az", "é"], &["0", "12ab", " "])
);
strategy!(
    q_grams,
    ["by q-grams"],
    "Wednesdays|Thursday night|Saturday night|Yesterday noon|afternoon tea|(midnight) oil|fortnightly|tomorrow night|overnight bag|breakfasts|lunchtimes|sometimes not",
    hostile(&["x", "afternoo", "night"], &["midnight oil", "n tea", "Saturday night", "é"])
);
strategy!(
    too_long_and_too_short,
    ["search: a DFA"],
    "^.{5,9}(é)$",
    hostile(&["", "", "", "a"], &["é", "", "€"])
);

strategy!(
    a_second_filter_for_the_start,
    ["less of it, to: `;`"],
    r"; {0,2}(M532|Q572)é",
    hostile(&["M532é", "é", "; ", "x"], &[";M532é", ";  Q572é", ";"])
);
strategy!(
    a_second_filter_before_a_backtracker,
    ["search: a backtracker", "less of it, to: any of 2 literals"],
    r"(?i)\b(?:select|union).{1,100}?\b(quiz)\b.{9}",
    hostile(&["unIn,AquiZ ", "é", " quiz"], &[" union ", "select", "\n"])
);
strategy!(
    only_at_the_starts_of_lines,
    ["and skips whole lines"],
    r"(?m)^(?:[0-9a-fé]+_){0,4}(x*)",
    hostile(&["a_", "é", " "], &["\n", "\na_x", "x"])
);
strategy!(
    an_nfa_with_a_counted_group,
    ["near matches: an NFA"],
    r"\bk(?:\s*.+\s*){0,26}(é).{20}q\b",
    hostile(&["k é", "éab é ", "kéé\n", "x"], &["q ", "\n\n", " k"])
);
strategy!(
    a_backtracker_that_loses_its_oldest_choices,
    ["search: a backtracker"],
    r"(?:(a|é)b?)+?(?:(x)|[aé]{2,}?)+.{20}(;|$)",
    hostile(&["a", "éb", "xaa", "x"], &[";", "\n", "b"])
);
strategy!(
    a_backtracker_that_skips_its_leading_run,
    ["search: a backtracker"],
    r"(?:\B([aé]{2,9}?)bab)+.{0,30};.{12}",
    hostile(&["a", "aébab", "é", "aaaaaaaaaabab"], &[";", "bab", "\n", " "])
);
strategy!(
    a_backtracker_at_the_starts_of_lines,
    ["search: a backtracker"],
    r"(?m)^(?:([^;]{4})\s+){2,4}key.{0,40}k.{12}$",
    hostile(&["abéd ", "k", " "], &["\n", "key", "\nabcd abcd keyk"])
);
strategy!(
    no_backtracker_for_a_loop_that_reads_nothing,
    ["search: an NFA"],
    r"(a*|é)*k.{0,40}k.{12}",
    hostile(&["a", "é", "k"], &["\n", "k"])
);
strategy!(
    a_forward_pass_before_memoised_scans,
    ["stays linear", "near matches: a DFA"],
    r"let.*(?:the|(é)w)|le",
    hostile(&["let th", "é", "let "], &["\n", "the", "éw"])
);
strategy!(
    a_required_byte_is_tried_too,
    ["skips to: `=quiz`", "less of it, to: `;`"],
    r";\w+ *=(quiz)",
    planted(&[";a=quiz", "a=quiz", ";aquiz"], 1000..1300)
);
strategy!(
    a_required_byte_is_tried_too_by_vectors,
    ["skips to: `=quiz`", "less of it, to: `;`"],
    r";\w+ *=(quiz)",
    planted(&[";a=quiz", "a=quiz", ";aquiz"], 1000..1160),
    simd
);
strategy!(
    three_filters_are_tried_in_a_small_alphabet,
    ["less of it, to: `G`", "less of it, to: `T..."],
    "GGTA(TTT)TAATTTATAGT",
    hostile(&["GGTATTTTAATTTATAG", "AT", "G", "ACGT", "x"], &["GGTATTTTAATTTATAGT", "T", "G"])
);
strategy!(
    back_over_each_option_before_a_literal,
    ["skips to: `quiz`", "groups: at fixed distances"],
    r"(?:\d{1,3}|é+x|[a-c]{4} )(quiz)",
    hostile(&["1", "é", "ab", "éx1 "], &["quiz", "xquiz", " quiz", "qui"])
);
strategy!(
    a_filter_for_the_tail_of_a_text,
    ["back from the end of the text", "skips to: `quiz`"],
    r"(.{0,50})quiz.{0,50}?$",
    hostile(&["é", "𝄞", "x", "qui"], &["quiz", "\n", ""])
);
strategy!(
    literals_go_on_past_a_choice,
    ["`ed th` or `Watson th` or `quiz th`"],
    "(ed|Watson|quiz) th",
    hostile(&["ed t", "Watson ", "é"], &["ed th", "quiz t", "th", "h"])
);
strategy!(
    branches_with_endless_prefixes,
    ["3 branches"],
    r"([^;]+)@quiz.{40}x|\w+\W+(key).{0,90}é.{30}|from_[aé]+",
    hostile(&["é", "a ", "from_a", "x"], &["@quiz", " key", ";", "from_é", "x"])
);
strategy!(
    counters_before_a_backtracker,
    ["search: a backtracker", "counters: 2"],
    "key.{0,200}=(.{0,100});",
    hostile(&["x", "é", "x=", "key"], &["key", "=", ";", "key="])
);
strategy!(
    a_screen_before_branches,
    ["near matches: a DFA", "2 branches"],
    r"Holmes(?:\s*.+\s*){0,10}Watson|Watson(?:\s*(.+)\s*){0,10}Holmes",
    hostile(&["é\n", "x", "Holmes\n", " \n"], &["Holmes", "Watson", "\n"])
);
strategy!(
    a_filter_for_the_head_of_a_text,
    ["search: a backtracker", "by probes"],
    r"^.{0,50}?(.{1,30})quiz.{9}",
    [planted(&["quiz"], 70..90), planted(&[&("𝄞".repeat(78) + "quiz")], 0..5)].concat()
);
strategy!(
    buckets_of_bytes,
    ["by buckets in 2056 bytes"],
    "k=|(@2)|qu|ck|by|ng|gy|Ke|xp|wn|vi|zz",
    [texts(300, wordy::text), planted(&["@2", "zz"], 0..20)].concat()
);
strategy!(
    buckets_at_every_other_offset,
    ["by buckets in 32776 bytes, at every other offset"],
    r"Holmes=\d|(key)|quiz|夏洛|2024|ing\b|Sher|lock|gard|@2|Kens|сок",
    [texts(300, wordy::text), planted(&["@2", "Holmes=1"], 0..20)].concat()
);
strategy!(
    buckets_of_pairs,
    ["by buckets in 32776 bytes\n"],
    r"key|(ask)|ing|her|loc|gar|nsi|ton|den|erl|ock|ens|sin|ngt|ard|rde|she|tea|one|ore|ate|sat|net|tin|rot|era|ion|art|toe|ash|hen|ran|set|ear|not|its",
    [texts(300, wordy::text), planted(&["key", "its"], 0..20)].concat()
);
strategy!(
    buckets_by_vectors,
    ["by buckets and vectors"],
    r"(?i)key|(quiz)|夏洛|2024|ing\b|her|lock|gard|@2",
    [texts(300, wordy::text), texts(300, wordy::text).chunks(20).map(<[_]>::concat).collect()]
        .concat(),
    simd
);

#[test]
fn a_byte_of_the_literal_is_not_tried_where_stops_are_costly() {
    let plan = |pattern: &str| {
        regex_automata_expand::explain(
            format!("#[dfa(find)] struct Ours(&str) = {pattern:?};").parse().unwrap(),
        )
    };
    assert!(plan("Holmes").contains("less of it, to: `H`"));
    assert!(!plan(r"(?:\w+\W+){0,5}Holmes").contains("less of it, to: `H`"));
}

#[test]
fn words_skip_to_a_start_that_may_be_outside_ascii() {
    let item = r#"#[dfa(find)] struct Ours(&str) = r"\s+";"#;
    let code = regex_automata_expand::regex_dfa(item.parse().unwrap()).to_string().replace(' ', "");
    assert!(code.contains("shared::run(bytes,shared::word_run("), "{code}");
    let texts = hostile(&["a", "é", "word", "\u{2010}"], &[" ", "\u{A0}", "\u{2003}\n", "\u{1F}"]);
    check(r"\s+", &texts, &[subject!(r"\s+",)]);
}

#[test]
fn unicode_classes_over_bytes_cost_what_they_do_over_text() {
    regex_dfa!(#[dfa(find, captures)] struct Words(&[u8]) = r"(?u)(\w{1,64})(?-u:\xFF)?\s");
    regex_dfa!(#[dfa(find)] struct Counted(&[u8]) = r"(?u)\w{3,32}");
    assert!(size_of::<CountedMatches<'_>>() < 1024);
    let counted = regex::bytes::Regex::new(r"(?u)\w{3,32}").unwrap();
    let words = regex::bytes::Regex::new(r"(?u)(\w{1,64})(?-u:\xFF)?\s").unwrap();
    let mut rng = fastrand::Rng::with_seed(2);
    for text in texts(300, wordy::text) {
        let mut bytes = text.into_bytes();
        for _ in 0..3 {
            bytes.insert(rng.usize(..=bytes.len()), [0xFF, 0x80, 0xD0, 0xE5, b' '][rng.usize(..5)]);
        }
        let expected = counted.find_iter(&bytes).map(|found| found.range());
        assert!(Counted::find_iter(&bytes).eq(expected), "{bytes:?}");
        let expected = words.captures_iter(&bytes).map(|found| Some(found.get(1)?.range()));
        assert!(Words::captures_iter(&bytes).map(|found| found.get(1)).eq(expected), "{bytes:?}");
    }
}
