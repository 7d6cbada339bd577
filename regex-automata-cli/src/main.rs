//! The `regex-dfa` command.

mod arguments;
mod commands;
mod encoding;
mod failure;
mod from_logos;
mod json;
mod lines;
mod logos;
mod output;
mod source;

use arguments::{Arguments, Command};
use clap::{CommandFactory, FromArgMatches};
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
    let mut out = output::Output::new();
    let outcome = match &arguments.command {
        Command::Show(show) => commands::show(&reader, &sources()[0], show, &mut out),
        Command::Compare(_) => commands::compare(&reader, &sources(), &mut out),
        Command::Match(options) => commands::match_lines(&reader, options, &mut out),
        Command::FromLogos(options) => from_logos::run(options, &mut out),
        Command::Explain(options) => commands::explain(&reader, options, &mut out),
        Command::Emit(options) => commands::emit(&reader, options, &mut out),
    };
    let status = out.flush().and(outcome).unwrap_or_else(|failure| {
        failure::tell(&failure);
        Status::Trouble
    });
    ExitCode::from(status as u8)
}
