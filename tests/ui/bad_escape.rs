regex_automata_macro::regex_dfa! {
    fn a(&str) = r"\q";
    fn b(&str) = r"\xZZ";
    fn c(&str) = r"(?-u:\xFF)";
}

fn main() {}
