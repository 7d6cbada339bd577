//! `*`, `+`, `?` and counts.

use super::{Flag, Parsed, Parser};
use crate::diagnostic::{Error, Fault};
use crate::syntax::{Count, Kind, Node, Tree};

impl Parser<'_> {
    /// Applies every repeat that follows `tree`.
    pub(super) fn repeats(&mut self, mut tree: Tree) -> Parsed {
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
            let greedy = marked == self.flags.has(Flag::SwapGreed);
            tree = Node::branch(Kind::Repeat { count, greedy }, vec![tree], span)?;
        }
        Ok(tree)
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
