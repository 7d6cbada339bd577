//! A logos callback takes the lexer. Here that is `with`, unless it needs only the text.

use super::super::editor::{Member, Place, place};
use super::super::rust::names::Target;
use super::super::rust::{Rewriter, mentions};
use super::attributes::Part;
use super::returns::{self, Returns};
use super::rule::{Home, Rule};
use proc_macro2::TokenTree;
use syn::Expr;
use syn::visit::Visit;

pub struct Callback {
    pub function: Expr,
    /// With any `callback =`.
    pub place: Place,
    /// Its place among the rule's arguments.
    index: usize,
}

/// What becomes of a callback's failure.
#[derive(Clone, Copy)]
pub enum Failures<'a> {
    Unchanged,
    /// An `Err` of any type becomes `None`.
    Discarded,
    /// `None` and `false` become the error that this function makes.
    BuiltBy(&'a str),
}

impl Callback {
    pub fn read(code: &mut Rewriter<'_, '_>, part: &Part, index: usize) -> Option<Self> {
        let start = if part.assigns_at(1) { 2 } else { 0 };
        let function: Expr = part.parse(start)?;
        if let Expr::Closure(closure) = &function {
            closure.inputs.first().filter(|_| closure.inputs.len() == 1)?;
            if let [_, _, _, TokenTree::Group(group), _, ..] = &part.tokens[start..] {
                let message = "logos 0.16 drops all that follows these brackets, and here it runs";
                code.editor.note(place(group).start, message);
            }
        }
        Some(Self { function, place: part.place.clone(), index })
    }

    /// Converts the code inside it.
    pub fn visit(&self, code: &mut Rewriter<'_, '_>) {
        let Expr::Closure(closure) = &self.function else { return code.visit_expr(&self.function) };
        let outer = code.variables.len();
        closure.inputs.iter().for_each(|input| code.visit_pat(input));
        code.variables[outer..].iter_mut().for_each(|variable| variable.is_lexer = Some(true));
        code.is_in_callback = true;
        code.visit_return_type(&closure.output);
        code.visit_expr(&closure.body);
        code.is_in_callback = false;
        code.variables.truncate(outer);
    }

    fn only_skips(&self, code: &Rewriter<'_, '_>) -> bool {
        let is = |expression: &Expr, name: &str| {
            matches!(expression, Expr::Path(path)
                if code.survey.resolve(&path.path).target.in_logos().is_some_and(|it| it == name))
        };
        match &self.function {
            Expr::Closure(closure) => match &*closure.body {
                Expr::Call(call) => is(&call.func, "skip"),
                body => is(body, "Skip"),
            },
            function => is(function, "skip"),
        }
    }
}

/// Returns whether the rule now calls the function of `Failures::BuiltBy`.
pub fn rewrite(
    code: &mut Rewriter<'_, '_>,
    rule: &Rule,
    parts: &mut [Member],
    failures: Failures<'_>,
) -> bool {
    let Some(callback) = &rule.callback else { return false };
    if callback.only_skips(code) {
        parts[callback.index].is_kept = matches!(rule.home, Home::Variant { .. });
        if parts[callback.index].is_kept {
            code.editor.replace(callback.place.clone(), "skip");
        }
        return false;
    }
    let function = place(&callback.function);
    let closure =
        if let Expr::Closure(closure) = &callback.function { Some(closure) } else { None };
    let written = closure.map_or("_", |closure| &code.editor.text[place(&closure.inputs[0])]);
    let lexer = if written == "_" { "lex" } else { written };
    let (before, after) = match (failures, returns::of_rule(code, rule)) {
        (Failures::Discarded, Some(Returns::Result)) => ("", ".ok()".to_owned()),
        (Failures::BuiltBy(error), Some(Returns::Option)) => {
            ("", format!(".ok_or_else(|| {error}({lexer}))"))
        }
        (Failures::BuiltBy(error), Some(Returns::Bool)) => {
            ("if ", format!(" {{ Ok(()) }} else {{ Err({error}({lexer})) }}"))
        }
        (Failures::BuiltBy(_), None) => {
            let message = "if this callback gives `None` or `false`, the error is now the default, \
                           and not the error callback's";
            code.editor.note(function.start, message);
            ("", String::new())
        }
        _ => ("", String::new()),
    };
    let builds_error = matches!(failures, Failures::BuiltBy(_)) && !after.is_empty();
    let label = callback.place.start..function.start;
    let Some(closure) = closure else {
        // logos also calls a function that takes `&Lexer`.
        let is_direct = after.is_empty() && takes_mutable(code, &callback.function);
        code.editor.replace(
            label,
            if is_direct { "with = ".to_owned() } else { format!("with = |lex| {before}") },
        );
        callback.visit(code);
        code.editor
            .insert(function.end, if is_direct { String::new() } else { format!("(lex){after}") });
        return builds_error;
    };

    let (parameter, body) = (place(&closure.inputs[0]), place(&closure.body));
    let slices = slices(code, written, &body).filter(|_| !builds_error);
    let is_free = |name: &&str| mentions(code.leaves_in(&body), name).next().is_none();
    match slices.zip(["text", "slice", "lexeme"].into_iter().find(is_free)) {
        Some((slices, _))
            if slices == [body.clone()]
                && matches!(rule.field(), Some(syn::Type::Reference(_))) =>
        {
            parts[callback.index].is_kept = false;
            return false;
        }
        Some((slices, _)) if slices.is_empty() => {}
        Some((slices, name)) => {
            slices
                .into_iter()
                .chain([parameter])
                .for_each(|place| code.editor.replace(place, name));
        }
        None => {
            code.editor.replace(label, "with = ");
            code.editor.replace(parameter, lexer);
        }
    }
    let needs_brackets = before.is_empty() && !after.is_empty() && !is_postfix(&closure.body);
    code.editor.insert(body.start, if needs_brackets { "(" } else { before });
    match &*closure.body {
        Expr::Paren(inner) if before.is_empty() == after.is_empty() => {
            code.editor.rewrap(&body, &place(&inner.expr), "", "");
        }
        _ => {}
    }
    callback.visit(code);
    code.editor.insert(body.end, if needs_brackets { format!("){after}") } else { after });
    builds_error
}

/// Whether a method call after it applies to all of it.
fn is_postfix(body: &Expr) -> bool {
    matches!(
        body,
        Expr::MethodCall(_) | Expr::Call(_) | Expr::Path(_) | Expr::Paren(_) | Expr::Block(_)
    )
}

/// The places of `lexer.slice()` in a closure's body, if the body uses the lexer for nothing else.
fn slices(code: &Rewriter<'_, '_>, lexer: &str, body: &Place) -> Option<Vec<Place>> {
    if lexer == "_" {
        return Some(Vec::new());
    }
    let text = code.editor.text;
    let is_name = lexer.chars().all(|c| c.is_alphanumeric() || c == '_');
    if !is_name || text[body.clone()].contains(&format!("{{{lexer}")) {
        return None;
    }
    let slice = |name: Place| {
        let call = text[name.end..].trim_start().strip_prefix(".slice()")?;
        let is_field = text[..name.start].trim_end().ends_with('.');
        (!is_field).then(|| name.start..text.len() - call.len())
    };
    mentions(code.leaves_in(body), lexer).map(slice).collect()
}

fn takes_mutable(code: &Rewriter<'_, '_>, function: &Expr) -> bool {
    match returns::signature(code, function).and_then(|signature| signature.inputs.first()) {
        Some(syn::FnArg::Typed(input)) => {
            matches!(&*input.ty, syn::Type::Reference(lexer) if lexer.mutability.is_some())
        }
        _ => false,
    }
}

/// The functions that the callback of a removed rule names may have no other caller.
pub fn retire(code: &mut Rewriter<'_, '_>, callback: &Callback) {
    let words =
        code.leaves_in(&callback.place).iter().filter(|leaf| matches!(leaf, TokenTree::Ident(_)));
    let words: Vec<_> = words.map(ToString::to_string).collect();
    for word in words {
        let found = code.survey.resolve_at(callback.place.start, std::slice::from_ref(&word));
        match found.target {
            Target::Function(number) if found.imports.is_empty() => {
                let function = &code.survey.functions[number];
                let at =
                    function.attrs.last().map_or(place(function).start, |last| place(last).end);
                let line_break = code.editor.line_break(place(&function.sig).start);
                let text = match function.attrs.is_empty() {
                    true => format!("#[allow(dead_code)]{line_break}"),
                    false => format!("{line_break}#[allow(dead_code)]"),
                };
                code.editor.insert_once(at, text);
            }
            Target::Logos(_) => {}
            _ if !found.imports.is_empty() && mentions(code.leaves, &word).count() == 2 => {
                let message =
                    format!("this rule never wins and is removed, so `{word}` is no longer used");
                code.editor.note(callback.place.start, message);
            }
            _ => {}
        }
    }
}

/// logos fixes an enum's type parameters. Here they stay open, so a callback cannot assume them.
pub fn check_generic(code: &mut Rewriter<'_, '_>, rule: &Rule, item: &syn::ItemEnum) {
    let Some(callback) = rule.callback.as_ref().filter(|callback| !callback.only_skips(code))
    else {
        return;
    };
    let field = rule.field().map_or(&[][..], |field| code.leaves_in(&place(field)));
    let is_open =
        |parameter: &syn::TypeParam| mentions(field, &parameter.ident.to_string()).next().is_some();
    if !matches!(callback.function, Expr::Closure(_)) || item.generics.type_params().any(is_open) {
        let message = "the lexer is now as generic as its enum: make this callback generic too, \
                       or put the concrete types in the enum";
        code.editor.note(callback.place.start, message);
    }
}
