//! The flash of `word.rs` with the same class in ASCII.
#![no_std]
#![no_main]

firmware::measure!(regex_automata_macro::regex_dfa!(
    #[dfa(optimize = "size")]
    r"(?-u)\w+"
));
