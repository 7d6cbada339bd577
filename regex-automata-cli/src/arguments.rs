//! The command line, and its help.

use clap::{ArgMatches, Args, Parser, Subcommand, ValueEnum};
use regex_automata_core::DEFAULT_STATE_LIMIT;
use std::path::PathBuf;

/// Shows, compares, runs and compiles regular expressions. A pattern describes the whole input.
#[derive(Parser)]
#[command(
    name = "regex-dfa",
    version,
    after_help = "Examples:
  regex-dfa show '(a|b)*abb'
  regex-dfa compare '(a|b)*' 'a*(ba*)*'
  regex-dfa match '(?o) [a-z]+ - (if|else)' words.txt
  regex-dfa emit '[0-9a-f]{8}' --name is_id

After (?o), white space is ignored, and A & B, A - B, ~A and A ^ B are
intersection, difference, complement and interleave."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Read patterns and input as bytes, not as Unicode text
    #[arg(long, global = true)]
    pub bytes: bool,
    /// The most states that a DFA may have before it is minimised
    #[arg(long, global = true, value_name = "N", default_value_t = DEFAULT_STATE_LIMIT)]
    pub state_limit: usize,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print an automaton; by default the minimal DFA, as equations
    #[command(after_help = "Examples:
  regex-dfa show '[0-9]+(_[0-9]+)*' --format dot | dot -Tsvg > number.svg
  regex-dfa show '(?o) .*a.* & .*b.*' --format regex
  regex-dfa show '(a|b)*(c|d)' --automaton goldberg
  echo 'a a (a|b)* & (a|b)* b b' | regex-dfa show --equations -")]
    Show(Show),
    /// Say how two languages differ, with shortest examples; exit 0 only if they are equal
    #[command(after_help = "Examples:
  regex-dfa compare '[0-9]+' '0|[1-9][0-9]*'
  regex-dfa compare --json old.json --equations new.eq")]
    Compare(Compare),
    /// Print the lines that match whole; exit 0 if any does, 1 if none, 2 on an error
    #[command(after_help = "Examples:
  regex-dfa match '(?o) .{8,} & .*[0-9].*' passwords.txt
  ls | regex-dfa match '(?o) .*\\.rs - test_.*'")]
    Match(Match),
    /// Print a pattern as a Rust function with no dependencies
    #[command(after_help = "Examples:
  regex-dfa emit '[A-Z]{2}[0-9]{2}' --name is_code > src/code.rs
  regex-dfa emit '[a-z]+@[a-z]+' --shape match")]
    Emit(Emit),
    /// Say which automata a pattern becomes, and what they cost
    #[command(after_help = "Examples:
  regex-dfa explain '[0-9]{4}-[0-9]{2}'
  regex-dfa explain --find --captures '(\\w+)@example\\.org'")]
    Explain(Explain),
    /// Convert the logos lexers in Rust files or a crate; exit 1 if something is left to do by hand
    #[command(after_help = "Examples:
  regex-dfa from-logos src/lexer.rs | diff src/lexer.rs -
  regex-dfa from-logos --write .

Each place that is left gets a FILE:LINE note on standard error.")]
    FromLogos(FromLogos),
}

#[derive(Args)]
#[group(skip)]
#[command(group = clap::ArgGroup::new("source").required(true))]
pub struct Show {
    /// A text pattern; - reads it from standard input
    #[arg(group = "source", allow_hyphen_values = true)]
    pattern: Option<String>,
    /// A file in the equation notation; - is standard input
    #[arg(long, group = "source", value_name = "FILE")]
    equations: Option<PathBuf>,
    /// An automaton in JSON, which may be nondeterministic; - is standard input
    #[arg(long, group = "source", value_name = "FILE")]
    json: Option<PathBuf>,
    /// The construction
    #[arg(long, value_enum, default_value = "dfa")]
    pub automaton: Automaton,
    /// How far to reduce Goldberg's automaton
    #[arg(long, value_enum, default_value = "all")]
    pub reduce: Reduce,
    /// The notation
    #[arg(long, value_enum, default_value = "equations")]
    pub format: Format,
}

#[derive(Args)]
pub struct Compare {
    /// A text pattern; - reads it from standard input
    #[arg(allow_hyphen_values = true)]
    a: Option<String>,
    /// Another
    #[arg(allow_hyphen_values = true)]
    b: Option<String>,
    /// A file in the equation notation, in place of a pattern
    #[arg(long, value_name = "FILE")]
    equations: Vec<PathBuf>,
    /// An automaton in JSON, in place of a pattern
    #[arg(long, value_name = "FILE")]
    json: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Match {
    /// A text pattern
    #[arg(allow_hyphen_values = true)]
    pub pattern: String,
    /// The files to read; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    pub files: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Emit {
    /// A text pattern; - reads it from standard input
    #[arg(allow_hyphen_values = true)]
    pub pattern: String,
    /// The function's name
    #[arg(long, default_value = "matches")]
    pub name: String,
    #[command(flatten)]
    pub code: CodeOptions,
}

#[derive(Args)]
pub struct Explain {
    /// As for a struct with `find`
    #[arg(long)]
    pub find: bool,
    /// As for a struct with `captures`
    #[arg(long)]
    pub captures: bool,
    #[command(flatten)]
    pub emit: Emit,
}

#[derive(Args)]
pub struct CodeOptions {
    /// What the code is chosen for
    #[arg(long, value_parser = ["speed", "size"], default_value = "speed")]
    pub optimize: String,
    /// Pins the shape; match is the one to read
    #[arg(long, value_parser = ["match", "table"])]
    pub shape: Option<String>,
    /// Pins the kind of automaton
    #[arg(long, value_parser = ["dfa", "nfa"])]
    pub engine: Option<String>,
    /// Allow vector instructions; the code then has `unsafe`, and is not `const`
    #[arg(long)]
    pub simd: bool,
    /// Accept a pattern that matches nothing
    #[arg(long)]
    pub allow_empty: bool,
}

#[derive(Args)]
pub struct FromLogos {
    /// A crate's folder, or Rust files that define or use logos lexers; - is standard input
    #[arg(value_name = "PATH", required = true)]
    pub paths: Vec<PathBuf>,
    /// Replace the files instead of printing them; after an error, none has changed
    #[arg(long)]
    pub write: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Automaton {
    Dfa,
    Thompson,
    Xing,
    Goldberg,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Reduce {
    None,
    Finals,
    All,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Equations,
    Dot,
    Json,
    Regex,
}

/// Where a language comes from.
pub enum Source {
    Pattern(String),
    Equations(PathBuf),
    Json(PathBuf),
}

impl Source {
    pub fn is_stdin(&self) -> bool {
        match self {
            Self::Pattern(text) => text == "-",
            Self::Equations(path) | Self::Json(path) => crate::lines::is_stdin(path),
        }
    }
}

/// The sources of `show` or `compare`, in the order in which they were written.
pub fn sources(matches: &ArgMatches) -> Vec<Source> {
    let mut placed = Vec::new();
    for id in matches.ids().map(clap::Id::as_str) {
        let sources: Vec<_> = match id {
            "pattern" | "a" | "b" => values(matches, id).map(Source::Pattern).collect(),
            "equations" => values(matches, id).map(Source::Equations).collect(),
            "json" => values(matches, id).map(Source::Json).collect(),
            _ => continue,
        };
        placed.extend(matches.indices_of(id).into_iter().flatten().zip(sources));
    }
    placed.sort_by_key(|source| source.0);
    placed.into_iter().map(|source| source.1).collect()
}

fn values<T: Clone + Send + Sync + 'static>(
    matches: &ArgMatches,
    id: &str,
) -> impl Iterator<Item = T> {
    matches.get_many::<T>(id).into_iter().flatten().cloned()
}
