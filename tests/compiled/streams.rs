//! Input in pieces: split characters, invalid text, and the size of the state.

use regex_automata_macro::regex_dfa;

regex_dfa! {
    struct Any(&str) = "(?s).*";
    #[dfa(optimize = "size")]
    struct SmallAny(&str) = "(?s).*";
    struct Digits(&str) = "[0-9]+";
    struct Price(&str) = "[0-9]+[€é]";
    struct Long(&[u8]) = "a{300}";
}

#[test]
fn invalid_text_is_dead_at_its_first_hopeless_byte() {
    let bytes = [
        0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC2, 0xDF, 0xE0, 0xED, 0xEF, 0xF0,
        0xF4, 0xF5, 0xFF,
    ];
    for code in 0..bytes.len().pow(4) {
        let input = [0, 1, 2, 3].map(|digit| bytes[code / bytes.len().pow(digit) % bytes.len()]);
        let mut matcher = SmallAny::new();
        for end in 1..=4 {
            matcher.feed(&input[end - 1..end]);
            let checked = std::str::from_utf8(&input[..end]);
            let expected =
                (checked.is_ok(), checked.is_err_and(|error| error.error_len().is_some()));
            assert_eq!(
                (matcher.is_accepting(), matcher.is_dead()),
                expected,
                "{:X?}",
                &input[..end]
            );
        }
    }
}

#[test]
fn an_invalid_byte_is_found_anywhere_in_a_large_chunk() {
    for at in (0..100).chain(4090..4100) {
        let mut input = "é".repeat(3000).into_bytes();
        input[at] = b'a';
        let mut matcher = Any::new();
        matcher.feed(&input);
        assert!(matcher.is_dead(), "{at}");
    }
    let mut digits = Digits::new();
    digits.feed(b"12\x80");
    assert!(digits.is_dead());
}

#[test]
fn half_a_character_is_dead_if_no_ending_helps() {
    let after = |bytes: &[u8]| {
        let mut matcher = Price::default();
        matcher.feed(bytes);
        (matcher.is_accepting(), matcher.is_dead())
    };
    assert_eq!([&b"1\xE2"[..], b"1\xE2\x82", b"1\xC3"].map(after), [(false, false); 3]);
    assert_eq!(
        [&b"\xE2"[..], b"1\xE3", b"1\xE2\x83", b"1\xC4", b"1\xC3\xA9\xC3"].map(after),
        [(false, true); 5]
    );
}

#[test]
fn the_state_is_small_and_can_be_static() {
    static FED: Digits = {
        let mut matcher = Digits::new();
        matcher.feed(b"42");
        matcher
    };
    assert!(FED.is_accepting());
    assert_eq!([size_of::<Digits>(), size_of::<Long>(), size_of::<Price>()], [1, 2, 4]);
}
