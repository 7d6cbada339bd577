regex_automata_macro::regex_dfa! {
    fn a(&str) = "(?>a+)b";
}

fn main() {}
