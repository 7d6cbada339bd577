//! From a source on the command line to a pattern or an automaton.

use crate::arguments::Source;
use crate::failure::{self, Failure};
use crate::json::{self, JsonError};
use crate::lines::Lines;
use regex_automata_core::{Alphabet, Dfa, Error, Nfa, Pattern};
use std::path::Path;

pub struct Reader {
    pub bytes: bool,
    pub state_limit: usize,
}

pub enum Language {
    /// With the name of its file, if it has one.
    Pattern(Pattern, Option<String>),
    Automaton(Nfa),
}

impl Reader {
    pub fn read(&self, source: &Source) -> Result<Language, Failure> {
        match source {
            Source::Pattern(text) => Ok(Language::Pattern(self.pattern_or_stdin(text)?, None)),
            Source::Equations(path) => {
                let (name, text) = read_file(path)?;
                let pattern =
                    Pattern::equations(&text).map_err(|error| locate(error, Some(&name)))?;
                for warning in pattern.warnings() {
                    failure::tell(&format_args!("[{}] warning: {warning}", warning.line()));
                }
                Ok(Language::Pattern(pattern, Some(name)))
            }
            Source::Json(path) => {
                let (file, text) = read_file(path)?;
                let alphabet = if self.bytes { Alphabet::Bytes } else { Alphabet::Text };
                json::read(&text, alphabet).map(Language::Automaton).map_err(|error| match error {
                    JsonError::Content(message) => Failure::General(format!("{file}: {message}")),
                    JsonError::Syntax { line, column, cause } => {
                        let excerpt = excerpt(text.lines().nth(line - 1).unwrap_or(""), column);
                        Failure::InFile {
                            file,
                            line,
                            message: format!("malformed automaton: {cause}\n{excerpt}"),
                        }
                    }
                })
            }
        }
    }

    pub fn pattern_or_stdin(&self, text: &str) -> Result<Pattern, Failure> {
        if text == "-" {
            self.pattern(read_file(Path::new("-"))?.1.trim_matches('\n'))
        } else {
            self.pattern(text)
        }
    }

    pub fn pattern(&self, text: &str) -> Result<Pattern, Failure> {
        let pattern = if self.bytes { Pattern::bytes(text) } else { Pattern::text(text) }?;
        pattern
            .warnings()
            .iter()
            .for_each(|warning| failure::tell(&format_args!("warning: {warning}")));
        Ok(pattern)
    }

    pub fn dfa(&self, source: &Source) -> Result<Dfa, Failure> {
        match self.read(source)? {
            Language::Pattern(pattern, file) => pattern
                .to_dfa_within(self.state_limit)
                .map_err(|error| locate(error, file.as_deref())),
            Language::Automaton(nfa) => Ok(nfa.to_dfa_within(self.state_limit)?),
        }
    }
}

pub fn locate(error: Error, file: Option<&str>) -> Failure {
    match file {
        Some(file) => Failure::InFile {
            file: file.to_owned(),
            line: error.line(),
            message: failure::in_our_terms(&error),
        },
        None => error.into(),
    }
}

fn read_file(path: &Path) -> Result<(String, String), Failure> {
    let lines = Lines::open(path, false)?;
    Ok((lines.name.clone(), lines.into_text()?))
}

/// Some of `line`, with a caret under the character that holds the byte `column`.
fn excerpt(line: &str, column: usize) -> String {
    const WINDOW: usize = 40;
    let before = line.char_indices().take_while(|&(at, _)| at < column).count().saturating_sub(1);
    let hidden = before.saturating_sub(WINDOW);
    let shown: String = line
        .chars()
        .skip(hidden)
        .take(2 * WINDOW)
        .map(|c| if c.is_control() { ' ' } else { c })
        .collect();
    format!("  {shown}\n  {}^", " ".repeat(before - hidden))
}
