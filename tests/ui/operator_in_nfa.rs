regex_automata_macro::regex_dfa! {
    #[dfa(engine = "nfa")]
    fn a(&str) = "(?o) a & b";
    #[dfa(engine = "nfa", find)]
    struct B(&str) = "b";
}

fn main() {}
