//! `#[lexer(…)]` on the enum.

use super::rule::WrittenRule;
use crate::options::{self, Setting};
use crate::report::Report;
use crate::rust::{Attribute, Input};
use regex_automata_core::codegen::internal::Lexer;
use syn::Token;
use syn::parse::{Parse, ParseStream};

/// Applies the settings, and returns the skips.
pub(super) fn read(
    attributes: &[Attribute],
    lexer: &mut Lexer,
    report: &mut Report,
) -> Vec<WrittenRule> {
    let mut skips = Vec::new();
    let mut seen = Vec::new();
    for attribute in attributes.iter().filter(|attribute| super::is_ours(attribute)) {
        if !attribute.is("lexer") {
            let message = "this rule is on the enum\nhelp: move it to a variant, or write `#[lexer(skip = \"…\")]`";
            report.errors.push(attribute.error(message));
            continue;
        }
        let arguments = attribute.arguments().map_err(|error| report.errors.push(error));
        for part in options::split_list(arguments.unwrap_or_default()) {
            let outcome = Setting::required(&part).and_then(|setting| {
                if setting.name != "skip"
                    && setting.name != "define"
                    && seen.contains(&setting.name)
                {
                    return Err(setting.error(format!("`{}` is given twice", setting.name)));
                }
                seen.push(setting.name.clone());
                apply(&setting, lexer, &mut skips, report)
            });
            report.errors.extend(outcome.err());
        }
    }
    skips
}

fn apply(
    setting: &Setting,
    lexer: &mut Lexer,
    skips: &mut Vec<WrittenRule>,
    report: &mut Report,
) -> syn::Result<()> {
    match setting.name.to_string().as_str() {
        "skip" => {
            let arguments = setting.value.clone().unwrap_or_default();
            skips.push(WrittenRule {
                arguments,
                span: setting.name.span(),
                is_token: false,
                variant: None,
            });
        }
        "define" => {
            let definition = |input: ParseStream<'_>| {
                Ok((input.parse()?, input.parse::<Token![=]>()?, input.parse()?))
            };
            for (name, _, literal) in setting.parse("(digit = \"[0-9]\")", |input| {
                input.parse_terminated(definition, Token![,])
            })? {
                report.define(&name, &literal);
            }
        }
        "input" => {
            let example = " = &str` or `&[u8]";
            let input = Input::of(setting.code(example)?, setting.name.span())
                .ok()
                .filter(|input| input.event.is_none());
            lexer.alphabet = input
                .ok_or_else(|| {
                    setting
                        .error(format!("a lexer reads text or bytes\nhelp: write `input{example}`"))
                })?
                .alphabet;
        }
        "error" => lexer.error = Some(setting.code(" = YourError")?),
        "state" => lexer.state = Some(setting.code(" = YourState")?),
        "modes" => {
            for mode in setting.parse("(Code, Text)", |input| {
                input.parse_terminated(syn::Ident::parse, Token![,])
            })? {
                if lexer.modes.contains(&mode) {
                    report.errors.push(syn::Error::new(
                        mode.span(),
                        format!("the mode `{mode}` is declared twice"),
                    ));
                } else {
                    lexer.modes.push(mode);
                }
            }
        }
        _ => setting
            .apply(&mut lexer.options, &["skip", "define", "input", "error", "state", "modes"])?,
    }
    Ok(())
}
