//! `#[token(…)]`, `#[regex(…)]` and `skip`: reading one, and rewriting all but its callback.

use super::super::editor::{Member, Place, place};
use super::super::rules::meaning::Case;
use super::super::rust::Rewriter;
use super::analysis::Outcome;
use super::attributes::{self, Attribute, Literal, Part};
use super::callbacks::{self, Callback};
use super::settings::Settings;

pub struct Rule {
    pub home: Home,
    pub is_token: bool,
    pub is_conditional: bool,
    /// `None` if the pattern is no literal, as in a macro.
    pub literal: Option<Literal>,
    pub priority: Option<usize>,
    pub case: Case,
    pub callback: Option<Callback>,
    pub place: Place,
    /// The literal first.
    parts: Vec<Part>,
}

pub enum Home {
    Variant {
        name: String,
        field: Option<Box<syn::Type>>,
        /// It is the variant's first rule, which says so if the variant is never made.
        is_first: bool,
    },
    /// Which part of which `#[logos]` it is, and whether it is written with no brackets.
    Skip { list: usize, part: usize, is_bare: bool },
}

pub fn marks_error(attribute: &Attribute) -> bool {
    attribute.is("error") && attribute.meta.require_path_only().is_ok()
}

impl Rule {
    pub fn all_of(code: &mut Rewriter<'_, '_>, variant: &syn::Variant) -> Vec<Self> {
        let attributes = attributes::flattened(&variant.attrs);
        let has_cfg = attributes.iter().any(|attribute| attribute.is("cfg"));
        let mut rules = Vec::new();
        for attribute in &attributes {
            let at = attribute.place.start;
            if marks_error(attribute) && attribute.is_conditional {
                code.editor.remove(attribute.place.clone());
            } else if marks_error(attribute) {
                let comment = "// Where the lexer gave this variant, it now gives `Err`.";
                let line_break = code.editor.line_break(at);
                code.editor.replace(
                    attribute.place.clone(),
                    format!("{comment}{line_break}#[allow(dead_code)]"),
                );
            } else if attribute.is("end") {
                code.editor.note(at, "remove `#[end]`: at the end the lexer gives `None`");
            } else if attribute.is("token") || attribute.is("regex") {
                if attribute.is("regex") {
                    code.editor.replace(place(attribute.meta.path()), "regex_dfa");
                }
                let field = variant.fields.iter().next().map(|field| Box::new(field.ty.clone()));
                let home = Home::Variant {
                    name: variant.ident.to_string(),
                    field,
                    is_first: rules.is_empty(),
                };
                let mut rule = Self::read(code, attribute.parts(), attribute.place.clone(), home);
                (rule.is_token, rule.is_conditional) =
                    (attribute.is("token"), has_cfg || attribute.is_conditional);
                rules.push(rule);
            }
        }
        rules
    }

    pub fn skip(
        code: &mut Rewriter<'_, '_>,
        part: &Part,
        list: &Attribute,
        home: (usize, usize),
    ) -> Self {
        let bare =
            Part { tokens: part.tokens[1..].to_vec(), place: part.place_from(1), comma: None };
        let inner = part.inner();
        let home = Home::Skip { list: home.0, part: home.1, is_bare: inner.is_none() };
        let parts = inner.unwrap_or(Vec::from_iter((!bare.tokens.is_empty()).then_some(bare)));
        Self {
            is_conditional: list.is_conditional,
            ..Self::read(code, parts, part.place.clone(), home)
        }
    }

    fn read(code: &mut Rewriter<'_, '_>, parts: Vec<Part>, place: Place, home: Home) -> Self {
        let literal = parts.first().and_then(|first| first.literal(0));
        if literal.is_none() {
            code.editor
                .note(place.start, "this rule has no literal in brackets, so it is not checked");
        }
        let (mut priority, mut case, mut callback) = (None, Case::Exact, None);
        for (index, part) in parts.iter().enumerate().skip(1) {
            let flags =
                part.inner().map(|flags| flags.iter().map(Part::name).collect::<Vec<_>>().concat());
            let is_understood = match (part.name().as_str(), part.assigns_at(1), flags.as_deref()) {
                ("priority", true, _) => {
                    priority = part.parse::<syn::LitInt>(2).and_then(|it| it.base10_parse().ok());
                    priority.is_some()
                }
                ("allow_greedy", true, _) => true,
                ("ignore", _, Some(flag @ ("case" | "ascii_case"))) => {
                    case = if flag == "case" { Case::IgnoreUnicode } else { Case::IgnoreAscii };
                    true
                }
                (name, is_named, _)
                    if is_named && name == "callback" || !is_named && index == 1 =>
                {
                    callback = Callback::read(code, part, index);
                    callback.is_some()
                }
                _ => false,
            };
            if !is_understood {
                code.editor.note(
                    part.place.start,
                    "this argument is not understood, and is not converted",
                );
            }
        }
        Self {
            home,
            is_token: false,
            is_conditional: false,
            literal,
            priority,
            case,
            callback,
            place,
            parts,
        }
    }

    pub fn field(&self) -> Option<&syn::Type> {
        if let Home::Variant { field, .. } = &self.home { field.as_deref() } else { None }
    }

    /// How a note refers to it.
    pub fn description(&self) -> String {
        match &self.home {
            Home::Variant { name, .. } => format!("`{name}`"),
            Home::Skip { .. } => "a skip".to_owned(),
        }
    }

    pub fn members(&self) -> Vec<Member> {
        super::members(&self.parts)
    }

    /// Rewrites the literal and the options, and lists the options to add.
    pub fn rewrite(
        &self,
        code: &mut Rewriter<'_, '_>,
        outcome: &Outcome,
        members: &mut [Member],
        added: &mut Vec<String>,
    ) {
        let (Some(literal), Some(priority)) = (&self.literal, outcome.priority) else { return };
        if let Some(text) = outcome.pattern.as_ref().and_then(|pattern| literal.respelt(pattern)) {
            code.editor.replace(literal.place.clone(), text);
        }
        let mut priority = (priority != 0).then(|| format!("priority = {priority}"));
        for (part, member) in self.parts.iter().zip(members).skip(1) {
            let replacement = match part.name().as_str() {
                "priority" if part.assigns_at(1) => priority.take(),
                "allow_greedy" if part.assigns_at(1) => None,
                "ignore" if part.inner().is_some() => {
                    let is_unicode = self.case == Case::IgnoreUnicode && literal.is_text;
                    let name = if is_unicode { "ignore_case" } else { "ignore_ascii_case" };
                    self.is_token.then(|| name.to_owned())
                }
                _ => continue,
            };
            member.is_kept = replacement.is_some();
            replacement.into_iter().for_each(|text| code.editor.replace(part.place.clone(), text));
        }
        added.extend(priority);
    }

    pub fn finish(
        &self,
        code: &mut Rewriter<'_, '_>,
        outcome: &Outcome,
        members: &[Member],
        added: &[String],
        settings: &mut Settings,
    ) {
        if outcome.priority.is_none() {
            return self.retire(code, outcome, settings);
        }
        let Some(last) = members.iter().rfind(|member| member.is_kept) else { return };
        added.iter().for_each(|option| code.editor.insert(last.place.end, format!(", {option}")));
        code.editor.prune(members);
        if let Home::Skip { is_bare: true, .. } = self.home {
            let between = self.place.start + "skip".len()..last.place.start;
            code.editor.replace(between, if added.is_empty() { " = " } else { "(" });
            code.editor.insert(last.place.end, if added.is_empty() { "" } else { ")" });
        }
    }

    /// A rule that never wins is an error here, so it becomes a comment.
    fn retire(&self, code: &mut Rewriter<'_, '_>, outcome: &Outcome, settings: &mut Settings) {
        let lines: Vec<_> = code.editor.text[self.place.clone()].lines().map(str::trim).collect();
        let comment = format!("This rule never wins: {}", lines.join(" "));
        match self.home {
            Home::Skip { list, part, .. } => {
                let (attribute, members) = &mut settings.lists[list];
                members[part].is_kept = false;
                code.editor.comment_before(attribute.place.start, &comment);
            }
            Home::Variant { is_first, .. } => {
                code.editor.comment_before(self.place.start, &comment);
                let text = &code.editor.text[self.place.clone()];
                match (is_first && outcome.is_variant_unmade, text.starts_with('#')) {
                    (true, true) => code.editor.replace(self.place.clone(), "#[allow(dead_code)]"),
                    (true, false) => code.editor.replace(self.place.clone(), "allow(dead_code),"),
                    (false, _) => code.editor.remove(self.place.clone()),
                }
            }
        }
        self.callback.iter().for_each(|callback| callbacks::retire(code, callback));
    }
}
