//! A pattern as sequences, choices and repeats of characters. It matches all that the pattern does.

use super::lead::Lead;
use super::outline::Outline;
use crate::Alphabet;
use crate::diagnostic::Operator;
use crate::plan::byte_set::ByteSet;
use crate::support::CharSet;
use crate::syntax::{Count, Kind, Node, Pattern};
use regex_syntax::hir::Look;

pub(super) struct Piece {
    pub(super) form: Form,
    pub(super) outline: Outline,
    pub(super) is_text: bool,
}

pub(super) enum Form {
    Char(CharSet),
    /// No member is itself a sequence.
    Sequence(Vec<Piece>),
    Choice(Vec<Piece>),
    Repeat(Box<Piece>, Count),
    /// An assertion or a lookaround.
    Empty,
    Unknown,
}

/// A landmark is looked for among so many members of a sequence.
const SUFFIXES: usize = 200;

impl Piece {
    pub(super) fn of(pattern: &Pattern) -> Self {
        Self::new(&pattern.tree, pattern.alphabet == Alphabet::Text)
    }

    fn new(node: &Node, is_text: bool) -> Self {
        let child = |place: usize| Self::new(&node.children[place], is_text);
        let (form, outline) = match &node.kind {
            Kind::Set(set) => (Form::Char(set.clone()), Outline::of_set(set, is_text)),
            kind if kind.reads_context() => {
                let mut outline = Outline::empty();
                outline.is_rooted = *kind == Kind::Assert(Look::Start);
                outline.is_final = *kind == Kind::Assert(Look::End);
                (Form::Empty, outline)
            }
            Kind::Group { .. }
            | Kind::Reference
            | Kind::Operator(Operator::Intersection | Operator::Difference) => return child(0),
            Kind::Union if !node.children.is_empty() => {
                let options: Vec<_> = (0..node.children.len()).map(child).collect();
                let first = options[0].outline.clone();
                let outline =
                    options[1..].iter().fold(first, |all, option| all.or(&option.outline));
                (Form::Choice(options), outline)
            }
            Kind::Repeat { count, .. } => {
                let body = child(0);
                let outline =
                    body.outline.repeated(count.min as usize, count.max.map(|max| max as usize));
                (Form::Repeat(Box::new(body), *count), outline)
            }
            Kind::Concat => {
                let mut members = Vec::new();
                for place in 0..node.children.len() {
                    match child(place) {
                        Self { form: Form::Sequence(inner), .. } => members.extend(inner),
                        member => members.push(member),
                    }
                }
                let outline = members
                    .iter()
                    .rfold(Outline::empty(), |rest, member| member.outline.then(&rest));
                (Form::Sequence(members), outline)
            }
            _ => (Form::Unknown, Outline::up_to(None, !ByteSet::EMPTY)),
        };
        Self { form, outline, is_text }
    }

    pub(super) fn is_choice(&self) -> bool {
        match &self.form {
            Form::Choice(_) => true,
            Form::Repeat(body, count) => count.min > 0 && body.is_choice(),
            _ => false,
        }
    }

    /// Each way to cut the piece in two: what comes before, the members after, and their outline.
    pub(super) fn suffixes(&self) -> Vec<(Lead, &[Self], Outline)> {
        let members = if let Form::Sequence(members) = &self.form {
            members
        } else {
            std::slice::from_ref(self)
        };
        let mut outlines = vec![Outline::empty()];
        for member in members.iter().rev() {
            outlines.push(member.outline.then(&outlines[outlines.len() - 1]));
        }
        let (mut lead, mut suffixes) = (Lead::EMPTY, Vec::new());
        for (place, outline) in
            outlines.into_iter().rev().enumerate().take(members.len().min(SUFFIXES))
        {
            if !matches!(members[place].form, Form::Empty) {
                suffixes.push((lead.clone(), &members[place..], outline));
            }
            lead.push(&members[place]);
        }
        suffixes
    }
}
