//! Which values are lexers, as the declarations of variables, fields and functions show.

use super::super::names::Target;
use super::super::syntax::tokens::{place, split_last, type_arguments, type_path};
use super::rewriter::{Rewriter, Value};
use syn::{Expr, Fields, Member, Pat, Path, ReturnType, Stmt, Type};

/// Aliases may form a circle.
const MAX_ALIASES: usize = 32;

/// A field by its name or its index.
pub(super) fn field<'a>(fields: &'a Fields, member: &Member) -> Option<&'a syn::Field> {
    match member {
        Member::Named(name) => fields.iter().find(|field| field.ident.as_ref() == Some(name)),
        Member::Unnamed(number) => fields.iter().nth(number.index as usize),
    }
}

impl<'a> Rewriter<'a> {
    /// The path that a type comes to, past references, boxes and aliases.
    pub(super) fn underlying<'t>(&self, mut ty: &'t Type) -> Option<&'t Path>
    where
        'a: 't,
    {
        for _ in 0..MAX_ALIASES {
            if let Type::Reference(reference) = ty {
                ty = &reference.elem;
                continue;
            }
            let path = type_path(ty)?;
            ty = match (self.survey.resolve(path).target, &type_arguments(path)[..]) {
                (Target::Alias(alias), _) => &self.survey.aliases[alias].ty,
                (Target::External, [inner]) if path.segments[0].ident == "Box" => inner,
                _ => return Some(path),
            };
        }
        None
    }

    pub(super) fn value_of_type(&self, ty: &Type) -> Value {
        let Some(path) = self.underlying(ty) else { return Value::Unknown };
        let (found, arguments) = (self.survey.resolve(path), type_arguments(path));
        let is_imported = path.segments.len() > 1 || !found.imports.is_empty();
        match found.target {
            Target::Logos(name) if name == ["Lexer"] || name == ["SpannedIter"] => {
                let token = arguments.last().and_then(|token| type_path(token));
                Value::Lexer(token.and_then(|token| self.lexer_number(token)))
            }
            target @ (Target::Struct(_) | Target::Enum(_)) => Value::Declared(target),
            // A type with arguments may point to a lexer, and a bare name may be a parameter.
            Target::External if !arguments.is_empty() => Value::Unknown,
            Target::External | Target::Unread if !self.has_whole_crate(place(path).start) => {
                Value::Unread
            }
            Target::External if is_imported => Value::Other,
            _ => Value::Unknown,
        }
    }

    pub(super) fn value_returned(&self, signature: &syn::Signature) -> Value {
        match &signature.output {
            ReturnType::Type(_, ty) => self.value_of_type(ty),
            ReturnType::Default => Value::Other,
        }
    }

    pub(super) fn variable(&self, name: &str) -> Value {
        let found = self.variables.iter().rfind(|variable| variable.0 == name);
        found.map_or(Value::Unknown, |variable| variable.1.clone())
    }

    pub(super) fn value_of(&self, expression: &Expr) -> Value {
        match expression {
            Expr::Paren(syn::ExprParen { expr, .. })
            | Expr::Unary(syn::ExprUnary { expr, .. })
            | Expr::Reference(syn::ExprReference { expr, .. }) => self.value_of(expr),
            Expr::Path(path) => match path.path.get_ident() {
                Some(name) => self.variable(&name.to_string()),
                None => Value::Unknown,
            },
            Expr::Field(access) => self.value_of_field(self.value_of(&access.base), &access.member),
            Expr::MethodCall(call) => {
                let receiver = self.value_of(&call.receiver);
                match (&receiver, call.method.to_string().as_str()) {
                    (Value::Lexer(_), "clone" | "to_owned" | "spanned" | "by_ref") => receiver,
                    (Value::Lexer(_), "morph") => Value::Lexer(None),
                    (Value::Declared(owner), name) => match self.survey.method(owner, name) {
                        Some(signature) => self.value_returned(signature),
                        None if name == "clone" => receiver,
                        None => Value::Unknown,
                    },
                    _ => Value::Unknown,
                }
            }
            Expr::Call(call) => match &*call.func {
                Expr::Path(function) => self.value_of_call(&function.path),
                _ => Value::Unknown,
            },
            Expr::Struct(literal) => self.value_constructed(&literal.path),
            _ => Value::Unknown,
        }
    }

    pub(super) fn value_of_field(&self, base: Value, member: &Member) -> Value {
        if let Value::Declared(Target::Struct(number)) = base {
            let declared = field(&self.survey.structs[number], member);
            return declared.map_or(Value::Unknown, |field| self.value_of_type(&field.ty));
        }
        // Whichever struct it is, it is one of these, unless another crate may have declared it.
        let Member::Named(name) = member else { return Value::Unknown };
        let types = self.survey.fields.get(&name.to_string()).into_iter().flatten();
        let mut values = types.map(|ty| self.value_of_type(ty));
        let first = values.next().filter(|_| !self.has_other_dependencies(place(name).start));
        first.filter(|first| values.all(|value| value == *first)).unwrap_or(Value::Unknown)
    }

    pub(super) fn has_other_dependencies(&self, at: usize) -> bool {
        self.sources.package(at).is_some_and(|package| package.has_other_dependencies)
    }

    fn value_of_call(&self, function: &Path) -> Value {
        if let Some(signature) = self.survey.signature(function) {
            return self.value_returned(signature);
        }
        let Some((owner, name)) = split_last(function) else {
            return self.value_constructed(function);
        };
        let is_constructor = name == "lexer" || name == "lexer_with_extras";
        let target = self.survey.unaliased(self.survey.resolve(&owner).target);
        match (target.in_logos().as_deref(), self.lexer_number(&owner)) {
            (Some("Lexer"), _) => {
                let token = type_arguments(&owner).pop().and_then(type_path);
                Value::Lexer(token.and_then(|token| self.lexer_number(token)))
            }
            (Some("Logos"), _) if is_constructor => Value::Lexer(None),
            (_, Some(number)) if is_constructor => Value::Lexer(Some(number)),
            _ if is_constructor
                && target.is_unknown()
                && !self.has_whole_crate(place(name).start) =>
            {
                Value::Lexer(None)
            }
            _ => self.value_constructed(function),
        }
    }

    fn value_constructed(&self, path: &Path) -> Value {
        match self.survey.unaliased(self.survey.resolve(path).target) {
            target @ Target::Struct(_) => Value::Declared(target),
            Target::Variant(number, _) => Value::Declared(Target::Enum(number)),
            _ => Value::Unknown,
        }
    }

    /// The declared type of a field of the struct or variant that `path` names.
    fn value_in(&self, path: &Path, member: &Member) -> Value {
        let fields = match self.survey.unaliased(self.survey.resolve(path).target) {
            Target::Struct(number) => &self.survey.structs[number],
            Target::Variant(number, index) => &self.survey.enums[number].variants[index].fields,
            _ => return Value::Unknown,
        };
        field(fields, member).map_or(Value::Unknown, |field| self.value_of_type(&field.ty))
    }

    /// Records the types of the variables that `pattern` binds, when it matches `value`.
    pub(super) fn expect_pattern(&mut self, pattern: &Pat, value: Value) {
        match pattern {
            Pat::Ident(name) => drop(self.expected.insert(place(&name.ident).start, value)),
            Pat::Reference(inner) => self.expect_pattern(&inner.pat, value),
            Pat::Struct(outer) => {
                for field in &outer.fields {
                    self.expect_pattern(&field.pat, self.value_in(&outer.path, &field.member));
                }
            }
            Pat::TupleStruct(outer) => {
                let leading = outer.elems.iter().take_while(|it| !matches!(it, Pat::Rest(_)));
                for (index, inner) in leading.enumerate() {
                    self.expect_pattern(inner, self.value_in(&outer.path, &index.into()));
                }
            }
            _ => {}
        }
    }

    /// Records what `outer` requires of the expressions in it.
    pub(super) fn expect_inside(&mut self, outer: &Expr) {
        match outer {
            Expr::Assign(assignment) => {
                self.expect(&assignment.right, &self.value_of(&assignment.left));
            }
            Expr::Return(syn::ExprReturn { expr: Some(inner), .. }) => {
                self.expect(inner, &self.returned.clone());
            }
            Expr::Struct(literal) => {
                for field in &literal.fields {
                    self.expect(&field.expr, &self.value_in(&literal.path, &field.member));
                }
            }
            Expr::Call(call) => {
                let Expr::Path(syn::ExprPath { path, .. }) = &*call.func else { return };
                let signature = self.survey.signature(path);
                for (index, argument) in call.args.iter().enumerate() {
                    let value = match signature.and_then(|it| it.inputs.iter().nth(index)) {
                        Some(syn::FnArg::Typed(input)) => self.value_of_type(&input.ty),
                        _ => self.value_in(path, &index.into()),
                    };
                    self.expect(argument, &value);
                }
            }
            _ => {}
        }
    }

    /// Records that `expression` must give `value`, if that is a lexer.
    pub(super) fn expect(&mut self, expression: &Expr, value: &Value) {
        if !matches!(value, Value::Lexer(_)) {
            return;
        }
        let is_morph = |it: &Expr| matches!(it, Expr::MethodCall(call) if call.method == "morph");
        match expression {
            Expr::Paren(syn::ExprParen { expr, .. })
            | Expr::Reference(syn::ExprReference { expr, .. }) => self.expect(expr, value),
            Expr::Block(inner) => self.expect_block(&inner.block, value),
            Expr::If(choice) => {
                self.expect_block(&choice.then_branch, value);
                choice.else_branch.iter().for_each(|other| self.expect(&other.1, value));
            }
            Expr::Match(choice) => choice.arms.iter().for_each(|arm| self.expect(&arm.body, value)),
            // rustc cannot infer the type of the written-out `morph` through a method call.
            Expr::MethodCall(call) if call.method == "spanned" && !is_morph(&call.receiver) => {
                self.expect(&call.receiver, value);
            }
            Expr::MethodCall(call) => {
                self.expected.insert(place(&call.method).start, value.clone());
            }
            Expr::Call(call) => drop(self.expected.insert(place(&call.func).start, value.clone())),
            _ => {}
        }
    }

    pub(super) fn expect_block(&mut self, block: &syn::Block, value: &Value) {
        if let Some(Stmt::Expr(last, None)) = block.stmts.last() {
            self.expect(last, value);
        }
    }
}
