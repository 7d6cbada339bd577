//! `#[logos(…)]` on the enum.

use super::super::editor::Member;
use super::super::lexer::Lexer;
use super::super::rust::Rewriter;
use super::super::syntax::attributes::{self, Argument, Attribute, Literal};
use super::super::syntax::tokens::{Place, is_punct, place};
use super::callback::Callback;
use super::rule::Rule;
use syn::visit::Visit;

#[derive(Default)]
pub struct Settings {
    /// Each attribute, and which of its arguments stay.
    pub lists: Vec<(Attribute, Vec<Member>)>,
    pub skips: Vec<Rule>,
    pub subpatterns: Vec<(String, Literal)>,
    /// `None` if the attributes do not say.
    pub is_bytes: Option<bool>,
    /// The rules call for bytes, though no setting does.
    pub needs_input: bool,
    /// The places of the two types.
    pub state: Option<Place>,
    pub error: Option<Place>,
    pub error_callback: Option<Callback>,
}

impl Settings {
    pub fn read(code: &mut Rewriter<'_>, item: &syn::ItemEnum, lexer: &Lexer) -> Self {
        let mut settings = Self::default();
        for attribute in attributes::flattened(&item.attrs) {
            if attribute.is("extras") {
                code.editor.note(attribute.place.start, "write `#[lexer(state = YourType)]`");
            } else if attribute.is("logos") {
                code.editor.replace(place(attribute.meta.path()), "lexer");
                let arguments = attribute.arguments();
                let mut members = Member::all_kept(&arguments);
                for (index, argument) in arguments.iter().enumerate() {
                    let owner = (settings.lists.len(), index);
                    match settings.read_argument(code, argument, lexer, &attribute, owner) {
                        Some(is_kept) => members[index].is_kept = is_kept,
                        None => code.editor.note(
                            argument.place.start,
                            format!(
                                "this `{}` is no setting of logos 0.16, and is not converted",
                                argument.name()
                            ),
                        ),
                    }
                }
                settings.lists.push((attribute, members));
            }
        }
        settings
    }

    /// Returns whether the argument stays; `None` if it is not understood.
    fn read_argument(
        &mut self,
        code: &mut Rewriter<'_>,
        argument: &Argument,
        lexer: &Lexer,
        attribute: &Attribute,
        owner: (usize, usize),
    ) -> Option<bool> {
        let name = place(&argument.tokens[0]);
        let value = argument
            .assigns_at(1)
            .then(|| code.sources.text[argument.place_from(2)].replace(' ', ""));
        match (argument.name().as_str(), value.as_deref()) {
            ("skip", None) => self.skips.push(Rule::skip(code, argument, attribute, owner)),
            ("subpattern", None) if argument.assigns_at(2) => {
                self.subpatterns.push((argument.tokens[1].to_string(), argument.literal(3)?));
                code.editor.replace(name.start..argument.place_from(1).start, "define(");
                code.editor.insert(argument.place.end, ")");
            }
            ("extras", Some(_)) => {
                self.state = Some(read_type(code, argument, 2, lexer)?);
                code.editor.replace(name, "state");
            }
            ("error", Some(_)) => {
                self.error = Some(read_type(code, argument, 2, lexer)?);
                code.editor.replace(name, "own_error");
            }
            ("error", None) => {
                let inner = argument.inner()?;
                let ty = read_type(code, inner.first()?, 0, lexer)?;
                if let Some(callback) = inner.get(1) {
                    self.error_callback = Some(Callback::read(code, callback, 1)?);
                }
                code.editor.rewrap(&argument.place, &ty, "own_error = ", "");
                self.error = Some(ty);
            }
            ("utf8", Some("false")) | ("source", Some("[u8]")) => {
                self.is_bytes = Some(true);
                code.editor.replace(argument.place.clone(), "input = &[u8]");
            }
            ("utf8", Some("true")) | ("source", Some("str")) => {
                self.is_bytes = Some(false);
                return Some(false);
            }
            ("lifetime", Some(lifetime)) => {
                if lexer.lifetimes.first().is_some_and(|first| first != lifetime) {
                    let message = "here the enum's first lifetime is the input's: \
                                   put the input's first, or let the two be one";
                    code.editor.note(name.start, message);
                }
                return Some(false);
            }
            ("crate" | "export_dir", Some(_)) => return Some(false),
            ("type", None) if argument.assigns_at(2) => return Some(false),
            _ => return None,
        }
        Some(true)
    }

    pub fn finish(&self, code: &mut Rewriter<'_>) {
        for (attribute, members) in &self.lists {
            if members.iter().any(|member| member.is_kept) {
                code.editor.prune(members);
            } else {
                code.editor.remove(attribute.place.clone());
            }
        }
    }
}

/// Converts the type that starts at an argument's token `index`, and returns its place.
fn read_type(
    code: &mut Rewriter<'_>,
    argument: &Argument,
    index: usize,
    lexer: &Lexer,
) -> Option<Place> {
    code.visit_type(&argument.parse(index)?);
    let pairs = code.sources.tokens_in(&argument.place_from(index)).windows(2);
    let sources = pairs.filter(|pair| is_punct(&pair[0], '\'') && pair[1].to_string() == "s");
    let sources: Vec<_> = sources.map(|pair| place(&pair[0]).start..place(&pair[1]).end).collect();
    for source in sources.into_iter().filter(|_| !lexer.lifetimes.iter().any(|own| own == "'s")) {
        code.editor.replace(source, lexer.source_lifetime());
    }
    Some(argument.place_from(index))
}
