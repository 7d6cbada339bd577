//! The flash of a validator for UUIDs.
#![no_std]
#![no_main]

firmware::measure!(regex_automata_macro::regex_dfa!(
    #[dfa(optimize = "size")]
    r"[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}"
));
