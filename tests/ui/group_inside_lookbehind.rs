regex_automata_macro::regex_dfa! {
    #[dfa(find, captures)]
    struct A(&str) = "(?<=(a|b))c";
}

fn main() {}
