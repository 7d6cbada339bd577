//! A logos callback takes the lexer. Here that is `with`, unless it needs only the text.

use super::super::editor::Member;
use super::super::rust::Rewriter;
use super::super::syntax::tokens::{Place, place};
use super::additions::ErrorHelpers;
use super::callback::Callback;
use super::rule::{Owner, Rule};
use syn::Expr;

/// `helpers` are given if the lexer has an error callback. Returns whether the rule now uses them.
pub fn rewrite(
    code: &mut Rewriter<'_>,
    rule: &Rule,
    members: &mut [Member],
    helpers: Option<&ErrorHelpers>,
) -> bool {
    let Some(callback) = &rule.callback else { return false };
    let is_variant = matches!(rule.owner, Owner::Variant { .. });
    if callback.only_skips(code) {
        members[callback.index].is_kept = is_variant;
        if is_variant {
            code.editor.replace(callback.place.clone(), "skip");
        }
        return false;
    }
    // The callback of a skip cannot give `None` or `false`.
    let helpers = helpers.filter(|_| is_variant);
    let field = rule.field().map_or("()".to_owned(), |field| code.editor.render(place(field)));
    let wrapper = |lexer: &str| helpers.map(|helpers| helpers.wrapper(&field, lexer));
    let Expr::Closure(closure) = &callback.function else {
        rewrite_function(code, callback, wrapper("lex"));
        return helpers.is_some();
    };

    let (parameter, body) = (place(&closure.inputs[0]), place(&closure.body));
    let written = &code.sources.text[parameter.clone()];
    let lexer = if written == "_" { "lex" } else { written };
    let slices = slices(code, written, &body);
    let is_only_slice = slices.as_ref().is_some_and(|slices| *slices == [body.clone()]);
    if is_only_slice && matches!(rule.field(), Some(syn::Type::Reference(_))) {
        members[callback.index].is_kept = false;
        return false;
    }
    let is_free = |name: &&str| code.sources.occurrences_in(name, &body).is_empty();
    let name = ["text", "slice", "lexeme"].into_iter().find(is_free);
    match slices.zip(name).filter(|_| helpers.is_none()) {
        Some((slices, _)) if slices.is_empty() => {}
        Some((slices, name)) => {
            slices.into_iter().chain([parameter]).for_each(|it| code.editor.replace(it, name));
        }
        None => {
            code.editor.replace(callback.place.start..place(closure).start, "with = ");
            code.editor.replace(parameter, lexer);
        }
    }
    let (mut before, mut after) = wrapper(lexer).unwrap_or_default();
    // A `return` must not leave the wrapper out.
    if helpers.is_some() && !code.sources.occurrences_in("return", &body).is_empty() {
        (before, after) = (before + "(|| ", format!(")(){after}"));
    }
    code.editor.insert(body.start, before);
    if let Expr::Paren(inner) = &*closure.body {
        code.editor.rewrap(&body, &place(&inner.expr), "", "");
    }
    callback.visit(code);
    code.editor.insert(body.end, after);
    helpers.is_some()
}

fn rewrite_function(
    code: &mut Rewriter<'_>,
    callback: &Callback,
    wrapper: Option<(String, String)>,
) {
    // logos also calls a function that takes `&Lexer`, which here needs a closure around it.
    let (before, after) = match wrapper {
        Some((before, after)) => (format!("|lex| {before}"), format!("(lex){after}")),
        None if takes_mutable(code, &callback.function) => Default::default(),
        None => ("|lex| ".to_owned(), "(lex)".to_owned()),
    };
    let function = place(&callback.function);
    code.editor.replace(callback.place.start..function.start, format!("with = {before}"));
    callback.visit(code);
    code.editor.insert(function.end, after);
}

/// Before logos 0.13 the error of `|lex| lex.slice().parse()` was dropped. `.ok()` says so.
pub fn mark_dropped_error(code: &mut Rewriter<'_>, rule: &Rule) {
    let Some(Callback { function: Expr::Closure(closure), .. }) = &rule.callback else { return };
    let (lexer, body) = (&code.sources.text[place(&closure.inputs[0])], place(&closure.body));
    if code.sources.text[body.clone()].strip_prefix(lexer) == Some(".slice().parse()") {
        code.editor.insert(body.end, ".ok()");
    }
}

/// The places of `lexer.slice()` in a closure's body, if the body uses the lexer for nothing else.
fn slices(code: &Rewriter<'_>, lexer: &str, body: &Place) -> Option<Vec<Place>> {
    if lexer == "_" {
        return Some(Vec::new());
    }
    let text = &code.sources.text;
    let is_name = lexer.chars().all(|c| c.is_alphanumeric() || c == '_');
    if !is_name || text[body.clone()].contains(&format!("{{{lexer}")) {
        return None;
    }
    let slice = |name: Place| {
        let call = text[name.end..].trim_start().strip_prefix(".slice()")?;
        let is_field = text[..name.start].trim_end().ends_with('.');
        (!is_field).then(|| name.start..text.len() - call.len())
    };
    code.sources.occurrences_in(lexer, body).iter().cloned().map(slice).collect()
}

fn takes_mutable(code: &Rewriter<'_>, function: &Expr) -> bool {
    let Expr::Path(function) = function else { return false };
    match code.survey.signature(&function.path).and_then(|signature| signature.inputs.first()) {
        Some(syn::FnArg::Typed(input)) => {
            matches!(&*input.ty, syn::Type::Reference(lexer) if lexer.mutability.is_some())
        }
        _ => false,
    }
}

/// logos fixes an enum's type parameters. Here they stay open, so a callback cannot assume them.
pub fn check_generic(code: &mut Rewriter<'_>, rule: &Rule, item: &syn::ItemEnum) {
    let Some(callback) = rule.callback.as_ref().filter(|callback| !callback.only_skips(code))
    else {
        return;
    };
    let field = rule.field().map(place).unwrap_or_default();
    let is_open = |parameter: &syn::TypeParam| {
        !code.sources.occurrences_in(&parameter.ident.to_string(), &field).is_empty()
    };
    if !matches!(callback.function, Expr::Closure(_)) || item.generics.type_params().any(is_open) {
        let message = "the lexer is now as generic as its enum: make this callback generic too, \
                       or put the concrete types in the enum";
        code.editor.note(callback.place.start, message);
    }
}
