//! The arguments of `#[token(…)]`, `#[regex_dfa(…)]` and `skip(…)`: a literal, a callback, options.

use crate::literal::PatternLiteral;
use crate::options::{self, Setting};
use crate::report::Report;
use proc_macro2::{Span, TokenStream};
use regex_automata_core::Alphabet;
use regex_automata_core::codegen::internal::{Callback, Lexer, LexerRule, Switch, Variant};
use syn::Token;
use syn::parse::{Parse, ParseStream};

/// A rule that has not been read, since that needs all of the enum's settings.
pub(super) struct WrittenRule {
    pub(super) arguments: TokenStream,
    pub(super) span: Span,
    pub(super) is_token: bool,
    pub(super) variant: Option<Variant>,
}

const OPTIONS: [&str; 8] =
    ["priority", "ignore_case", "callback", "with", "mode", "enter", "push", "pop"];

#[derive(Default)]
struct RuleOptions {
    priority: Option<i64>,
    ignore_case: Option<bool>,
    callback: Option<Callback>,
    modes: Option<Vec<usize>>,
    switch: Option<Switch>,
}

impl WrittenRule {
    /// A rule with any fault is left out, so that it causes no false ties.
    pub(super) fn read(
        self,
        lexer: &Lexer,
        report: &mut Report,
    ) -> Option<(LexerRule, PatternLiteral)> {
        let earlier_errors = report.errors.len();
        let parts = options::split_list(self.arguments);
        let literal = match parts.first() {
            Some(part) => syn::parse2::<PatternLiteral>(part.iter().cloned().collect()),
            None => Err(syn::Error::new(
                self.span,
                "this rule has no pattern\nhelp: give it a string literal",
            )),
        };
        let mut options = RuleOptions::default();
        for (place, part) in parts.iter().enumerate().skip(1) {
            // Right after the literal, anything that is not plainly an option is the callback.
            let is_option = |setting: &Setting| {
                setting.value.is_some() || OPTIONS.iter().any(|name| setting.name == name)
            };
            let outcome =
                if place == 1 && !Setting::of(part).is_some_and(|setting| is_option(&setting)) {
                    options.callback = Some(Callback::Text(part.iter().cloned().collect()));
                    Ok(())
                } else {
                    Setting::required(part)
                        .and_then(|setting| options.apply(&setting, lexer, self.is_token))
                };
            report.errors.extend(outcome.err());
        }
        let literal = literal.map_err(|error| report.errors.push(error)).ok()?;
        let pattern =
            if self.is_token && !(literal.is_byte_string && lexer.alphabet == Alphabet::Text) {
                lexer
                    .token_pattern(&literal.bytes, options.ignore_case.is_some())
                    .map_err(|error| report.locate(&error, &literal))
            } else {
                report.parse(&literal, &lexer.alphabet)
            };
        let pattern = pattern.map_err(|error| report.errors.push(error)).ok()?;
        let owner = self
            .variant
            .as_ref()
            .map_or("the skip".to_owned(), |variant| format!("`{}`", variant.name));
        let rule = LexerRule {
            pattern,
            description: format!(
                "{owner} (`{}`)",
                literal.text().replace(char::is_control, "\u{FFFD}")
            ),
            is_token: self.is_token,
            priority: options.priority.unwrap_or(0),
            modes: options.modes.unwrap_or(vec![0]),
            switch: options.switch,
            variant: self.variant,
            callback: options.callback,
        };
        (report.errors.len() == earlier_errors).then_some((rule, literal))
    }
}

impl RuleOptions {
    fn apply(&mut self, setting: &Setting, lexer: &Lexer, is_token: bool) -> syn::Result<()> {
        let mode = |name: &syn::Ident| {
            lexer.modes.iter().position(|mode| mode == name).ok_or_else(|| {
                let known: Vec<_> = lexer.modes.iter().map(ToString::to_string).collect();
                options::unknown(
                    "mode",
                    name,
                    &known.iter().map(String::as_str).collect::<Vec<_>>(),
                )
            })
        };
        let target = || mode(&setting.parse(" = Mode", syn::Ident::parse)?);
        let function = || setting.code(" = function");
        let repeated = match setting.name.to_string().as_str() {
            "priority" => self.priority.replace(setting.parse(" = -1", integer)?).is_some(),
            "ignore_case" if is_token => self.ignore_case.replace(setting.flag()?).is_some(),
            "ignore_case" => {
                return Err(setting.error(
                    "`ignore_case` is for `#[token]`\nhelp: start the pattern with `(?i)`",
                ));
            }
            "callback" => self.callback.replace(Callback::Text(function()?)).is_some(),
            "with" => self.callback.replace(Callback::Lexer(function()?)).is_some(),
            "mode" => {
                let names = setting.parse(" = Mode` or `mode(One, Other)", |input| {
                    input.parse_terminated(syn::Ident::parse, Token![,])
                })?;
                self.modes.replace(names.iter().map(mode).collect::<syn::Result<_>>()?).is_some()
            }
            "enter" => self.switch.replace(Switch::Enter(target()?)).is_some(),
            "push" => self.switch.replace(Switch::Push(target()?)).is_some(),
            "pop" if lexer.modes.is_empty() => {
                return Err(setting
                    .error("`pop` needs modes\nhelp: declare them with `#[lexer(modes(…))]`"));
            }
            "pop" => setting.flag()? && self.switch.replace(Switch::Pop).is_some(),
            _ => return Err(options::unknown("option", &setting.name, &OPTIONS)),
        };
        if repeated {
            return Err(setting.error(format!(
                "`{}` repeats or contradicts an earlier option of this rule",
                setting.name
            )));
        }
        Ok(())
    }
}

fn integer(input: ParseStream<'_>) -> syn::Result<i64> {
    input.parse::<syn::LitInt>()?.base10_parse()
}
