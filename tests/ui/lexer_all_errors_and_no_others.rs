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

fn main() {
    let mut lexer: TokenLexer<'_> = Token::lexer("");
    let _: Option<Result<Token, TokenError>> = lexer.next();
    let _ = Token::lexer("").span();
}
