//! The conformance run. With `-- --nocapture` it lists what it leaves out, and why.

#[path = "../../examples/formats/patterns.rs"]
mod patterns;
#[path = "../../tests/support/walks.rs"]
mod walks;

mod formats;
mod regex_suite;
mod schemas;

mod user_reports {
    use regex_automata_macro::{Lexer, regex_dfa};
    use std::fmt::Debug;
    use std::ops::Range;

    fn named<T: Debug, E>(
        input: &str,
        tokens: impl Iterator<Item = (Result<T, E>, Range<usize>)>,
    ) -> Vec<(String, &str)> {
        tokens
            .map(|(token, span)| {
                (token.map_or("ERR".to_owned(), |token| format!("{token:?}")), &input[span])
            })
            .collect()
    }

    include!(concat!(env!("OUT_DIR"), "/reports.rs"));
}
