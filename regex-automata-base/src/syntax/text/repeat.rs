//! `*`, `+`, `?` and counts.

use super::{Flag, Parsed, Parser};
use crate::diagnostic::{Error, Fault, Warning};
use crate::syntax::{Count, Kind, Node, Tree};

impl Parser<'_> {
    /// Applies every repeat that follows `tree`, whose text begins at `first`.
    pub(super) fn repeats(&mut self, mut tree: Tree, first: usize) -> Parsed {
        while let Some(sign @ ('*' | '+' | '?' | '{')) = self.skip_space() {
            let start = self.at;
            self.at += 1;
            let count = match Count::of_sign(sign) {
                Some(count) => count,
                None => self.count(start)?,
            };
            let mut span = self.span_from(start);
            // As in `regex`, only a count may stand apart from its lazy mark.
            if sign == '{' {
                self.skip_space();
            }
            let marked = self.eat("?");
            if marked {
                span = self.span_from(start);
            }
            if !marked && self.peek() == Some('+') {
                self.note_possessive(first, start);
            }
            let greedy = marked == self.flags.has(Flag::SwapGreed);
            tree = Node::branch(Kind::Repeat { count, greedy }, vec![tree], span)?;
        }
        Ok(tree)
    }

    /// Other engines read the `+` that comes next, after the repeat at `start`, as possessive.
    fn note_possessive(&mut self, first: usize, start: usize) {
        let (operand, repeat) = (&self.source[first..start], &self.source[start..self.at]);
        if !repeat.ends_with(char::is_whitespace) {
            let is_short = operand.len() <= 24 && !operand.contains(char::is_control);
            let inner = format!("{}{repeat}", if is_short { operand } else { "…" });
            let span = self.whole.at(start..self.at + 1);
            self.notes.push(Warning::new(Fault::NotPossessive { inner }, &span));
        }
    }

    fn count(&mut self, start: usize) -> Result<Count, Error> {
        let min = self.number(start)?;
        let max = match self.eat(",") {
            true if self.skip_space() == Some('}') => None,
            true => {
                Some(self.number(start)?.ok_or_else(|| self.fault(Fault::MalformedCount, start))?)
            }
            false => min,
        };
        let closed = self.eat("}");
        match (min, max) {
            (Some(min), Some(max)) if closed && min > max => {
                Err(self.fault(Fault::BackwardCount { min, max }, start))
            }
            (Some(min), max) if closed => Ok(Count { min, max }),
            _ => Err(self.fault(Fault::MalformedCount, start)),
        }
    }

    /// White space may surround a number whatever the flags.
    fn number(&mut self, start: usize) -> Result<Option<u32>, Error> {
        self.take_while(char::is_whitespace);
        let mut digits = String::new();
        while let Some(digit @ '0'..='9') = self.skip_space() {
            digits.push(digit);
            self.at += 1;
        }
        self.take_while(char::is_whitespace);
        if digits.is_empty() {
            return Ok(None);
        }
        digits.parse().map(Some).map_err(|_| self.fault(Fault::TooLarge, start))
    }
}
