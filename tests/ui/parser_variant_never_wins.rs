use regex_automata_macro::FromPattern;

#[derive(FromPattern)]
enum Route<'a> {
    #[regex_dfa("/user/([a-z]+)")]
    User(&'a str),
    #[regex_dfa("/user/me")]
    Me,
}

fn main() {}
