//! `#[token(…)]`, `#[regex(…)]` and `skip`, as logos reads them.

use super::super::rules::meaning::Case;
use super::super::rust::Rewriter;
use super::super::syntax::attributes::{self, Argument, Attribute, Literal};
use super::super::syntax::tokens::{Place, place};
use super::callback::Callback;

pub struct Rule {
    pub owner: Owner,
    pub is_token: bool,
    pub is_conditional: bool,
    /// `None` if the pattern is no literal, as in a macro.
    pub literal: Option<Literal>,
    pub priority: Option<usize>,
    pub case: Case,
    pub callback: Option<Callback>,
    pub place: Place,
    /// The literal first.
    pub arguments: Vec<Argument>,
}

pub enum Owner {
    Variant {
        name: String,
        field: Option<Box<syn::Type>>,
        /// The variant's first rule. It becomes `#[allow(dead_code)]` if none of them ever wins.
        is_first: bool,
    },
    /// The indices of its `#[logos]` and of its place there. A bare skip has no brackets.
    Skip { list: usize, argument: usize, is_bare: bool },
}

impl Rule {
    pub fn all_of(code: &mut Rewriter<'_>, variant: &syn::Variant) -> Vec<Self> {
        let attributes = attributes::flattened(&variant.attrs);
        let has_cfg = attributes.iter().any(|attribute| attribute.is("cfg"));
        let mut rules = Vec::new();
        for attribute in &attributes {
            let at = attribute.place.start;
            if attribute.marks_error_variant() && attribute.is_conditional {
                code.editor.remove(attribute.place.clone());
            } else if attribute.marks_error_variant() {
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
                let owner = Owner::Variant {
                    name: variant.ident.to_string(),
                    field,
                    is_first: rules.is_empty(),
                };
                let mut rule =
                    Self::read(code, attribute.arguments(), attribute.place.clone(), owner);
                (rule.is_token, rule.is_conditional) =
                    (attribute.is("token"), has_cfg || attribute.is_conditional);
                rules.push(rule);
            }
        }
        rules
    }

    pub fn skip(
        code: &mut Rewriter<'_>,
        argument: &Argument,
        list: &Attribute,
        owner: (usize, usize),
    ) -> Self {
        let bare = Argument {
            tokens: argument.tokens[1..].to_vec(),
            place: argument.place_from(1),
            comma: None,
        };
        let inner = argument.inner();
        let owner = Owner::Skip { list: owner.0, argument: owner.1, is_bare: inner.is_none() };
        let arguments = inner.unwrap_or(Vec::from_iter((!bare.tokens.is_empty()).then_some(bare)));
        Self {
            is_conditional: list.is_conditional,
            ..Self::read(code, arguments, argument.place.clone(), owner)
        }
    }

    fn read(code: &mut Rewriter<'_>, arguments: Vec<Argument>, place: Place, owner: Owner) -> Self {
        let literal = arguments.first().and_then(|first| first.literal(0));
        if literal.is_none() {
            code.editor
                .note(place.start, "this rule has no literal in brackets, so it is not checked");
        }
        let (mut priority, mut case, mut callback) = (None, Case::Exact, None);
        for (index, argument) in arguments.iter().enumerate().skip(1) {
            let flags = argument
                .inner()
                .map(|flags| flags.iter().map(Argument::name).collect::<Vec<_>>().concat());
            let is_understood =
                match (argument.name().as_str(), argument.assigns_at(1), flags.as_deref()) {
                    ("priority", true, _) => {
                        priority =
                            argument.parse::<syn::LitInt>(2).and_then(|it| it.base10_parse().ok());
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
                        callback = Callback::read(code, argument, index);
                        callback.is_some()
                    }
                    _ => false,
                };
            if !is_understood {
                code.editor.note(
                    argument.place.start,
                    "this argument is not understood, and is not converted",
                );
            }
        }
        Self {
            owner,
            is_token: false,
            is_conditional: false,
            literal,
            priority,
            case,
            callback,
            place,
            arguments,
        }
    }

    pub fn field(&self) -> Option<&syn::Type> {
        if let Owner::Variant { field, .. } = &self.owner { field.as_deref() } else { None }
    }

    /// How a note refers to it.
    pub fn description(&self) -> String {
        match &self.owner {
            Owner::Variant { name, .. } => format!("`{name}`"),
            Owner::Skip { .. } => "a skip".to_owned(),
        }
    }
}
