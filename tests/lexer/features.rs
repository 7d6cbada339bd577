//! Ties, callbacks, modes, positions and chunks.

use regex_automata_macro::Lexer;
use std::num::ParseIntError;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip = r"[ \t\r\n]+", skip = r"(?os) /\* ~(.* \*/ .*) \*/", define(digit = "[0-9]"))]
enum Token<'a> {
    #[token("let", ignore_case)]
    Let,
    #[regex_dfa(r"\p{XID_Start}\p{XID_Continue}*")]
    Ident(&'a str),
    #[regex_dfa("[A-Z]+[0-9]")]
    Register(String),
    #[regex_dfa("(?&digit)+", |text| text.parse().ok())]
    Int(u8),
    #[regex_dfa(r"(?&digit)+\.(?!\.)", str::len)]
    Float(usize),
    #[token("..")]
    #[token("…")]
    Range,
    #[regex_dfa(r"[^\d?]", priority = -1)]
    Other,
}

#[test]
fn the_longest_match_wins_then_priority_then_tokens_then_subsets() {
    use Token::{Float, Ident, Int, Let, Other, Range, Register};
    let tokens: Result<Vec<_>, _> = Token::lexer("LeT lets /* * */ AB1 é = 1. 1..2…").collect();
    assert_eq!(
        tokens.unwrap(),
        [
            Let,
            Ident("lets"),
            Register("AB1".into()),
            Ident("é"),
            Other,
            Float(2),
            Int(1),
            Range,
            Int(2),
            Range
        ]
    );
}

#[test]
fn errors_have_a_kind_and_a_span_and_lexing_goes_on() {
    let tokens: Vec<_> = Token::lexer("٣?256 x").collect();
    let errors: Vec<_> = tokens
        .iter()
        .filter_map(|token| token.as_ref().err())
        .map(|error| (error.kind().clone(), error.span()))
        .collect();
    assert_eq!(
        errors,
        [
            (TokenErrorKind::Unexpected, 0..2),
            (TokenErrorKind::Unexpected, 2..3),
            (TokenErrorKind::Rejected, 3..6)
        ]
    );
    assert_eq!(tokens[3], Ok(Token::Ident("x")));
    let error: Box<dyn std::error::Error> = tokens[2].clone().unwrap_err().into();
    assert_eq!(error.to_string(), "invalid token at 3..6");
}

#[test]
fn positions_follow_the_last_token() {
    let mut lexer = Token::lexer("é\r\n  ü x ");
    lexer.nth(1);
    assert_eq!(
        (lexer.span(), lexer.slice(), lexer.remainder(), lexer.line_column()),
        (6..8, "ü", " x ", (2, 3))
    );
    assert_eq!(lexer.peek(), Some(Ok(Token::Ident("x"))));
    assert_eq!(lexer.clone().spanned().collect::<Vec<_>>(), [(Ok(Token::Ident("x")), 9..10)]);
    let mut lexer = lexer.resume(" x\ny");
    lexer.next();
    assert_eq!((lexer.span(), lexer.line_column()), (9..10, (2, 5)));
    assert_eq!((lexer.nth(1), lexer.span(), lexer.needs_more()), (None, 12..12, false));
}

#[derive(Debug, PartialEq)]
enum Fault {
    Number(ParseIntError),
    Unclosed,
}

impl From<ParseIntError> for Fault {
    fn from(error: ParseIntError) -> Self {
        Self::Number(error)
    }
}

/// Neither `Clone` nor `Default`.
struct Count(usize);

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error = Fault, state = Count, modes(Code, Text), skip = " ", skip("\\(\\*", with = comment))]
enum Script<'a> {
    #[regex_dfa("[0-9]+", |text| -> Result<u8, ParseIntError> { text.parse() }, priority = 1)]
    Number(u8),
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[token("{", mode(Code, Text), push = Code)]
    Open,
    #[token("}", pop)]
    Close,
    #[regex_dfa("[^'{]+", mode = Text)]
    Text(&'a str),
    #[token("<<", enter = Text, with = |lexer| lexer.state().0 > 0)]
    Rest,
}

fn comment<'a>(lexer: &mut ScriptLexer<'a>) -> Result<(), Fault> {
    let mut depth = 1;
    while depth > 0 {
        match lexer.remainder().get(..2) {
            Some("(*") => depth += 1,
            Some("*)") => depth -= 1,
            _ if lexer.bump(1) => continue,
            _ => return Err(Fault::Unclosed),
        }
        lexer.bump(2);
    }
    lexer.state_mut().0 += 1;
    Ok(())
}

#[test]
fn modes_nest_and_callbacks_read_on() {
    use Script::{Close, Number, Open, Quote, Rest, Text};
    let source = "'a {1 (* (* *) *) 'b'} c'<<1 2";
    let expected = [
        Quote,
        Text("a "),
        Open,
        Number(1),
        Quote,
        Text("b"),
        Quote,
        Close,
        Text(" c"),
        Quote,
        Rest,
        Text("1 2"),
    ]
    .map(Ok);
    for cut in 0..=source.len() {
        let mut lexer = Script::lexer_with(&source[..cut], Count(0)).partial();
        let mut tokens: Vec<_> = lexer.by_ref().collect();
        let rest = &source[lexer.span().end..];
        tokens.extend(lexer.resume(rest));
        assert_eq!(tokens, expected, "cut at {cut}");
    }
    let mut lexer = Script::lexer_with("1 2", Count(0));
    lexer.set_mode(ScriptMode::Text);
    assert_eq!((lexer.next(), lexer.mode()), (Some(Ok(Text("1 2"))), ScriptMode::Text));
}

#[test]
fn callbacks_and_the_mode_stack_report_their_faults() {
    let fault = |source: &str| Script::lexer_with(source, Count(0)).find_map(Result::err).unwrap();
    assert!(matches!(fault("256").kind(), ScriptErrorKind::Custom(Fault::Number(_))));
    assert_eq!(
        (fault("1 (* x").kind(), fault("1 (* x").span()),
        (&ScriptErrorKind::Custom(Fault::Unclosed), 2..6)
    );
    assert_eq!(fault("<<").kind(), &ScriptErrorKind::Rejected);
    assert_eq!(fault("}").kind(), &ScriptErrorKind::ModeStack);
    assert_eq!(fault(&"{".repeat(40)).span(), 32..33);
}

#[test]
fn a_partial_lexer_gives_each_token_as_soon_as_it_is_certain() {
    let early = |chunk| Token::lexer(chunk).partial().flatten().collect::<Vec<_>>();
    assert_eq!((early("let"), early("1."), early("let ")), (vec![], vec![], vec![Token::Let]));
    assert_eq!(early("1.."), [Token::Int(1), Token::Range]);
}

#[test]
fn an_enum_may_have_discriminants_and_fields_with_commas() {
    #[derive(Lexer, Debug, PartialEq)]
    #[repr(u8)]
    pub(crate) enum Odd {
        /// Documented.
        #[token("a")]
        A = 1 << 2,
        #[token("b", |text| Some(Ok::<usize, ()>(text.len())), priority = 1)]
        B(Result<usize, ()>) = 9,
    }
    assert_eq!(Odd::lexer("ab").flatten().collect::<Vec<_>>(), [Odd::A, Odd::B(Ok(1))]);
}

#[test]
fn bytes_need_not_be_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(input = &[u8])]
    enum Frame<'a> {
        #[token(b"\xFF.")]
        Mark,
        #[regex_dfa(r"[\x80-\xBF]+")]
        High(&'a [u8]),
        #[token("é")]
        Accent,
    }
    let tokens: Vec<_> = Frame::lexer(b"\xFF.\x80\x81\xE2\xC3\xA9")
        .map(|token| token.map_err(|error| error.span()))
        .collect();
    assert_eq!(
        tokens,
        [Ok(Frame::Mark), Ok(Frame::High(b"\x80\x81")), Err(4..5), Ok(Frame::Accent)]
    );
}

#[test]
fn a_keyword_of_one_mode_is_a_name_in_another() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Statement, Field))]
    enum Word {
        #[token("if")]
        #[token("do")]
        #[token("for")]
        #[token("else")]
        Keyword,
        #[regex_dfa("[a-z]+", mode(Statement, Field))]
        Name,
        #[token(".", enter = Field)]
        Dot,
    }
    assert_eq!(
        Word::lexer("if.if").flatten().collect::<Vec<_>>(),
        [Word::Keyword, Word::Dot, Word::Name]
    );
}
