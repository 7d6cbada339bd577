//! The speed shapes, with their answers. `.ci/firmware` runs `all_hold` on a 32-bit processor, and
//! has the compiler evaluate it for a big-endian and a 16-bit one.
#![no_std]

use core::hint::black_box;
use regex_automata_macro::{Lexer, regex_dfa};

regex_dfa! {
    fn is_email(&[u8]) = r"[a-z0-9.]+@[a-z]+\.[a-z]+";
    fn is_id(&[u8]) = "[0-9a-f]{8}-[0-9a-f]{12}";
    #[dfa(engine = "nfa")]
    fn has_late_a(&[u8]) = "[ab]*a[ab]{70}";
    #[dfa(find)]
    struct Word(&[u8]) = "[A-Za-z_]+";
    #[dfa(find)]
    struct Blank(&[u8]) = "[ \t]+";
    #[dfa(optimize = "size", find, captures)]
    struct Pair(&str) = r"\b(?<key>\p{Greek}+)=([^;]*;)";
    #[dfa(find, captures)]
    struct Quoted(&str) = r#""(?<text>[^"]*)" \p{Greek}"#;
}

#[derive(Lexer)]
#[lexer(skip = " +")]
enum Token {
    #[token("if")]
    #[token("else")]
    #[token("while")]
    #[token("a_long_keyword")]
    Keyword,
    #[regex_dfa("[a-z_]+")]
    Name,
}

/// Ends a run of each length, at each alignment.
pub const fn all_hold(longest: usize) -> bool {
    let mut holds = true;
    let mut length = 1;
    while length < longest && length < 80 {
        let (mut word, mut blank, mut letters) = ([b'x'; 100], [b' '; 100], [b'b'; 100]);
        (word[length], blank[length], blank[length / 2], letters[length % 100]) =
            (b'@', b'x', b'\t', b'a');
        holds &= matches!(Word::find(&word), Some(found) if found.end == length);
        holds &= matches!(Blank::find(&blank), Some(found) if found.end == length);
        holds &= has_late_a(&letters) == (length == 29) && !is_email(&word);
        word[90] = b'.';
        holds &= is_email(&word);
        length += 1;
    }
    let mut stream = Quoted::new();
    stream.feed(black_box(b"\"a text of some length\" \xCE".as_slice()));
    holds
        && !stream.is_dead()
        && matches!(Pair::find_captures(black_box("a λ=1;")), Some(found) if found.key.len() == 2)
        && is_id(black_box(b"0123abcd-0123456789ab".as_slice()))
        && !is_id(black_box(b"0123abcd-0123456789ag".as_slice()))
        && matches!(Quoted::find_captures(black_box("\"é\" x \"some longer text\" λ")), Some(found) if found.text.len() == 16)
}

/// The keyword table, which a `const` cannot reach.
pub fn keywords_hold(text: &str) -> bool {
    Token::lexer(text)
        .map(|token| matches!(token, Ok(Token::Keyword)))
        .eq([true, false, true, false, true])
}

pub const KEYWORD_TEXT: &str = "while whil a_long_keyword a_long_keywore if";

const _: () = assert!(all_hold(72));

/// Where there are no vectors, `simd` gives the default code.
pub fn simd_holds() -> bool {
    regex_dfa! {
        #[dfa(simd, find)]
        struct Pair(&[u8]) = "key=[a-z]+";
    }
    #[derive(Lexer)]
    #[lexer(simd, skip = " +")]
    enum Token {
        #[regex_dfa("[a-z_]+")]
        Name,
    }
    Pair::matches(black_box(b"key=value".as_slice()))
        && Pair::find(black_box(b"a key=b;".as_slice())) == Some(2..7)
        && Token::lexer(black_box(KEYWORD_TEXT)).flatten().count() == 5
}
