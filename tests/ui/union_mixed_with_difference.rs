regex_automata_macro::regex_dfa! {
    fn a(&str) = r"(?o) [a-z]+ - if|else";
    fn b(&str) = r"(?o) a | b & c";
}

fn main() {}
