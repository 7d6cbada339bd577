//! Gives each field its group, and checks that the two fit.

use super::Unbound;
use crate::literal::PatternLiteral;
use crate::report::Report;
use regex_automata_core::Pattern;
use regex_automata_core::codegen::internal::{
    Capture, CollectVec, Conversion, Field, Wrapper, closest, non_number,
};

/// The groups of one pattern. After an error its fields are fit only for a stub.
pub(crate) struct Binder<'a> {
    /// The whole match, and then each group.
    groups: Vec<Capture>,
    literal: &'a PatternLiteral,
    report: &'a mut Report,
}

impl<'a> Binder<'a> {
    pub(crate) fn new(
        pattern: &Pattern,
        literal: &'a PatternLiteral,
        report: &'a mut Report,
    ) -> Option<Self> {
        let groups =
            pattern.captures().map_err(|error| report.errors.push(report.locate(&error, literal)));
        Some(Self { groups: groups.ok()?, literal, report })
    }

    /// Named fields take the groups of their names, and others the groups in order.
    pub(crate) fn all(&mut self, fields: &[Unbound]) -> Vec<Field> {
        let count = self.groups.len() - 1;
        match fields {
            [] | [Unbound { name: Some(_), .. }, ..] => self.by_name(fields),
            [only] if count == 0 => vec![self.bind(only, 0)],
            _ if count == fields.len() => {
                fields.iter().zip(1..).map(|(field, group)| self.bind(field, group)).collect_vec()
            }
            _ => {
                let cause = format!(
                    "this pattern has {}, for {}",
                    counted(count, "group"),
                    counted(fields.len(), "field")
                );
                if count > fields.len() {
                    self.refuse_group(
                        fields.len() + 1,
                        &cause,
                        "write `(?:…)` for a group that makes no field",
                    );
                } else {
                    self.refuse_group(0, &cause, "put the text of each field in `(…)`");
                }
                Vec::new()
            }
        }
    }

    fn by_name(&mut self, fields: &[Unbound]) -> Vec<Field> {
        let mut spare = self.groups.iter().filter_map(|group| group.name.clone()).collect_vec();
        spare.retain(|name| fields.iter().all(|field| field.name.as_ref() != Some(name)));
        let (mut bound, mut lacking) = (Vec::new(), Vec::new());
        for field in fields {
            let name = field.name.as_deref().unwrap_or_default();
            match self.named(name) {
                Some(group) => bound.push(self.bind(field, group)),
                None => lacking.push((field, name)),
            }
        }
        // A field and a group that were meant for each other are one mistake.
        for (index, &(field, name)) in lacking.iter().enumerate() {
            let is_last_pair = index + 1 == lacking.len() && spare.len() == 1;
            let near = closest(name, spare.iter().map(String::as_str));
            let meant = near
                .or(spare.first().filter(|_| is_last_pair).map(String::as_str))
                .map(str::to_owned);
            let help = match &meant {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("put its text in `(?<{name}>…)`"),
            };
            spare.retain(|name| Some(name) != meant.as_ref());
            let message = format!("the pattern has no group named `{name}`\nhelp: {help}");
            self.report.errors.push(syn::Error::new_spanned(&field.index, message));
        }
        for name in spare {
            let (group, help) = (self.named(&name), "add the field, or write `(?:…)`");
            self.refuse_group(
                group.unwrap_or(0),
                &format!("the group `{name}` has no field"),
                help,
            );
        }
        bound
    }

    /// The field takes the whole text, so no group may have a name, but for its own around it all.
    pub(crate) fn whole(&mut self, field: &Unbound) -> Field {
        let is_own = |group: &Capture| {
            let [start, end] = group.margins;
            group.name == field.name && start.before == Some(0) && end.after == Some(0)
        };
        if let Some(group) = self.groups.iter().position(|one| one.name.is_some() && !is_own(one)) {
            let cause = "a `newtype` holds the whole text, so this group has no field";
            self.refuse_group(group, cause, "write `(?:…)`, or remove `newtype`");
        }
        self.bind(field, 0)
    }

    /// The number of the group that `group = …` gives.
    pub(crate) fn chosen(&mut self, choice: &syn::Member) -> Option<usize> {
        let count = self.groups.len() - 1;
        let (span, message) = match choice {
            syn::Member::Unnamed(number) if number.index as usize <= count => {
                return Some(number.index as usize);
            }
            syn::Member::Unnamed(number) => (
                number.span,
                format!(
                    "this pattern has {}\nhelp: groups count from 1, and 0 is the whole token",
                    counted(count, "group")
                ),
            ),
            syn::Member::Named(written) => {
                let name = syn::ext::IdentExt::unraw(written).to_string();
                if let Some(group) = self.named(&name) {
                    return Some(group);
                }
                let help = match closest(
                    &name,
                    self.groups.iter().filter_map(|one| one.name.as_deref()),
                ) {
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => format!("put its text in `(?<{name}>…)`"),
                };
                (written.span(), format!("the pattern has no group named `{name}`\nhelp: {help}"))
            }
        };
        self.report.errors.push(syn::Error::new(span, message));
        None
    }

    pub(crate) fn bind(&mut self, unbound: &Unbound, group: usize) -> Field {
        let Capture { optional, contents, .. } = &self.groups[group];
        let mut field = Field { group, is_optional: *optional, ..unbound.field.clone() };
        let member = unbound.name.clone().unwrap_or_else(|| field.member.to_string());
        if *optional && field.wrapper == Wrapper::None && unbound.may_be_alias {
            field.wrapper = Wrapper::Alias;
        } else if *optional && field.wrapper == Wrapper::None {
            let message = format!(
                "the field `{member}` is no `Option`, and a match can leave its group out\n{}\n\
                 help: make the field an `Option`, or make the group part of every match",
                contents.excerpt()
            );
            self.report.errors.push(syn::Error::new_spanned(&field.kind, message));
            return field;
        }
        if let Conversion::Integer { radix, .. } = field.conversion {
            if let Some(text) = non_number(contents, radix) {
                let fix = if text.ends_with("\"\"") {
                    "write `+` for `*`; `(…)?` and an `Option` allow a number to be missing"
                } else if radix == 10 && text.chars().any(|c| c.is_numeric() && !c.is_ascii()) {
                    "write `[0-9]`, since `\\d` has the digits of every script"
                } else {
                    "narrow the group, or give the field its base with `#[dfa(radix = …)]`"
                };
                let message = format!(
                    "the field `{member}` is an integer, and its group admits {text}, which is no \
                     number\n{}\nhelp: {fix}\n\
                     help: if such text is meant to fail, put `#[allow(deprecated)]` on the type",
                    contents.excerpt()
                );
                self.report.warn_at(message, contents.span.source(), self.literal);
            }
        }
        field
    }

    /// Refuses a group that some match leaves out, where there is no field to set to `None`.
    pub(crate) fn require(&mut self, group: usize) {
        if self.groups[group].optional {
            let cause = "a match can leave this group out, and then the callback has no text";
            self.refuse_group(group, cause, "make the group part of every match");
        }
    }

    fn named(&self, name: &str) -> Option<usize> {
        self.groups.iter().position(|group| group.name.as_deref() == Some(name))
    }

    fn refuse_group(&mut self, group: usize, cause: &str, help: &str) {
        let contents = &self.groups[group].contents;
        let span = self.report.span_of(contents.span.source(), self.literal);
        let message = format!("{cause}\n{}\nhelp: {help}", contents.excerpt());
        self.report.errors.push(syn::Error::new(span, message));
    }
}

fn counted(count: usize, noun: &str) -> String {
    match count {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}
