regex_automata_macro::regex_dfa! {
    fn a(String) = "a";
    fn b = "b";
    fn c(&str) = PATTERN;
    fn d(&str) = "d" fn e(&str) = "e";
    enum F(&str) = "f";
    fn g(&str) = b"g";
}

fn main() {}
