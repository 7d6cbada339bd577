//! The `regex-dfa` command.

mod arguments;
mod commands;
mod failure;
mod json;
mod lines;
mod source;

use arguments::{Arguments, Command};
use clap::{CommandFactory, FromArgMatches};
use failure::Failure;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// The exit codes of `grep` and `cmp`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Yes = 0,
    No = 1,
    Trouble = 2,
}

fn main() -> ExitCode {
    let matches = Arguments::command().get_matches();
    let arguments = Arguments::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let sources =
        || matches.subcommand().map(|command| arguments::sources(command.1)).unwrap_or_default();
    let reader = source::Reader { bytes: arguments.bytes, state_limit: arguments.state_limit };
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = match &arguments.command {
        Command::Show(show) => commands::show(&reader, &sources()[0], show, &mut out),
        Command::Compare(_) => commands::compare(&reader, &sources(), &mut out),
        Command::Match(options) => commands::match_lines(&reader, options, &mut out),
        Command::Emit(options) => commands::emit(&reader, options, &mut out),
    };
    // A reader that has seen enough may close the pipe. That changes no answer.
    let is_closed = |error: &io::Error| error.kind() == io::ErrorKind::BrokenPipe;
    let outcome = outcome.and_then(|status| match out.flush() {
        Err(error) if !is_closed(&error) => Err(error.into()),
        _ => Ok(status),
    });
    let status = match outcome {
        Ok(status) => status,
        Err(Failure::Output(error)) if is_closed(&error) => Status::Yes,
        Err(failure) => {
            failure::tell(&failure);
            Status::Trouble
        }
    };
    ExitCode::from(status as u8)
}
