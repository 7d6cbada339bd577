//! `#[logos(…)]` on the enum.

use super::super::editor::{Member, Place, place};
use super::super::is_sign;
use super::super::rust::Rewriter;
use super::attributes::{self, Attribute, Literal, Part};
use super::callbacks::Callback;
use super::rule::Rule;
use super::{Lexer, members};
use syn::visit::Visit;

#[derive(Default)]
pub struct Settings {
    /// Each attribute, and which of its parts stay.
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

/// `text` with another name for `'s`, which is what logos calls the source's lifetime.
pub fn with_lifetime(text: &str, name: &str) -> String {
    let mut pieces = text.split("'s");
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |text, piece| {
        let goes_on = piece.starts_with(|c: char| c.is_alphanumeric() || c == '_' || c == '\'');
        text + if goes_on { "'s" } else { name } + piece
    })
}

impl Settings {
    pub fn read(code: &mut Rewriter<'_, '_>, item: &syn::ItemEnum, lexer: &Lexer) -> Self {
        let mut settings = Self::default();
        for attribute in attributes::flattened(&item.attrs) {
            if attribute.is("extras") {
                code.editor.note(attribute.place.start, "write `#[lexer(state = YourType)]`");
            } else if attribute.is("logos") {
                code.editor.replace(place(attribute.meta.path()), "lexer");
                let parts = attribute.parts();
                let mut members = members(&parts);
                for (index, part) in parts.iter().enumerate() {
                    let home = (settings.lists.len(), index);
                    match settings.read_part(code, part, lexer, &attribute, home) {
                        Some(is_kept) => members[index].is_kept = is_kept,
                        None => code.editor.note(
                            part.place.start,
                            format!(
                                "this `{}` is no setting of logos 0.16, and is not converted",
                                part.name()
                            ),
                        ),
                    }
                }
                settings.lists.push((attribute, members));
            }
        }
        settings
    }

    /// Returns whether the part stays; `None` if it is not understood.
    fn read_part(
        &mut self,
        code: &mut Rewriter<'_, '_>,
        part: &Part,
        lexer: &Lexer,
        attribute: &Attribute,
        home: (usize, usize),
    ) -> Option<bool> {
        let name = place(&part.tokens[0]);
        let value =
            part.assigns_at(1).then(|| code.editor.text[part.place_from(2)].replace(' ', ""));
        match (part.name().as_str(), value.as_deref()) {
            ("skip", None) => self.skips.push(Rule::skip(code, part, attribute, home)),
            ("subpattern", None) if part.assigns_at(2) => {
                self.subpatterns.push((part.tokens[1].to_string(), part.literal(3)?));
                code.editor.replace(name.start..part.place_from(1).start, "define(");
                code.editor.insert(part.place.end, ")");
            }
            ("extras", Some(_)) => {
                self.state = Some(read_type(code, part, 2, lexer)?);
                code.editor.replace(name, "state");
            }
            ("error", Some(_)) => {
                self.error = Some(read_type(code, part, 2, lexer)?);
                code.editor.replace(name, "own_error");
            }
            ("error", None) => {
                let inner = part.inner()?;
                let ty = read_type(code, inner.first()?, 0, lexer)?;
                if let Some(callback) = inner.get(1) {
                    self.error_callback = Some(Callback::read(code, callback, 1)?);
                }
                code.editor.rewrap(&part.place, &ty, "own_error = ", "");
                self.error = Some(ty);
            }
            ("utf8", Some("false")) | ("source", Some("[u8]")) => {
                self.is_bytes = Some(true);
                code.editor.replace(part.place.clone(), "input = &[u8]");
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
            ("type", None) if part.assigns_at(2) => return Some(false),
            _ => return None,
        }
        Some(true)
    }

    pub fn finish(&self, code: &mut Rewriter<'_, '_>) {
        for (attribute, members) in &self.lists {
            if members.iter().any(|member| member.is_kept) {
                code.editor.prune(members);
            } else {
                code.editor.remove(attribute.place.clone());
            }
        }
    }
}

/// Converts the type that starts at a part's token `index`, and returns its place.
fn read_type(
    code: &mut Rewriter<'_, '_>,
    part: &Part,
    index: usize,
    lexer: &Lexer,
) -> Option<Place> {
    code.visit_type(&part.parse(index)?);
    let pairs = code.leaves_in(&part.place_from(index)).windows(2);
    let sources = pairs.filter(|pair| is_sign(&pair[0], '\'') && pair[1].to_string() == "s");
    let sources: Vec<_> = sources.map(|pair| place(&pair[0]).start..place(&pair[1]).end).collect();
    for source in sources.into_iter().filter(|_| !lexer.lifetimes.iter().any(|own| own == "'s")) {
        code.editor.replace(source, lexer.source_lifetime());
    }
    Some(part.place_from(index))
}
