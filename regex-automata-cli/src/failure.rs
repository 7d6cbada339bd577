//! Why a command could not give its answer.

use std::fmt::{self, Display};
use std::io::{self, Write};

pub enum Failure {
    /// A fault of an argument, or of a file as a whole.
    General(String),
    /// A fault on one line of a file.
    InFile {
        file: String,
        line: usize,
        message: String,
    },
    Output(io::Error),
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::General(message) => write!(f, "error: {message}"),
            Self::InFile { file, line, message } => {
                write!(f, "[{line}] {message}\nnote: in {file}")
            }
            Self::Output(error) => write!(f, "error: cannot write the output: {error}"),
        }
    }
}

impl From<regex_automata_core::Error> for Failure {
    fn from(error: regex_automata_core::Error) -> Self {
        Self::General(in_our_terms(&error))
    }
}

/// The core's messages name the macro's options. These are the flags for them.
pub fn in_our_terms(error: &regex_automata_core::Error) -> String {
    let message = error.to_string();
    let Some((fault, help)) = message.rsplit_once("\nhelp: ") else { return message };
    let flags = [
        ("`state_limit`", "`--state-limit`"),
        ("`#[dfa(allow_empty)]`", "`--allow-empty`"),
        ("`#[dfa(engine = \"nfa\")]`", "`--engine nfa`"),
    ];
    format!(
        "{fault}\nhelp: {}",
        flags.iter().fold(help.to_owned(), |help, (option, flag)| help.replace(option, flag))
    )
}

/// Writes to standard error. If that is closed, there is nobody left to tell.
pub fn tell(message: &dyn Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
