//! What the converter is given, and what it hands back.

use std::path::PathBuf;

#[derive(Default)]
pub struct File<'a> {
    /// With no `.` or `..`, so that a `mod` can find it.
    pub path: PathBuf,
    pub text: &'a str,
    /// Present only if all of the package's files are given.
    pub package: Option<&'a Package>,
    /// It may be test data, so it need not be Rust unless it is a module or names logos.
    pub may_be_data: bool,
}

/// What a `Cargo.toml` says.
#[derive(Default)]
pub struct Package {
    /// Other names under which it depends on logos.
    pub logos_names: Vec<String>,
    /// The 14 of logos 0.14.
    pub logos_version: Option<u32>,
    /// The given libraries that it can name, its own among them, and the root file of each.
    pub libraries: Vec<(String, PathBuf)>,
    /// It depends on a crate, other than logos, whose files are not given.
    pub has_other_dependencies: bool,
    pub is_edition_2015: bool,
}

pub struct Conversion {
    pub text: String,
    /// What is left to do by hand, in order.
    pub notes: Vec<Note>,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Note {
    /// From 1.
    pub line: usize,
    pub message: String,
}

/// The index of a file that is not Rust, and where it goes wrong.
pub type Refusal = (usize, Note);
