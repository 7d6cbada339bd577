//! `#[lexer(…)]` on the enum.

use super::groups::Fields;
use super::rule::WrittenRule;
use super::{Draft, logos};
use crate::declaration::Declaration;
use crate::options::{SHARED, Setting};
use crate::rust;
use proc_macro2::TokenTree;
use regex_automata_core::codegen::internal::{PushAll, Recovery};
use syn::Token;
use syn::parse::Parse;

const SETTINGS: [&str; 10] = [
    "skip",
    "define",
    "input",
    "error",
    "own_error",
    "state",
    "modes",
    "recover",
    "prefix",
    "display",
];

impl Draft {
    pub(super) fn read_settings(&mut self, input: &Declaration) {
        let mut seen = Vec::new();
        for attribute in input.attributes.iter().filter(|attribute| super::is_ours(attribute)) {
            let arguments = if attribute.is("lexer") {
                attribute.arguments()
            } else if attribute.is("dfa") {
                Err(attribute.error("`#[dfa]` is for a token's field\nhelp: write `#[lexer(…)]`"))
            } else {
                Err(attribute.error(
                    "this rule is on the enum\n\
                     help: move it to a variant, or write `#[lexer(skip = \"…\")]`",
                ))
            };
            let arguments = arguments.map_err(|error| self.report.errors.push(error));
            for entry in rust::entries(arguments.unwrap_or_default()) {
                let outcome = self.read_setting(&entry, input, &mut seen);
                self.report.errors.push_all(outcome.err());
            }
        }
    }

    fn read_setting(
        &mut self,
        entry: &[TokenTree],
        input: &Declaration,
        seen: &mut Vec<syn::Ident>,
    ) -> syn::Result<()> {
        if let Err(error) = logos::check_setting(entry) {
            if let Some(extras) = Setting::of(entry).filter(|setting| setting.name == "extras") {
                let _ = self.apply("state", &extras, input);
            }
            return Err(error);
        }
        let setting = Setting::required(entry)?;
        if setting.name != "skip" && setting.name != "define" && seen.contains(&setting.name) {
            return Err(setting.given_twice());
        }
        seen.push(setting.name.clone());
        let known = [&SETTINGS[..], &SHARED].concat();
        setting.dispatch(&known, &mut |name| self.apply(name, &setting, input))
    }

    fn apply(&mut self, name: &str, setting: &Setting, input: &Declaration) -> syn::Result<()> {
        let Self { lexer, extensions, written, report, .. } = self;
        match name {
            "skip" => {
                let (arguments, span) =
                    (setting.value.clone().unwrap_or_default(), setting.name.span());
                written.push(WrittenRule {
                    arguments,
                    span,
                    is_token: false,
                    variant: None,
                    fields: Fields::default(),
                });
            }
            "define" => setting.read_definitions(report)?,
            "input" => setting.read_input("a lexer", &mut lexer.alphabet)?,
            "error" | "own_error" if lexer.error.is_some() => {
                return Err(setting.error(
                    "a lexer has `error` or `own_error`, not both\n\
                     help: keep `own_error` to yield your type itself, \
                     or `error` to have it wrapped with a span",
                ));
            }
            "error" | "own_error" => {
                lexer.error = Some(input.resolve(setting.written_type(" = YourError")?));
                extensions.has_own_error = name == "own_error";
            }
            "state" => lexer.state = Some(input.resolve(setting.written_type(" = YourState")?)),
            "recover" => {
                extensions.recovery = setting
                    .choice(&[("character", Recovery::Character), ("prefix", Recovery::Prefix)])?
            }
            "prefix" => extensions.prefix = Some(setting.parse(" = Name", syn::Ident::parse)?),
            "display" => {
                extensions.display = Some(Vec::new());
                setting.flag()?;
            }
            "modes" => {
                for mode in setting.parse("(Code, Text)", |input| {
                    input.parse_terminated(syn::Ident::parse, Token![,])
                })? {
                    if lexer.modes.contains(&mode) {
                        let message = format!("the mode `{mode}` is declared twice");
                        report.errors.push(syn::Error::new(mode.span(), message));
                    } else {
                        lexer.modes.push(mode);
                    }
                }
            }
            _ => setting.apply_shared(name, &mut lexer.options)?,
        }
        Ok(())
    }
}
