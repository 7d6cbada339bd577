//! `#[dfa(…)]`, and the attributes that pass through.

use crate::options::{self, Setting};
use crate::rust::Attribute;
use proc_macro2::TokenTree;
use quote::{ToTokens, quote};
use regex_automata_core::codegen::internal::{Form, Item};
use regex_automata_core::codegen::{Engine, Options};

pub(super) fn read(
    attributes: Vec<Attribute>,
    item: &mut Item,
    is_events: bool,
    errors: &mut Vec<syn::Error>,
) -> Options {
    let mut settings: Vec<Setting> = Vec::new();
    for attribute in attributes {
        let parts = || attribute.arguments().map(options::split_list);
        if attribute.is("dfa") {
            for part in parts().map_err(|error| errors.push(error)).unwrap_or_default() {
                match Setting::required(&part) {
                    Ok(setting) if settings.iter().any(|earlier| earlier.name == setting.name) => {
                        errors.push(setting.error(format!("`{}` is given twice", setting.name)));
                    }
                    Ok(setting) => settings.push(setting),
                    Err(error) => errors.push(error),
                }
            }
        } else if let (true, Ok(parts)) = (attribute.is("derive"), parts()) {
            pass_derives(&parts, item);
        } else {
            if attribute.is("cfg") {
                attribute.tokens.to_tokens(&mut item.conditions);
            }
            attribute.tokens.to_tokens(&mut item.attributes);
        }
    }
    let mut options = Options::default();
    errors.extend(
        settings
            .iter()
            .filter_map(|setting| apply(setting, &mut options, &mut item.form, is_events).err()),
    );
    if options.engine == Engine::Nfa {
        let needs_dfa = settings.iter().filter(|setting| {
            ["find", "captures", "shape"].iter().any(|name| setting.name == name)
        });
        errors.extend(needs_dfa.map(|setting| {
            setting.error(format!(
                "`{}` needs a DFA\nhelp: remove it, or remove `engine = \"nfa\"`",
                setting.name
            ))
        }));
    }
    options
}

/// A matcher has the standard traits anyway, and deriving one again would clash.
fn pass_derives(paths: &[Vec<TokenTree>], item: &mut Item) {
    const BUILT_IN: [&str; 7] = ["Clone", "Copy", "Debug", "Default", "Eq", "Hash", "PartialEq"];
    for path in paths.iter().filter(|path| {
        !path.last().is_some_and(|name| BUILT_IN.contains(&name.to_string().as_str()))
    }) {
        item.attributes.extend(quote!(#[derive(#(#path)*)]));
    }
}

fn apply(
    setting: &Setting,
    options: &mut Options,
    form: &mut Form,
    is_events: bool,
) -> syn::Result<()> {
    match (setting.name.to_string().as_str(), form) {
        ("allow_empty", _) => options.allow_empty = setting.flag()?,
        ("engine", _) => {
            options.engine = setting.choice(&[("dfa", Engine::Dfa), ("nfa", Engine::Nfa)])?
        }
        (name @ ("find" | "captures"), _) if is_events => {
            return Err(setting.error(format!(
                "`{name}` is for `&str` and `&[u8]`, not for events\nhelp: remove it"
            )));
        }
        ("find", Form::Struct { find, .. }) => *find = setting.flag()?,
        ("captures", Form::Struct { captures, .. }) => *captures = setting.flag()?,
        (name @ ("find" | "captures"), _) => {
            return Err(setting.error(format!("`{name}` adds methods, so it needs a struct\nhelp: write `struct Name(&str) = \"…\";`")));
        }
        _ => setting.apply(options, &["allow_empty", "engine", "find", "captures"])?,
    }
    Ok(())
}
