//! Inputs of `#[derive(Lexer)]`.

crate::cases! {
    lexer_direct {
        #[lexer(skip = " +")]
        enum Token {
            #[token("if")] If,
            #[token("in")] In,
            #[token("let")] Let,
            #[token("loop")] Loop,
            #[token("(")] Open,
            #[token(")")] Close,
            #[token(",")] Comma,
            #[token(";")] Semicolon,
            #[regex_dfa("[a-z]+")] Name,
            #[regex_dfa("'[^']*'")] Text,
        }
    }
    lexer_small_with_modes {
        #[lexer(optimize = "size", modes(Code, Text), state = u8, error = Fault)]
        enum Token<'a> {
            #[regex_dfa("[0-9]+", str::parse)] Number(u8),
            #[token("<", push = Text, with = count)] Open,
            #[token(">", mode = Text, pop)] Close,
            #[regex_dfa(r"\b[a-z]+", mode = Text)] Word(&'a str),
        }
    }
    lexer_generic_with_own_error {
        #[lexer(optimize = "size", own_error = Fault, recover = "prefix", prefix = Sql)]
        enum Token<S> {
            #[token(" ", skip)] Space,
            #[regex_dfa("'[aé]*'")] Text(S),
        }
    }
}
