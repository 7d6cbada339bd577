//! `find` and `captures` give the `regex` crate's answers.

use crate::expr;
use regex::Regex;
use regex_automata_macro::regex_dfa;
use std::ops::Range;

type Groups = Option<Vec<Option<Range<usize>>>>;

fn groups(regex: &Regex, text: &str) -> Groups {
    regex.captures(text).map(|found| found.iter().map(|group| Some(group?.range())).collect())
}

fn texts() -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(2);
    let short = expr::all_words(3).into_iter().map(String::from_iter);
    let pieces = [
        "ab",
        "é",
        "@",
        ".",
        " ",
        "12",
        "x",
        "Holmes",
        "ing",
        "; ",
        "\r\n",
        "Жук",
        "{",
        "}",
        "[",
        "]: ",
        "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa",
    ];
    let mut texts: Vec<String> = (0..150)
        .map(|_| (0..rng.usize(..14)).map(|_| pieces[rng.usize(..pieces.len())]).collect())
        .collect();
    texts.extend(short.chain((0..100).map(|_| expr::random_text(&mut rng))));
    texts
}

macro_rules! agrees_with_regex {
    ($name:ident, [$($option:tt)*], $pattern:literal) => {
        #[test]
        fn $name() {
            regex_dfa!(#[dfa($($option)* find, captures, allow_empty)] struct Ours(&str) = $pattern);
            let (anywhere, whole) = (Regex::new($pattern).unwrap(), Regex::new(concat!(r"\A(?:", $pattern, r")\z")).unwrap());
            // `regex` drops a group that can take no part, as in `(a){0}`.
            let ours = |found: Option<OursCaptures<'_>>| found.map(|found| (0..whole.captures_len()).map(|i| found.get(i)).collect());
            for text in &texts() {
                let expected: Vec<_> = anywhere.find_iter(text).map(|found| found.range()).collect();
                assert_eq!(Ours::find_iter(text).collect::<Vec<_>>(), expected, "{} in {text:?}", $pattern);
                assert_eq!(Ours::find(text).as_ref(), expected.first(), "{} in {text:?}", $pattern);
                assert_eq!(ours(Ours::find_captures(text)), groups(&anywhere, text), "{} in {text:?}", $pattern);
                assert_eq!(ours(Ours::captures(text)), groups(&whole, text), "{} on {text:?}", $pattern);
            }
        }
    };
}

agrees_with_regex!(literal_with_a_long_prefix, [], r"([\w.]+)@(\w+)");
agrees_with_regex!(literal_with_a_short_prefix, [], r"\w{1,2}@[^@]");
agrees_with_regex!(literal_after_a_boundary, [], r"\b[a-z]+\.\b");
agrees_with_regex!(whole_words, [], r"\b\w{3,}\b");
agrees_with_regex!(literal, [], "Holmes");
agrees_with_regex!(wide_literal, [], "ук[;@]");
agrees_with_regex!(wide_required_literal, [], "[^b]{0,2}€|é+€a");
agrees_with_regex!(doomed_run, [], "[a-z]+ [0-9]");
agrees_with_regex!(suffix, [], "([a-z]+)ing");
agrees_with_regex!(lines, [], r"(?mR)^(\w*)(.*?)$");
agrees_with_regex!(half_boundaries, [], r"\b{start-half}\w+?\b{end}|\>.");
agrees_with_regex!(log_line, [], r"((?:\[[^\]]*?\]: )*)(.*?) \{([^}]*)\}");
agrees_with_regex!(empty_rounds, [], "(|a)*(a*)+(?:a??|ba??)*");
agrees_with_regex!(deep_nesting_of_blocks, [], "(.{1,50})@");
agrees_with_regex!(too_large_for_direct_code, [], "(a|b)*a((a|b){10})");

#[test]
fn fields_are_typed_and_const() {
    regex_dfa! {
        let part = "[0-9]([0-9])";
        #[dfa(find, captures)]
        struct Date(&str) = "(?<year>[0-9]{4})-(?<month>(?&part))(-(?<day>(?&part)))?";
        #[dfa(captures)]
        struct Odd(&[u8]) = r"(?<type>\xFF)(?<self>b)(?<a.b>c)(?<a_b>d)";
    }
    const DATE: DateCaptures<'_> = Date::find_captures("on 2024-02!").unwrap();
    assert_eq!((DATE.year, DATE.month, DATE.day), ("2024", "02", None));
    assert_eq!(
        [0, 2, 3, 5, usize::MAX].map(|i| DATE.get(i)),
        [Some(3..10), Some(8..10), None, None, None]
    );
    assert_eq!(Date::captures("2024-02-29").unwrap().get(4), Some(8..10));
    let odd = Odd::captures(b"\xFFbcd").unwrap();
    assert_eq!([odd.r#type, odd.self_, odd.a_b_, odd.a_b], [b"\xFF", b"b", b"c", b"d"]);
}

#[test]
fn with_operators_find_is_leftmost_longest() {
    regex_dfa! {
        #[dfa(find, captures)]
        struct Binding(&str) = r"(?o) \b (?<name> [a-z]+ - (?:if|else)) = (?<value> [0-9] | [0-9][0-9])";
        #[dfa(find)]
        struct Sum(&[u8]) = r"[0-9]+(?![0-9%])";
        #[dfa(captures)]
        struct Guarded(&str) = r"(?=.*z)(?<head>a*)(?!b$)(?<tail>.*)";
    }
    let found = Binding::find_captures("if=1 iffy=23").unwrap();
    assert_eq!((found.name, found.value), ("iffy", "23"));
    assert_eq!(Sum::find_iter(b"10% 20\xFF3").collect::<Vec<_>>(), [4..6, 7..8]);
    assert_eq!(Guarded::captures("aazb").map(|found| (found.head, found.tail)), Some(("aa", "zb")));
    assert_eq!(Guarded::captures("aab"), None);
}
