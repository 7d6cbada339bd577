//! The flash of twenty validators with Unicode classes, in one invocation.
#![no_std]
#![no_main]

macro_rules! validators {
    ($($name:ident $pattern:literal)*) => {
        regex_automata_macro::regex_dfa! { $(#[dfa(optimize = "size")] struct $name(&str) = $pattern;)* }
        firmware::measure!(|input| $(core::hint::black_box($name::matches(input)))|*);
    };
}

validators! {
    Word r"\w+"
    Number r"-?\d+"
    Decimal r"-?\d+\.\d+"
    Date r"\d{4}-\d{2}-\d{2}"
    Time r"\d{2}:\d{2}(:\d{2})?"
    Version r"v\d+\.\d+\.\d+(-\w+)?"
    Setting r"\w+\s*=\s*\w+"
    Header r"[\w-]+:\s+\S.*"
    Mail r"[\w.+-]+@\w+(\.\w+)+"
    Host r"\w+(\.\w+)*:\d{1,5}"
    Path r"(/\w+)+/?"
    List r"\d+(\s*,\s*\d+)*"
    Set r"SET\s+\w+\s+\d+"
    Get r"GET\s+\w+"
    Call r"\w+\(\s*\d*\s*\)"
    Phone r"\+\d{1,3}(\s\d+)+"
    Quantity r"\d+\s?(mV|mA|ms|%)"
    Section r"\[\w+(\s\w+)*\]"
    Range r"\d+\s*\.\.\s*\d+"
    Tag r"#\w{1,16}"
}
