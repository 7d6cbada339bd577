//! What a path stands for, as far as one file can tell.

use super::survey::{Binding, Survey};

#[derive(Clone, PartialEq, Eq)]
pub enum Target {
    /// The path inside the logos crate.
    Logos(Vec<String>),
    Module(usize),
    Enum(usize),
    Alias(usize),
    Function(usize),
    /// Something else in this file.
    Other,
    /// Something in another file.
    Foreign,
}

pub struct Resolved {
    pub target: Target,
    /// The imports that lead to the last name, nearest first.
    pub imports: Vec<usize>,
}

/// What `use logos::*` brings: names that point to logos, and names that other crates have too.
const OWN_EXPORTS: [&str; 7] =
    ["Logos", "Lexer", "SpannedIter", "Skip", "Filter", "FilterResult", "skip"];
const COMMON_EXPORTS: [&str; 2] = ["Span", "Source"];

const SEARCH_STEPS: usize = 500;

/// Imports may form circles, so a search has only so many steps.
struct Search<'a> {
    survey: &'a Survey,
    steps_left: usize,
    /// The imports that are being followed. None can lead to itself.
    open: Vec<usize>,
}

pub fn segments(path: &syn::Path) -> Vec<String> {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

impl Target {
    /// The path inside logos, as in `Filter::Emit`.
    pub fn in_logos(&self) -> Option<String> {
        if let Self::Logos(path) = self { Some(path.join("::")) } else { None }
    }
}

impl Survey {
    pub fn resolve(&self, path: &syn::Path) -> Resolved {
        let at = path.segments.first().map_or(0, |first| first.ident.span().byte_range().start);
        self.resolve_at(at, &segments(path))
    }

    pub fn resolve_at(&self, at: usize, path: &[String]) -> Resolved {
        let scope = self.scopes.iter().rposition(|scope| scope.place.contains(&at)).unwrap_or(0);
        Search { survey: self, steps_left: SEARCH_STEPS, open: Vec::new() }.path(scope, path)
    }

    pub fn imported(&self, index: usize) -> Resolved {
        let import = &self.imports[index];
        Search { survey: self, steps_left: SEARCH_STEPS, open: vec![index] }
            .path(import.scope, &import.path)
    }

    fn module_of(&self, scope: usize) -> usize {
        match &self.scopes[scope] {
            inner if inner.is_module => scope,
            inner => self.module_of(inner.parent.unwrap_or(0)),
        }
    }
}

fn direct(target: Target) -> Resolved {
    Resolved { target, imports: Vec::new() }
}

impl Search<'_> {
    fn path(&mut self, scope: usize, path: &[String]) -> Resolved {
        let survey = self.survey;
        let above = |module: usize| {
            let parent = survey.scopes[module].parent;
            parent.map_or(Target::Foreign, |parent| Target::Module(survey.module_of(parent)))
        };
        let Some((first, rest)) = path.split_first() else { return direct(Target::Foreign) };
        let mut found = match first.as_str() {
            "crate" => direct(Target::Module(0)),
            "self" => direct(Target::Module(survey.module_of(scope))),
            "super" => direct(above(survey.module_of(scope))),
            name => self.visible(scope, name),
        };
        for name in rest {
            found = match found.target {
                Target::Logos(path) => direct(Target::Logos([path, vec![name.clone()]].concat())),
                Target::Module(module) if name == "super" => direct(above(module)),
                Target::Module(module) => {
                    self.member(module, name).unwrap_or(direct(Target::Foreign))
                }
                Target::Foreign => direct(Target::Foreign),
                _ => direct(Target::Other),
            };
        }
        found
    }

    fn visible(&mut self, mut scope: usize, name: &str) -> Resolved {
        loop {
            if let Some(found) = self.member(scope, name) {
                return found;
            }
            match &self.survey.scopes[scope] {
                inner if inner.is_module => break,
                inner => scope = inner.parent.unwrap_or(0),
            }
        }
        direct(match name {
            "logos" | "logos_derive" => Target::Logos(Vec::new()),
            _ if self.survey.has_hidden_import && OWN_EXPORTS.contains(&name) => {
                Target::Logos(vec![name.to_owned()])
            }
            _ => Target::Foreign,
        })
    }

    fn member(&mut self, scope: usize, name: &str) -> Option<Resolved> {
        self.steps_left = self.steps_left.checked_sub(1)?;
        let survey = self.survey;
        for (_, binding) in survey.scopes[scope].bindings.iter().filter(|it| it.0 == name) {
            match *binding {
                Binding::Item(ref target) => return Some(direct(target.clone())),
                Binding::Import(index) if self.open.contains(&index) => {}
                Binding::Import(index) => {
                    self.open.push(index);
                    let mut found = self.path(scope, &survey.imports[index].path);
                    self.open.pop();
                    found.imports.insert(0, index);
                    return Some(found);
                }
            }
        }
        survey.scopes[scope].globs.iter().find_map(|(index, from)| match from {
            Target::Logos(path) => {
                let names: &[&str] = match path.last().map(String::as_str) {
                    None if COMMON_EXPORTS.contains(&name) => &COMMON_EXPORTS,
                    None => &OWN_EXPORTS,
                    Some("Filter") => &["Emit", "Skip"],
                    Some("FilterResult") => &["Emit", "Skip", "Error"],
                    Some(_) => &[],
                };
                let target = Target::Logos([&path[..], &[name.to_owned()]].concat());
                names.contains(&name).then(|| Resolved { target, imports: vec![*index] })
            }
            Target::Module(module) if !self.open.contains(index) => {
                self.open.push(*index);
                let found = self.member(*module, name);
                self.open.pop();
                found
            }
            Target::Enum(number) => {
                let mut variants = survey.enums[*number].variants.iter();
                variants.any(|variant| variant.ident == name).then(|| direct(Target::Other))
            }
            _ => None,
        })
    }
}
