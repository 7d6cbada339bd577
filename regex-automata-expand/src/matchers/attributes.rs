//! `#[dfa(…)]`, and the attributes that pass through.

use super::configurations::{Conditional, is_repeat};
use crate::options::{SHARED, Setting};
use crate::report::Report;
use crate::rust::{self, Attribute};
use quote::quote;
use regex_automata_core::codegen::internal::{Form, Item, PushAll};
use regex_automata_core::codegen::{Engine, Options};
use syn::Token;
use syn::parse::{Parse, ParseStream, Parser};

/// Passes attributes on to the item, and returns the contents of each `#[dfa(…)]`.
pub(super) fn read(
    attributes: &[Attribute],
    item: &mut Item,
    report: &mut Report,
) -> Vec<Conditional> {
    let mut conditionals = Vec::new();
    for attribute in attributes {
        if attribute.is("dfa") {
            let mut settings = Vec::new();
            let arguments = attribute.arguments().map_err(|error| report.errors.push(error));
            for entry in rust::entries(arguments.unwrap_or_default()) {
                settings
                    .push_all(Setting::required(&entry).map_err(|error| report.errors.push(error)));
            }
            conditionals.push(Conditional { predicates: attribute.predicates.clone(), settings });
        } else if !attribute.is("derive")
            || matches!(item.form, Form::Enum { .. })
            || pass_derives(attribute, item).is_err()
        {
            if attribute.is("cfg") {
                item.conditions.extend(attribute.tokens());
            }
            item.lints.extend(attribute.inherited_lints());
            item.attributes.extend(attribute.tokens());
        }
    }
    conditionals
}

/// A matcher has the standard traits anyway, and deriving one again would clash.
fn pass_derives(attribute: &Attribute, item: &mut Item) -> syn::Result<()> {
    const BUILT_IN: [&str; 7] = ["Clone", "Copy", "Debug", "Default", "Eq", "Hash", "PartialEq"];
    let paths = |input: ParseStream<'_>| input.parse_terminated(syn::Path::parse, Token![,]);
    for path in paths.parse2(attribute.arguments()?)? {
        if !path.segments.last().is_some_and(|last| BUILT_IN.iter().any(|name| last.ident == name))
        {
            item.attributes.extend(attribute.with_meta(&quote!(derive(#path))));
        }
    }
    Ok(())
}

pub(super) fn options(
    settings: &[Setting],
    item: &mut Item,
    errors: &mut Vec<syn::Error>,
) -> Options {
    let known = [&["allow_empty", "engine", "find", "captures", "stream"][..], &SHARED].concat();
    let mut options = Options::default();
    for (index, setting) in settings.iter().enumerate() {
        let outcome = if is_repeat(settings, index) {
            Err(setting.given_twice())
        } else {
            setting.dispatch(&known, &mut |name| apply(name, setting, &mut options, item))
        };
        errors.push_all(outcome.err());
    }
    if let (Form::Struct { find: false, .. } | Form::Enum { find: false, .. }, true) =
        (item.form, item.stream && errors.is_empty())
    {
        let message = "`stream` searches a stream, so it needs `find`\nhelp: write `find, stream`. \
                       To test a whole input in pieces, any struct has `new` and `feed`";
        errors.push_all(settings.iter().find(|it| it.name == "stream").map(|it| it.error(message)));
    }
    if options.engine == Engine::Nfa {
        let message = "`shape` needs a DFA\nhelp: remove it, or remove `engine = \"nfa\"`";
        let shapes = settings.iter().filter(|setting| setting.name == "shape");
        errors.push_all(shapes.map(|shape| shape.error(message)));
    }
    options
}

fn apply(name: &str, setting: &Setting, options: &mut Options, item: &mut Item) -> syn::Result<()> {
    match (name, &mut item.form) {
        ("allow_empty", _) => options.allow_empty = setting.flag()?,
        ("engine", _) => {
            options.pin_engine(setting.choice(&[("dfa", Engine::Dfa), ("nfa", Engine::Nfa)])?)
        }
        ("find" | "captures" | "stream", _) if item.events.is_some() => {
            return Err(setting.error(format!(
                "`{name}` is for `&str` and `&[u8]`, not for events\nhelp: remove it"
            )));
        }
        ("find" | "captures", Form::Struct { find, captures } | Form::Enum { find, captures }) => {
            *(if name == "find" { find } else { captures }) = true;
            setting.flag()?;
        }
        ("stream", Form::Struct { .. } | Form::Enum { .. }) => {
            item.stream = true;
            setting.flag()?;
        }
        ("find", Form::Function) => {
            item.form = Form::Occurrence;
            setting.flag()?;
        }
        ("captures" | "stream", _) => {
            return Err(setting.error(format!(
                "`{name}` adds methods, so it needs a struct\n\
                 help: write `struct Name(&str) = \"…\";`",
            )));
        }
        _ => setting.apply_shared(name, options)?,
    }
    Ok(())
}
