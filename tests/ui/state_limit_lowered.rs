regex_automata_macro::regex_dfa! {
    #[dfa(state_limit = 3)]
    fn a(&str) = "(?o) a ^ b ^ c";
}

fn main() {}
