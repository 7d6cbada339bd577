regex_automata_macro::regex_dfa! {
    fn a(&str) = r"(a(b)";
    fn b(&str) = r"ab)";
}

fn main() {}
