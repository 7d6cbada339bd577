#[derive(regex_automata_macro::Lexer)]
#[lexer(skip " ", extras = usize, subpattern digit = "[0-9]", utf8 = false)]
enum Token {
    #[token("\n", logos::skip)]
    #[token("\t", callback = |_| logos::Skip)]
    Space,
    #[token("a", ignore(case))]
    #[token("b", ignore(ascii_case))]
    #[regex_dfa("c.*", allow_greedy = true)]
    Word,
}

fn main() {
    let _: usize = Token::lexer("").state;
}
