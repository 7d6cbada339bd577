//! Making a lexer, its fields and methods, and the values that callbacks skip with.

use super::super::derive::Lexer;
use super::super::editor::{Place, place};
use super::names::{self, Target};
use super::{Rewriter, types};
use syn::visit::{self, Visit};
use syn::{Expr, ExprMethodCall, Member, Path};

impl Rewriter<'_, '_> {
    /// Returns whether the expression is dealt with.
    pub(super) fn rewrite_expression(&mut self, expression: &Expr) -> bool {
        match expression {
            Expr::Path(path) => {
                self.rewrite_outcome(&path.path, None) || self.rewrite_constructor(path)
            }
            Expr::Call(call) => {
                let brackets = call.paren_token.span.join().byte_range();
                let is_rewritten = matches!(&*call.func, Expr::Path(function)
                    if self.rewrite_outcome(&function.path, Some(brackets)));
                call.args.iter().filter(|_| is_rewritten).for_each(|it| self.visit_expr(it));
                is_rewritten
            }
            Expr::Field(syn::ExprField { base, member: Member::Named(name), .. }) => {
                if name == "extras" {
                    self.rewrite_extras(name, self.is_lexer(base));
                }
                false
            }
            Expr::MethodCall(call) => self.rewrite_method(call),
            _ => false,
        }
    }

    /// `Skip` and the variants of `Filter` and `FilterResult`, as values or patterns.
    pub(super) fn rewrite_outcome(&mut self, path: &Path, brackets: Option<Place>) -> bool {
        let name = self.survey.resolve(path).target.in_logos().unwrap_or_default();
        let is_known = ["Filter::", "FilterResult::"].iter().any(|start| name.starts_with(start));
        if !is_known && name != "Skip" {
            return false;
        }
        let whole = place(path);
        let arguments = path.segments.iter().find_map(|segment| match &segment.arguments {
            syn::PathArguments::AngleBracketed(list) => Some(&list.args),
            _ => None,
        });
        let text = |index: usize| Some(&self.editor.text[place(arguments?.get(index)?)]);
        let (value, error) = (text(0), text(1).map(|error| format!("::<_, {error}>")));
        // Nothing but its body says what a callback's closure returns.
        let value = value.or((name == "Skip" && self.is_in_callback).then_some("()"));
        let ok = format!("Ok{}", error.unwrap_or_default());
        let mut flow = || {
            let flow = self.control_flow(path);
            value.map_or(flow.to_owned(), |value| format!("{flow}::<{value}>"))
        };
        let text = match (name.as_str(), &brackets) {
            ("Skip" | "Filter::Skip", None) => format!("{}::Continue(())", flow()),
            ("Filter::Emit", _) => format!("{}::Break", flow()),
            ("FilterResult::Skip", None) => format!("{ok}({}::Continue(()))", flow()),
            ("FilterResult::Emit", Some(_)) => format!("{ok}({}::Break", flow()),
            ("FilterResult::Emit", None) => format!("|value| {ok}({}::Break(value))", flow()),
            ("FilterResult::Error", _) if value.is_some() => format!("Err::<{}, _>", flow()),
            ("FilterResult::Error", _) => "Err".to_owned(),
            _ => return false,
        };
        self.editor.replace(whole, text);
        if let Some(brackets) = brackets.filter(|_| name == "FilterResult::Emit") {
            self.editor.replace(brackets.end - 1..brackets.end, "))");
        }
        true
    }

    /// `Token::lexer_with_extras`, `Lexer::new` and their kin.
    fn rewrite_constructor(&mut self, function: &syn::ExprPath) -> bool {
        let mut owner = function.path.clone();
        let Some(last) = owner.segments.pop() else { return false };
        owner.segments.pop_punct();
        let name = last.ident.to_string();
        let ours = match name.as_str() {
            "lexer" | "new" => "lexer",
            "lexer_with_extras" | "with_extras" => "lexer_with",
            _ => "",
        };
        let at = place(function);
        let as_type =
            |path| syn::Type::Path(syn::TypePath { attrs: Vec::new(), qself: None, path });
        let owner_type = as_type(owner.clone());
        let is_trait =
            self.survey.resolve(&owner).target.in_logos().is_some_and(|it| it == "Logos");
        let token = match (self.lexer_path(&owner_type), &function.qself) {
            _ if owner.segments.is_empty() => return false,
            (Some(_), _) if ours.is_empty() && name.contains("partial") => {
                let message = "write `Token::lexer(source).partial()`, and see \"Input in chunks\"";
                self.editor.note(at.start, format!("`{name}` is not converted: {message}"));
                return true;
            }
            _ if ours.is_empty() => return false,
            (Some(lexer), _) => types::type_arguments(lexer).pop().cloned(),
            (None, Some(own)) if is_trait => Some((*own.ty).clone()),
            (None, None) if is_trait => None,
            (None, _) => {
                if name.starts_with("lexer") {
                    if name != ours {
                        self.editor.replace(place(&last.ident), ours);
                    }
                    let token = self.token_path(&owner_type).unwrap_or(owner.clone());
                    self.finish_constructor(&token, &owner, place(&owner).end);
                }
                return false;
            }
        };
        let token = match token {
            Some(token) => self.token_path(&token),
            None => self.sole_token(at.start),
        };
        let Some(token) = token else {
            let message = format!("which token this lexes is not clear: write `Token::{ours}`");
            self.editor.note(at.start, message);
            return true;
        };
        let path = names::segments(&token).join("::");
        self.editor.replace(at.clone(), path);
        self.finish_constructor(&token, &Path::from(last.ident), at.end);
        self.editor.insert(at.end, format!("::{ours}"));
        true
    }

    /// The file's one lexer, or the file's one `Lexer<T>`.
    fn sole_token(&self, at: usize) -> Option<Path> {
        let mut names: Vec<_> = self.lexers.values().map(|lexer| lexer.name.clone()).collect();
        let types = self.survey.fields.iter().map(|field| &field.1).chain(&self.survey.aliases);
        let tokens = types.filter_map(|ty| types::type_arguments(self.lexer_path(ty)?).pop());
        names.extend(
            tokens.filter_map(|ty| Some(names::segments(&self.token_path(ty)?).join("::"))),
        );
        names.sort();
        names.dedup();
        let [name] = &names[..] else { return None };
        let found = self.survey.resolve_at(at, &names);
        let is_visible = matches!(found.target, Target::Enum(_)) || self.lexers.is_empty();
        let mut path: Path = syn::parse_str(name).ok().filter(|_| is_visible)?;
        // It is looked up where it is to stand.
        let here = self.leaves_in(&(at..usize::MAX)).first()?.span();
        path.segments.iter_mut().for_each(|segment| segment.ident.set_span(here));
        Some(path)
    }

    /// What depends on the enum, whose name is `written` and ends at `end`.
    fn finish_constructor(&mut self, token: &Path, written: &Path, end: usize) {
        let Some(lexer) = self.lexer_of(token) else { return };
        let is_inferred = types::type_arguments(written).is_empty() && !written.is_ident("Self");
        if is_inferred && !lexer.concrete_types.is_empty() {
            self.editor.insert(end, format!("::<{}>", lexer.concrete_types.join(", ")));
        }
        self.note_results(lexer, end);
    }

    fn note_results(&mut self, lexer: &Lexer, end: usize) {
        if let Some(variant) = &lexer.error_variant {
            let help = format!("`.unwrap_or({}::{variant})` gives the old token", lexer.name);
            self.editor.note(end, format!("this lexer's items are now `Result`s: {help}"));
        }
    }

    pub(super) fn rewrite_extras(&mut self, field: &syn::Ident, is_lexer: Option<bool>) {
        let has_own = self.survey.fields.iter().any(|field| field.0 == "extras");
        match is_lexer {
            Some(true) => self.editor.replace(place(field), "state"),
            Some(false) if has_own => {}
            _ if !self.uses_logos => {}
            None if !has_own => self.editor.replace(place(field), "state"),
            _ => {
                self.editor.note(place(field).start, "if this `extras` is a lexer's, write `state`")
            }
        }
    }

    fn rewrite_method(&mut self, call: &ExprMethodCall) -> bool {
        let (name, at) = (call.method.to_string(), place(&call.method));
        let is_lexer = || self.is_lexer(&call.receiver);
        let may_be_lexer = || is_lexer().unwrap_or(self.uses_logos);
        match name.as_str() {
            "bump" if self.is_bump(call) => {
                self.editor.insert(place(call).start, "{ ");
                visit::visit_expr_method_call(self, call);
                self.editor.insert(place(call).end, "; }");
                return true;
            }
            "range" if call.args.is_empty() && is_lexer() == Some(true) => {
                self.editor.replace(at, "span")
            }
            "next" if is_lexer() == Some(true) => {
                self.lexers.values().for_each(|lexer| self.note_results(lexer, at.start));
            }
            "morph" if call.args.is_empty() && may_be_lexer() => {
                let target = call.turbofish.as_ref().and_then(|list| list.args.first());
                let mut is_here = self.lexers.len() > 1;
                if let Some(syn::GenericArgument::Type(token)) = target {
                    is_here &=
                        self.token_path(token).is_some_and(|it| self.lexer_of(&it).is_some());
                    if let Some(lexer) =
                        self.generated_type(token, "Lexer", None).filter(|_| is_here)
                    {
                        self.editor.replace(place(token), lexer);
                    }
                }
                if !is_here {
                    self.editor.note(
                        at.start,
                        format!("a lexer of this `morph` is in another file: {HAND_OVER}"),
                    );
                }
            }
            "morph_with_extras" | "morph_map_extras" | "morph_default_extras" => {
                self.editor.note(at.start, format!("`{name}` is not converted: {HAND_OVER}"));
            }
            _ => {}
        }
        false
    }

    pub(super) fn is_bump(&self, call: &ExprMethodCall) -> bool {
        call.method == "bump" && call.args.len() == 1 && self.is_lexer(&call.receiver) == Some(true)
    }

    pub(super) fn names_lexer(&self, name: &str) -> Option<bool> {
        self.variables.iter().rfind(|variable| variable.name == name)?.is_lexer
    }

    /// Whether the value is a lexer of logos, if that is plain to see.
    pub(super) fn is_lexer(&self, value: &Expr) -> Option<bool> {
        match value {
            Expr::Paren(syn::ExprParen { expr, .. })
            | Expr::Unary(syn::ExprUnary { expr, .. })
            | Expr::Reference(syn::ExprReference { expr, .. }) => self.is_lexer(expr),
            Expr::Path(path) if path.path.is_ident("self") => {
                self.self_type.as_ref().map(|ty| self.is_lexer_type(ty))
            }
            Expr::Path(path) => self.names_lexer(&path.path.get_ident()?.to_string()),
            Expr::Field(syn::ExprField { member: Member::Named(name), .. }) => {
                let mut fields = self.survey.fields.iter().filter(|field| *name == field.0);
                let first = self.holds_lexer(&fields.next()?.1);
                first.filter(|_| fields.all(|field| self.holds_lexer(&field.1) == first))
            }
            Expr::MethodCall(call) => {
                let keeps =
                    ["clone", "spanned", "by_ref", "morph"].iter().any(|it| call.method == it);
                self.is_lexer(&call.receiver).filter(|_| keeps)
            }
            Expr::Call(call) => {
                let Expr::Path(function) = &*call.func else { return None };
                let name =
                    self.survey.resolve(&function.path).target.in_logos().unwrap_or_default();
                let is_made = match &names::segments(&function.path)[..] {
                    [.., _, last] => last == "lexer" || last == "lexer_with_extras",
                    _ => false,
                };
                (is_made || name.starts_with("Lexer::")).then_some(true)
            }
            Expr::Struct(_) => Some(false),
            _ => None,
        }
    }
}

const HAND_OVER: &str =
    "start the other with `Other::lexer_at(lexer.source(), lexer.span().end)`, or use modes";
