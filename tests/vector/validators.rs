//! Short input by masks, and long input by runs.

use crate::fence::{Fence, prefixes};
use fastrand::Rng;
use regex_automata_macro::regex_dfa;

const CHARACTERS: &str = "0159afgzAZ_,.-@ \"\\\n\0\x7F";
const WIDE: &str = "é€";

/// `step` feeds a character, unless no match could follow it. So many starts of the text match.
fn walk(rng: &mut Rng, characters: &[char], mut step: impl FnMut(char) -> bool) -> String {
    let (mut text, mut next, run) = (String::new(), 'a', 1 << rng.usize(..8));
    for _ in 0..2000 {
        let is_taken = text.len() < 400 && step(next);
        text.extend(is_taken.then_some(next));
        if !is_taken || rng.usize(..run) == 0 {
            next = characters[rng.usize(..characters.len())];
        }
    }
    text
}

fn spoiled(rng: &mut Rng, text: &str, characters: &[char]) -> String {
    let mut text: Vec<_> = text.chars().collect();
    text.insert(rng.usize(..=text.len()), characters[rng.usize(..characters.len())]);
    text.into_iter().collect()
}

/// The first text goes to each of `$places`, and the others to the edges.
macro_rules! validator {
    ($name:ident, $places:ident, $pattern:literal) => {
        #[test]
        fn $name() {
            regex_dfa! {
                #[dfa(simd)]
                fn is_match(&str) = $pattern;
                #[dfa(optimize = "size")]
                struct Small(&str) = $pattern;
            }
            let (mut rng, mut fence, mut matches) = (Rng::with_seed(5), Fence::new(), 0);
            for round in 0..6 {
                let characters = [CHARACTERS, if round % 3 == 2 { WIDE } else { "" }].concat();
                let (characters, mut stream) = (Vec::from_iter(characters.chars()), Small::new());
                let text = walk(&mut rng, &characters, |next| {
                    let mut longer = stream.clone();
                    longer.feed(next.to_string().as_bytes());
                    (!longer.is_dead()).then(|| stream = longer).is_some()
                });
                for start in prefixes(&text) {
                    for text in [start, &spoiled(&mut rng, start, &characters)] {
                        let expected = Small::matches(text);
                        let check = |copy: &str| {
                            assert_eq!(is_match(copy), expected, "{} on {copy:?}", $pattern)
                        };
                        match round {
                            0 => fence.$places(text, check),
                            _ => fence.at_the_edges(text, check),
                        }
                        matches += usize::from(expected);
                    }
                }
            }
            assert!(matches > 0, "no input matches {}", $pattern);
        }
    };
}

validator!(one_range, everywhere, "[a-z]*");
validator!(one_stop, everywhere, r#"[^"]*"#);
validator!(scattered_class, everywhere, r"[\x00a-f159Z_,\x7F]*");
validator!(fields, everywhere, r"[a-z0-9.]+@[^,]+,[0-9]*");
validator!(counts, everywhere, "[a-z]{3,100}(,[0-9]{4})?");
validator!(local_cycle, everywhere, r"[a-z]+([.-][a-z]+)*(,[0-9]+)?");
validator!(cycle_with_no_bit_streams, everywhere, r#"([^"\\]|\\["\\a])*"#);
validator!(decoded_text, everywhere, r"\w+( \w+)*");
validator!(short_row, everywhere, "a|af|[0-9]{2,8}");
validator!(version, at_the_edges, r"(0|[1-9][0-9]*)(\.(0|[1-9][0-9]*)){2}(-[0-9a-z]+(\.[a-z]+)*)?");

include!(concat!(env!("OUT_DIR"), "/validators.rs"));

#[test]
fn every_byte_value_is_told_apart() {
    macro_rules! check {
        ($pattern:literal, $members:pat) => {{
            regex_dfa!(#[dfa(simd)] fn is_match(&[u8]) = $pattern);
            let is_member = |byte: u8| matches!(byte, $members);
            let filler = (0..=255).find(|&byte| is_member(byte)).unwrap();
            for (byte, length) in (0..=255).flat_map(|byte| [31, 100, 400].map(|it| (byte, it))) {
                let mut text = vec![filler; length];
                text[usize::from(byte) * 7 % length] = byte;
                assert_eq!(is_match(&text), is_member(byte), "{} on {text:?}", $pattern);
            }
        }};
    }
    check!(r"[\x70-\x90]*", 0x70..=0x90);
    check!(r"[ \t\n\r]*", b' ' | b'\t' | b'\n' | b'\r');
    check!(r"[^\x00,;]*", 1..=b'+' | b'-'..=b':' | b'<'..);
    check!(r"[A-Za-z_\x80-\xFF]*", b'A'..=b'Z' | b'a'..=b'z' | b'_' | 0x80..);
    check!(r"[\x01\x11Aq\x81\xC3\xFF]*", 1 | 0x11 | b'A' | b'q' | 0x81 | 0xC3 | 0xFF);
}
