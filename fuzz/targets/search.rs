//! Any text and offset, searched by compiled patterns that use each engine and prefilter, and above
//! all the backtracker and the NFA: the answers are those of the `regex` crate.
#![no_main]

#[path = "../../tests/support/wordy.rs"]
mod wordy;

use regex::{Regex, RegexSet};
use regex_automata_macro::regex_dfa;
use std::ops::Range;
use std::sync::LazyLock;

type Groups = Vec<Option<Range<usize>>>;

#[derive(Debug, PartialEq)]
struct Answers {
    is_match: bool,
    ranges: Vec<Range<usize>>,
    matches: Vec<Groups>,
    from_offset: Option<Range<usize>>,
    whole: Option<Groups>,
    /// At once, and as a stream that is cut at the offset.
    is_whole: [bool; 2],
}

struct Subject {
    pattern: &'static str,
    options: &'static str,
    /// Takes the text, the number of groups, and the offset.
    answers: fn(&str, usize, usize) -> Answers,
}

macro_rules! subject {
    ($pattern:literal, $($option:tt)*) => {{
        regex_dfa!(#[dfa(find, captures, allow_empty, $($option)*)] struct Ours(&str) = $pattern);
        Subject {
            pattern: $pattern,
            options: stringify!($($option)*),
            answers: |text, count, offset| {
                let groups = |found: OursCaptures<'_>| (0..count).map(|i| found.get(i)).collect();
                let mut stream = Ours::new();
                stream.feed(&text.as_bytes()[..offset]);
                stream.feed(&text.as_bytes()[offset..]);
                Answers {
                    is_match: Ours::is_match(text),
                    ranges: Ours::find_iter(text).collect(),
                    matches: Ours::captures_iter(text).map(groups).collect(),
                    from_offset: Ours::find_at(text, offset),
                    whole: Ours::captures(text).map(groups),
                    is_whole: [Ours::matches(text), stream.is_accepting()],
                }
            },
        }
    }};
}

const RANDOM: &[Subject] = include!(concat!(env!("OUT_DIR"), "/search.rs"));

const CHOSEN: &[Subject] = &[
    // These fall back on the NFA by themselves.
    subject!("[ab]*(a)[ab]{20}",),
    subject!("(a).{40}(b)|c",),
    subject!(r"key.{1,100}ask.{1,70}?(=)/(\d+)", simd),
    subject!("^.*(,).{0,16}$", optimize = "size"),
    subject!(r"\b([a-z]{0,30})key(\w{0,20})=",),
    subject!(r"(\w+?) {0,2}([^;/]{1,30}).{0,200}?(?:key|é)(\d*)$",),
    subject!(r"(?m)^(?:(a|ab)(c|bcd)?)+(.*?)\b|(é+)(.{2,5})=", state_limit = 1),
    subject!(r"key(?:\s*(.+)\s*){0,5}ask|ask(?:\s*.+\s*){0,5}key",),
    subject!(r"(?:\b|a|\B(-)?)*;", engine = "nfa"),
    subject!("(?:(a)?b?){70}c", engine = "nfa"),
    subject!("(|a)*(a*)+(?:a??|ba??)*", engine = "nfa"),
    subject!(r"(?mR)^(\w*)(.*?)$", engine = "nfa"),
    subject!(r"\b{start-half}\w+?\b{end}|\>(.)", engine = "nfa", optimize = "size"),
    // A scan reads far past the match that is reported.
    subject!("(?:xa)*b|(a)",),
    subject!(r"\b(a*b|a)|é+\b;", engine = "nfa"),
    subject!("[A-Za-z0-9+/]{70,}[=;]",),
    subject!(r"([\w.]+)@(\w+)", simd),
    subject!("(?i)sherlock|kensington|шерлок|2024-01|watson|holmes|adler|lestrade|moriarty",),
];

macro_rules! set {
    ($($variant:ident $pattern:literal)*) => {
        regex_dfa!(#[dfa(find)] enum Set(&str) { $($variant = $pattern),* });
        static SET: LazyLock<RegexSet> = LazyLock::new(|| RegexSet::new([$($pattern),*]).unwrap());
    };
}
set! {
    First "^key" Last "ing$" Word r"\bask\b" Window "[a-z]{3}k.{40}@"
    Far "ask.*=.*kk" Line "(?m)^="
}

fn subjects() -> impl Iterator<Item = &'static Subject> {
    CHOSEN.iter().chain(RANDOM)
}

/// For each subject, the pattern anywhere and as the whole input.
static ORACLES: LazyLock<Vec<[Regex; 2]>> = LazyLock::new(|| {
    let both = |pattern: &str| [pattern.to_owned(), format!(r"\A(?:{pattern})\z")];
    subjects().map(|subject| both(subject.pattern).map(|it| Regex::new(&it).unwrap())).collect()
});

/// ASCII stands for itself. Other bytes make what mutation is slow to find: long runs, and the
/// words of the random patterns.
fn text_of(bytes: &[u8]) -> String {
    let mut text = String::new();
    for &byte in bytes {
        match (byte, text.chars().next_back()) {
            (0..0x80, _) => text.push(byte.into()),
            (0x80..0xA0, last) => {
                text.extend(last.into_iter().cycle().take(3 * (byte as usize - 0x7F)))
            }
            (0xA0..0xA8, _) => {
                text.push(['é', 'я', '٣', '€', '𝔘', 'ſ', '\u{212A}', '夏'][byte as usize % 8])
            }
            (0xA8..0xF0, _) => text += wordy::WORDS[byte as usize % wordy::WORDS.len()],
            _ => {
                text += &wordy::text(&mut fastrand::Rng::with_seed(
                    (text.len() << 8) as u64 | byte as u64,
                ))
            }
        }
    }
    text
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [number, offset, bytes @ ..] = data else { return };
    let (number, text) = (usize::from(*number) % ORACLES.len(), &text_of(bytes));
    let (subject, [anywhere, whole]) = (subjects().nth(number).unwrap(), &ORACLES[number]);
    let offset = text.len() * usize::from(*offset) / 255;
    let boundary = (offset..).find(|&at| text.is_char_boundary(at)).unwrap();
    let groups =
        |found: regex::Captures<'_>| found.iter().map(|group| Some(group?.range())).collect();
    let expected = Answers {
        is_match: anywhere.is_match(text),
        ranges: anywhere.find_iter(text).map(|found| found.range()).collect(),
        matches: anywhere.captures_iter(text).map(groups).collect(),
        from_offset: anywhere.find_at(text, boundary).map(|found| found.range()),
        whole: whole.captures(text).map(groups),
        is_whole: [whole.is_match(text); 2],
    };
    let Subject { pattern, options, answers } = subject;
    let found = answers(text, whole.captures_len(), offset);
    assert_eq!(found, expected, "{pattern} [{options}] in {text:?} at {offset}");

    let members: Vec<_> = SET.matches(text).into_iter().collect();
    assert_eq!(Set::all(text).map(|one| one as usize).collect::<Vec<_>>(), members, "{text:?}");
    assert_eq!(Set::of(text).map(|first| first as usize), members.first().copied(), "{text:?}");
});
