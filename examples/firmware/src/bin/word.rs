//! The flash of a validator with a Unicode class.
#![no_std]
#![no_main]

firmware::measure!(regex_automata_macro::regex_dfa!(
    #[dfa(optimize = "size")]
    r"\w+"
));
