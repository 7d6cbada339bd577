//! What tokens are called under `display`, and names of the user's that must not get in the way.

use regex_automata_macro::Lexer;

#[test]
#[allow(non_camel_case_types)]
fn a_token_shows_its_name_or_its_text_or_its_variant() {
    #[derive(Lexer)]
    #[lexer(display, input = &[u8])]
    enum Token<'a, T> {
        #[token("{}")]
        Braces,
        #[token(b"\n\xFF")]
        Unprintable,
        #[token("yes")]
        #[token("no")]
        YesOrNo,
        #[token(";", name = "the end of a statement")]
        Semicolon,
        #[regex_dfa("[A-Z]+:")]
        HTTPHeader(&'a [u8]),
        #[regex_dfa("[0-9]+")]
        Utf8Text(T),
        #[token(" ", skip)]
        Space,
        L_PAREN {
            _depth: u8,
        },
        #[end_of_input(name = "the end")]
        Eof,
    }
    use Token::*;
    for (token, name) in [
        (Braces, "`{}`"),
        (Unprintable, r"`\n\xFF`"),
        (YesOrNo, "yes or no"),
        (Semicolon, "the end of a statement"),
        (HTTPHeader(b""), "http header"),
        (Utf8Text(()), "utf8 text"),
        (Space, "` `"),
        (L_PAREN { _depth: 0 }, "l paren"),
        (Eof, "the end"),
    ] {
        assert!(!matches!(token, HTTPHeader([_])));
        assert_eq!(format!("{token:>12}"), format!("{name:>12}"));
    }
}

#[test]
#[allow(dead_code, non_camel_case_types, non_upper_case_globals)]
fn the_users_items_may_be_named_like_parameters_and_options() {
    const offset: usize = 7;
    static state: u8 = 1;
    const length: usize = 2;
    struct mode;
    struct chunk;
    struct f;
    #[derive(Clone, Debug, PartialEq, Eq)]
    struct E;
    fn input(text: &str) -> Result<usize, E> {
        Ok(text.len() + offset + length)
    }
    fn name(_: &str) -> bool {
        true
    }

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(display, modes(One), state = u8, error = E)]
    enum Token<'any, 'chunk> {
        #[regex_dfa("a+", input, push = One)]
        Long(usize),
        #[token("b", name)]
        Short,
        Other(&'any &'chunk ()),
    }
    let lexer = Token::lexer_at_with("?", 1, state).resume("aab");
    assert_eq!(lexer.flatten().collect::<Vec<_>>(), [Token::Long(11), Token::Short]);
}
