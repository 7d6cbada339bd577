//! The arguments of `#[token(…)]`, `#[regex_dfa(…)]` and `skip(…)`.

use super::display::{self, Label};
use super::groups::Fields;
use super::{Draft, logos};
use crate::declaration::Declaration;
use crate::literal::PatternLiteral;
use crate::options::{self, Setting};
use crate::rust;
use proc_macro2::{Span, TokenStream, TokenTree};
use regex_automata_core::codegen::internal::{
    Callback, Case, CollectVec, Lexer, LexerRule, PushAll, Switch, Variant,
};
use regex_automata_core::{Alphabet, Pattern};
use syn::Token;
use syn::parse::{Parse, ParseStream, Parser};

/// A rule that has not been read, since that needs all of the enum's settings.
pub(super) struct WrittenRule {
    pub(super) arguments: TokenStream,
    pub(super) span: Span,
    pub(super) is_token: bool,
    pub(super) variant: Option<Variant>,
    pub(super) fields: Fields,
}

const OPTIONS: [&str; 10] = [
    "priority",
    "ignore_case",
    "ignore_ascii_case",
    "skip",
    "callback",
    "with",
    "mode",
    "enter",
    "push",
    "pop",
];

/// Alone, one of these words is a callback.
const VALUED_OPTIONS: [&str; 2] = ["group", "name"];

struct RuleOptions<'a> {
    lexer: &'a Lexer,
    input: &'a Declaration,
    is_token: bool,
    priority: Option<i64>,
    case: Option<Case>,
    skip: Option<bool>,
    callback: Option<Callback>,
    modes: Option<Vec<usize>>,
    switch: Option<Switch>,
    group: Option<syn::Member>,
    name: Option<syn::LitStr>,
}

impl Draft {
    /// The rule, with its literal if it has no fault. A faulty one is fit only for the stub.
    pub(super) fn read_rule(
        &mut self,
        written: WrittenRule,
        input: &Declaration,
    ) -> (LexerRule, Option<PatternLiteral>) {
        let WrittenRule { arguments, span, is_token, mut variant, mut fields } = written;
        let earlier_errors = self.report.errors.len();
        let entries = rust::entries(arguments);
        let mut options = RuleOptions {
            lexer: &self.lexer,
            input,
            is_token,
            priority: None,
            case: None,
            skip: None,
            callback: None,
            modes: None,
            switch: None,
            group: None,
            name: None,
        };
        for (index, entry) in entries.iter().enumerate().skip(1) {
            self.report.errors.push_all(options.read(entry, index == 1).err());
        }
        let RuleOptions { priority, case, skip, mut callback, modes, switch, group, name, .. } =
            options;
        let labelled = variant.as_ref().map(|variant| variant.name.clone());
        let owner = variant.as_ref().map_or("the skip".to_owned(), |one| format!("`{}`", one.name));
        if skip.is_some() {
            let skipped = variant.take().filter(|_| !fields.is_record);
            self.extensions.skipped.push_all(skipped.map(|variant| variant.name));
            fields = Fields::default();
        }
        let has_sound_options = self.report.errors.len() == earlier_errors;
        let literal = match entries.first() {
            Some(entry) => syn::parse2::<PatternLiteral>(rust::stream(entry)),
            None => Err(syn::Error::new(
                span,
                "this rule has no pattern\nhelp: give it a string literal",
            )),
        };
        let parsed =
            literal.and_then(|literal| Ok((self.pattern(&literal, is_token, case)?, literal)));
        let (pattern, literal) =
            parsed.map_err(|error| self.report.errors.push(error)).ok().unzip();
        let read_errors = self.report.errors.len();
        let parsed = pattern.as_ref().zip(literal.as_ref()).filter(|_| has_sound_options);
        if let Some(parsed) = parsed {
            callback = fields.callback(group.as_ref(), callback, parsed, &mut self.report);
        }
        let lacks_groups = parsed.is_none() && (group.is_some() || !fields.is_plain());
        if !has_sound_options || lacks_groups || self.report.errors.len() > read_errors {
            // What makes its field is in doubt.
            (variant, callback) = (None, None);
        }
        let text = literal.as_ref().map(PatternLiteral::text).unwrap_or_default();
        let token = literal.as_ref().filter(|_| is_token).map(|literal| literal.bytes.clone());
        self.labels.push(Label { variant: labelled, token, name });
        let rule = LexerRule {
            pattern: pattern.unwrap_or_else(|| self.lexer.placeholder_pattern()),
            description: format!("{owner} (`{}`)", printable(&text)),
            is_token,
            priority: priority.unwrap_or(0),
            modes: modes.unwrap_or(vec![0]),
            switch,
            variant,
            callback,
        };
        (rule, literal.filter(|_| self.report.errors.len() == earlier_errors))
    }

    fn pattern(
        &mut self,
        literal: &PatternLiteral,
        is_token: bool,
        case: Option<Case>,
    ) -> syn::Result<Pattern> {
        let Self { lexer, report, .. } = self;
        if !is_token || literal.is_byte_string && lexer.alphabet == Alphabet::Text {
            let pattern = report.parse(literal, &lexer.alphabet)?;
            report.warn(&pattern.rule_warnings(), literal);
            return Ok(pattern);
        }
        let case = match case {
            // A byte string is not text, so only its ASCII letters have a case.
            Some(_) if literal.is_byte_string => Case::AnyAscii,
            case => case.unwrap_or(Case::Exact),
        };
        lexer.token_pattern(&literal.bytes, case).map_err(|error| report.locate(&error, literal))
    }
}

impl RuleOptions<'_> {
    /// Right after the literal, anything that is not plainly an option is the callback.
    fn read(&mut self, entry: &[TokenTree], may_be_callback: bool) -> syn::Result<()> {
        logos::check_rule_entry(entry)?;
        let is_option = |setting: Setting| {
            let tokens = rust::open_fragments(rust::stream(entry));
            tokens.get(1).is_some_and(|second| rust::is_sign(second, '='))
                || OPTIONS.iter().any(|name| setting.name == name)
                || setting.name == "modes" && setting.value.is_some()
        };
        if may_be_callback && !Setting::of(entry).is_some_and(is_option) {
            self.callback = Some(Callback::Text(self.input.resolve(rust::stream(entry))));
            return Ok(());
        }
        let setting = Setting::required(entry)?;
        setting.dispatch(&[&OPTIONS[..], &VALUED_OPTIONS].concat(), &mut |name| {
            self.apply(name, &setting)
        })
    }

    fn apply(&mut self, name: &str, setting: &Setting) -> syn::Result<()> {
        let (lexer, input) = (self.lexer, self.input);
        let target = || mode_named(lexer, &setting.parse(" = Mode", syn::Ident::parse)?);
        let function = || setting.code(" = function");
        let repeated = match name {
            "priority" => self.priority.replace(setting.parse(" = -1", integer)?).is_some(),
            "ignore_case" | "ignore_ascii_case" => {
                let (case, help) = match name {
                    "ignore_case" => (Case::Any, "start the pattern with `(?i)`"),
                    _ => (Case::AnyAscii, "put the letters in `(?i-u:…)`"),
                };
                if !self.is_token {
                    return Err(setting.error(format!("`{name}` is for `#[token]`\nhelp: {help}")));
                }
                setting.flag()? && self.case.replace(case).is_some()
            }
            "skip" => self.skip.replace(setting.flag()?).is_some(),
            "callback" => {
                self.callback.replace(Callback::Text(input.resolve(function()?))).is_some()
            }
            "with" => {
                let function = function()?;
                let callback = match member_of_self.parse2(function.clone()) {
                    Ok(name) => Callback::Member(name),
                    Err(_) => Callback::Lexer(input.resolve(function)),
                };
                self.callback.replace(callback).is_some()
            }
            "group" => {
                self.group.replace(setting.parse(" = 1` or `group = name", group)?).is_some()
            }
            "name" => self.name.replace(display::name(setting)?).is_some(),
            "mode" => self.modes.replace(modes(lexer, setting)?).is_some(),
            "enter" => self.switch.replace(Switch::Enter(target()?)).is_some(),
            "push" => {
                // Even with a misspelt mode, the stub needs the stack's methods.
                let placeholder = lexer.modes.first().map(|_| Switch::Push(0));
                let is_repeat = std::mem::replace(&mut self.switch, placeholder).is_some();
                self.switch = Some(Switch::Push(target()?));
                is_repeat
            }
            _ if lexer.modes.is_empty() => {
                return Err(setting
                    .error("`pop` needs modes\nhelp: declare them with `#[lexer(modes(…))]`"));
            }
            _ => setting.flag()? && self.switch.replace(Switch::Pop).is_some(),
        };
        if repeated {
            let message = format!("`{name}` repeats or contradicts an earlier option of this rule");
            return Err(setting.error(message));
        }
        Ok(())
    }
}

/// The value of `mode = M` or `mode(M, N)`.
pub(super) fn modes(lexer: &Lexer, setting: &Setting) -> syn::Result<Vec<usize>> {
    let names = setting.parse(" = Mode` or `mode(One, Other)", |input| {
        input.parse_terminated(syn::Ident::parse, Token![,])
    })?;
    names.iter().map(|name| mode_named(lexer, name)).collect()
}

fn mode_named(lexer: &Lexer, name: &syn::Ident) -> syn::Result<usize> {
    lexer.modes.iter().position(|mode| mode == name).ok_or_else(|| {
        let known = lexer.modes.iter().map(ToString::to_string).collect_vec();
        options::unknown("mode", name, &known.iter().map(String::as_str).collect_vec())
    })
}

/// A group may be named like a keyword.
fn group(input: ParseStream<'_>) -> syn::Result<syn::Member> {
    if input.peek(syn::LitInt) {
        return input.parse();
    }
    syn::ext::IdentExt::parse_any(input).map(syn::Member::Named)
}

fn integer(input: ParseStream<'_>) -> syn::Result<i64> {
    input.parse::<syn::LitInt>()?.base10_parse()
}

/// `Self::name`.
fn member_of_self(input: ParseStream<'_>) -> syn::Result<syn::Ident> {
    input.parse::<Token![Self]>()?;
    input.parse::<Token![::]>()?;
    input.parse()
}

/// With each control character as the escape that a pattern would have for it.
pub(super) fn printable(text: &str) -> String {
    let mut printable = String::new();
    for character in text.chars() {
        match character {
            '\t' | '\n' | '\r' => printable.extend(character.escape_default()),
            _ if character.is_control() => {
                printable.push_str(&format!(r"\x{:02X}", u32::from(character)))
            }
            _ => printable.push(character),
        }
    }
    printable
}
