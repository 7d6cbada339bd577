//! `Lexer<T>`, `SpannedIter<T>`, `Span` and the types that callbacks skip with.

use super::super::derive::Lexer;
use super::super::editor::place;
use super::Rewriter;
use super::imports::Need;
use super::names::{self, Target};
use syn::visit::Visit;
use syn::{GenericArgument, Path, PathArguments, Type};

fn arguments(path: &Path) -> Vec<&GenericArgument> {
    match path.segments.last().map(|last| &last.arguments) {
        Some(PathArguments::AngleBracketed(list)) => list.args.iter().collect(),
        _ => Vec::new(),
    }
}

pub fn type_arguments(path: &Path) -> Vec<&Type> {
    let types = arguments(path).into_iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    types.collect()
}

fn lifetimes(path: &Path) -> Vec<String> {
    let name = |argument: &GenericArgument| match argument {
        GenericArgument::Lifetime(lifetime) => Some(lifetime.to_string()),
        _ => None,
    };
    arguments(path).into_iter().filter_map(name).collect()
}

impl<'a> Rewriter<'a, '_> {
    /// Returns whether the type is dealt with.
    pub(super) fn rewrite_type(&mut self, ty: &syn::TypePath) -> bool {
        let (path, whole) = (&ty.path, place(ty));
        let name = self.survey.resolve(path).target.in_logos().filter(|_| ty.qself.is_none());
        match (name.as_deref(), &type_arguments(path)[..]) {
            (Some(name @ ("Lexer" | "SpannedIter")), [token]) => {
                let suffix = if name == "Lexer" { "Lexer" } else { "Spanned" };
                let Some(text) = self.generated_type(token, suffix, lifetimes(path).pop()) else {
                    return false;
                };
                self.editor.replace(whole, text);
            }
            (Some("Span"), []) if path.segments.len() > 1 => {
                self.editor.replace(whole, "core::ops::Range<usize>");
            }
            (Some("Skip"), []) => {
                let flow = self.control_flow(path);
                self.editor.replace(whole, format!("{flow}<()>"));
            }
            (Some("Filter"), [value]) => {
                let flow = self.control_flow(path);
                self.editor.rewrap(&whole, &place(value), &format!("{flow}<"), ">");
                self.visit_type(value);
            }
            (Some("FilterResult"), [value, error]) => {
                let (flow, result) = (self.control_flow(path), self.result(whole.start));
                self.editor.replace(whole.start..place(value).start, format!("{result}<{flow}<"));
                self.visit_type(value);
                self.editor.insert(place(value).end, ">");
                self.visit_type(error);
            }
            _ => return false,
        }
        true
    }

    /// How to name the prelude's `Result`.
    fn result(&self, at: usize) -> &'static str {
        let found = self.survey.resolve_at(at, &["Result".to_owned()]);
        let mut globs = self.survey.scopes.iter().flat_map(|scope| &scope.globs);
        let is_hidden = found.target != Target::Foreign
            || !found.imports.is_empty()
            || globs.any(|glob| glob.1 == Target::Foreign);
        if is_hidden { "core::result::Result" } else { "Result" }
    }

    /// The path of a token type, with `Self` spelt out.
    pub(super) fn token_path(&self, token: &Type) -> Option<Path> {
        match (token, &self.self_type) {
            (Type::Path(ty), Some(Type::Path(own))) if ty.path.is_ident("Self") => {
                Some(own.path.clone())
            }
            (Type::Path(ty), _) if ty.qself.is_none() => Some(ty.path.clone()),
            _ => None,
        }
    }

    pub(super) fn lexer_of(&self, token: &Path) -> Option<&'a Lexer> {
        let Target::Enum(number) = self.survey.resolve(token).target else { return None };
        self.lexers.get(&number)
    }

    /// The type that the derive declares beside `token`, which is then imported as `token` is.
    pub(super) fn generated_type(
        &mut self,
        token: &Type,
        suffix: &'static str,
        source_lifetime: Option<String>,
    ) -> Option<String> {
        let path = self.token_path(token)?;
        let (found, lexer) = (self.survey.resolve(&path), self.lexer_of(&path));
        let mut segments = names::segments(&path);
        let written = segments.pop()?;
        let is_imported =
            !segments.is_empty() || !found.imports.is_empty() || self.has_glob(&written);
        let declared = match (lexer, found.imports.last()) {
            (Some(lexer), _) => lexer.name.clone(),
            _ if found.target != Target::Foreign || !is_imported => return None,
            (None, Some(&import)) => self.survey.imports[import].path.last()?.clone(),
            (None, None) => written.clone(),
        };
        // An import that renames the enum renames its lexer in the same way.
        let renamed = |name: &String| match lexer {
            Some(lexer) if *name == declared => format!("{}{suffix}", lexer.prefix),
            _ => format!("{name}{suffix}"),
        };
        if self.mentions(&renamed(&written)) {
            return None;
        }
        for index in found.imports {
            let import = &self.survey.imports[index];
            let (from, name) = (renamed(import.path.last()?), renamed(&import.name));
            let leaf = if from == name { name } else { format!("{from} as {name}") };
            self.needs.insert((index, Need::Beside(leaf)));
        }
        segments.push(renamed(&written));

        let mut arguments = lifetimes(&path);
        let count = lexer.map_or(arguments.len(), |lexer| lexer.lifetimes.len());
        arguments.resize(count.max(1), "'_".to_owned());
        if let Some(named) = source_lifetime.filter(|lifetime| lifetime != "'_") {
            arguments[0] = named;
        }
        arguments
            .extend(type_arguments(&path).iter().map(|ty| self.editor.text[place(ty)].to_owned()));
        let root = if path.leading_colon.is_some() { "::" } else { "" };
        Some(format!("{root}{}<{}>", segments.join("::"), arguments.join(", ")))
    }

    /// Whether a glob may bring `name`. A short name is taken for a type parameter.
    fn has_glob(&self, name: &str) -> bool {
        let mut globs = self.survey.scopes.iter().flat_map(|scope| &scope.globs);
        name.len() > 2 && globs.any(|glob| glob.1 == Target::Foreign)
    }

    /// The `Lexer<T>` or `SpannedIter<T>` that a type is, or refers to, perhaps by an alias.
    pub(super) fn lexer_path<'t>(&self, mut ty: &'t Type) -> Option<&'t Path>
    where
        'a: 't,
    {
        for _ in 0..8 {
            ty = match ty {
                Type::Reference(reference) => &reference.elem,
                Type::Path(syn::TypePath { path, .. }) => match self.survey.resolve(path).target {
                    Target::Alias(alias) => &self.survey.aliases[alias],
                    target => {
                        let name = target.in_logos()?;
                        return (name == "Lexer" || name == "SpannedIter").then_some(path);
                    }
                },
                _ => break,
            };
        }
        None
    }

    pub(super) fn is_lexer_type(&self, ty: &Type) -> bool {
        self.lexer_path(ty).is_some()
    }

    /// `None` where the type may be another file's alias for a lexer, or a pointer to one.
    pub(super) fn holds_lexer(&self, ty: &Type) -> Option<bool> {
        let text = &self.editor.text[place(ty)];
        let is_plain = !text.contains("Lex") && !text.contains("Spanned") && text != "_";
        if self.is_lexer_type(ty) { Some(true) } else { is_plain.then_some(false) }
    }
}
