//! Error types, names, skips, case, ties, `spanned` and `lexer_at`.

use regex_automata_macro::Lexer;
use std::iter::FusedIterator;

#[test]
fn a_unit_error_stands_for_every_failure() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(own_error = (), modes(Only))]
    enum Token {
        #[regex_dfa("[0-9]+", str::parse)]
        Number(u8),
        #[token(")", pop)]
        Close,
    }
    /// No such type is generated.
    struct TokenError;
    let _ = TokenError;
    assert!(Token::lexer("1?256)").eq([Ok(Token::Number(1)), Err(()), Err(()), Err(())]));
}

#[test]
fn a_prefix_names_every_type() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(prefix = Sql, modes(Code), simd)]
    enum Token {
        #[token("a")]
        A,
    }
    let lexer: SqlLexer<'_> = Token::lexer("?");
    assert_eq!(lexer.mode(), SqlMode::Code);
    let mut tokens: SqlSpanned<'_> = lexer.spanned();
    let error: SqlError = tokens.next().unwrap().0.unwrap_err();
    assert_eq!(error.kind(), &SqlErrorKind::Unexpected);
    assert_eq!(format!("{error:?}"), "SqlError { kind: Unexpected, span: 0..1 }");
    assert_eq!(format!("{tokens:?}"), "SqlSpanned(SqlLexer { span: 0..1, .. })");
}

#[test]
fn a_rule_on_a_variant_may_skip() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(state = usize)]
    enum Token<'a> {
        #[regex_dfa(" +", skip)]
        Space,
        #[regex_dfa("#[a-z]*", with = |lexer| lexer.state += 1, skip)]
        #[token("##")]
        Comment(&'a str),
    }
    let mut lexer = Token::lexer(" #a ## #");
    assert!(lexer.by_ref().eq([Ok(Token::Comment("##"))]));
    assert_eq!(lexer.state, 2);
}

#[test]
fn case_is_folded_by_unicode_or_by_ascii() {
    #[derive(Lexer)]
    enum Text {
        #[token("sé.", ignore_case)]
        Any,
        #[token("ké.", ignore_ascii_case)]
        Ascii,
    }
    #[derive(Lexer)]
    #[lexer(input = &[u8])]
    enum Bytes {
        #[token("sé.", ignore_case)]
        Any,
        #[token("ké.", ignore_ascii_case)]
        #[token(b"k\xC3\xA9\xFF", ignore_case)]
        Ascii,
    }
    for (input, is_token) in [
        ("SÉ.", true),
        ("ſé.", true),
        ("Ké.", true),
        ("KÉ.", false),
        ("\u{212A}é.", false),
        ("kéx", false),
    ] {
        assert_eq!(Text::lexer(input).next().unwrap().is_ok(), is_token, "{input}");
        assert_eq!(Bytes::lexer(input.as_bytes()).next().unwrap().is_ok(), is_token, "{input}");
    }
    assert!(Bytes::lexer(b"K\xC3\xA9\xFF").next().unwrap().is_ok());
    assert!(Bytes::lexer(b"K\xC3\x89\xFF").next().unwrap().is_err());
}

#[test]
fn rules_that_do_the_same_may_tie() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip = "[ _]", skip = "[ ,]", modes(Only))]
    enum Token<'a> {
        #[regex_dfa("[a-c]+", enter = Only)]
        #[regex_dfa("[b-d]+", enter = Only)]
        Word(&'a str),
    }
    assert!(Token::lexer("bc ad").flatten().eq(["bc", "a", "d"].map(Token::Word)));
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip = r"\s", state = usize)]
enum Token {
    #[regex_dfa(r"\b\w+", with = |lexer| lexer.state += 1)]
    Word,
    #[regex_dfa(r"\B\w+")]
    Tail,
}

#[test]
fn the_spanned_iterator_can_be_stored_cloned_and_looked_through() {
    struct Parser<'a>(TokenSpanned<'a>);
    fn shareable(_: &(impl FusedIterator + Send + Sync)) {}
    let mut parser = Parser(Token::lexer("a b").spanned());
    shareable(&parser.0);
    shareable(&*parser.0);
    assert_eq!(parser.0.next(), Some((Ok(Token::Word), 0..1)));
    assert_eq!(parser.0.clone().count(), 1);
    assert_eq!((parser.0.state, parser.0.slice(), parser.0.source()), (1, "a", "a b"));
    assert!(parser.0.bump(2) && parser.0.next().is_none());
}

#[test]
fn the_users_own_spanned_type_is_left_alone() {
    mod outer {
        pub mod inner {
            #[derive(regex_automata_macro::Lexer)]
            pub(super) enum Token {
                #[token("a")]
                A,
            }
            pub struct TokenSpanned(pub usize);
        }
        pub fn end() -> inner::TokenSpanned {
            inner::TokenSpanned(inner::Token::lexer("aa").spanned().last().unwrap().1.end)
        }
    }
    assert_eq!(outer::end().0, 2);
}

#[test]
fn a_lexer_starts_anywhere_and_sees_the_text_before() {
    let source = "a\nbé c";
    let first = |offset| {
        let mut lexer = Token::lexer_at(source, offset);
        (lexer.next().map(Result::unwrap), lexer.span(), lexer.line_column())
    };
    assert_eq!(first(2), (Some(Token::Word), 2..5, (2, 1)));
    assert_eq!(first(3), (Some(Token::Tail), 3..5, (2, 2)));
    assert_eq!(first(4), (Some(Token::Word), 6..7, (2, 4)));
    assert_eq!(first(usize::MAX), (None, 7..7, (2, 5)));
    let mut lexer = Token::lexer_at_with(source, 2, 10);
    assert_eq!((lexer.by_ref().count(), lexer.state), (2, 12));
}
