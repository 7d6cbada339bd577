//! The four commands.

use crate::arguments::{Automaton, Emit, Format, Match, Reduce, Show, Source};
use crate::failure::{self, Failure};
use crate::lines::Lines;
use crate::source::{self, Language, Reader};
use crate::{Status, json};
use regex_automata_core::codegen::{self, Engine, Optimize, Options, Shape};
use regex_automata_core::{Error, Nfa, OnDemand, Pattern, Reduction, Relation};
use std::io::Write;
use std::path::Path;

type Outcome = Result<Status, Failure>;

pub fn show(reader: &Reader, source: &Source, show: &Show, out: &mut dyn Write) -> Outcome {
    let reduction = match show.reduce {
        Reduce::None => Reduction::None,
        Reduce::Finals => Reduction::MergeFinals,
        Reduce::All => Reduction::LoopToStart,
    };
    let construct = |build: &dyn Fn(&Pattern) -> Result<Nfa, Error>| {
        match reader.read(source)? {
        Language::Pattern(pattern, file) => build(&pattern).map_err(|error| source::locate(error, file.as_deref())),
        Language::Automaton(_) => Err(Failure::General(
            "an NFA construction starts from a pattern, not from an automaton\nhelp: get one with `--format regex`".to_owned(),
        )),
    }
    };
    let nfa = match show.automaton {
        Automaton::Dfa => Nfa::from(&reader.dfa(source)?),
        Automaton::Thompson => construct(&Nfa::thompson)?,
        Automaton::Xing => construct(&Nfa::xing)?,
        Automaton::Goldberg => construct(&|pattern| Nfa::goldberg(pattern, reduction))?,
    };
    let text = match show.format {
        Format::Equations => nfa.to_equations(),
        Format::Dot => nfa.to_dot(),
        Format::Json => json::write(&nfa),
        Format::Regex => nfa.to_regex()? + "\n",
    };
    out.write_all(text.as_bytes())?;
    Ok(Status::Yes)
}

pub fn compare(reader: &Reader, sources: &[Source], out: &mut dyn Write) -> Outcome {
    let [first, second] = sources else {
        let help = "each is a pattern, `--equations FILE` or `--json FILE`";
        return Err(Failure::General(format!(
            "`compare` takes two sources, not {}\nhelp: {help}",
            sources.len()
        )));
    };
    if first.is_stdin() && second.is_stdin() {
        return Err(Failure::General("only one source can be standard input".to_owned()));
    }
    let comparison = reader.dfa(first)?.compare(&reader.dfa(second)?)?;
    let relation = comparison.relation();
    writeln!(out, "{}", format!("{relation:?}").to_lowercase())?;
    let shared = comparison.both.filter(|_| relation == Relation::Overlapping);
    for (part, word) in
        [("only A", comparison.only_first), ("only B", comparison.only_second), ("both", shared)]
    {
        if let Some(word) = word {
            writeln!(out, "{part}: {}", comparison.alphabet.spell(&word))?;
        }
    }
    Ok(if relation == Relation::Equal { Status::Yes } else { Status::No })
}

/// A file that cannot be read is reported, and the next one is tried.
pub fn match_lines(reader: &Reader, options: &Match, out: &mut dyn Write) -> Outcome {
    let mut matcher = OnDemand::new(&reader.pattern(&options.pattern)?);
    let mut status = Status::No;
    for path in &options.files {
        match match_file(&mut matcher, path, reader.bytes, out) {
            Ok(true) if status == Status::No => status = Status::Yes,
            Ok(_) => {}
            Err(failure @ Failure::Output(_)) => return Err(failure),
            Err(failure) => {
                out.flush()?;
                failure::tell(&failure);
                status = Status::Trouble;
            }
        }
    }
    Ok(status)
}

fn match_file(
    matcher: &mut OnDemand,
    path: &Path,
    bytes: bool,
    out: &mut dyn Write,
) -> Result<bool, Failure> {
    let mut lines = Lines::open(path, bytes)?;
    let mut found = false;
    while let Some(line) = lines.next(&mut || out.flush())? {
        let matches = match std::str::from_utf8(&line) {
            Ok(text) if !bytes => matcher.accepts(text.chars().map(u32::from)),
            _ => matcher.accepts(line.iter().map(|&byte| byte.into())),
        };
        if matches? {
            found = true;
            out.write_all(&line)?;
            out.write_all(b"\n")?;
        }
    }
    Ok(found)
}

pub fn emit(reader: &Reader, emit: &Emit, out: &mut dyn Write) -> Outcome {
    let mut options = Options::default();
    options.optimize = if emit.optimize == "size" { Optimize::Size } else { Optimize::Speed };
    options.shape =
        emit.shape.as_ref().map(|shape| if shape == "match" { Shape::Match } else { Shape::Table });
    options.engine = if emit.engine == "nfa" { Engine::Nfa } else { Engine::Dfa };
    (options.state_limit, options.allow_empty) = (reader.state_limit, emit.allow_empty);
    let source = codegen::function(&reader.pattern_or_stdin(&emit.pattern)?, &emit.name, &options)?;
    let file = syn::parse_file(&source)
        .map_err(|error| Failure::General(format!("cannot format the function: {error}")))?;
    out.write_all(prettyplease::unparse(&file).as_bytes())?;
    Ok(Status::Yes)
}
