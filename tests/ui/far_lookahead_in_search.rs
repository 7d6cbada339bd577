regex_automata_macro::regex_dfa! {
    #[dfa(find)]
    struct A(&str) = "a(?=bc)";
}

fn main() {}
