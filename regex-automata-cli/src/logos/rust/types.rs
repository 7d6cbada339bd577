//! `Lexer<T>`, `SpannedIter<T>`, `Span` and the types that callbacks skip with.

use super::super::lexer::free_prefix;
use super::super::names::{Alias, Target};
use super::super::syntax::tokens::{
    lifetime_arguments, place, segments, type_arguments, type_path,
};
use super::rewriter::{Need, Rewriter};
use syn::Type;
use syn::visit::Visit;

impl Rewriter<'_> {
    /// Returns whether the type is dealt with.
    pub(super) fn rewrite_type(&mut self, ty: &syn::TypePath) -> bool {
        let path = &ty.path;
        let name = self.survey.resolve(path).target.in_logos().filter(|_| ty.qself.is_none());
        let Some(name) = name else { return false };
        let whole = place(ty);
        match (name.as_str(), &type_arguments(path)[..]) {
            ("Lexer" | "SpannedIter", [token]) => {
                let suffix = if name == "Lexer" { "Lexer" } else { "Spanned" };
                let lifetime = lifetime_arguments(path).pop();
                let Some(text) = self.generated_type(token, suffix, lifetime) else { return false };
                self.editor.replace(whole, text);
            }
            ("Span", []) if path.segments.len() > 1 => {
                self.editor.replace(whole, "core::ops::Range<usize>");
            }
            ("Skip", []) => {
                let flow = self.control_flow(path);
                self.editor.replace(whole, format!("{flow}<()>"));
            }
            ("Filter", [value]) => {
                let flow = self.control_flow(path);
                self.editor.rewrap(&whole, &place(value), &format!("{flow}<"), ">");
                self.visit_type(value);
            }
            ("FilterResult", [value, error @ ..]) if error.len() <= 1 => {
                let (flow, result) = (self.control_flow(path), self.result(whole.start));
                self.editor.replace(whole.start..place(value).start, format!("{result}<{flow}<"));
                self.visit_type(value);
                self.editor.insert(place(value).end, if error.is_empty() { ">, ()" } else { ">" });
                error.iter().for_each(|error| self.visit_type(error));
                self.has_old_code |= error.is_empty();
            }
            _ => return false,
        }
        true
    }

    /// How to name the prelude's `Result`.
    fn result(&self, at: usize) -> &'static str {
        let found = self.survey.resolve_at(at, &["Result".to_owned()]);
        let is_hidden = found.target != Target::External
            || !found.imports.is_empty()
            || self.has_unread_glob(at);
        if is_hidden { "core::result::Result" } else { "Result" }
    }

    /// Whether a glob that may bring any name is in the scopes around `at`.
    fn has_unread_glob(&self, at: usize) -> bool {
        let scopes = self.survey.outwards(self.survey.scope_at(at));
        scopes.flat_map(|scope| &self.survey.scopes[scope].globs).any(|glob| glob.from.is_unknown())
    }

    /// The type that the derive declares beside `token`. Each import that leads to the token will
    /// bring that type too, and each alias of the token gets an alias of that type beside it.
    pub(super) fn generated_type(
        &mut self,
        token: &Type,
        suffix: &'static str,
        source_lifetime: Option<String>,
    ) -> Option<String> {
        let (survey, path) = (self.survey, type_path(token)?);
        let (found, at) = (survey.resolve(path), place(path).start);
        let is_unread = survey.unaliased(found.target.clone()).is_unknown();
        if self.lexer_number(path).is_none() && (!is_unread || self.has_whole_crate(at)) {
            return None;
        }
        let mut segments = segments(path);
        let written = segments.pop()?;
        let mut arguments = lifetime_arguments(path);
        let lifetimes = match found.target {
            Target::Enum(number) => self.lexers[&number].lifetimes.len(),
            Target::Alias(alias) => match &survey.aliases[alias] {
                Alias { ty, item: None } => {
                    return self.generated_type(ty, suffix, source_lifetime);
                }
                Alias { item: Some(item), .. } => {
                    self.extend_alias(alias, item, suffix)?;
                    item.generics.lifetimes().count()
                }
            },
            // The token's own file chooses the name, and a short name is likely a parameter.
            _ => {
                let is_imported = !segments.is_empty()
                    || !found.imports.is_empty()
                    || written.len() > 2 && self.has_unread_glob(at);
                let is_free = !self.sources.mentions(&format!("{written}{suffix}"));
                (is_imported && is_free).then_some(arguments.len())?
            }
        };
        let generated = |name: &str| match found.target.is_unknown() {
            true => format!("{name}{suffix}"),
            false => free_prefix(survey.sources, name) + suffix,
        };
        for &index in &found.imports {
            let import = &survey.imports[index];
            let (from, name) = (generated(import.path.last()?), generated(&import.name));
            let leaf = if from == name { name } else { format!("{from} as {name}") };
            if survey.has_alternative(index, at) {
                let message = format!("this name has another source too: import `{leaf}` there");
                self.editor.note(import.place.start, message);
            }
            self.needs.insert((index, Need::Generated(leaf)));
        }
        self.used_imports
            .extend(found.dependencies.iter().filter(|it| !found.imports.contains(it)));
        segments.push(generated(&written));

        arguments.resize(lifetimes.max(1), "'_".to_owned());
        if let Some(named) = source_lifetime.filter(|lifetime| lifetime != "'_") {
            arguments[0] = named;
        }
        let types = type_arguments(path).into_iter();
        arguments.extend(types.map(|ty| self.sources.text[place(ty)].to_owned()));
        let root = if path.leading_colon.is_some() { "::" } else { "" };
        Some(format!("{root}{}<{}>", segments.join("::"), arguments.join(", ")))
    }

    /// After `type Tok = Token;`, writes `type TokLexer<'input> = TokenLexer<'input>;`.
    fn extend_alias(
        &mut self,
        alias: usize,
        item: &syn::ItemType,
        suffix: &'static str,
    ) -> Option<()> {
        if self.extended_aliases.contains(&(alias, suffix)) {
            return Some(());
        }
        let text = &self.sources.text;
        let own = item.generics.lifetimes().next().map(|it| it.lifetime.to_string());
        let source = own.clone().unwrap_or("'input".to_owned());
        let ty = self.generated_type(&item.ty, suffix, Some(source.clone()))?;
        let parameters = item.generics.params.iter().map(|it| text[place(it)].to_owned());
        let parameters: Vec<_> =
            own.is_none().then_some(source).into_iter().chain(parameters).collect();

        let line_break = self.editor.line_break(place(&item.type_token).start);
        let mut added = line_break.clone();
        for condition in item.attrs.iter().filter(|it| it.path().is_ident("cfg")) {
            added.extend([&text[place(condition)], &line_break]);
        }
        if !matches!(item.vis, syn::Visibility::Inherited) {
            added.extend([&text[place(&item.vis)], " "]);
        }
        let name = free_prefix(self.sources, &item.ident.to_string()) + suffix;
        added += &format!("type {name}<{}> = {ty};", parameters.join(", "));
        self.editor.insert(self.editor.end_of_line(place(item).end), added);
        self.extended_aliases.insert((alias, suffix));
        Some(())
    }
}
