//! Integers have the answers of `from_str_radix`: at the edges of each type, and in every radix.
#![allow(deprecated, reason = "these groups admit any text on purpose")]

use regex_automata_macro::FromPattern;

fn spell(mut value: u128, radix: u32) -> String {
    let mut digits = Vec::new();
    while value > 0 || digits.is_empty() {
        digits.push(char::from_digit((value % u128::from(radix)) as u32, radix).unwrap());
        value /= u128::from(radix);
    }
    digits.into_iter().rev().collect()
}

/// Numbers around each power of two that bounds a type, with each sign, and texts that are none.
fn texts(radix: u32) -> Vec<String> {
    let mut numbers = vec![String::new()];
    for bits in [0, 7, 8, 15, 16, 31, 32, 63, 64, 127, 128] {
        let edge = 1_u128.checked_shl(bits).unwrap_or(0);
        numbers.extend([2, 1, 0, u128::MAX].map(|less| spell(edge.wrapping_sub(less), radix)));
    }
    let greatest = spell(u128::MAX, radix);
    let (head, _) = greatest.split_at(greatest.len() - 1);
    numbers.extend((0..radix).map(|digit| format!("{head}{}", spell(digit.into(), radix))));
    numbers.extend(('\0'..='\u{100}').map(|last| format!("1{last}")));
    let forms = |number: &String| {
        let signed =
            ["", "+", "-", "+-", " ", &"0".repeat(130)].map(|sign| format!("{sign}{number}"));
        signed.into_iter().chain([number.to_uppercase(), format!("{number}0")])
    };
    numbers.iter().flat_map(forms).collect()
}

macro_rules! agree {
    ($($kind:ident $radix:literal $pattern:literal [$($option:tt)*])*) => {$({
        #[derive(FromPattern)]
        #[dfa($($option)*)]
        #[regex_dfa($pattern)]
        struct Number(#[dfa(radix = $radix)] $kind);
        let regex = regex::Regex::new(concat!(r"\A", $pattern, r"\z")).unwrap();
        for text in texts($radix) {
            #[allow(clippy::from_str_radix_10)]
            let expected = $kind::from_str_radix(&text, $radix).ok();
            let expected = expected.filter(|_| regex.is_match(&text));
            let ours = text.parse::<Number>().ok().map(|number| number.0);
            assert_eq!(ours, expected, "{text:?} as {} in radix {}", stringify!($kind), $radix);
        }
    })*};
}

#[test]
fn each_type_reads_any_text_as_the_standard_library_does() {
    macro_rules! types {
        ($($kind:ident)*) => { agree!($($kind 10 "(?s).*" [] $kind 10 "[0-9]+" [input = &[u8]])*) };
    }
    types!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize);
}

#[test]
fn so_does_each_radix() {
    macro_rules! radixes {
        ($($kind:ident $radix:literal)*) => { agree!($($kind $radix "(?s).*" [optimize = "size"])*) };
    }
    type Alias = i16;
    radixes! {
        i8 2 u8 3 i16 4 u16 5 i32 6 u32 7 i64 8 u64 9 i128 11 u128 12 isize 13 usize 14 Alias 15
        i32 16 u32 17 i64 18 u64 19 i128 20 u128 21 i8 22 u8 23 i16 24 u16 25 i32 26 u32 27 i64 28
        u64 29 i128 30 u128 31 i8 32 u8 33 i32 34 u64 35 i128 36
    }
    agree!(u32 16 "[0-9a-fA-F]+" [] i64 36 "[0-9a-zA-Z]+" [] u8 2 "[01]{8}" [] u8 8 "[0-9]+" []);
}
