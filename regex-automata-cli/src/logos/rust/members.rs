//! A lexer's field `extras`, and its methods.

use super::super::names::Target;
use super::super::syntax::tokens::{place, type_path};
use super::rewriter::{Rewriter, Value};
use super::values::field;
use syn::visit;
use syn::{ExprMethodCall, Ident};

const HAND_OVER: &str =
    "start the other with `Other::lexer_at(lexer.source(), lexer.span().end)`, or use modes";

impl Rewriter<'_> {
    /// Whether `member`, on `receiver`, is the lexer's. `None` if that cannot be told.
    fn is_lexers(&self, receiver: &Value, member: &Ident, is_field: bool) -> Option<bool> {
        let (name, at) = (member.to_string(), place(member).start);
        let declares = |owner: &Target| match *owner {
            Target::Struct(number) if is_field => {
                field(&self.survey.structs[number], &member.clone().into()).is_some()
            }
            _ => !is_field && self.survey.method(owner, &name).is_some(),
        };
        let has_namesake = || match is_field {
            true => self.survey.fields.contains_key(&name),
            false => {
                let mut all = self.sources.occurrences(&name).iter();
                all.any(|it| self.sources.text[..it.start].trim_end().ends_with("fn"))
            }
        };
        match receiver {
            Value::Lexer(_) => Some(true),
            Value::Other => Some(false),
            Value::Declared(owner) if declares(owner) => Some(false),
            _ if !self.may_use_logos(at) => Some(false),
            Value::Unread => None,
            // Nothing else has a member of this name.
            _ => (!has_namesake() && !self.has_other_dependencies(at)).then_some(true),
        }
    }

    pub(super) fn rewrite_extras(&mut self, receiver: &Value, field: &Ident) {
        match self.is_lexers(receiver, field, true) {
            Some(true) => self.editor.replace(place(field), "state"),
            Some(false) => {}
            None => {
                self.editor
                    .note(place(field).start, "if this `extras` is a lexer's, write `state`");
            }
        }
    }

    /// Whether this is a call of the lexer's `bump`. `None` if that cannot be told.
    pub(super) fn is_bump(&self, call: &ExprMethodCall) -> Option<bool> {
        match call.method == "bump" && call.args.len() == 1 {
            true => self.is_lexers(&self.value_of(&call.receiver), &call.method, false),
            false => Some(false),
        }
    }

    /// Returns whether the call, with all that is in it, is dealt with.
    pub(super) fn rewrite_method(&mut self, call: &ExprMethodCall) -> bool {
        let (name, at) = (call.method.to_string(), place(&call.method));
        match name.as_str() {
            "bump" => return self.rewrite_bump(call),
            "range" if matches!(self.value_of(&call.receiver), Value::Lexer(_)) => {
                self.editor.replace(at, "span");
            }
            "next" => match self.value_of(&call.receiver) {
                Value::Lexer(Some(number)) => self.note_changed_items(number, at.start),
                Value::Lexer(None) => {
                    self.lexers
                        .keys()
                        .for_each(|&number| self.note_changed_items(number, at.start));
                }
                _ => {}
            },
            "morph" if call.args.is_empty() => self.rewrite_morph(call),
            "morph_with_extras" | "morph_map_extras" | "morph_default_extras" => {
                self.editor.note(at.start, format!("`{name}` is not converted: {HAND_OVER}"));
            }
            _ => {}
        }
        false
    }

    /// logos's `bump` gives `()`, and the derive's a `bool`, which must not become a value.
    fn rewrite_bump(&mut self, call: &ExprMethodCall) -> bool {
        let is_bump = self.is_bump(call);
        if is_bump.is_none() {
            let message = "if this `bump` is a lexer's, it now gives a `bool`: put `;` after it";
            self.editor.note(place(&call.method).start, message);
        } else if is_bump == Some(true) {
            self.editor.insert(place(call).start, "{ ");
            visit::visit_expr_method_call(self, call);
            self.editor.insert(place(call).end, "; }");
        }
        is_bump == Some(true)
    }

    fn rewrite_morph(&mut self, call: &ExprMethodCall) {
        let (receiver, at) = (self.value_of(&call.receiver), place(&call.method).start);
        let is_morph = self.is_lexers(&receiver, &call.method, false);
        if is_morph == Some(false) {
            return;
        }
        let has_others = self.lexers.len() > 1;
        let is_converted = match call.turbofish.as_ref().and_then(|list| list.args.first()) {
            Some(syn::GenericArgument::Type(token)) => {
                let is_known = type_path(token).is_some_and(|it| self.lexer_number(it).is_some());
                let lexer =
                    (is_known && has_others).then(|| self.generated_type(token, "Lexer", None));
                lexer.flatten().map(|lexer| self.editor.replace(place(token), lexer)).is_some()
            }
            _ if has_others && !self.expected.contains_key(&at) => {
                let help = "name the other lexer, as in `morph::<OtherLexer>()`";
                return self
                    .editor
                    .note(at, format!("the type of this `morph` is not stated: {help}"));
            }
            _ => has_others,
        };
        if !is_converted {
            self.editor.note(at, format!("a lexer of this `morph` was not read: {HAND_OVER}"));
        }
    }

    /// Notes the functions in an `impl` that have the name of one that the derive writes.
    pub(super) fn check_clashes(&mut self, item: &syn::ItemImpl) {
        let (generated, message): (&[_], _) = match self.value_of_type(&item.self_ty) {
            Value::Lexer(_) => (
                &["peek", "state", "state_mut", "line_column", "partial", "needs_more", "resume"],
                "the lexer's own",
            ),
            Value::Declared(Target::Enum(number)) if self.lexers.contains_key(&number) => {
                (&["lexer", "lexer_with", "lexer_at", "lexer_at_with"], "the derive's")
            }
            _ => return,
        };
        for member in &item.items {
            let syn::ImplItem::Fn(syn::ImplItemFn { sig, .. }) = member else { continue };
            if generated.iter().any(|name| sig.ident == name) {
                let message = format!("{message} `{}` hides this one: rename it", sig.ident);
                self.editor.note(place(&sig.ident).start, message);
            }
        }
    }
}
