#[derive(regex_automata_macro::Lexer)]
#[lexer(error = u8, own_error = u8, recover = "line", prefix = "Sql", state = 1)]
enum Token {
    #[token("a", ignore_case, ignore_ascii_case)]
    A,
    #[regex_dfa("b", ignore_ascii_case)]
    B,
}

fn main() {}
