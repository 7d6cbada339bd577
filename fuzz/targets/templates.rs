//! Any input and replacement template, as text and as bytes: `replacen` and `splitn` give the
//! answers of the `regex` crate. The first byte picks the pattern and the count, and a line break
//! ends the template.
#![no_main]

use regex_automata_macro::regex_dfa;
use std::sync::LazyLock;

/// Takes the input, the template and the count.
type Check = fn(&[u8], &[u8], usize);

macro_rules! check {
    ($pattern:literal, $($option:tt)*) => {|input, template, count| {
        regex_dfa! {
            #[dfa(find, captures, $($option)*)]
            struct Text(&str) = $pattern;
            #[dfa(find, captures, $($option)*)]
            struct Bytes(&[u8]) = $pattern;
        }
        static TEXT: LazyLock<regex::Regex> = LazyLock::new(|| $pattern.parse().unwrap());
        static BYTES: LazyLock<regex::bytes::Regex> =
            LazyLock::new(|| concat!("(?-u)", $pattern).parse().unwrap());

        let mut ours = Vec::new();
        Bytes::replacen(input, count, template).write_to(|piece| ours.extend_from_slice(piece));
        assert_eq!(ours, *BYTES.replacen(input, count, template), "{}", $pattern);
        assert!(Bytes::splitn(input, count).eq(BYTES.splitn(input, count)), "{}", $pattern);

        let input = &*String::from_utf8_lossy(input);
        let template = &*String::from_utf8_lossy(template);
        let ours = Text::replacen(input, count, template).to_string();
        assert_eq!(ours, TEXT.replacen(input, count, template), "{}", $pattern);
        assert!(Text::splitn(input, count).eq(TEXT.splitn(input, count)), "{}", $pattern);
        assert!(Text::split(input).eq(TEXT.split(input)), "{}", $pattern);
    }};
}

const CHECKS: [Check; 6] = [
    check!(r"(?<a>\w)(?<ab>=)?(?<_1>\d*)",),
    check!(r"\b|(?<a>a*)",),
    check!(r"(?<a.b>.)(?<c[0]>,)?(?<é>;)?(?<type>:)?(?<self>!)?", engine = "nfa"),
    check!(r"(a)?(b)?(c)?(d)?(e)?(f)?(g)?(h)?(i)?(j)?(.)", optimize = "size"),
    check!(r"(?m)^|[ ,]+",),
    check!(r"key=(?<A>[^;]*?)(;|$)", simd),
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, rest @ ..] = data else { return };
    let Some(end) = rest.iter().position(|&byte| byte == b'\n') else { return };
    let (choice, template, input) = (usize::from(*choice), &rest[..end], &rest[end + 1..]);
    CHECKS[choice % CHECKS.len()](input, template, choice / CHECKS.len() % 4);
});
