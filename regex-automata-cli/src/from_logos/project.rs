//! The files that a run reads: those that were asked for, and the rest of their crates.

use super::manifest::Manifest;
use super::paths::{self, MANIFEST};
use crate::encoding::{self, Encoding};
use crate::failure::Failure;
use crate::{lines, logos};
use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;
use std::path::{Path, PathBuf};

#[derive(Default)]
pub struct Project {
    pub files: Vec<SourceFile>,
    /// One file was named, and it is converted with no look at its crate.
    pub is_single_file: bool,
    /// What is left to do outside the Rust files, each as `file:line: message`.
    pub notes: Vec<String>,
    /// The changes to make in `Cargo.toml`, which every conversion needs.
    advice: Vec<String>,
    /// For each package that does not depend on logos, the advice to add the derive.
    additions: BTreeMap<PathBuf, String>,
    /// By their folders. `None` stands for the files that have no `Cargo.toml`.
    packages: BTreeMap<Option<PathBuf>, logos::Package>,
}

pub struct SourceFile {
    pub name: String,
    pub path: PathBuf,
    pub text: String,
    /// Otherwise it is read only to follow names through it.
    pub is_requested: bool,
    package: Option<PathBuf>,
    may_be_data: bool,
}

impl Project {
    pub fn read(written: &[PathBuf]) -> Result<Self, Failure> {
        match written {
            [path] if lines::is_stdin(path) || !path.is_dir() => Self::single_file(path),
            _ => Self::crates(written),
        }
    }

    fn single_file(path: &Path) -> Result<Self, Failure> {
        let (name, mut input) = lines::open(path)?;
        let file = SourceFile {
            text: read_text(&name, &mut input)?,
            name,
            path: path.canonicalize().unwrap_or_default(),
            is_requested: true,
            package: None,
            may_be_data: false,
        };
        Ok(Self { files: vec![file], is_single_file: true, ..Self::default() })
    }

    fn crates(written: &[PathBuf]) -> Result<Self, Failure> {
        let full = |path: &PathBuf| Ok((path.clone(), paths::canonical(path)?));
        let arguments = written.iter().map(full).collect::<Result<Vec<_>, Failure>>()?;
        let is_named = |path: &Path| arguments.iter().any(|argument| argument.1 == path);
        let is_requested = |path: &Path| arguments.iter().any(|it| path.starts_with(&it.1));
        let has_extension = |path: &Path, wanted| path.extension().is_some_and(|it| it == wanted);

        let (mut all, mut folders) = (BTreeSet::new(), BTreeSet::new());
        for (_, path) in &arguments {
            folders.extend(paths::package_folder(path).or(path.is_dir().then_some(path)));
            all.extend((!path.is_dir()).then(|| path.clone()));
        }
        folders.iter().try_for_each(|folder| paths::walk(folder, &mut all))?;
        // Another package inside one of these is read only if it was asked for.
        all.retain(|it| {
            is_requested(it) || paths::package_folder(it).is_some_and(|it| folders.contains(it))
        });

        let mut project = Self::default();
        let mut manifests = Vec::new();
        for path in all.iter().filter(|path| path.ends_with(MANIFEST)) {
            // A manifest with no code may be a template or test data.
            let folder = path.with_file_name("");
            if all.iter().any(|it| has_extension(it, "rs") && it.starts_with(&folder)) {
                manifests.push(Manifest::read(path, &|path| paths::name(path, &arguments))?);
            }
        }
        for path in all.iter().filter(|path| !path.ends_with(MANIFEST)) {
            let name = paths::name(path, &arguments);
            if has_extension(path, "lalrpop") {
                project.check_grammar(&name, path);
            } else if has_extension(path, "rs") || is_named(path) {
                let manifest = manifests.iter().filter(|it| path.starts_with(&it.folder));
                let manifest = manifest.max_by_key(|it| &it.folder);
                let may_be_data = !is_named(path) && manifest.is_some_and(|it| !it.is_source(path));
                let text = match read_text(&name, &mut lines::open(path)?.1) {
                    Err(_) if may_be_data => continue,
                    text => text?,
                };
                let package = manifest.map(|manifest| manifest.folder.clone());
                let (path, is_requested) = (path.clone(), is_requested(path));
                project.files.push(SourceFile {
                    name,
                    path,
                    text,
                    is_requested,
                    package,
                    may_be_data,
                });
            }
        }
        if !project.files.iter().any(|file| file.is_requested) {
            return Err(Failure::General(format!("{} has no Rust files", written[0].display())));
        }
        for manifest in &manifests {
            project.packages.insert(Some(manifest.folder.clone()), manifest.package(&manifests));
            project.notes.extend(manifest.version_notes.iter().cloned());
            project.advice.extend(manifest.advice.iter().cloned());
            let addition = manifest.addition.clone().map(|it| (manifest.folder.clone(), it));
            project.additions.extend(addition);
        }
        let is_root =
            |file: &SourceFile| ["lib.rs", "main.rs"].iter().any(|it| file.path.ends_with(it));
        if project.files.iter().any(|file| file.package.is_none() && is_root(file)) {
            project.packages.insert(None, logos::Package::default());
        }
        Ok(project)
    }

    /// A LALRPOP grammar holds Rust that is not converted.
    fn check_grammar(&mut self, name: &str, path: &Path) {
        let text = std::fs::read_to_string(path).unwrap_or_default();
        let uses = (1..).zip(text.lines()).filter(|line| line.1.contains("logos::"));
        let note =
            |(line, _)| format!("{name}:{line}: this grammar uses logos: convert it by hand");
        self.notes.extend(uses.map(note));
    }

    /// What to change in each `Cargo.toml`, once these files have their new texts.
    pub fn advice(&self, changed: &[(&SourceFile, &str)]) -> BTreeSet<&String> {
        let deriving = changed.iter().filter(|change| change.1.contains("#[lexer("));
        let additions =
            deriving.filter_map(|change| self.additions.get(change.0.package.as_ref()?));
        self.advice.iter().chain(additions).collect()
    }

    pub fn inputs(&self) -> Vec<logos::File<'_>> {
        let inputs = self.files.iter().map(|file| logos::File {
            path: file.path.clone(),
            text: &file.text,
            package: self.packages.get(&file.package),
            may_be_data: file.may_be_data,
        });
        inputs.collect()
    }
}

fn read_text(name: &str, input: &mut dyn Read) -> Result<String, Failure> {
    let mut bytes = Vec::new();
    input.read_to_end(&mut bytes).map_err(|error| lines::unreadable(name, &error))?;
    let help = "help: save it as UTF-8, which is all that rustc reads";
    if encoding::detect(&bytes).is_none_or(|found| found.0 != Encoding::Utf8) {
        return Err(Failure::General(format!("{name} is UTF-16 or UTF-32\n{help}")));
    }
    String::from_utf8(bytes).map_err(|error| Failure::InFile {
        file: name.to_owned(),
        line: error.as_bytes()[..error.utf8_error().valid_up_to()].split(|&it| it == b'\n').count(),
        message: format!("this line is not UTF-8\n{help}"),
    })
}
