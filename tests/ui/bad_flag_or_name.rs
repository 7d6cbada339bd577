regex_automata_macro::regex_dfa! {
    fn a(&str) = r"(?z)a";
    fn b(&str) = r"(?<1st>a)";
    fn c(&str) = r"(?<x>a)(?<x>b)";
}

fn main() {}
