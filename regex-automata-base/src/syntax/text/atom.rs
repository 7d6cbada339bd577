//! Characters, escapes, classes and assertions: find where one ends, and ask `regex-syntax` what it
//! means.

use super::{Flag, Input, Parsed, Parser, Resolution};
use crate::diagnostic::{Error, Fault, Operator, Span};
use crate::limits;
use crate::support::{CharSet, CollectVec};
use crate::syntax::{Kind, Node, Tree, utf8};
use regex_syntax::ast;
use regex_syntax::hir::{self, Class, Hir, HirKind, LookSet};

impl Parser<'_> {
    pub(super) fn atom(&mut self, first: char) -> Parsed {
        let start = self.at;
        self.at += first.len_utf8();
        match first {
            '*' | '+' | '?' | '{' => Err(self.fault(Fault::NothingToRepeat, start)),
            '[' => self.class(start),
            '\\' => {
                self.skip_escape(start)?;
                self.translate(start)
            }
            '.' | '^' | '$' => self.translate(start),
            _ if first.is_alphanumeric() && self.flags.has(Flag::IgnoreCase) => {
                self.translate(start)
            }
            _ if !first.is_ascii() => self.translate(start),
            _ => {
                let set = self.literals[first as usize]
                    .get_or_insert_with(|| CharSet::single(first.into()));
                Ok(Node::leaf(Kind::Set(set.clone()), self.span_from(start)))
            }
        }
    }

    /// Moves past the escape whose backslash has been read.
    fn skip_escape(&mut self, start: usize) -> Result<(), Error> {
        let operands = match self.bump() {
            Some('1'..='9' | 'k') => return Err(self.fault(Fault::Backreference, start)),
            Some('p' | 'P') => 1,
            Some('x') => 2,
            Some('u') => 4,
            Some('U') => 8,
            Some('b') => {
                // `\b{start}` is one assertion, but `\b{2}` is a repeat.
                let end = self.at;
                if self.eat("{")
                    && self.skip_verbose().is_some_and(|c| c.is_ascii_alphabetic() || c == '-')
                {
                    self.skip_past_brace();
                } else {
                    self.at = end;
                }
                return Ok(());
            }
            _ => return Ok(()),
        };
        if self.skip_verbose() == Some('{') {
            self.skip_past_brace();
        } else {
            for _ in 0..operands {
                self.skip_verbose();
                self.bump();
            }
        }
        Ok(())
    }

    /// Only `(?x)` allows white space inside an escape.
    fn skip_verbose(&mut self) -> Option<char> {
        if self.flags.has(Flag::Verbose) { self.skip_space() } else { self.peek() }
    }

    fn skip_past_brace(&mut self) {
        while self.skip_verbose().is_some() && self.bump() != Some('}') {}
    }

    /// A class ends at the first `]` at which `regex-syntax` finds it closed.
    fn class(&mut self, start: usize) -> Parsed {
        let mut brackets = 0;
        while brackets <= limits::CLASS_BRACKETS {
            match self.bump() {
                Some('\\') => drop(self.bump()),
                Some('(') => self.refuse_name_in_class(start)?,
                Some(']') => match self.translate(start) {
                    Err(error) if is_cut_short(&error) => brackets += 1,
                    outcome => return outcome,
                },
                Some(_) => {}
                None => return self.translate(start),
            }
        }
        Err(self.fault(Fault::ClassTooComplex, start))
    }

    fn refuse_name_in_class(&self, start: usize) -> Result<(), Error> {
        let name = self.rest().strip_prefix("?&").and_then(|rest| rest.split_once(')'));
        match name {
            Some((name, _)) if matches!((self.resolve)(name), Resolution::Defined(_)) => {
                let span = self.whole.at(self.at - 1..self.at + name.len() + 3);
                let operator = effect_of_member(&self.source[start..self.at]);
                Err(Error::new(Fault::NameInClass { name: name.to_owned(), operator }, &span))
            }
            _ => Ok(()),
        }
    }

    /// The meaning of the text from `start` to here, under the current flags.
    fn translate(&mut self, start: usize) -> Parsed {
        let (text, flags) = (&self.source[start..self.at], self.flags);
        if let Some(known) = self.atoms.iter().find(|known| known.0 == text && known.1 == flags) {
            return Ok(known.2.moved_to(self.span_from(start)));
        }
        let locate = |fault, span: &ast::Span| {
            Error::new(fault, &self.whole.at(start + span.start.offset..start + span.end.offset))
        };
        let ast = ast::parse::ParserBuilder::new()
            .ignore_whitespace(flags.has(Flag::Verbose))
            .build()
            .parse(text)
            .map_err(|error| locate(Fault::Atom(error.kind().clone()), error.span()))?;
        let hir = hir::translate::TranslatorBuilder::new()
            .utf8(self.input == Input::Text)
            .unicode(flags.has(Flag::Unicode))
            .case_insensitive(flags.has(Flag::IgnoreCase))
            .multi_line(flags.has(Flag::MultiLine))
            .dot_matches_new_line(flags.has(Flag::DotAll))
            .crlf(flags.has(Flag::Crlf))
            .build()
            .translate(text, &ast)
            .map_err(|error| locate(Fault::AtomMeaning(error.kind().clone()), error.span()))?;
        let tree = self.tree_of(&hir, &self.span_from(start))?;
        if self.atoms.len() < 64 && text.starts_with(['\\', '[']) {
            self.atoms.push((text, flags, tree.clone()));
        }
        Ok(tree)
    }

    fn tree_of(&self, hir: &Hir, span: &Span) -> Parsed {
        let set = |ranges: Vec<(u32, u32)>| -> Tree {
            Node::leaf(Kind::Set(CharSet::from_ranges(ranges).scalars()), span.clone())
        };
        let byte_range = |low: u8, high: u8| (u32::from(low), u32::from(high));
        let sequence = |sets| Node::list(Kind::Concat, sets, span.clone());
        match (hir.kind(), self.input) {
            (HirKind::Look(look), Input::Bytes)
                if LookSet::singleton(*look).contains_word_unicode() =>
            {
                Err(Error::new(Fault::UnicodeBoundaryInBytes, span))
            }
            (HirKind::Look(look), _) => Ok(Node::leaf(Kind::Assert(*look), span.clone())),
            (HirKind::Literal(literal), Input::Text) => {
                let text = String::from_utf8_lossy(&literal.0);
                sequence(text.chars().map(|c| set(vec![(c.into(), c.into())])).collect_vec())
            }
            (HirKind::Literal(literal), Input::Bytes) => sequence(
                literal.0.iter().map(|&byte| set(vec![byte_range(byte, byte)])).collect_vec(),
            ),
            (HirKind::Class(Class::Bytes(class)), _) => Ok(set(class
                .iter()
                .map(|range| byte_range(range.start(), range.end()))
                .collect_vec())),
            (HirKind::Class(Class::Unicode(class)), input) => {
                let ranges = class.iter().map(|range| (range.start().into(), range.end().into()));
                let chars = CharSet::from_ranges(ranges).scalars();
                if input == Input::Text || class.is_ascii() {
                    return Ok(Node::leaf(Kind::Set(chars), span.clone()));
                }
                let encodings = utf8::encodings(&chars, span)?;
                Node::branch(Kind::Encoded(chars), vec![encodings], span.clone())
            }
            // One atom has no structure, so all that is left is the empty string.
            _ => sequence(Vec::new()),
        }
    }
}

/// What the member that follows `opening`, the start of a class, does to the class's other
/// members. With `None` it is added to them.
fn effect_of_member(opening: &str) -> Option<Operator> {
    // For each open bracket: whether it has a `^`, and the last set operation in it.
    let mut open: Vec<(bool, Option<Operator>)> = Vec::new();
    let mut chars = opening.chars().peekable();
    while let Some(c) = chars.next() {
        match (c, open.last_mut()) {
            ('\\', _) => drop(chars.next()),
            ('[', _) => {
                open.push((chars.next_if_eq(&'^').is_some(), None));
                chars.next_if_eq(&']');
            }
            (']', _) => drop(open.pop()),
            ('-', Some(bracket)) if chars.next_if_eq(&c).is_some() => {
                bracket.1 = Some(Operator::Difference);
            }
            ('&', Some(bracket)) if chars.next_if_eq(&c).is_some() => {
                bracket.1 = Some(Operator::Intersection);
            }
            _ => {}
        }
    }
    let (mut removes, mut narrows) = (false, false);
    for (negated, operator) in open {
        removes ^= negated != (operator == Some(Operator::Difference));
        narrows |= operator == Some(Operator::Intersection);
    }
    if removes { Some(Operator::Difference) } else { narrows.then_some(Operator::Intersection) }
}

/// Whether more text could mend the error: the `]` was an inner one, or in a comment.
fn is_cut_short(error: &Error) -> bool {
    matches!(
        *error.fault,
        Fault::Atom(ast::ErrorKind::ClassUnclosed | ast::ErrorKind::EscapeUnexpectedEof)
    )
}
