#[derive(regex_automata_macro::Lexer)]
enum Token {
    #[regex_dfa("(")]
    A,
    #[regex_dfa("b*")]
    B,
    #[token("c")]
    C,
    #[token("c")]
    D,
}

#[derive(regex_automata_macro::Lexer)]
#[lexer(stat = Vec<u8>, error = std::num::ParseIntError, modes(Code))]
enum Other<'a> {
    #[regex_dfa("[0-9", str::parse, push = Code)]
    Number(u8),
    #[token("a", wiht = |lexer| lexer.slice().len())]
    Length(usize),
    #[token("b")]
    Text(&'a str),
}

struct Parser<'a>(OtherSpanned<'a>);

impl OtherLexer<'_> {
    fn unwind(&mut self) -> bool {
        self.state.is_empty() && self.mode() == OtherMode::Code && self.pop_mode()
    }
}

impl From<OtherError> for u8 {
    fn from(error: OtherError) -> Self {
        match error.kind() {
            OtherErrorKind::Unexpected | OtherErrorKind::Rejected => 0,
            OtherErrorKind::ModeStack | OtherErrorKind::Custom(_) => 1,
        }
    }
}

fn main() {
    Parser(Other::lexer_with("", Vec::new()).spanned()).0.unwind();
    let mut lexer: TokenLexer<'_> = Token::lexer("");
    let _: Option<Result<Token, TokenError>> = lexer.next();
    let _ = Token::lexer("").span();
}
