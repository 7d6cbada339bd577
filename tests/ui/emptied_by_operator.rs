regex_automata_macro::regex_dfa! {
    fn a(&str) = r"(?o) x ([a-z]+ & [0-9]+) y";
    fn b(&str) = r"(?o) if - [a-z]+";
    fn c(&str) = r"a$b";
}

fn main() {}
