regex_automata_macro::regex_dfa! {
    #[dfa(optimise = "size")]
    fn a(&str) = "a";
    #[dfa(shape = "tree", find)]
    fn b(&str) = "b";
}

fn main() {}
