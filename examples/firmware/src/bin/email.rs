//! The flash of a validator for e-mail addresses.
#![no_std]
#![no_main]

firmware::measure!(regex_automata_macro::regex_dfa!(
    #[dfa(optimize = "size")]
    r"[a-zA-Z0-9_.+-]+@[a-zA-Z0-9-]+\.[a-zA-Z0-9.-]+"
));
