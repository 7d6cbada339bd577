//! Code that stands in for what logos has and the derive has not: `morph`, and the error callback.

use super::super::lexer::Lexer;
use super::super::rust::Rewriter;
use super::super::syntax::attributes;
use super::super::syntax::tokens::{Place, place};
use super::callback::Callback;
use super::settings::Settings;
use syn::Expr;

/// The names of the items that apply an error callback.
pub struct ErrorHelpers {
    function: String,
    wrapper: String,
    pub uses_function: bool,
    pub uses_wrapper: bool,
}

impl ErrorHelpers {
    pub fn new(code: &Rewriter<'_>, lexer: &Lexer) -> Self {
        let mut name = String::new();
        for (index, c) in lexer.name.char_indices() {
            let starts_word = c.is_uppercase() && lexer.name[..index].ends_with(char::is_lowercase);
            name.extend(starts_word.then_some('_').into_iter().chain(c.to_lowercase()));
        }
        let mut function = format!("{}_error", name.trim_matches('_'));
        while code.sources.mentions(&function) {
            function.insert_str(0, "make_");
        }
        let mut wrapper = format!("{}Returned", lexer.name);
        while code.sources.mentions(&wrapper) || code.sources.mentions(&format!("{wrapper}AsIs")) {
            wrapper += "Value";
        }
        Self { function, wrapper, uses_function: false, uses_wrapper: false }
    }

    /// The code before and after a callback's result, which turns `None` or `false` into the error.
    pub fn wrapper(&self, field: &str, lexer: &str) -> (String, String) {
        let Self { function, wrapper, .. } = self;
        (
            format!("{wrapper}::<{field}, _> {{ value: "),
            format!(", field: [] }}.or_error(|| {function}({lexer}))"),
        )
    }

    /// A comment, and a rule that takes the text of each error.
    pub fn rule(&mut self, pattern: &str, line_break: &str) -> (String, String) {
        self.uses_function = true;
        let comment =
            "// Errors: text that starts no token, or breaks one off. Keep it up to date.";
        let (literal, function) = (attributes::raw(pattern), &self.function);
        let rule = format!("skip({literal}, with = |lex| Err::<(), _>({function}(lex)))");
        (format!("{comment}{line_break}"), rule)
    }
}

/// Only the compiler knows what a callback returns, so it chooses: an inherent method that applies
/// comes before a trait's.
fn wrapper_items(name: &str) -> [String; 5] {
    let method = "fn or_error<E>(self, error: impl FnOnce() -> E)";
    let fallback = "fn or_error<E>(self, _: impl FnOnce() -> E) -> Value";
    [
        format!(
            "/// What a callback returned for a `Field`. `or_error` makes `None` or `false` an error.
#[allow(dead_code)]
struct {name}<Field, Value> {{
    value: Value,
    field: [Field; 0],
}}"
        ),
        format!(
            "#[allow(dead_code)]
impl<Field> {name}<Field, Option<Field>> {{
    {method} -> core::result::Result<Field, E> {{
        self.value.ok_or_else(error)
    }}
}}"
        ),
        format!(
            "#[allow(dead_code)]
impl {name}<(), bool> {{
    {method} -> core::result::Result<(), E> {{
        self.value.then_some(()).ok_or_else(error)
    }}
}}"
        ),
        format!(
            "/// Any other value stays as it is.
#[allow(dead_code)]
trait {name}AsIs<Value> {{
    {fallback};
}}"
        ),
        format!(
            "impl<Field, Value> {name}AsIs<Value> for {name}<Field, Value> {{
    {fallback} {{
        self.value
    }}
}}"
        ),
    ]
}

/// Writes the items after the enum.
pub fn add_after(
    code: &mut Rewriter<'_>,
    item: &syn::ItemEnum,
    lexer: &Lexer,
    settings: &Settings,
    helpers: &ErrorHelpers,
) {
    let life = lexer.source_lifetime();
    let lifetimes =
        if lexer.lifetimes.is_empty() { life.to_owned() } else { lexer.lifetimes.join(", ") };
    let concrete = lexer.concrete_types.iter().map(|ty| format!(", {}", ty.replace("'_", life)));
    let this = format!("{}Lexer<{lifetimes}{}>", lexer.prefix, concrete.collect::<String>());
    let mut items = Vec::new();
    if let (true, Some(callback), Some(error)) =
        (helpers.uses_function || helpers.uses_wrapper, &settings.error_callback, &settings.error)
    {
        let name = &helpers.function;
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
    if helpers.uses_wrapper {
        items.extend(wrapper_items(&helpers.wrapper));
    }
    let is_call = |name: &Place| code.sources.text[..name.start].trim_end().ends_with('.');
    if code.lexers.len() > 1 && code.sources.occurrences("morph").iter().any(is_call) {
        let state = settings.state.clone().map(|state| code.editor.render(state));
        let input = if settings.is_bytes.unwrap_or(settings.needs_input) { "[u8]" } else { "str" };
        let position = format!("&{life} {input}, core::ops::Range<usize>");
        items.extend(morph(&lexer.name, &lifetimes, &this, &position, state.as_deref()));
    }
    let conditions = item.attrs.iter().filter(|attribute| attribute.path().is_ident("cfg"));
    let conditions: String =
        conditions.map(|it| format!("{}\n", &code.sources.text[place(it)])).collect();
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
fn error_body(code: &mut Rewriter<'_>, callback: &Callback) -> (String, String) {
    callback.visit(code);
    let text = |node| code.editor.render(node);
    match &callback.function {
        Expr::Closure(closure) => {
            (text(place(&closure.inputs[0])), format!("Into::into({})", text(place(&closure.body))))
        }
        function => ("lex".to_owned(), format!("{}(lex).into()", text(place(function)))),
    }
}

/// With no trait over the lexers, `morph` hands the input, span and state on through `From`.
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
