regex_automata_macro::regex_dfa! {
    fn a(&str) = r"a{3,2}";
    fn b(&str) = r"a{,2}";
    fn c(&str) = r"a{2";
    fn d(&str) = r"*a";
}

fn main() {}
