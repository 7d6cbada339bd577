//! Lookbehind, and lookahead past the match, give the answers of `fancy-regex`.

use regex_automata_macro::regex_dfa;

fn texts() -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(9);
    let pieces =
        ["a", "b", "ab", "1", "000", "px", "em", "US$", "€", "é", " ", "\n", "\\", "\"", "::"];
    let mut text = |length| (0..length).map(|_| pieces[rng.usize(..pieces.len())]).collect();
    (0..600).map(|i| text(i % 24)).collect()
}

macro_rules! agrees_with_fancy {
    ($name:ident, [$($option:tt)*], $pattern:literal) => {
        #[test]
        fn $name() {
            regex_dfa!(#[dfa($($option)* find, captures)] struct Ours(&str) = $pattern);
            let fancy = fancy_regex::Regex::new($pattern).unwrap();
            let mut matches = 0;
            for text in &texts() {
                let expected: Vec<_> = fancy.find_iter(text).map(|found| found.unwrap().range()).collect();
                assert_eq!(Ours::find_iter(text).collect::<Vec<_>>(), expected, "{text:?}");
                let (ours, theirs) = (Ours::find_captures(text), fancy.captures(text).unwrap());
                for group in 0..fancy.captures_len() {
                    let expected = theirs.as_ref().and_then(|found| Some(found.get(group)?.range()));
                    assert_eq!(ours.as_ref().and_then(|found| found.get(group)), expected, "{text:?}");
                }
                matches += expected.len();
            }
            assert!(matches > 5, "the texts hold only {matches} matches");
        }
    };
}

agrees_with_fancy!(after_one_character, [], r"(?<!\w)[0-9]+");
agrees_with_fancy!(after_a_prefix, [], r"(?<=US\$|€)([0-9]+)");
agrees_with_fancy!(after_a_whole_word, [shape = "table",], r"(?<=\bab )\S");
agrees_with_fancy!(unescaped_quotes, [optimize = "size",], r#"(?<!\\)"(.*?)(?<!\\)""#);
agrees_with_fancy!(before_a_unit, [], "([0-9]+)(?=px|em)");
agrees_with_fancy!(giving_back_a_digit, [], "[0-9]+(?!px|é€)");
agrees_with_fancy!(thousands, [], r"(?<=[0-9])(?=[0-9]{3}\b)");
agrees_with_fancy!(lookbehind_alone, [], "(?<=é.)");
agrees_with_fancy!(lookahead_alone, [], "(?!ab|€.)");
agrees_with_fancy!(bounded_in_effect, [], r"\w(?=::\w+)");
agrees_with_fancy!(groups_settled_later, [], "([0-9])(?=px)|([0-9])(?=.{2}a)|([0-9])");
agrees_with_fancy!(groups_settled_by_table, [shape = "table",], r"(a)(?=b\b)|(a)(?!b1)|(ab)");
agrees_with_fancy!(a_shorter_match_has_priority, [], "a(?=b1)|ab+");
agrees_with_fancy!(one_inside_the_other, [], "(?<=a(?=b.1))b(?=.(?<!b1))");

#[test]
fn bytes_constants_and_streams_look_as_far() {
    regex_dfa! {
        #[dfa(find)]
        struct Framed(&[u8]) = r"(?<=\xFF\x80).(?=\x80\x80)";
        struct Name(&str) = r"[a-z.]+(?<!\.tmp)";
    }
    const FOUND: Option<std::ops::Range<usize>> = Framed::find(b"\x80a\x80\x80\xFF\x80b\x80\x80");
    assert_eq!(FOUND, Some(6..7));
    let streamed = |chunks: [&str; 2]| {
        let mut stream = Name::new();
        for chunk in chunks {
            stream.feed(chunk.as_bytes());
        }
        stream.is_accepting()
    };
    assert!(streamed(["a.tm", "ps"]) && !streamed(["a.t", "mp"]));
}
