//! The flash of twenty searches with groups, in one invocation.
#![no_std]
#![no_main]

macro_rules! replies {
    ($($name:ident $pattern:literal)*) => {
        regex_automata_macro::regex_dfa! {
            $(#[dfa(find, captures, optimize = "size")] struct $name(&str) = $pattern;)*
        }
        firmware::measure!(|input| $(core::hint::black_box(&$name::find_captures(input)).is_some())|*);
    };
}

replies! {
    Bat r"\+BAT: ([0-9]+),([a-z]*)"
    Csq r"\+CSQ: ([0-9]+),([a-z]*)"
    Creg r"\+CREG: ([0-9]+),([a-z]*)"
    Cgreg r"\+CGREG: ([0-9]+),([a-z]*)"
    Cereg r"\+CEREG: ([0-9]+),([a-z]*)"
    Cops r"\+COPS: ([0-9]+),([a-z]*)"
    Cpin r"\+CPIN: ([0-9]+),([a-z]*)"
    Cfun r"\+CFUN: ([0-9]+),([a-z]*)"
    Cmgs r"\+CMGS: ([0-9]+),([a-z]*)"
    Cmti r"\+CMTI: ([0-9]+),([a-z]*)"
    Cbc r"\+CBC: ([0-9]+),([a-z]*)"
    Cgatt r"\+CGATT: ([0-9]+),([a-z]*)"
    Cgact r"\+CGACT: ([0-9]+),([a-z]*)"
    Cpas r"\+CPAS: ([0-9]+),([a-z]*)"
    Cind r"\+CIND: ([0-9]+),([a-z]*)"
    Clcc r"\+CLCC: ([0-9]+),([a-z]*)"
    Cscs r"\+CSCS: ([0-9]+),([a-z]*)"
    Cusd r"\+CUSD: ([0-9]+),([a-z]*)"
    Temp r"\+TEMP: ([0-9]+),([a-z]*)"
    Rssi r"\+RSSI: ([0-9]+),([a-z]*)"
}
