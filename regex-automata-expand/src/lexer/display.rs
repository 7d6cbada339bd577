//! What each variant is called under `#[lexer(display)]`.

use super::Draft;
use super::rule::printable;
use crate::declaration::Declaration;
use crate::options::Setting;
use regex_automata_core::codegen::internal::{CollectVec, PushAll};
use syn::ext::IdentExt;
use syn::{Ident, LitStr};

/// What one rule says about its variant's name.
pub(super) struct Label {
    pub(super) variant: Option<Ident>,
    /// The text of a `#[token]`.
    pub(super) token: Option<Vec<u8>>,
    pub(super) name: Option<LitStr>,
}

/// The value of `name = "…"`.
pub(super) fn name(setting: &Setting) -> syn::Result<LitStr> {
    setting.parse(" = \"a number\"", |input| input.parse())
}

impl Draft {
    pub(super) fn name_variants(&mut self, input: &Declaration) {
        let (labels, errors) = (&self.labels, &mut self.report.errors);
        let mut names = labels.iter().filter_map(|label| Some((label, label.name.as_ref()?)));
        let Some(display) = &mut self.extensions.display else {
            let message = "`name` is what `Display` shows, and this enum does not ask for that\n\
                help: add `#[lexer(display)]`";
            return errors
                .push_all(names.next().map(|name| syn::Error::new(name.1.span(), message)));
        };
        for (_, name) in names.filter(|name| name.0.variant.is_none()) {
            let message = "this skip has no variant to name\nhelp: remove `name`";
            errors.push(syn::Error::new(name.span(), message));
        }
        for variant in input.variants.iter().map(|variant| &variant.name) {
            let own =
                labels.iter().filter(|label| label.variant.as_ref() == Some(variant)).collect_vec();
            let mut names = own.iter().filter_map(|label| label.name.as_ref());
            let name = names.next().map(LitStr::value);
            if let Some(other) = names.find(|other| Some(other.value()) != name) {
                let message = format!("`{variant}` has two names\nhelp: keep one of them");
                errors.push(syn::Error::new(other.span(), message));
            }
            let text = name.or_else(|| quoted_token(&own)).unwrap_or_else(|| words(variant));
            display.push((variant.clone(), text));
        }
    }
}

/// The one text that all these rules match, in backticks.
fn quoted_token(labels: &[&Label]) -> Option<String> {
    let token = labels.first()?.token.as_ref()?;
    let mut text = String::new();
    for chunk in token.utf8_chunks() {
        text += &printable(chunk.valid());
        text.extend(chunk.invalid().iter().map(|byte| format!(r"\x{byte:02X}")));
    }
    labels.iter().all(|label| label.token.as_ref() == Some(token)).then(|| format!("`{text}`"))
}

/// `StringLiteral`, `HTTPHeader` and `L_PAREN` give "string literal", "http header" and "l paren".
fn words(variant: &Ident) -> String {
    let letters = variant.unraw().to_string().replace('_', " ").chars().collect_vec();
    let mut words = String::new();
    for (index, letter) in letters.iter().enumerate() {
        let follows_small = index > 0 && !letters[index - 1].is_uppercase();
        let precedes_small = letters.get(index + 1).is_some_and(|next| next.is_lowercase());
        if letter.is_uppercase() && (follows_small || precedes_small) {
            words.push(' ');
        }
        words.extend(letter.to_lowercase());
    }
    words.split_whitespace().collect_vec().join(" ")
}
