//! The `from-logos` command: reading the file, and putting the result in its place.

use crate::Status;
use crate::arguments::FromLogos;
use crate::encoding::{self, Encoding};
use crate::failure::{self, Failure};
use crate::output::Output;
use crate::{lines, logos};
use std::io::{self, Read};
use std::path::Path;
use std::{fs, thread};

/// Parsing Rust recurses over every operator of an expression.
const STACK: usize = 512 << 20;

pub fn run(options: &FromLogos, out: &mut Output) -> Result<Status, Failure> {
    if lines::is_stdin(&options.file) && options.write {
        return Err(Failure::General("`--write` needs a file, not standard input".to_owned()));
    }
    let ((name, mut input), mut bytes) = (lines::open(&options.file)?, Vec::new());
    input.read_to_end(&mut bytes).map_err(|error| lines::unreadable(&name, &error))?;
    let in_file = |line, message| Failure::InFile { file: name.clone(), line, message };
    let help = "help: save it as UTF-8, which is all that rustc reads";
    if encoding::detect(&bytes).is_none_or(|found| found.0 != Encoding::Utf8) {
        return Err(Failure::General(format!("{name} is UTF-16 or UTF-32\n{help}")));
    }
    let text = std::str::from_utf8(&bytes).map_err(|error| {
        let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
        in_file(line, format!("this line is not UTF-8\n{help}"))
    })?;

    let convert = || logos::convert(text, options.write);
    let conversion = thread::scope(|scope| {
        let worker = thread::Builder::new().stack_size(STACK).spawn_scoped(scope, convert);
        let finish = |worker: thread::ScopedJoinHandle<'_, _>| {
            worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
        };
        worker.map_or_else(|_| convert(), finish)
    });
    let conversion = conversion.map_err(|note| in_file(note.line, note.message))?;
    if !options.write {
        out.print(|out| out.write_all(conversion.text.as_bytes()))?;
    } else if conversion.text != text {
        replace(&options.file, &conversion.text)
            .map_err(|error| Failure::General(format!("cannot write {name}: {error}")))?;
    }
    out.flush()?;
    for note in &conversion.notes {
        failure::tell(&format_args!("{name}:{}: {}", note.line, note.message));
    }
    Ok(if conversion.notes.is_empty() { Status::Yes } else { Status::No })
}

/// A failure leaves the old file whole. A link stays a link, and the permissions stay.
fn replace(path: &Path, text: &str) -> io::Result<()> {
    let path = path.canonicalize()?;
    let permissions = fs::OpenOptions::new().write(true).open(&path)?.metadata()?.permissions();
    let draft = path.with_extension(format!("{}.tmp", std::process::id()));
    fs::write(&draft, text)
        .and_then(|()| fs::set_permissions(&draft, permissions))
        .and_then(|()| fs::rename(&draft, &path))
        .inspect_err(|_| drop(fs::remove_file(&draft)))
}
