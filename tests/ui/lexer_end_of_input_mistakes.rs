#[derive(regex_automata_macro::Lexer)]
#[lexer(modes(Code, Text))]
enum Token {
    #[token("a")]
    Letter,
    #[end_of_input]
    End,
    #[end_of_input(mode(Text, Code))]
    Again,
    #[end_of_input(mode = Text)]
    WithField(u8),
    #[end_of_input(pop)]
    WithSwitch,
}

fn main() {}
