//! Everything that starts with `(`.

use super::{Flag, Flags, Parsed, Parser, Resolution};
use crate::diagnostic::{Error, Fault};
use crate::syntax::{Kind, Node, Tree};

impl<'a> Parser<'a> {
    /// Returns `None` for a bare `(?flags)`, which lasts to the end of the enclosing group.
    pub(super) fn group(&mut self) -> Result<Option<Tree>, Error> {
        let start = self.at;
        let outer_flags = self.flags;
        self.at += 1;
        self.skip_space();
        let kind = if self.eat("?>") {
            return Err(self.fault(Fault::AtomicGroup, start));
        } else if self.eat("?P=") {
            return Err(self.fault(Fault::Backreference, start));
        } else if self.eat("?&") {
            return self.reference(start).map(Some);
        } else if self.eat("?=") {
            Some(Kind::Lookahead { negated: false })
        } else if self.eat("?!") {
            Some(Kind::Lookahead { negated: true })
        } else if self.eat("?<=") {
            Some(Kind::Lookbehind { negated: false })
        } else if self.eat("?<!") {
            Some(Kind::Lookbehind { negated: true })
        } else if self.eat("?<") || self.eat("?P<") {
            Some(Kind::Group { name: Some(self.group_name(start)?.to_owned()) })
        } else if self.eat("?") {
            self.set_flags(start)?;
            if self.bump() == Some(')') {
                return Ok(None);
            }
            None
        } else {
            Some(Kind::Group { name: None })
        };
        let body = self.nested(start, Self::union)?;
        if !self.eat(")") {
            return Err(self.unclosed(start));
        }
        self.flags = outer_flags;
        match kind {
            Some(Kind::Lookbehind { .. }) if body.max_length().is_none() => {
                Err(self.fault(Fault::UnboundedLookbehind, start))
            }
            Some(kind) => Node::branch(kind, vec![body], self.span_from(start)).map(Some),
            None => Ok(Some(body)),
        }
    }

    fn unclosed(&self, start: usize) -> Error {
        Error::new(Fault::Unclosed('('), &self.whole.at(start..start + 1))
    }

    /// Reads up to, but not over, the `:` or `)`.
    fn set_flags(&mut self, start: usize) -> Result<(), Error> {
        let mut seen = Flags::default();
        let mut on = true;
        let mut complete = self.peek() == Some(':');
        loop {
            let at = self.at;
            if complete && matches!(self.peek(), Some(':' | ')')) {
                return Ok(());
            }
            let letter = self.bump().ok_or_else(|| self.unclosed(start))?;
            match Flag::of_letter(letter) {
                Some(flag) if !seen.has(flag) => {
                    seen = seen.with(flag, true);
                    self.flags = self.flags.with(flag, on);
                    complete = true;
                }
                None if letter == '-' && on => (on, complete) = (false, false),
                _ => return Err(self.fault(Fault::BadFlag, at)),
            }
        }
    }

    fn name(&mut self, start: usize, close: &str) -> Result<&'a str, Error> {
        let name = self.take_while(|c| c.is_alphanumeric() || "_.[]".contains(c));
        if self.eat(close) && name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            Ok(name)
        } else {
            Err(self.fault(Fault::BadGroupName, start))
        }
    }

    fn group_name(&mut self, start: usize) -> Result<&'a str, Error> {
        let name = self.name(start, ">")?;
        if self.group_names.contains(&name) {
            return Err(self.fault(Fault::DuplicateGroupName(name.to_owned()), start));
        }
        self.group_names.push(name);
        Ok(name)
    }

    fn reference(&mut self, start: usize) -> Parsed {
        let name = self.name(start, ")")?;
        match (self.resolve)(name) {
            Resolution::Defined(definition) => {
                let definition = definition?;
                for note in definition.notes {
                    if !self.notes.contains(&note) {
                        self.notes.push(note);
                    }
                }
                Node::branch(Kind::Reference, vec![definition.tree], self.span_from(start))
            }
            Resolution::Unknown { suggestion } => {
                Err(self.fault(Fault::UnknownName { name: name.to_owned(), suggestion }, start))
            }
        }
    }
}
