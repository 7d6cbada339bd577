//! The commands that take a pattern or an automaton.

use crate::arguments::{
    Automaton, CodeOptions, Emit, Explain, Format, Match, Reduce, Show, Source,
};
use crate::failure::{self, Failure};
use crate::lines::Lines;
use crate::output::Output;
use crate::source::{self, Language, Reader};
use crate::{Status, json};
use regex_automata_core::codegen::{self, Engine, Optimize, Options, Shape};
use regex_automata_core::{Error, Nfa, OnDemand, Pattern, Reduction, Relation};
use std::path::Path;

type Outcome = Result<Status, Failure>;

pub fn show(reader: &Reader, source: &Source, show: &Show, out: &mut Output) -> Outcome {
    let reduction = match show.reduce {
        Reduce::None => Reduction::None,
        Reduce::Finals => Reduction::MergeFinals,
        Reduce::All => Reduction::LoopToStart,
    };
    let construct = |build: &dyn Fn(&Pattern) -> Result<Nfa, Error>| match reader.read(source)? {
        Language::Pattern(pattern, file) => {
            build(&pattern).map_err(|error| source::locate(error, file.as_deref()))
        }
        Language::Automaton(_) => Err(Failure::General(
            "an NFA construction starts from a pattern, not from an automaton\n\
             help: get one with `--format regex`"
                .to_owned(),
        )),
    };
    let nfa = match show.automaton {
        Automaton::Dfa => Nfa::from(&reader.dfa(source)?),
        Automaton::Thompson => construct(&Nfa::thompson)?,
        Automaton::Xing => construct(&Nfa::xing)?,
        Automaton::Goldberg => construct(&|pattern| Nfa::goldberg(pattern, reduction))?,
    };
    match show.format {
        Format::Equations => out.print(|out| nfa.write_equations(out))?,
        Format::Dot => out.print(|out| nfa.write_dot(out))?,
        Format::Json => out.print(|out| json::write(&nfa, out))?,
        Format::Regex => {
            let pattern = nfa.to_regex()?;
            out.print(|out| writeln!(out, "{pattern}"))?;
        }
    }
    Ok(Status::Yes)
}

pub fn compare(reader: &Reader, sources: &[Source], out: &mut Output) -> Outcome {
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
    out.print(|out| writeln!(out, "{}", format!("{relation:?}").to_lowercase()))?;
    let shared = comparison.both.filter(|_| relation == Relation::Overlapping);
    for (part, word) in
        [("only A", comparison.only_first), ("only B", comparison.only_second), ("both", shared)]
    {
        if let Some(word) = word {
            out.print(|out| writeln!(out, "{part}: {}", comparison.alphabet.spell(&word)))?;
        }
    }
    Ok(if relation == Relation::Equal { Status::Yes } else { Status::No })
}

/// A file that cannot be read is reported, and the next one is tried.
pub fn match_lines(reader: &Reader, options: &Match, out: &mut Output) -> Outcome {
    let mut matcher = OnDemand::within(&reader.pattern(&options.pattern)?, reader.state_limit);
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
    out: &mut Output,
) -> Result<bool, Failure> {
    let mut lines = Lines::open(path, bytes)?;
    let mut found = false;
    // A file is read to its end even if nobody listens, since a fault there decides the exit code.
    // A stream may have no end.
    let is_file = lines.is_file;
    while let Some(line) = lines.next(&mut || out.flush().map(|()| is_file || !out.is_closed()))? {
        if out.is_closed() {
            continue;
        }
        let matches = match std::str::from_utf8(&line) {
            Ok(text) if !bytes => matcher.accepts(text.chars().map(u32::from)),
            _ => matcher.accepts(line.iter().map(|&byte| byte.into())),
        };
        if matches? {
            found = true;
            out.print(|out| out.write_all(&line).and_then(|()| out.write_all(b"\n")))?;
        }
    }
    Ok(found)
}

fn options(reader: &Reader, code: &CodeOptions) -> Result<Options, Failure> {
    let mut options = Options::default();
    options.optimize = if code.optimize == "size" { Optimize::Size } else { Optimize::Speed };
    options.shape =
        code.shape.as_ref().map(|shape| if shape == "match" { Shape::Match } else { Shape::Table });
    if let Some(engine) = &code.engine {
        options.pin_engine(if engine == "nfa" { Engine::Nfa } else { Engine::Dfa });
    }
    if options.engine == Engine::Nfa && options.shape.is_some() {
        let message = "`--shape` needs a DFA\nhelp: remove it, or remove `--engine nfa`";
        return Err(Failure::General(message.to_owned()));
    }
    (options.state_limit, options.allow_empty, options.simd) =
        (reader.state_limit, code.allow_empty, code.simd);
    Ok(options)
}

pub fn explain(reader: &Reader, explain: &Explain, out: &mut Output) -> Outcome {
    let (options, pattern) =
        (options(reader, &explain.emit.code)?, reader.pattern_or_stdin(&explain.emit.pattern)?);
    let text = codegen::internal::explain(&pattern, explain.find, explain.captures, &options)?;
    out.print(|out| out.write_all(text.as_bytes()))?;
    Ok(Status::Yes)
}

pub fn emit(reader: &Reader, emit: &Emit, out: &mut Output) -> Outcome {
    let options = options(reader, &emit.code)?;
    let source = codegen::function(&reader.pattern_or_stdin(&emit.pattern)?, &emit.name, &options)?;
    let file = syn::parse_file(&source)
        .map_err(|error| Failure::General(format!("cannot format the function: {error}")))?;
    out.print(|out| out.write_all(prettyplease::unparse(&file).as_bytes()))?;
    Ok(Status::Yes)
}
