//! Enums with type parameters, constants and several lifetimes.

use regex_automata_macro::Lexer;
use std::borrow::Cow;
use std::str::FromStr;

#[test]
fn a_token_is_generic_over_its_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ")]
    enum Token<S = String> {
        #[regex_dfa("[a-z]+")]
        Word(S),
        #[token(",")]
        Comma,
    }
    let mut owned: TokenSpanned<'_> = Token::lexer("ab ,").spanned();
    assert_eq!(owned.next(), Some((Ok(Token::Word("ab".to_owned())), 0..2)));
    assert_eq!(owned.peek(), Some(Ok(Token::Comma)));
    assert_eq!(Token::<&str>::lexer("ab").next(), Some(Ok(Token::Word("ab"))));
    assert_eq!(Token::lexer("ab").next(), Some(Ok(Token::Word(Cow::Borrowed("ab")))));
}

#[test]
fn bounds_and_constants_reach_callbacks_and_the_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = " ", error = <N as FromStr>::Err)]
    enum Token<'a, N: FromStr, const WIDTH: usize>
    where
        Self: Sized,
    {
        #[regex_dfa("[0-9]+", str::parse::<N>)]
        Number(N),
        #[regex_dfa("[a-z]+", |text| text.get(..WIDTH))]
        Start(&'a str),
        #[token(";")]
        End,
    }
    let mut lexer = Token::<u8, 2>::lexer("1 abc 256");
    assert!(lexer.by_ref().take(2).flatten().eq([Token::Number(1), Token::Start("ab")]));
    let error = lexer.next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "number too large to fit in target type at 6..9");
}

#[test]
fn a_second_lifetime_is_apart_from_the_inputs() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(state = &'names [&'names str])]
    enum Token<'text, 'names> {
        #[regex_dfa("[0-9]", with = |lexer| lexer.state.get(lexer.slice().parse::<usize>().ok()?).copied())]
        Name(&'names str),
        #[regex_dfa("[a-z]+")]
        Word(&'text str),
    }
    let names = ["zero", "one"];
    let paused = Token::lexer_with("", &names);
    let name = {
        let text = String::from("a1");
        let Some(Ok(Token::Name(name))) = paused.resume(&text).nth(1) else { panic!() };
        name
    };
    assert_eq!(name, "one");
}

#[test]
fn the_state_and_the_error_may_borrow() {
    #[derive(Debug, Default, PartialEq)]
    struct Bad<'a>(&'a str);
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(state = &'input mut Vec<usize>, error = Bad<'input>)]
    enum Wrapped {
        #[token("a", with = |lexer| lexer.state.push(lexer.span().start))]
        #[token("!", |text| Err(Bad(text)))]
        A,
    }
    let mut starts = Vec::new();
    let mut lexer = Wrapped::lexer_with("a", &mut starts).partial();
    assert_eq!(lexer.next(), None);
    let error: WrappedError<'_> = lexer.resume("aa!").find_map(Result::err).unwrap();
    assert_eq!(error.kind(), &WrappedErrorKind::Custom(Bad("!")));
    assert_eq!(format!("{error:?}"), r#"WrappedError { kind: Custom(Bad("!")), span: 2..3 }"#);
    assert_eq!(starts, [0, 1]);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(own_error = Bad<'a>, state = Vec<&'a str>)]
    enum Own<'a> {
        #[regex_dfa("[a-z]", |text| if text == "a" { Ok(text) } else { Err(Bad(text)) })]
        A(&'a str),
    }
    assert!(Own::lexer("ab?").eq([Ok(Own::A("a")), Err(Bad("b")), Err(Bad(""))]));
}
