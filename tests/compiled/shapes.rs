//! Every shape gives the DFA's answers, on every edge and across every block boundary.

use crate::walks::{self, Walker};
use fastrand::Rng;
use regex_automata_core::{Alphabet, Dfa, Pattern};
use regex_automata_macro::regex_dfa;

#[derive(Debug, PartialEq)]
struct Answers {
    matches: bool,
    prefix: Option<usize>,
    mismatch: Option<usize>,
    /// Accepting and dead, after the input is fed in two chunks.
    fed: (bool, bool),
}

/// Takes the input, and where to cut it.
type Subject = fn(&[u8], usize) -> Answers;

fn inputs(dfa: &Dfa, rng: &mut Rng) -> Vec<Vec<u32>> {
    let walker = Walker::new(dfa);
    let mut words = walker.edge_words(rng, 6000 / dfa.state_count().max(1));
    for length in (0..150).chain([4090, 9000]) {
        let word = walker.walk(rng, length);
        let places: Vec<_> = if length % 70 == 69 {
            (0..word.len()).collect()
        } else {
            vec![rng.usize(..=word.len()), word.len().saturating_sub(1)]
        };
        words.extend(places.into_iter().map(|at| walks::spoiled(rng, &word, at)));
        words.extend([word[..word.len().min(length)].to_vec(), word]);
    }
    words
}

fn check(pattern: &Pattern, subjects: &[(&str, Subject)]) {
    let (dfa, mut rng) = (pattern.to_dfa().unwrap(), Rng::with_seed(1));
    let rows: Vec<_> = (0..dfa.state_count()).map(|state| dfa.edges(state)).collect();
    for word in inputs(&dfa, &mut rng) {
        let encode = |c: u32| match dfa.alphabet() {
            Alphabet::Text => Some((c, char::from_u32(c)?.to_string().into_bytes())),
            _ => Some((c & 0xFF, vec![c as u8])),
        };
        let (mut bytes, mut state, mut mismatch) = (Vec::new(), Some(0), None);
        let mut prefix = dfa.is_accepting(0).then_some(0);
        for (c, encoded) in word.into_iter().filter_map(encode) {
            let next = |state: usize| {
                rows[state]
                    .get(rows[state].partition_point(|edge| *edge.0.end() < c))
                    .filter(|edge| edge.0.contains(&c))
            };
            state = state.and_then(next).map(|edge| edge.1);
            mismatch = mismatch.or(state.is_none().then_some(bytes.len()));
            bytes.extend(encoded);
            prefix = state.filter(|&state| dfa.is_accepting(state)).map(|_| bytes.len()).or(prefix);
        }
        let matches = prefix == Some(bytes.len());
        let expected = Answers {
            matches,
            prefix,
            mismatch: mismatch.or((!matches).then_some(bytes.len())),
            fed: (matches, state.is_none()),
        };
        for (shape, subject) in subjects {
            let cut = rng.usize(..=bytes.len());
            assert_eq!(
                subject(&bytes, cut),
                expected,
                "{shape} on \"{}\", cut at {cut}",
                bytes.escape_ascii()
            );
        }
    }
}

macro_rules! subject {
    ($input:ty, $read:expr, $pattern:literal, $($option:tt)*) => {{
        regex_dfa!(#[dfa($($option)*)] struct Subject($input) = $pattern);
        (stringify!($($option)*), |bytes, cut| {
            let (input, mut stream) = ($read(bytes), Subject::new());
            stream.feed(&bytes[..cut]);
            stream.feed(&bytes[cut..]);
            let fed = (stream.is_accepting(), stream.is_dead());
            Answers { matches: Subject::matches(input), prefix: Subject::prefix(input), mismatch: Subject::mismatch(input), fed }
        })
    }};
}

fn as_text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

macro_rules! shapes {
    ($parse:ident, $input:ty, $read:expr; $($name:ident $pattern:literal $($engine:literal)?,)*) => {$(
        #[test]
        fn $name() {
            check(&Pattern::$parse($pattern).unwrap(), &[
                subject!($input, $read, $pattern,),
                subject!($input, $read, $pattern, simd),
                subject!($input, $read, $pattern, shape = "match"),
                subject!($input, $read, $pattern, shape = "table"),
                subject!($input, $read, $pattern, optimize = "size"),
                $(subject!($input, $read, $pattern, engine = $engine),)?
            ]);
        }
    )*};
}

shapes! {
    text, &str, as_text;
    empty_string "" "nfa",
    anything "(?s).*",
    identifier "[A-Za-z_][A-Za-z0-9_]*" "nfa",
    short_literal "true",
    fixed_row "[0-9]{4}-[0-9]{2}-[0-9A-Fa-f]{2}[02468]",
    fixed_length_with_choices "([01][0-9]|2[0-3]):[0-5][0-9]",
    fixed_length_in_a_table "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])",
    uuid "[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}",
    long_row "([0-9a-f]{2}:){30}[aeiou]x",
    row_then_run "0x[0-9a-f]{8}[^;]*;",
    one_run_between_ends r"\$[A-Z]{5}(,[A-Z0-9.-]*)+\*[0-9A-F]{2}",
    counted_rounds "([0-9a-f]{20}-x*)+;",
    fields "[A-Z0-9]+;[^;]+;[^;]*;[0-9]*;[YN];[^;]*",
    ipv4 r"((25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])" "nfa",
    base64_in_fours "([A-Za-z0-9+/]{4})*([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?",
    quoted r#""([^"\\\x00-\x1F]|\\.)*""# "nfa",
    multiples_of_three "(0|1(01*0)*1)*" "nfa",
    keywords "as|break|const|continue|crate|else|enum|extern|false|fn|for|if|impl|in|let|loop|match|mod|move|mut|pub|ref|return|self|static|struct|super|trait|true|type" "nfa",
    counted_any ".{2,300}" "nfa",
    few_wide_ranges "[a-zа-я]+(é|€)?" "nfa",
    unicode_word r"\w+(\s\d{2,5})?" "nfa",
    unicode_count r"\p{L}{2,70}",
    astral r"[\x{FFFF}-\x{10001}\x{10FFFF}\x{7FF}\x{D7FF}a]+",
    many_states "[ab]*a[ab]{8}c*" "nfa",
    operators r"(?o) .{8,24} & .*[0-9].* & ~(.*pass.*)",
    assertions r"(?!ab)(\w+\b.)*",
}

shapes! {
    bytes, &[u8], std::convert::identity;
    frame r"\x7E[^\x7E]+\x7E" "nfa",
    high_bytes r"[\x70-\x90]+[\x00\xFE\xFF]{9}",
    utf8_in_bytes r"(?u:[α-ω€])+\xFF",
}
