//! `Token::lexer_with_extras`, `Lexer::new` and the other ways to make a lexer.

use super::super::names::Target;
use super::super::syntax::tokens::{place, segments, split_last, type_arguments, type_path};
use super::rewriter::{Rewriter, Value};
use std::collections::BTreeSet;
use syn::{Path, Type};

impl Rewriter<'_> {
    /// Returns whether the path is dealt with.
    pub(super) fn rewrite_constructor(&mut self, function: &syn::ExprPath) -> bool {
        let Some((owner, last)) = split_last(&function.path) else {
            // `<Token>::lexer_with_extras`
            let token = function.qself.as_ref().and_then(|own| type_path(&own.ty));
            if let Some((token, last)) = token.zip(function.path.segments.last()) {
                self.rewrite_own_constructor(token, &last.ident);
            }
            return false;
        };
        let (name, at) = (last.to_string(), place(function));
        let ours = match name.as_str() {
            "lexer" | "new" => "lexer",
            "lexer_with_extras" | "with_extras" => "lexer_with",
            "new_partial" | "partial_with_extras" => "",
            _ => return false,
        };
        let target = self.survey.unaliased(self.survey.resolve(&owner).target);
        let owner_type = Type::Path(syn::TypePath { attrs: Vec::new(), qself: None, path: owner });
        let written = match target.in_logos().as_deref() {
            Some("Lexer") if ours.is_empty() => {
                let message = "write `Token::lexer(source).partial()`, and see \"Input in chunks\"";
                self.editor.note(at.start, format!("`{name}` is not converted: {message}"));
                return true;
            }
            Some("Lexer") => self.underlying(&owner_type).and_then(|it| type_arguments(it).pop()),
            Some("Logos") => function.qself.as_ref().map(|own| &*own.ty),
            _ => {
                if let Some(owner) = type_path(&owner_type) {
                    self.rewrite_own_constructor(owner, last);
                }
                return false;
            }
        };
        let written =
            written.and_then(type_path).and_then(|token| self.token_here(token, at.start));
        let Some(token) = written.or_else(|| self.implied_token(at.start)) else {
            let message = format!("which token this lexes is not clear: write `Token::{ours}`");
            self.editor.note(at.start, message);
            return true;
        };
        let found = self.survey.resolve_at(at.start, &token);
        self.used_imports.extend(found.dependencies);
        self.editor.replace(at.clone(), token.join("::"));
        self.finish_constructor(found.target, true, at.end);
        self.editor.insert(at.end, format!("::{ours}"));
        true
    }

    /// `Token::lexer` and `Token::lexer_with_extras`.
    fn rewrite_own_constructor(&mut self, token: &Path, function: &syn::Ident) {
        if function != "lexer" && function != "lexer_with_extras" {
            return;
        }
        let target = self.survey.resolve(token).target;
        if self.lexer_number(token).is_none() && !self.survey.unaliased(target.clone()).is_unknown()
        {
            return;
        }
        if function != "lexer" {
            self.editor.replace(place(function), "lexer_with");
        }
        self.finish_constructor(target, type_arguments(token).is_empty(), place(token).end);
    }

    /// How the code at `at` names a token whose path may be written elsewhere, in an alias.
    fn token_here(&self, token: &Path, at: usize) -> Option<Vec<String>> {
        let (names, target) = (segments(token), self.survey.resolve(token).target);
        let is_same_file = self.sources.file(at).contains(&place(token).start);
        match self.survey.resolve_at(at, &names).target == target {
            true if is_same_file || !target.is_unknown() => Some(names),
            _ => self.survey.path_to_enum(self.lexer_number(token)?, at),
        }
    }

    /// The token that the context requires, or the only one that there is.
    fn implied_token(&self, at: usize) -> Option<Vec<String>> {
        if let Some(&Value::Lexer(Some(number))) = self.expected.get(&at) {
            return self.survey.path_to_enum(number, at);
        }
        let types = self.survey.fields.values().flatten();
        let types = types.chain(self.survey.aliases.iter().map(|alias| &alias.ty));
        let unread = types.filter(|ty| self.value_of_type(ty) == Value::Lexer(None));
        let token = |ty| type_path(type_arguments(self.underlying(ty)?).pop()?);
        let unread = unread.filter_map(token).filter(|_| !self.has_whole_crate(at));
        let known = self.lexers.keys().map(|&number| self.survey.path_to_enum(number, at));
        let mut all: BTreeSet<_> = unread.map(|it| self.token_here(it, at)).chain(known).collect();
        all.pop_first().filter(|_| all.is_empty())?
    }

    /// Adds what depends on the token, whose path ends at `end`.
    fn finish_constructor(&mut self, token: Target, lacks_arguments: bool, end: usize) {
        let Target::Enum(number) = self.survey.unaliased(token.clone()) else { return };
        let Some(lexer) = self.lexers.get(&number) else { return };
        // An alias gives the arguments itself.
        if lacks_arguments && token == Target::Enum(number) && !lexer.concrete_types.is_empty() {
            self.editor.insert(end, format!("::<{}>", lexer.concrete_types.join(", ")));
        }
        self.note_changed_items(number, end);
    }
}
