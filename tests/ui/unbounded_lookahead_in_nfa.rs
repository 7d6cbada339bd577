regex_automata_macro::regex_dfa! {
    #[dfa(captures, engine = "nfa")]
    struct Rest(&str) = "(?=a*b)(.*)";
}

fn main() {}
