//! Every engine and form of code gives the oracle's values, offsets and fields.

use crate::oracle::{Failure, Groups, Oracle, near};
use regex_automata_macro::FromPattern;
use std::fmt::Debug;

/// Checks `parse` on texts near the samples, and that these hold both matches and mismatches.
fn compare<'a, T: Debug + PartialEq>(
    patterns: &[&str],
    texts: &'a [String],
    parse: impl Fn(&'a str) -> Result<T, Failure>,
    expect: impl Fn(usize, Groups<'a>) -> Result<T, Failure>,
) {
    let (oracle, mut parsed) = (Oracle::new(patterns), 0);
    for text in texts {
        let expected = oracle.choose(text).and_then(|(variant, groups)| expect(variant, groups));
        parsed += usize::from(expected.is_ok());
        assert_eq!(parse(text), expected, "{text:?}");
    }
    assert!(parsed > 10 && parsed < texts.len() - 10, "{parsed} texts were parsed");
}

macro_rules! cases {
    ($name:ident, $($option:tt)*) => {
        mod $name {
            use super::*;

            #[test]
            fn a_record() {
                #[derive(FromPattern, Debug, PartialEq)]
                #[dfa($($option)*)]
                #[regex_dfa(r"(?<host>[a-zé.]+)(?::(?<port>[0-9]+))?( +)(?<load>-?[0-9]+\.[0-9]*) (?<rest>.*?) *;")]
                struct Line<'a> { rest: &'a str, host: String, port: Option<u16>, load: f32 }
                compare(
                    &[r"([a-zé.]+)(?::([0-9]+))? +(-?[0-9]+\.[0-9]*) (.*?) *;"],
                    &near(&["é.org:65535 -1.5 a; b  ;", "a  0. ;", "b:6553 12.25 €;"]),
                    |text| Line::parse(text).map_err(|it| (it.offset(), it.field())),
                    |_, groups| Ok(Line {
                        rest: groups.text(4).unwrap(),
                        host: groups.text(1).unwrap().into(),
                        port: groups.parse(2, "port")?,
                        load: groups.parse(3, "load")?.unwrap(),
                    }),
                );
            }

            #[test]
            fn groups_at_fixed_places() {
                #[derive(FromPattern, Debug, PartialEq)]
                #[dfa($($option)*)]
                #[regex_dfa("€([0-9]{3})(?:-|/)([éa]*)(é|ü)([0-9]{2})")]
                struct Fixed<'a>(u8, &'a str, char, i8);
                compare(
                    &["€([0-9]{3})(?:-|/)([éa]*)(é|ü)([0-9]{2})"],
                    &near(&["€255-éaé99", "€009/ü00"]),
                    |text| Fixed::parse(text).map_err(|it| (it.offset(), it.field())),
                    |_, groups| Ok(Fixed(
                        groups.parse(1, "0")?.unwrap(),
                        groups.text(2).unwrap(),
                        groups.parse(3, "2")?.unwrap(),
                        groups.parse(4, "3")?.unwrap(),
                    )),
                );
            }

            #[test]
            fn groups_that_compete() {
                #[derive(FromPattern, Debug, PartialEq)]
                #[dfa($($option)*)]
                #[regex_dfa(r"(a|ab)(b*?)(?:(b)|(c))+(?-u:\b)(.*)")]
                struct Rivals<'a>(&'a str, &'a str, Option<&'a str>, Option<&'a str>, &'a str);
                let regex = regex::Regex::new(r"\A(a|ab)(b*?)(?:(b)|(c))+(?-u:\b)(.*)\z").unwrap();
                for text in near(&["abbcb c", "abc", "acc é"]) {
                    let ours = Rivals::parse(&text).ok();
                    let ours = ours.map(|it| [Some(it.0), Some(it.1), it.2, it.3, Some(it.4)]);
                    let theirs = regex.captures(&text).map(Groups);
                    let theirs = theirs.map(|all| [1, 2, 3, 4, 5].map(|group| all.text(group)));
                    assert_eq!(ours, theirs, "{text:?}");
                }
            }

            #[test]
            fn an_enum() {
                #[derive(FromPattern, Debug, PartialEq)]
                #[dfa($($option)*)]
                enum Command<'a> {
                    #[regex_dfa("GET all")]
                    #[regex_dfa("")]
                    All,
                    #[regex_dfa("GET (-?[0-9]+)")]
                    Number(i8),
                    #[regex_dfa("SET (?<key>[a-z]+)(?:=(?<value>[0-9]+))?")]
                    Set { key: &'a str, value: Option<u8> },
                    #[regex_dfa("([A-Z]+) ([^=]*)")]
                    Other(&'a str, &'a str),
                }
                compare(
                    &["GET all|", "GET (-?[0-9]+)", "SET ([a-z]+)(?:=([0-9]+))?", "([A-Z]+) ([^=]*)"],
                    &near(&["GET all", "GET -128", "GET 12", "SET a=25", "SET key", "PUT é"]),
                    |text| Command::parse(text).map_err(|it| (it.offset(), it.field())),
                    |variant, groups| Ok(match (variant, groups.text(1)) {
                        (0, _) => Command::All,
                        (1, _) => Command::Number(groups.parse(1, "0")?.unwrap()),
                        (2, Some(key)) => Command::Set { key, value: groups.parse(2, "value")? },
                        (_, verb) => Command::Other(verb.unwrap(), groups.text(2).unwrap()),
                    }),
                );
            }

            #[test]
            fn bytes() {
                #[derive(FromPattern, Debug, PartialEq)]
                #[dfa(input = &[u8], $($option)*)]
                enum Reply<'a> {
                    #[regex_dfa("OK")]
                    Done,
                    #[regex_dfa(r"\+([A-Z]+): ([0-9]+)(?:,([0-9.]+))?")]
                    Data(&'a [u8], u8, Option<f64>),
                }
                compare(
                    &["OK", r"\+([A-Z]+): ([0-9]+)(?:,([0-9.]+))?"],
                    &near(&["OK", "+SIG: 25,1.5", "+A: 7"]),
                    |text| Reply::parse(text.as_bytes()).map_err(|it| (it.offset(), it.field())),
                    |_, groups| Ok(match groups.text(1) {
                        None => Reply::Done,
                        Some(name) => {
                            let number = groups.parse(2, "1")?.unwrap();
                            Reply::Data(name.as_bytes(), number, groups.parse(3, "2")?)
                        }
                    }),
                );
            }
        }
    };
}
cases!(default,);
cases!(small, optimize = "size");
cases!(table, shape = "table");
cases!(matched, shape = "match", engine = "dfa");
cases!(nfa, engine = "nfa");
cases!(vectors, simd);
cases!(with_no_dfa_at_all, state_limit = 2);

#[test]
fn a_variant_that_is_too_large_for_a_dfa_leaves_the_others_theirs() {
    #[derive(FromPattern, Debug, PartialEq)]
    enum Mixed<'a> {
        #[regex_dfa("([ab]*)a([ab]{16}b*)")]
        Wide(&'a str, &'a str),
        #[regex_dfa("(?o) ([a-c]+ - c) (:+)")]
        Narrow(&'a str, &'a str),
    }
    compare(
        &["([ab]*)a([ab]{16}b*)", "([ab]|[a-c]{2,})(:+)"],
        &near(&["baabababbbabbbabbbbbb", "cab::", "c:"]),
        |text| Mixed::parse(text).map_err(|it| (it.offset(), it.field())),
        |variant, groups| {
            let make = if variant == 0 { Mixed::Wide } else { Mixed::Narrow };
            Ok(make(groups.text(1).unwrap(), groups.text(2).unwrap()))
        },
    );
}

#[test]
fn lookaround_decides_the_match_and_the_groups() {
    macro_rules! check {
        ($($option:tt)*) => {{
            #[derive(FromPattern, Debug, PartialEq)]
            #[dfa($($option)*)]
            enum Word<'a> {
                #[regex_dfa("(?=.{0,4}[0-9])([a-z]*?)(?<=ab|c)(.*)")]
                Split(&'a str, &'a str),
                #[regex_dfa("(?!x).+")]
                Other,
            }
            let pattern = r"\A(?=.{0,4}[0-9])([a-z]*?)(?<=ab|c)(.*)\z";
            let regex = fancy_regex::Regex::new(pattern).unwrap();
            for text in near(&["xabc1", "bac7ab", "xa"]) {
                let is_other = !text.is_empty() && !text.starts_with('x') && !text.contains('\n');
                let groups = regex.captures(text.as_str()).unwrap();
                let expected = match &groups {
                    Some(all) => Some(Word::Split(&all[1], &all[2])),
                    None => is_other.then_some(Word::Other),
                };
                assert_eq!(Word::parse(&text).ok(), expected, "{text:?}");
            }
        }};
    }
    check!();
    check!(optimize = "size");
    check!(engine = "nfa");
}

/// Runs are read a word at a time, so each byte is tried at each place in a word.
#[test]
fn a_run_ends_at_the_first_byte_outside_its_set() {
    macro_rules! check {
        ($($class:literal)*) => {$({
            #[derive(FromPattern)]
            #[dfa(input = &[u8])]
            #[regex_dfa(concat!("(", $class, "*)(?s:.*)"))]
            struct Run<'a>(&'a [u8]);
            let regex = regex::bytes::Regex::new(concat!("(?-u)^", $class, "*")).unwrap();
            for (place, byte) in (0..20).flat_map(|place| (0..=255).map(move |it| (place, it))) {
                let mut input = [b'm'; 20];
                input[place] = byte;
                assert_eq!(Run::parse(&input).unwrap().0, regex.find(&input).unwrap().as_bytes());
            }
        })*};
    }
    check!("[a-z]" r"[\x00-\x7F]" "[^,]" r"[^\x00\x7F]" r"\w" "[m-o]" r"[a-z\xF0-\xFF]" "[!#%a-z~]");
}

#[test]
fn a_counted_unicode_class_over_bytes_fits_a_small_stack() {
    #[derive(FromPattern, Debug, PartialEq)]
    #[dfa(input = &[u8])]
    enum Line<'a> {
        #[regex_dfa(r"(?u)(\w{1,64})=([0-9]+)")]
        Setting(&'a [u8], u8),
        #[regex_dfa(r"\xFF(.*)")]
        Raw(&'a [u8]),
    }
    let check = || {
        assert_eq!(Line::parse("é=3".as_bytes()), Ok(Line::Setting("é".as_bytes(), 3)));
        assert_eq!(Line::parse(b"\xFF\xC3\xA9\xC3"), Ok(Line::Raw(b"\xC3\xA9\xC3")));
        // The multiplication sign begins with the same byte as a letter does.
        let offset = |text: &str| Line::parse(text.as_bytes()).unwrap_err().offset();
        assert_eq!(["é×=3", "é=x", &"é".repeat(65)].map(offset), [3, 3, 128]);
    };
    std::thread::Builder::new().stack_size(64 << 10).spawn(check).unwrap().join().unwrap();
}
