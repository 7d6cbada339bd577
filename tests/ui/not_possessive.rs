// A warning is visible to this test only as an error.
#![deny(deprecated)]

fn main() {
    regex_automata_macro::regex_dfa!("x[0-9]{1,3}+")("a");
}
