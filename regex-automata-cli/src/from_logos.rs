//! The `from-logos` command: it finds and reads the files, converts them, and reports.

mod manifest;
mod paths;
mod project;
mod write;

use crate::Status;
use crate::arguments::FromLogos;
use crate::failure::{self, Failure};
use crate::output::Output;
use crate::{lines, logos};
use project::Project;
use std::thread;

/// Parsing Rust recurses over every operator of an expression.
const STACK: usize = 512 << 20;

pub fn run(options: &FromLogos, out: &mut Output) -> Result<Status, Failure> {
    let has_stdin = options.paths.iter().any(|path| lines::is_stdin(path));
    if has_stdin && options.write {
        return Err(Failure::General("`--write` needs a file, not standard input".to_owned()));
    } else if has_stdin && options.paths.len() > 1 {
        return Err(Failure::General("standard input must be the only file".to_owned()));
    }
    let project = Project::read(&options.paths)?;
    let conversions = convert(&project, options.write)?;

    let mut notes = project.notes.clone();
    let mut changed = Vec::new();
    for (file, conversion) in project.files.iter().zip(&conversions) {
        let is_changed = conversion.text != file.text;
        if file.is_requested {
            let located =
                |note: &logos::Note| format!("{}:{}: {}", file.name, note.line, note.message);
            notes.extend(conversion.notes.iter().map(located));
            changed.extend(is_changed.then_some((file, conversion.text.as_str())));
        } else if is_changed || !conversion.notes.is_empty() {
            notes.push(format!("{}:1: this file must be converted with the others", file.name));
        }
    }
    if options.write {
        write::replace_all(&changed)?;
    } else if project.is_single_file {
        out.print(|out| out.write_all(conversions[0].text.as_bytes()))?;
    } else {
        for (file, text) in &changed {
            let end = if text.ends_with('\n') { "" } else { "\n" };
            out.print(|out| write!(out, "==> {} <==\n{text}{end}", file.name))?;
        }
    }
    out.flush()?;
    notes.iter().chain(project.advice(&changed)).for_each(|line| failure::tell(line));
    Ok(if notes.is_empty() { Status::Yes } else { Status::No })
}

fn convert(project: &Project, is_in_place: bool) -> Result<Vec<logos::Conversion>, Failure> {
    let files = project.inputs();
    let convert = || logos::convert(&files, is_in_place);
    let conversions = thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, convert);
        let finish = |worker: thread::ScopedJoinHandle<'_, _>| {
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        worker.map_or_else(|_| convert(), finish)
    });
    conversions.map_err(|(index, note)| Failure::InFile {
        file: project.files[index].name.clone(),
        line: note.line,
        message: note.message,
    })
}
