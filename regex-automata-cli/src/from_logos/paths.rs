//! Finding files on disk. Every path here is canonical, so that a file has only one.

use crate::failure::Failure;
use crate::lines;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

pub const MANIFEST: &str = "Cargo.toml";

pub fn canonical(path: &Path) -> Result<PathBuf, Failure> {
    path.canonicalize().map_err(|error| lines::unreadable(&path.display().to_string(), &error))
}

/// How messages name a file: by way of the argument that holds it, or of the working folder.
pub fn name(path: &Path, arguments: &[(PathBuf, PathBuf)]) -> String {
    let inside = |(written, full): &(PathBuf, PathBuf)| {
        let rest = path.strip_prefix(full).ok()?;
        Some(if rest.as_os_str().is_empty() { written.clone() } else { written.join(rest) })
    };
    let relative = || Some(path.strip_prefix(env::current_dir().ok()?).ok()?.to_owned());
    let shown = arguments.iter().find_map(inside).or_else(relative).unwrap_or(path.to_owned());
    shown.strip_prefix(".").unwrap_or(&shown).display().to_string()
}

/// A hidden folder, Cargo's output, or a copy of another crate that `cargo vendor` made.
fn is_ignored(folder: &Path) -> bool {
    folder.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
        || folder.ends_with("target") && folder.with_file_name(MANIFEST).is_file()
        || ["CACHEDIR.TAG", ".cargo-checksum.json"].iter().any(|mark| folder.join(mark).is_file())
}

/// The folder of the nearest `Cargo.toml` whose files include `path`.
pub fn package_folder(path: &Path) -> Option<&Path> {
    let mut folders = path.ancestors().filter(|it| it.is_dir());
    folders
        .find(|it| it.join(MANIFEST).is_file() || is_ignored(it))
        .filter(|it| it.join(MANIFEST).is_file())
}

/// Adds the files under `folder`. A link is not followed, since it may lead out of the folder.
pub fn walk(folder: &Path, files: &mut BTreeSet<PathBuf>) -> Result<(), Failure> {
    let unreadable = |error| lines::unreadable(&folder.display().to_string(), &error);
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let (path, kind) = (entry.path(), entry.file_type().map_err(unreadable)?);
        if kind.is_dir() && !is_ignored(&path) {
            walk(&path, files)?;
        } else if kind.is_file() {
            files.insert(path);
        }
    }
    Ok(())
}
