regex_automata_macro::regex_dfa! {
    fn a(&str) = r"[z-a]";
    fn b(&str) = r"[\d-z]";
}

fn main() {}
