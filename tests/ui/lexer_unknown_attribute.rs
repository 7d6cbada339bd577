#[derive(regex_automata_macro::Lexer)]
#[lexer(skpi = " ", modes(Code))]
enum Token {
    #[token("a", priorty = 1)]
    A,
    #[token("b", enter = Cod)]
    B,
    #[token("c", priority = 1, fold)]
    C,
}

fn main() {}
