//! The walk over the syntax tree. It tracks variables, and hands each use of logos to its rule.

use super::super::syntax::macros;
use super::super::syntax::tokens::{is_punct, leading_path, place, type_path};
use super::rewriter::{Rewriter, Value};
use proc_macro2::{TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Expr, Pat};

impl Rewriter<'_> {
    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = self.variables.len();
        visit(self);
        self.variables.truncate(outer);
    }

    fn visit_function(&mut self, signature: &syn::Signature, body: &syn::Block) {
        let returned = self.value_returned(signature);
        self.expect_block(body, &returned);
        let outer = std::mem::replace(&mut self.returned, returned);
        self.scoped(|it| {
            it.visit_signature(signature);
            it.visit_block(body);
        });
        self.returned = outer;
    }

    /// A `bump` that is a statement needs no braces to drop its result, only a `;`.
    fn visit_block_statement(&mut self, statement: &syn::Stmt) {
        match statement {
            syn::Stmt::Expr(Expr::MethodCall(call), end)
                if self.is_bump(call).unwrap_or(end.is_some()) =>
            {
                visit::visit_expr_method_call(self, call);
                if end.is_none() {
                    self.editor.insert(place(call).end, ";");
                }
            }
            _ => self.visit_stmt(statement),
        }
    }

    /// Returns whether the expression, with all that is in it, is dealt with.
    fn rewrite_expression(&mut self, expression: &Expr) -> bool {
        match expression {
            Expr::Path(path) => {
                path.qself.is_none() && self.rewrite_filter(&path.path, None)
                    || self.rewrite_constructor(path)
            }
            Expr::Call(call) => {
                let brackets = call.paren_token.span.join().byte_range();
                let is_rewritten = matches!(&*call.func, Expr::Path(function)
                    if function.qself.is_none() && self.rewrite_filter(&function.path, Some(brackets)));
                call.args.iter().filter(|_| is_rewritten).for_each(|it| self.visit_expr(it));
                is_rewritten
            }
            Expr::Field(syn::ExprField { base, member: syn::Member::Named(name), .. }) => {
                if name == "extras" {
                    self.rewrite_extras(&self.value_of(base), name);
                }
                false
            }
            Expr::MethodCall(call) => self.rewrite_method(call),
            _ => false,
        }
    }

    /// Tokens in a macro that cannot be parsed as Rust.
    fn visit_unparsed(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        // What the variable and the fields just before this token come to.
        let mut receiver = Value::Unknown;
        for (index, token) in tokens.iter().enumerate() {
            let follows = |distance: usize, sign| {
                index.checked_sub(distance).is_some_and(|index| is_punct(&tokens[index], sign))
            };
            let before = std::mem::replace(&mut receiver, Value::Unknown);
            match token {
                TokenTree::Group(group) => self.visit_unparsed(group.stream()),
                TokenTree::Punct(sign) if sign.as_char() == '.' => receiver = before,
                TokenTree::Ident(name) if follows(1, '.') => {
                    if name == "extras" {
                        self.rewrite_extras(&before, name);
                    }
                    receiver = self.value_of_field(before, &name.clone().into());
                }
                TokenTree::Ident(name) if name == "lexer_with_extras" => {
                    self.editor.replace(place(name), "lexer_with");
                }
                TokenTree::Ident(name) if !follows(1, ':') || !follows(2, ':') => {
                    receiver = self.variable(&name.to_string());
                    let path = leading_path(&tokens[index..]).unwrap_or_default().0;
                    let found = self.survey.resolve_at(place(name).start, &path);
                    match found.target.in_logos().as_deref() {
                        Some("Span") if path.len() == 1 => self.keep_span(&found),
                        Some(_) => self.editor.note(
                            place(name).start,
                            format!("`{name}` is in a macro that is not Rust: convert it by hand"),
                        ),
                        None => {}
                    }
                }
                _ => {}
            }
        }
    }
}

impl Visit<'_> for Rewriter<'_> {
    fn visit_item(&mut self, item: &syn::Item) {
        let outer = std::mem::take(&mut self.variables);
        self.code_block = None;
        visit::visit_item(self, item);
        self.variables = outer;
    }

    fn visit_item_use(&mut self, _: &syn::ItemUse) {}

    fn visit_item_extern_crate(&mut self, item: &syn::ItemExternCrate) {
        let name = item.rename.as_ref().map_or(&item.ident, |rename| &rename.1);
        if !self.survey.is_logos(&name.clone().into(), "") {
            return;
        }
        self.editor.remove(place(item));
        if self.sources.package(place(item).start).is_some_and(|it| it.is_edition_2015) {
            let message =
                "the converted code needs edition 2018 or later: run `cargo fix --edition`";
            self.editor.note(place(item).start, message);
        }
    }

    fn visit_item_type(&mut self, item: &syn::ItemType) {
        // An alias that is generic over the token counts as a name for `Lexer`, and goes with it.
        match self.survey.resolve(&item.ident.clone().into()).target.in_logos() {
            Some(_) => self.editor.remove(place(item)),
            None => visit::visit_item_type(self, item),
        }
    }

    fn visit_item_impl(&mut self, item: &syn::ItemImpl) {
        self.check_clashes(item);
        self.variables.push(("self".to_owned(), self.value_of_type(&item.self_ty)));
        visit::visit_item_impl(self, item);
    }

    fn visit_item_fn(&mut self, item: &syn::ItemFn) {
        item.attrs.iter().for_each(|attribute| self.visit_attribute(attribute));
        self.visit_function(&item.sig, &item.block);
    }

    fn visit_impl_item_fn(&mut self, item: &syn::ImplItemFn) {
        item.attrs.iter().for_each(|attribute| self.visit_attribute(attribute));
        self.visit_function(&item.sig, &item.block);
    }

    fn visit_attribute(&mut self, attribute: &syn::Attribute) {
        if !attribute.path().is_ident("doc") {
            return;
        }
        let at = place(attribute);
        for line in self.sources.text[at.clone()].lines() {
            if let Some((_, tag)) = line.split_once("```") {
                let is_compiled =
                    ["", "rust", "no_run", "rust,no_run", "should_panic"].contains(&tag.trim());
                self.code_block = self.code_block.is_none().then_some(is_compiled);
            }
            let is_affected = line.contains("logos::")
                || [".extras", "lexer_with_extras"].iter().any(|word| line.contains(word))
                    && self.may_use_logos(at.start);
            if line.contains("use logos") || self.code_block == Some(true) && is_affected {
                self.editor.note(at.start, "this example uses logos: convert it by hand");
            }
        }
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let (statements, unparsed) = macros::contents(call);
        statements.iter().for_each(|statement| self.visit_stmt(statement));
        unparsed.into_iter().for_each(|tokens| self.visit_unparsed(tokens));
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

    fn visit_qself(&mut self, qualifier: &syn::QSelf) {
        let target = type_path(&qualifier.ty).map(|path| self.survey.resolve(path).target);
        let name = target.and_then(|target| self.survey.unaliased(target).in_logos());
        if qualifier.position == 0 && name.is_some_and(|name| name != "Span") {
            let message = "this `<Type>::name` is not converted: change `name` by hand";
            self.editor.note(place(&qualifier.ty).start, message);
        }
        visit::visit_qself(self, qualifier);
    }

    fn visit_type_path(&mut self, path: &syn::TypePath) {
        if !self.rewrite_type(path) {
            visit::visit_type_path(self, path);
        }
    }

    fn visit_expr(&mut self, expression: &Expr) {
        self.expect_inside(expression);
        match expression {
            _ if self.rewrite_expression(expression) => {}
            Expr::Closure(_) => {
                let outer = std::mem::replace(&mut self.returned, Value::Unknown);
                self.scoped(|it| visit::visit_expr(it, expression));
                self.returned = outer;
            }
            Expr::Let(binding) => {
                self.visit_expr(&binding.expr);
                self.expect_pattern(&binding.pat, self.value_of(&binding.expr));
                self.visit_pat(&binding.pat);
            }
            Expr::ForLoop(each) => self.scoped(|it| {
                it.visit_expr(&each.expr);
                it.visit_pat(&each.pat);
                it.visit_block(&each.body);
            }),
            Expr::If(_) | Expr::While(_) => self.scoped(|it| visit::visit_expr(it, expression)),
            _ => visit::visit_expr(self, expression),
        }
    }

    fn visit_arm(&mut self, arm: &syn::Arm) {
        self.scoped(|it| visit::visit_arm(it, arm));
    }

    fn visit_block(&mut self, block: &syn::Block) {
        self.scoped(|it| {
            block.stmts.iter().for_each(|statement| it.visit_block_statement(statement))
        });
    }

    fn visit_local(&mut self, local: &syn::Local) {
        if let Some(init) = &local.init {
            if let Pat::Type(typed) = &local.pat {
                self.expect(&init.expr, &self.value_of_type(&typed.ty));
            }
            self.visit_local_init(init);
            self.expect_pattern(&local.pat, self.value_of(&init.expr));
        }
        self.visit_pat(&local.pat);
    }

    fn visit_pat_type(&mut self, typed: &syn::PatType) {
        self.expect_pattern(&typed.pat, self.value_of_type(&typed.ty));
        visit::visit_pat_type(self, typed);
    }

    fn visit_pat(&mut self, pattern: &Pat) {
        let is_rewritten = match pattern {
            Pat::Ident(name) => {
                let value = self.expected.remove(&place(&name.ident).start);
                self.variables.push((name.ident.to_string(), value.unwrap_or(Value::Unknown)));
                self.rewrite_filter(&name.ident.clone().into(), None)
            }
            Pat::Path(path) => self.rewrite_filter(&path.path, None),
            Pat::Struct(_) => {
                self.expect_pattern(pattern, Value::Unknown);
                false
            }
            Pat::TupleStruct(tuple) => {
                self.expect_pattern(pattern, Value::Unknown);
                let brackets = tuple.paren_token.span.join().byte_range();
                let is_rewritten = self.rewrite_filter(&tuple.path, Some(brackets));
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
