//! What a path stands for, through imports, globs and aliases.

use super::super::syntax::tokens::{segments, split_last, type_arguments, type_path};
use super::survey::{Binding, Survey, Target};
use std::collections::{BTreeSet, VecDeque};

pub struct Resolved {
    pub target: Target,
    /// The imports that bring the last name, nearest first. A glob counts only if it is of logos.
    pub imports: Vec<usize>,
    /// Every import that the path depends on.
    pub dependencies: Vec<usize>,
}

/// What `use logos::*` brings: names that point to logos, and names that other crates have too.
const OWN_EXPORTS: [&str; 7] =
    ["Logos", "Lexer", "SpannedIter", "Skip", "Filter", "FilterResult", "skip"];
const COMMON_EXPORTS: [&str; 2] = ["Span", "Source"];

/// Imports and aliases may form circles, so a search follows only so many.
const MAX_LINKS: usize = 200;

struct Search<'a> {
    survey: &'a Survey<'a>,
    links_left: usize,
    /// The imports that are being followed. None can lead to itself.
    open: Vec<usize>,
}

fn start(path: &syn::Path) -> usize {
    path.segments.first().map_or(0, |first| first.ident.span().byte_range().start)
}

impl Survey<'_> {
    fn search(&self) -> Search<'_> {
        Search { survey: self, links_left: MAX_LINKS, open: Vec::new() }
    }

    pub fn resolve(&self, path: &syn::Path) -> Resolved {
        self.resolve_at(start(path), &segments(path))
    }

    pub fn resolve_at(&self, at: usize, path: &[String]) -> Resolved {
        self.search().path(self.scope_at(at), path)
    }

    pub fn imported(&self, index: usize) -> Resolved {
        let import = &self.imports[index];
        Search { open: vec![index], ..self.search() }.path(import.scope, &import.path)
    }

    pub fn is_logos(&self, path: &syn::Path, name: &str) -> bool {
        self.resolve(path).target.in_logos().is_some_and(|found| found == name)
    }

    /// What an alias stands for in the end; any other target as it is.
    pub fn unaliased(&self, target: Target) -> Target {
        self.search().unaliased(target)
    }

    /// The function `name` in an `impl` of `owner`, if there is just one.
    pub fn method(&self, owner: &Target, name: &str) -> Option<&syn::Signature> {
        let is_own = |method: &&(usize, usize)| self.unaliased(Target::Alias(method.0)) == *owner;
        let mut methods = self.methods.get(name)?.iter().filter(is_own);
        let first = methods.next().filter(|_| matches!(owner, Target::Enum(_) | Target::Struct(_)));
        first.filter(|_| methods.next().is_none()).map(|method| &self.functions[method.1].signature)
    }

    /// That of the function or method which `path` names.
    pub fn signature(&self, path: &syn::Path) -> Option<&syn::Signature> {
        if let Target::Function(number) = self.resolve(path).target {
            return Some(&self.functions[number].signature);
        }
        let (owner, name) = split_last(path)?;
        self.method(&self.unaliased(self.resolve(&owner).target), &name.to_string())
    }

    pub fn glob_brings(&self, module: usize, name: &str) -> Option<Target> {
        self.search().member(module, name, module, false).map(|found| found.target)
    }

    pub(super) fn crate_named(&self, scope: usize, name: &str) -> Target {
        let package = self.sources.package(self.scopes[scope].place.start);
        let is_renamed = package.is_some_and(|it| it.logos_names.iter().any(|it| it == name));
        if is_renamed || name == "logos" || name == "logos_derive" {
            return Target::Logos(Vec::new());
        }
        let library = package.and_then(|it| it.libraries.iter().find(|it| it.0 == name));
        library.and_then(|it| self.file_at(&it.1)).map_or(Target::External, Target::Module)
    }

    /// A shortest path by which the code at `at` can name an enum.
    pub fn path_to_enum(&self, number: usize, at: usize) -> Option<Vec<String>> {
        let (wanted, viewer) = (Target::Enum(number), self.scope_at(at));
        let imports = (0..self.imports.len()).filter(|&it| self.imported(it).target == wanted);
        let renamed = imports.map(|it| self.imports[it].name.clone());
        let names: Vec<_> =
            [self.enums[number].ident.to_string()].into_iter().chain(renamed).collect();
        if let Some(name) = names.chunks(1).find(|name| self.resolve_at(at, name).target == wanted)
        {
            return Some(name.to_vec());
        }
        let package = self.sources.package(at);
        let mut queue = VecDeque::new();
        for (level, module) in self.modules_around(viewer).enumerate() {
            let is_root = package.is_some() && self.scopes[module].parent.is_none();
            let path = match level {
                0 => vec!["self"],
                2.. if is_root => vec!["crate"],
                _ => vec!["super"; level],
            };
            queue.push_back((module, path));
        }
        for (name, root) in package.iter().flat_map(|package| &package.libraries) {
            queue.extend(self.file_at(root).map(|root| (root, vec![name.as_str()])));
        }
        let mut seen = BTreeSet::new();
        while let Some((module, path)) = queue.pop_front() {
            if !seen.insert(module) {
                continue;
            }
            let is_here = |name: &&String| {
                self.search()
                    .member(module, name, viewer, true)
                    .is_some_and(|it| it.target == wanted)
            };
            if let Some(name) = names.iter().find(is_here) {
                return Some(path.into_iter().chain([name.as_str()]).map(str::to_owned).collect());
            }
            for (name, bindings) in &self.scopes[module].bindings {
                for (binding, visibility) in bindings {
                    let Binding::Item(Target::Module(inner)) = binding else { continue };
                    if self.is_visible(module, *visibility, viewer) {
                        queue.push_back((*inner, [&path[..], &[name.as_str()]].concat()));
                    }
                }
            }
        }
        None
    }
}

fn direct(target: Target) -> Resolved {
    Resolved { target, imports: Vec::new(), dependencies: Vec::new() }
}

impl Search<'_> {
    fn path(&mut self, scope: usize, path: &[String]) -> Resolved {
        let survey = self.survey;
        let module = |found: Option<usize>| direct(found.map_or(Target::Unread, Target::Module));
        let Some((first, rest)) = path.split_first() else { return direct(Target::Unread) };
        let mut found = match first.as_str() {
            "crate" => module(survey.modules_around(scope).last()),
            "self" => module(survey.modules_around(scope).next()),
            "super" => module(survey.modules_around(scope).nth(1)),
            name => self.in_scope(scope, name, !rest.is_empty()),
        };
        for (index, name) in rest.iter().enumerate() {
            let mut next = match self.unaliased(found.target) {
                Target::Logos(path) => direct(Target::Logos([path, vec![name.clone()]].concat())),
                Target::Module(inner) if name == "super" => {
                    module(survey.modules_around(inner).nth(1))
                }
                // The path compiles, so what it names is visible.
                Target::Module(inner) => self
                    .member(inner, name, inner, index + 1 < rest.len())
                    .unwrap_or(direct(Target::Unread)),
                unknown @ (Target::External | Target::Unread) => direct(unknown),
                owner => direct(self.variant(&owner, name).unwrap_or(Target::Other)),
            };
            next.dependencies.extend(found.dependencies);
            found = next;
        }
        found
    }

    fn variant(&self, owner: &Target, name: &str) -> Option<Target> {
        let Target::Enum(number) = *owner else { return None };
        let index = self.survey.enums[number].variants.iter().position(|it| it.ident == name)?;
        Some(Target::Variant(number, index))
    }

    fn follow(&mut self, path: &syn::Path) -> Option<Target> {
        self.links_left = self.links_left.checked_sub(1)?;
        Some(self.path(self.survey.scope_at(start(path)), &segments(path)).target)
    }

    fn unaliased(&mut self, mut target: Target) -> Target {
        while let Target::Alias(alias) = target {
            let path = type_path(&self.survey.aliases[alias].ty);
            target = path.and_then(|path| self.follow(path)).unwrap_or(Target::Other);
        }
        target
    }

    /// `type Lex<'a, T> = Lexer<'a, T>` is no more than another name for `Lexer`.
    fn renamed_lexer(&mut self, target: &Target) -> Option<Target> {
        let Target::Alias(alias) = *target else { return None };
        let item = self.survey.aliases[alias].item.as_ref()?;
        let (path, parameter) = (type_path(&item.ty)?, item.generics.type_params().next()?);
        let token = type_path(type_arguments(path).pop()?)?;
        let target = token.is_ident(&parameter.ident).then(|| self.follow(path))??;
        matches!(target.in_logos()?.as_str(), "Lexer" | "SpannedIter").then_some(target)
    }

    /// With `has_members`, more of the path follows, so the name is not a function's.
    fn in_scope(&mut self, scope: usize, name: &str, has_members: bool) -> Resolved {
        let survey = self.survey;
        for outer in survey.outwards(scope) {
            if let Some(found) = self.member(outer, name, scope, has_members) {
                return found;
            }
            if survey.scopes[outer].is_module {
                break;
            }
        }
        let at = survey.scopes[scope].place.start;
        let is_hidden = survey.files_with_hidden_import.contains(&survey.sources.file_index(at));
        if is_hidden && OWN_EXPORTS.contains(&name) {
            return direct(Target::Logos(vec![name.to_owned()]));
        }
        // Every module sees the root's `extern crate`s, and in edition 2015 a `use` starts there.
        let root = survey.outwards(scope).last().unwrap_or(scope);
        let is_from_root = !self.open.is_empty()
            && survey.sources.package(at).is_some_and(|it| it.is_edition_2015);
        let is_crate = |found: &Resolved| match &found.target {
            Target::Logos(path) => path.is_empty(),
            Target::Module(module) => survey.scopes[*module].parent.is_none(),
            _ => false,
        };
        let in_root = has_members.then(|| self.member(root, name, root, true)).flatten();
        let in_root = in_root.filter(|it| is_from_root || it.imports.is_empty() && is_crate(it));
        in_root.unwrap_or_else(|| direct(survey.crate_named(scope, name)))
    }

    /// Looks in `scope`, and then in what its globs import from, as code in `viewer` sees them.
    fn member(
        &mut self,
        scope: usize,
        name: &str,
        viewer: usize,
        has_members: bool,
    ) -> Option<Resolved> {
        let survey = self.survey;
        // Each entry is a scope, the scope that imports from it, and the globs that lead there.
        let (mut queue, mut next) = (vec![(scope, viewer, Vec::new())], 0);
        while let Some((current, importer, globs)) = queue.get(next).cloned() {
            next += 1;
            let is_visible = |visibility| {
                [importer, viewer].iter().all(|&it| survey.is_visible(current, visibility, it))
            };
            let bindings = survey.scopes[current].bindings.get(name).into_iter().flatten();
            for (binding, _) in bindings.filter(|binding| is_visible(binding.1)) {
                let Some(mut found) = self.binding(binding) else { continue };
                if !(has_members && matches!(found.target, Target::Function(_))) {
                    found.dependencies.extend(globs);
                    return Some(found);
                }
            }
            for glob in survey.scopes[current].globs.iter().filter(|it| is_visible(it.visibility)) {
                let dependencies = || globs.iter().copied().chain(glob.import).collect();
                let (target, imports) = match &glob.from {
                    Target::Module(module) => {
                        if queue.iter().all(|entry| entry.0 != *module) {
                            queue.push((*module, current, dependencies()));
                        }
                        continue;
                    }
                    Target::Logos(path) => (logos_member(path, name), Vec::from_iter(glob.import)),
                    owner => (self.variant(owner, name), Vec::new()),
                };
                if let Some(target) = target {
                    return Some(Resolved { target, imports, dependencies: dependencies() });
                }
            }
        }
        None
    }

    fn binding(&mut self, binding: &Binding) -> Option<Resolved> {
        match *binding {
            Binding::Item(ref target) => {
                Some(direct(self.renamed_lexer(target).unwrap_or(target.clone())))
            }
            Binding::Import(index) if self.open.contains(&index) => None,
            Binding::Import(index) => {
                self.links_left = self.links_left.checked_sub(1)?;
                let import = &self.survey.imports[index];
                self.open.push(index);
                let mut found = self.path(import.scope, &import.path);
                self.open.pop();
                found.imports.insert(0, index);
                found.dependencies.push(index);
                Some(found)
            }
        }
    }
}

/// What a glob of `path` in logos brings under that name.
fn logos_member(path: &[String], name: &str) -> Option<Target> {
    let names: &[&str] = match path.last().map(String::as_str) {
        None if COMMON_EXPORTS.contains(&name) => &COMMON_EXPORTS,
        None => &OWN_EXPORTS,
        Some("Filter") => &["Emit", "Skip"],
        Some("FilterResult") => &["Emit", "Skip", "Error"],
        Some(_) => &[],
    };
    names.contains(&name).then(|| Target::Logos([path, &[name.to_owned()]].concat()))
}
