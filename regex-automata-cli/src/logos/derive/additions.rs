//! Code that stands in for what logos has and the derive has not: `morph`, and the error callback.

use super::super::editor::place;
use super::super::rust::{Rewriter, mentions};
use super::Lexer;
use super::callbacks::Callback;
use super::settings::Settings;
use syn::Expr;

pub fn error_function_name(code: &Rewriter<'_, '_>, lexer: &Lexer) -> String {
    let mut name = String::new();
    for (index, c) in lexer.name.char_indices() {
        let starts_word = c.is_uppercase() && lexer.name[..index].ends_with(char::is_lowercase);
        name.extend(starts_word.then_some('_').into_iter().chain(c.to_lowercase()));
    }
    name = format!("{}_error", name.trim_matches('_'));
    while code.mentions(&name) {
        name.insert_str(0, "make_");
    }
    name
}

/// A comment, and a rule that takes the text of each error.
pub fn error_rule(pattern: &str, function: &str, line_break: &str) -> (String, String) {
    let comment = format!(
        "// Errors: text that starts no token, or breaks one off. Keep it up to date.{line_break}"
    );
    let literal = super::attributes::raw(pattern);
    (comment, format!("skip({literal}, with = |lex| Err::<(), _>({function}(lex)))"))
}

pub fn add_after(
    code: &mut Rewriter<'_, '_>,
    item: &syn::ItemEnum,
    lexer: &Lexer,
    settings: &Settings,
    error_function: Option<&String>,
) {
    let life = lexer.source_lifetime();
    let lifetimes =
        if lexer.lifetimes.is_empty() { life.to_owned() } else { lexer.lifetimes.join(", ") };
    let concrete = lexer.concrete_types.iter().map(|ty| format!(", {}", ty.replace("'_", life)));
    let this = format!("{}Lexer<{lifetimes}{}>", lexer.prefix, concrete.collect::<String>());
    let mut items = Vec::new();
    if let (Some(name), Some(callback), Some(error)) =
        (error_function, &settings.error_callback, &settings.error)
    {
        let (parameter, body) = error_body(code, callback);
        let error = code.editor.render(error.clone());
        // Only the compiler knows whether the callback already returns the error's type.
        items.push(format!(
            "#[allow(clippy::useless_conversion)]
fn {name}<{lifetimes}>({parameter}: &mut {this}) -> {error} {{
    {body}
}}"
        ));
        if !lexer.concrete_types.is_empty() {
            let message =
                "the lexer is now as generic as its enum: make the error callback generic too";
            code.editor.note(callback.place.start, message);
        }
    }
    let is_call =
        |name: std::ops::Range<usize>| code.editor.text[..name.start].trim_end().ends_with('.');
    if code.lexers.len() > 1 && mentions(code.leaves, "morph").any(is_call) {
        let state = settings.state.clone().map(|state| code.editor.render(state));
        let input = if settings.is_bytes.unwrap_or(settings.needs_input) { "[u8]" } else { "str" };
        let position = format!("&{life} {input}, core::ops::Range<usize>");
        items.extend(morph(&lexer.name, &lifetimes, &this, &position, state.as_deref()));
    }
    let conditions = item.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    let conditions: String =
        conditions.map(|it| format!("{}\n", &code.editor.text[place(it)])).collect();
    let line_break = code.editor.line_break(place(&item.enum_token).start);
    let end = code.editor.end_of_line(place(item).end);
    for text in items {
        code.editor.insert(
            end,
            "\n".to_owned() + &format!("\n{conditions}{text}").replace('\n', &line_break),
        );
    }
}

/// The parameter's name, and the body. logos converts the callback's result with `Into`.
fn error_body(code: &mut Rewriter<'_, '_>, callback: &Callback) -> (String, String) {
    callback.visit(code);
    let text = |node| code.editor.render(node);
    match &callback.function {
        Expr::Closure(closure) => {
            (text(place(&closure.inputs[0])), format!("Into::into({})", text(place(&closure.body))))
        }
        function => ("lex".to_owned(), format!("{}(lex).into()", text(place(function)))),
    }
}

/// One lexer hands its input, span and state to any other, whose type the caller's code decides.
fn morph(
    token: &str,
    lifetimes: &str,
    this: &str,
    position: &str,
    state: Option<&str>,
) -> [String; 2] {
    let (kept, name, start) = match state {
        Some(_) => ("self.state", "state", "lexer_at_with(source, span.start, state.into())"),
        None => ("()", "_", "lexer_at(source, span.start)"),
    };
    let state = state.unwrap_or("()");
    [
        format!(
            "impl<{lifetimes}> {this} {{
    /// Goes on with another lexer, at the same token and with the same state.
    #[allow(dead_code)]
    pub fn morph<Other: From<({position}, {state})>>(self) -> Other {{
        Other::from((self.source(), self.span(), {kept}))
    }}
}}"
        ),
        format!(
            "impl<{lifetimes}, Old: Into<{state}>> From<({position}, Old)> for {this} {{
    fn from((source, span, {name}): ({position}, Old)) -> Self {{
        let mut lexer = {token}::{start};
        lexer.bump(span.len());
        lexer
    }}
}}"
        ),
    ]
}
