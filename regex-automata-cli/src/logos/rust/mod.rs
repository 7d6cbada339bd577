//! The code around the lexers. Types are not known here, so names are followed through imports, and
//! a name from logos that no rule below takes gets a note.

mod expressions;
mod imports;
mod macros;
pub mod names;
pub mod survey;
mod types;

use super::derive::{self, Lexer};
use super::editor::{Editor, Place, place};
use imports::Need;
use proc_macro2::{TokenStream, TokenTree};
use std::collections::{BTreeMap, BTreeSet};
use survey::Survey;
use syn::visit::{self, Visit};

pub struct Rewriter<'a, 'b> {
    pub editor: &'a mut Editor<'b>,
    pub survey: &'a Survey,
    /// By the number of the enum.
    pub lexers: &'a BTreeMap<usize, Lexer>,
    /// All of the file's tokens.
    pub leaves: &'a [TokenTree],
    /// Those in scope, innermost last.
    pub variables: Vec<Variable>,
    pub is_in_callback: bool,
    /// The file has a lexer, or a path into logos.
    uses_logos: bool,
    /// What each import must bring in future.
    needs: BTreeSet<(usize, Need)>,
    self_type: Option<syn::Type>,
}

pub struct Variable {
    name: String,
    /// `None` if that is not known.
    pub is_lexer: Option<bool>,
}

pub fn rewrite(file: &syn::File, leaves: &[TokenTree], editor: &mut Editor<'_>) {
    let mut survey = Survey::of(file);
    let mut lexers = BTreeMap::new();
    for (number, item) in survey.enums.iter().enumerate() {
        lexers.extend(Lexer::of(item, &survey, leaves, editor.text).map(|lexer| (number, lexer)));
    }
    survey.has_hidden_import = lexers.values().any(|lexer| lexer.has_hidden_import);
    let starts_path = |name: Place| editor.text[name.end..].trim_start().starts_with("::");
    let uses_logos = !lexers.is_empty() || mentions(leaves, "logos").any(starts_path);
    let mut rewriter = Rewriter {
        editor,
        survey: &survey,
        lexers: &lexers,
        leaves,
        variables: Vec::new(),
        is_in_callback: false,
        uses_logos,
        needs: BTreeSet::new(),
        self_type: None,
    };
    rewriter.visit_file(file);
    rewriter.rewrite_imports();
}

/// The places where `name` occurs.
pub fn mentions<'a>(leaves: &'a [TokenTree], name: &'a str) -> impl Iterator<Item = Place> + 'a {
    let is_name = move |leaf: &&TokenTree| matches!(leaf, TokenTree::Ident(word) if word == name);
    leaves.iter().filter(is_name).map(|leaf| leaf.span().byte_range())
}

impl Rewriter<'_, '_> {
    pub fn mentions(&self, name: &str) -> bool {
        mentions(self.leaves, name).next().is_some()
    }

    pub fn leaves_in(&self, part: &Place) -> &[TokenTree] {
        let before = |at| self.leaves.partition_point(|leaf| leaf.span().byte_range().start < at);
        &self.leaves[before(part.start)..before(part.end).max(before(part.start))]
    }

    fn note_unconverted(&mut self, at: usize, name: &str) {
        let help = match name.split("::").next().unwrap_or(name) {
            "Logos" => "there is no trait here, so name the lexer's type or take an `Iterator`",
            "Source" | "source" => "the source is a plain `&str` or `&[u8]`",
            "Lexer" | "SpannedIter" => "`Token` has the types `TokenLexer` and `TokenSpanned`",
            "skip" => "put `skip` on the rule, or return `ControlFlow::Continue(())`",
            "Skip" | "Filter" | "FilterResult" => "a callback skips by returning a `ControlFlow`",
            _ => "it has no counterpart",
        };
        self.editor.note(at, format!("`logos::{name}` is not converted: {help}"));
    }

    /// Tokens that are not Rust as they stand.
    fn visit_unread(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let sign_at = |index: Option<usize>, sign| {
            index.is_some_and(|index| super::is_sign(&tokens[index], sign))
        };
        for (index, token) in tokens.iter().enumerate() {
            let (name, at) = (token.to_string(), token.span().byte_range());
            let is_member = sign_at(index.checked_sub(1), '.');
            match token {
                TokenTree::Group(group) => self.visit_unread(group.stream()),
                TokenTree::Ident(word) if is_member && name == "extras" => {
                    let receiver = index.checked_sub(2).map(|index| tokens[index].to_string());
                    self.rewrite_extras(word, receiver.and_then(|name| self.names_lexer(&name)));
                }
                TokenTree::Ident(_) if is_member => {}
                TokenTree::Ident(_) if name == "lexer_with_extras" => {
                    self.editor.replace(at, "lexer_with");
                }
                TokenTree::Ident(_)
                    if !sign_at(index.checked_sub(1), ':')
                        || !sign_at(index.checked_sub(2), ':') =>
                {
                    let found = self.survey.resolve_at(at.start, &[name]);
                    match found.target.in_logos().as_deref() {
                        Some("Span") => self.keep_span(&found),
                        Some(_) => self.editor.note(
                            at.start,
                            format!("`{token}` is in a macro that is not Rust: convert it by hand"),
                        ),
                        None => {}
                    }
                }
                _ => {}
            }
        }
    }
}

impl Visit<'_> for Rewriter<'_, '_> {
    fn visit_item(&mut self, item: &syn::Item) {
        let outer = std::mem::take(&mut self.variables);
        visit::visit_item(self, item);
        self.variables = outer;
    }

    fn visit_item_use(&mut self, _: &syn::ItemUse) {}

    fn visit_item_extern_crate(&mut self, item: &syn::ItemExternCrate) {
        if item.ident == "logos" {
            self.editor.remove(place(item));
        }
    }

    fn visit_item_enum(&mut self, item: &syn::ItemEnum) {
        let is_this = |number: usize| place(&self.survey.enums[number].ident) == place(&item.ident);
        if let Some((_, lexer)) = self.lexers.iter().find(|entry| is_this(*entry.0)) {
            derive::rewrite(self, item, lexer);
        }
        visit::visit_item_enum(self, item);
    }

    fn visit_item_impl(&mut self, item: &syn::ItemImpl) {
        if self.is_lexer_type(&item.self_ty) {
            let ours =
                ["peek", "state", "state_mut", "line_column", "partial", "needs_more", "resume"];
            for member in &item.items {
                let syn::ImplItem::Fn(syn::ImplItemFn { sig, .. }) = member else { continue };
                if ours.iter().any(|name| sig.ident == name) {
                    let message =
                        format!("the lexer's own `{}` hides this one: rename it", sig.ident);
                    self.editor.note(place(&sig.ident).start, message);
                }
            }
        }
        let outer = self.self_type.replace((*item.self_ty).clone());
        visit::visit_item_impl(self, item);
        self.self_type = outer;
    }

    fn visit_attribute(&mut self, attribute: &syn::Attribute) {
        let at = place(attribute);
        if attribute.path().is_ident("doc") && self.editor.text[at.clone()].contains("use logos") {
            self.editor.note(at.start, "this example uses logos: convert it by hand");
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let (statements, unread) = macros::contents(call);
        statements.iter().for_each(|statement| self.visit_stmt(statement));
        unread.into_iter().for_each(|tokens| self.visit_unread(tokens));
    }

    fn visit_path(&mut self, path: &syn::Path) {
        let found = self.survey.resolve(path);
        match found.target.in_logos().as_deref() {
            Some("Span") if path.segments.len() == 1 => self.keep_span(&found),
            Some("Span") => self.editor.replace(place(path), "core::ops::Range::<usize>"),
            // A variable may have the crate's name.
            None | Some("") => {}
            Some(name) if name.starts_with("Span::") => {
                let kept = path.segments.len().saturating_sub(name.matches("::").count());
                let segments = path.segments.iter().take(kept).cloned().collect();
                self.visit_path(&syn::Path { leading_colon: path.leading_colon, segments });
            }
            Some(name) => self.note_unconverted(place(path).start, name),
        }
        visit::visit_path(self, path);
    }

    fn visit_type_path(&mut self, path: &syn::TypePath) {
        if !self.rewrite_type(path) {
            visit::visit_type_path(self, path);
        }
    }

    fn visit_expr(&mut self, expression: &syn::Expr) {
        if !self.rewrite_expression(expression) {
            visit::visit_expr(self, expression);
        }
    }

    fn visit_block(&mut self, block: &syn::Block) {
        let outer = self.variables.len();
        for statement in &block.stmts {
            // Here `bump` returns a `bool`, which must not become the block's value.
            match statement {
                syn::Stmt::Expr(syn::Expr::MethodCall(call), end) if self.is_bump(call) => {
                    visit::visit_expr_method_call(self, call);
                    if end.is_none() {
                        self.editor.insert(place(call).end, ";");
                    }
                }
                _ => self.visit_stmt(statement),
            }
        }
        self.variables.truncate(outer);
    }

    fn visit_local(&mut self, local: &syn::Local) {
        local.init.iter().for_each(|init| self.visit_local_init(init));
        let is_lexer = local.init.as_ref().and_then(|init| self.is_lexer(&init.expr));
        self.visit_pat(&local.pat);
        if let (syn::Pat::Ident(_), Some(variable)) = (&local.pat, self.variables.last_mut()) {
            variable.is_lexer = is_lexer;
        }
    }

    fn visit_pat_type(&mut self, typed: &syn::PatType) {
        visit::visit_pat_type(self, typed);
        if let syn::Pat::Ident(name) = &*typed.pat {
            let is_lexer = self.holds_lexer(&typed.ty);
            self.variables.push(Variable { name: name.ident.to_string(), is_lexer });
        }
    }

    fn visit_pat(&mut self, pattern: &syn::Pat) {
        let is_rewritten = match pattern {
            syn::Pat::Ident(name) => {
                self.variables.push(Variable { name: name.ident.to_string(), is_lexer: None });
                self.rewrite_outcome(&name.ident.clone().into(), None)
            }
            syn::Pat::Path(path) => self.rewrite_outcome(&path.path, None),
            syn::Pat::TupleStruct(tuple) => {
                let brackets = tuple.paren_token.span.join().byte_range();
                let is_rewritten = self.rewrite_outcome(&tuple.path, Some(brackets));
                tuple.elems.iter().filter(|_| is_rewritten).for_each(|it| self.visit_pat(it));
                is_rewritten
            }
            _ => false,
        };
        if !is_rewritten {
            visit::visit_pat(self, pattern);
        }
    }
}
