//! Which groups of its pattern a rule's token takes.

use crate::declaration::{Declaration, Variant};
use crate::fields::{self, Binder, Unbound};
use crate::literal::PatternLiteral;
use crate::report::Report;
use proc_macro2::TokenStream;
use regex_automata_core::Pattern;
use regex_automata_core::codegen::internal::{Callback, Conversion, Field, RuleGroups, Wrapper};
use syn::spanned::Spanned;

/// The fields of a rule's variant.
#[derive(Clone, Default)]
pub(super) struct Fields {
    all: Vec<Unbound>,
    /// Whether they are in braces, or are not one in parentheses.
    pub(super) is_record: bool,
    /// Whether one has a `#[dfa(…)]`.
    has_options: bool,
}

impl Fields {
    pub(super) fn of(variant: &Variant, input: &Declaration, errors: &mut Vec<syn::Error>) -> Self {
        Self {
            all: fields::read(&variant.fields, input, errors),
            is_record: !variant.is_unit && variant.lone_field().is_none(),
            has_options: variant.field_attributes().any(|attribute| attribute.is("dfa")),
        }
    }

    /// Whether a rule takes groups only if it says so.
    pub(super) fn is_plain(&self) -> bool {
        !self.is_record && !self.has_options
    }

    /// What makes the token of a rule that has this `group` option and this callback.
    pub(super) fn callback(
        &self,
        group: Option<&syn::Member>,
        callback: Option<Callback>,
        (pattern, literal): (&Pattern, &PatternLiteral),
        report: &mut Report,
    ) -> Option<Callback> {
        if group.is_none() && self.is_plain() {
            if callback.is_none() && !self.all.is_empty() {
                warn_of_named_group(pattern, literal, report);
            }
            return callback;
        }
        if let Some(message) = self.conflict(group.is_some(), callback.as_ref()) {
            report.errors.push(syn::Error::new(group.map_or(literal.span, Spanned::span), message));
            return None;
        } else if group.is_none() && !self.is_record {
            warn_of_named_group(pattern, literal, report);
        }
        let mut binder = Binder::new(pattern, literal, report)?;
        let group = group.map_or(Some(0), |choice| binder.chosen(choice))?;
        let is_callback = callback.is_some();
        let fields = match (callback, &self.all[..]) {
            _ if self.is_record => binder.all(&self.all),
            (Some(Callback::Text(function)), [field]) => {
                let mut field = field.clone();
                field.field.conversion = Conversion::With(function);
                vec![binder.bind(&field, group)]
            }
            (Some(Callback::Text(function)), _) => {
                binder.require(group);
                let (member, kind) = (TokenStream::new(), TokenStream::new());
                let (wrapper, conversion) = (Wrapper::None, Conversion::With(function));
                vec![Field { member, kind, wrapper, conversion, group, is_optional: false }]
            }
            (_, fields) => vec![binder.bind(&fields[0], group)],
        };
        Some(Callback::Groups(RuleGroups { fields, is_callback }))
    }

    fn conflict(&self, has_group: bool, callback: Option<&Callback>) -> Option<&'static str> {
        Some(match callback {
            Some(_) if self.is_record => {
                "this variant takes its fields from groups, so its rule has no callback\n\
                 help: put `#[dfa(with = f)]` on a field, or hold one tuple or struct"
            }
            _ if self.is_record && has_group => {
                "`group` is for a variant with one field that has no name\n\
                 help: remove it; these fields find their own groups"
            }
            Some(_) if self.has_options => {
                "the callback makes this field, so its `#[dfa(…)]` would do nothing\n\
                 help: keep one of them"
            }
            Some(Callback::Lexer(_) | Callback::Member(_)) => {
                "a `with` callback gets the lexer, and no group\n\
                 help: write `callback = f` for a function of the group's text"
            }
            None if self.all.is_empty() && has_group => {
                "no field or callback takes this group\nhelp: remove `group`"
            }
            _ => return None,
        })
    }
}

fn warn_of_named_group(pattern: &Pattern, literal: &PatternLiteral, report: &mut Report) {
    let groups = pattern.captures().unwrap_or_default();
    if let Some((name, group)) = groups.iter().find_map(|one| Some((one.name.as_ref()?, one))) {
        let message = format!(
            "the field gets the whole token, and not the group `{name}`\n{}\n\
             help: to take the group, add `group = {name}` to the rule\n\
             help: to keep the whole token, write `(?:…)`, or add `group = 0`",
            group.contents.excerpt()
        );
        report.warn_at(message, group.contents.span.source(), literal);
    }
}
