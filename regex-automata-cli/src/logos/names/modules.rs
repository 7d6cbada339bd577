//! Joins the files into module trees, by rustc's rules for `mod`, `#[path]` and `include!`.

use super::survey::{Binding, Glob, Survey, Target, Visibility};
use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};

/// A `mod name;`.
pub struct Declaration {
    pub name: String,
    pub visibility: Visibility,
    pub scope: usize,
    pub at: usize,
    /// The folders of the inline modules around it.
    pub inline_folders: Vec<String>,
    /// Its `#[path]`, or several under `cfg_attr`.
    pub paths: Vec<String>,
}

impl Survey<'_> {
    pub(super) fn link_modules(&mut self, declarations: &[Declaration]) {
        // Whether a file has a folder of its own depends on how it is declared, so look twice.
        let plain = declarations.iter().filter(|it| it.paths.is_empty());
        let declared: BTreeSet<_> =
            plain.flat_map(|it| self.files_of(it, &[true, false])).collect();
        for declaration in declarations {
            let is_declared = declared.contains(&self.sources.file_index(declaration.at));
            let has_folder: &[_] = if is_declared { &[true] } else { &[false, true] };
            let files = self.files_of(declaration, has_folder);
            let Declaration { scope, visibility, .. } = *declaration;
            let target = files.first().map_or(Target::Unread, |&file| Target::Module(file));
            self.bind(scope, declaration.name.clone(), Binding::Item(target), visibility);
            self.unread_modules.extend(files.is_empty().then_some(declaration.at));
            for file in files {
                if !self.module_files.insert(file) {
                    self.shared_files.insert(file);
                }
                self.adopt(scope, file);
            }
        }
    }

    /// An included file and the scope of its `include!` see each other's names.
    pub(super) fn link_included(&mut self, at: usize, path: &str) {
        let including = &self.sources.files[self.sources.file_index(at)].path;
        let Some(file) = self.file_at(&including.with_file_name(path)) else { return };
        let scope = self.scope_at(at);
        if self.adopt(scope, file) {
            self.included_files.insert(file);
            self.scopes[file].is_module = false;
            let (from, visibility) = (Target::Module(file), Visibility::Public);
            self.scopes[scope].globs.push(Glob { import: None, from, visibility });
        }
    }

    /// A file that is declared twice keeps its first parent, and none becomes its own ancestor.
    fn adopt(&mut self, scope: usize, file: usize) -> bool {
        let is_free =
            self.scopes[file].parent.is_none() && self.outwards(scope).all(|it| it != file);
        if is_free {
            self.scopes[file].parent = Some(scope);
        }
        is_free
    }

    /// `has_folder` lists the cases to try: the modules of `a.rs` are in `a/`, or else beside it.
    fn files_of(&self, declaration: &Declaration, has_folder: &[bool]) -> Vec<usize> {
        let Declaration { name, inline_folders, paths, .. } = declaration;
        let declaring = &self.sources.files[self.sources.file_index(declaration.at)].path;
        let is_beside =
            declaring.ends_with("mod.rs") || !paths.is_empty() && inline_folders.is_empty();
        let name = name.trim_start_matches("r#");
        let defaults = [format!("{name}.rs"), format!("{name}/mod.rs")];
        let names = if paths.is_empty() { &defaults[..] } else { paths };
        let files = |&has_folder: &bool| -> Vec<usize> {
            let mut folder = match has_folder && !is_beside {
                true => declaring.with_extension(""),
                false => declaring.with_file_name(""),
            };
            folder.extend(inline_folders);
            names.iter().filter_map(|name| self.file_at(&folder.join(name))).collect()
        };
        has_folder.iter().map(files).find(|files| !files.is_empty()).unwrap_or_default()
    }

    pub(super) fn file_at(&self, path: &Path) -> Option<usize> {
        let mut plain = PathBuf::new();
        for component in path.components() {
            match component {
                Component::CurDir => {}
                Component::ParentDir => drop(plain.pop()),
                _ => plain.push(component),
            }
        }
        self.sources.files.iter().position(|file| file.path == plain)
    }
}
