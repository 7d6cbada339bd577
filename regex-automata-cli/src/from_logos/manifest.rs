//! What a `Cargo.toml` says of logos and of the crate's targets, and what must change in it.

use super::paths::MANIFEST;
use crate::failure::Failure;
use crate::{lines, logos};
use std::fs;
use std::path::{Path, PathBuf};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// The 16 of logos 0.16, whose behaviour the converter reproduces.
const MATCHED_VERSION: u32 = 16;
const DEPENDENCY: &str = concat!("regex-automata-macro = \"", env!("CARGO_PKG_VERSION"), "\"");
const TABLES: [&str; 3] = ["dependencies", "dev-dependencies", "build-dependencies"];

#[derive(Default)]
pub struct Manifest {
    pub folder: PathBuf,
    /// Each as `file:line: message`.
    pub version_notes: Vec<String>,
    pub advice: Vec<String>,
    /// The advice for a package that takes logos from another, in case it has a lexer.
    pub addition: Option<String>,
    name: String,
    library_name: String,
    library_root: PathBuf,
    is_edition_2015: bool,
    logos_names: Vec<String>,
    logos_version: Option<u32>,
    /// The key and the package's name of each other dependency.
    dependencies: Vec<(String, String)>,
}

type Value<'a> = Spanned<DeValue<'a>>;
type Namer<'a> = &'a dyn Fn(&Path) -> String;

/// A TOML file.
struct Document {
    name: String,
    text: String,
}

impl Document {
    fn read(path: &Path, namer: Namer<'_>) -> Result<Self, Failure> {
        let name = namer(path);
        let text = fs::read_to_string(path).map_err(|error| lines::unreadable(&name, &error))?;
        Ok(Self { name, text })
    }

    fn parse(&self) -> Result<Value<'_>, Failure> {
        let table = DeTable::parse(&self.text).map_err(|error| Failure::InFile {
            file: self.name.clone(),
            line: self.line(error.span().map_or(0, |span| span.start)),
            message: format!("this is not valid TOML: {}", error.message()),
        })?;
        Ok(Spanned::new(table.span(), DeValue::Table(table.into_inner())))
    }

    fn line(&self, at: usize) -> usize {
        self.text.bytes().take(at).filter(|&byte| byte == b'\n').count() + 1
    }

    fn locate(&self, value: &Value<'_>, message: &str) -> String {
        format!("{}:{}: {message}", self.name, self.line(value.span().start))
    }
}

fn get<'a, 'b>(value: &'a Value<'b>, keys: &[&str]) -> Option<&'a Value<'b>> {
    keys.iter().try_fold(value, |value, key| value.get_ref().get(*key))
}

fn string<'a>(value: &'a Value<'_>, keys: &[&str]) -> Option<&'a str> {
    get(value, keys)?.get_ref().as_str()
}

fn entries<'a, 'b>(table: Option<&'a Value<'b>>) -> impl Iterator<Item = (&'a str, &'a Value<'b>)> {
    let entries = table.and_then(|table| table.get_ref().as_table()).into_iter().flatten();
    entries.map(|(key, value)| (&**key.get_ref(), value))
}

fn items<'a, 'b>(array: Option<&'a Value<'b>>) -> impl Iterator<Item = &'a Value<'b>> {
    array.and_then(|array| array.get_ref().as_array()).into_iter().flat_map(|array| array.iter())
}

impl Manifest {
    pub fn read(path: &Path, namer: Namer<'_>) -> Result<Self, Failure> {
        let document = Document::read(path, namer)?;
        let root = document.parse()?;
        let workspace = workspace_of(path, namer);
        let workspace = workspace.as_ref().and_then(|it| Some((it, it.parse().ok()?)));

        let folder = path.with_file_name("");
        let name = string(&root, &["package", "name"]).unwrap_or_default();
        let edition = get(&root, &["package", "edition"]);
        let mut manifest = Self {
            name: name.to_owned(),
            library_name: string(&root, &["lib", "name"]).unwrap_or(name).replace('-', "_"),
            library_root: folder.join(string(&root, &["lib", "path"]).unwrap_or("src/lib.rs")),
            is_edition_2015: edition.is_none_or(|edition| string(edition, &[]) == Some("2015")),
            folder,
            ..Self::default()
        };
        let platforms = entries(get(&root, &["target"])).map(|platform| platform.1);
        let tables = [&root].into_iter().chain(platforms);
        let tables = tables.flat_map(|owner| TABLES.map(|table| get(owner, &[table])));
        for (key, own) in tables.flat_map(entries) {
            let inherited = workspace.as_ref().filter(|_| get(own, &["workspace"]).is_some());
            let inherited = inherited.and_then(|(file, root)| {
                Some((*file, get(root, &["workspace", "dependencies", key])?))
            });
            let declared = inherited.map_or(own, |inherited| inherited.1);
            let package = string(declared, &["package"]).unwrap_or(key);
            if package != "logos" && package != "logos-derive" {
                manifest.dependencies.push((key.to_owned(), package.to_owned()));
                continue;
            }
            let replace = |new: &str| format!("replace the dependency `{key}` with `{new}`");
            let new = if inherited.is_some() {
                "regex-automata-macro.workspace = true"
            } else {
                DEPENDENCY
            };
            manifest.advice.push(document.locate(own, &replace(new)));
            manifest
                .advice
                .extend(inherited.map(|(file, it)| file.locate(it, &replace(DEPENDENCY))));
            if get(own, &["optional"]).is_some_and(|it| it.get_ref().as_bool() == Some(true)) {
                let message = format!(
                    "the new dependency must be optional too, and any feature `{key}` must enable it"
                );
                manifest.advice.push(document.locate(own, &message));
            }
            manifest.advise_on_features(&document, &root, key);

            let requirement = string(declared, &[]).or(string(declared, &["version"]));
            let version = requirement.and_then(minor_version);
            let version = version.or_else(|| locked_version(path, name, package));
            manifest
                .version_notes
                .extend(version_note(version).map(|it| document.locate(own, &it)));
            manifest.logos_version = version;
            manifest.logos_names.push(key.replace('-', "_"));
        }
        if manifest.logos_names.is_empty() {
            manifest.addition =
                Some(document.locate(&root, &format!("add the dependency `{DEPENDENCY}`")));
        }
        Ok(manifest)
    }

    fn advise_on_features(&mut self, document: &Document, root: &Value<'_>, key: &str) {
        for item in entries(get(root, &["features"])).flat_map(|feature| items(Some(feature.1))) {
            let text = string(item, &[]).unwrap_or_default();
            let (dependency, feature) = text.split_once('/').unwrap_or((text, ""));
            if dependency.trim_start_matches("dep:").trim_end_matches('?') == key {
                let message = match feature {
                    "" => format!("replace `{text}` with `dep:regex-automata-macro`"),
                    _ => format!("remove `{text}`"),
                };
                self.advice.push(document.locate(item, &message));
            }
        }
    }

    /// Whether Cargo takes the file for code, unless a `mod` says so. Any other may be test data.
    pub fn is_source(&self, path: &Path) -> bool {
        let is_target = |kind: &&str| path.parent() == Some(&self.folder.join(kind));
        path.starts_with(self.folder.join("src"))
            || path == self.library_root
            || path == self.folder.join("build.rs")
            || ["tests", "examples", "benches"].iter().any(is_target)
    }

    /// `all` are the manifests whose files are read.
    pub fn package(&self, all: &[Self]) -> logos::Package {
        let library = |(key, package): &(String, String)| {
            let other = all.iter().find(|other| other.name == *package)?;
            let name =
                if key == package { other.library_name.clone() } else { key.replace('-', "_") };
            Some((name, other.library_root.clone()))
        };
        let own = (self.library_name.clone(), self.library_root.clone());
        let libraries: Vec<_> = self.dependencies.iter().map(library).collect();
        logos::Package {
            logos_names: self.logos_names.clone(),
            logos_version: self.logos_version,
            has_other_dependencies: libraries.contains(&None),
            libraries: libraries.into_iter().flatten().chain([own]).collect(),
            is_edition_2015: self.is_edition_2015,
        }
    }
}

/// The nearest manifest with a `[workspace]`, which may be the one at `path`.
fn workspace_of(path: &Path, namer: Namer<'_>) -> Option<Document> {
    let read = |folder: &Path| Document::read(&folder.join(MANIFEST), namer).ok();
    let has_workspace =
        |it: &Document| it.parse().is_ok_and(|it| get(&it, &["workspace"]).is_some());
    path.ancestors().skip(1).filter_map(read).find(has_workspace)
}

/// The 14 of `0.14`, `^0.14.1` or `=0.14.*`. `None` if several minor versions would do.
fn minor_version(requirement: &str) -> Option<u32> {
    let rest = requirement.trim_start_matches(['^', '~', '=', ' ']).strip_prefix("0.")?;
    rest.split(['.', ',', ' ']).next()?.parse().ok()
}

/// The version of `dependency` that the nearest `Cargo.lock` gives to `package`.
fn locked_version(manifest: &Path, package: &str, dependency: &str) -> Option<u32> {
    let read = |folder: &Path| fs::read_to_string(folder.join("Cargo.lock")).ok();
    let text = manifest.ancestors().skip(1).find_map(read)?;
    let lock = Document { name: String::new(), text };
    let root = lock.parse().ok()?;
    let named =
        |name| items(get(&root, &["package"])).find(|it| string(it, &["name"]) == Some(name));
    let mut listed =
        items(get(named(package)?, &["dependencies"])).filter_map(|it| string(it, &[]));
    // An entry has a version only if the file holds several.
    match listed.find(|it| it.split(' ').next() == Some(dependency))?.split_once(' ') {
        Some((_, version)) => minor_version(version),
        None => minor_version(string(named(dependency)?, &["version"])?),
    }
}

fn version_note(version: Option<u32>) -> Option<String> {
    let advice = "the converted lexers behave as in 0.16, so test them on invalid input";
    Some(match version {
        Some(MATCHED_VERSION) => return None,
        Some(version @ ..MATCHED_VERSION) => {
            format!("logos 0.{version} treats errors differently from 0.16: {advice}")
        }
        Some(version) => format!("logos 0.{version} is newer than this converter: {advice}"),
        None => format!(
            "the version of logos is not stated, and one before 0.16 treats errors differently: {advice}"
        ),
    })
}
