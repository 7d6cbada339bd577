//! The flash of a validator for IPv4 addresses.
#![no_std]
#![no_main]

firmware::measure!(regex_automata_macro::regex_dfa!(
    #[dfa(optimize = "size")]
    r"((25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])"
));
