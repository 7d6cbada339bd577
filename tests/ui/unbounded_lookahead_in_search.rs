regex_automata_macro::regex_dfa! {
    #[dfa(find)]
    struct A(&str) = "(?=.b)a(?=b*c)";
}

fn main() {}
