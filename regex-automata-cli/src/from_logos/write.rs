//! Replaces several files, or none of them.

use super::project::SourceFile;
use crate::failure::Failure;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// Every new text is written beside its file before any takes that file's place. A link stays a
/// link, and the permissions stay.
pub fn replace_all(changes: &[(&SourceFile, &str)]) -> Result<(), Failure> {
    let mut replaced = 0;
    let result = changes
        .iter()
        .try_for_each(|&(file, text)| write_draft(&file.path, text).map_err(|error| (file, error)))
        .and_then(|()| {
            changes.iter().try_for_each(|&(file, _)| {
                fs::rename(draft(&file.path), &file.path).map_err(|error| (file, error))?;
                replaced += 1;
                Ok(())
            })
        });
    let Err((failed, error)) = result else { return Ok(()) };
    let mut message = format!("cannot write {}: {error}", failed.name);
    for (file, _) in &changes[replaced..] {
        drop(fs::remove_file(draft(&file.path)));
    }
    for (file, _) in &changes[..replaced] {
        if let Err(error) = fs::write(&file.path, &file.text) {
            message += &format!("\nnote: cannot restore {}: {error}", file.name);
        }
    }
    Err(Failure::General(message))
}

fn draft(path: &Path) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(format!(".{}.tmp", std::process::id()));
    name.into()
}

fn write_draft(path: &Path, text: &str) -> io::Result<()> {
    let permissions = fs::OpenOptions::new().write(true).open(path)?.metadata()?.permissions();
    fs::write(draft(path), text)?;
    fs::set_permissions(draft(path), permissions)
}
