//! One function per level of precedence, loosest first.

use super::{Flag, Parsed, Parser};
use crate::diagnostic::{Error, Fault, Operator, Side};
use crate::syntax::{Kind, Node, Tree};
use std::ops::Range;

const BOOLEAN: &[Operator] = &[Operator::Intersection, Operator::Difference];
const INTERLEAVE: &[Operator] = &[Operator::Interleave];

/// An operand, or `None` where the user wrote nothing.
type Operand = Result<Option<Tree>, Error>;

impl Parser<'_> {
    pub(super) fn union(&mut self) -> Parsed {
        let start = self.at;
        let mut branches = Vec::new();
        // The first branch with a bare `&` or `-`, and where those operators are.
        let mut boolean = None;
        loop {
            let branch_start = self.at;
            let mut signs = Vec::new();
            let branch = self.chain(BOOLEAN, &mut signs, |parser| {
                parser.chain(INTERLEAVE, &mut Vec::new(), Self::sequence)
            })?;
            if !signs.is_empty() {
                boolean.get_or_insert((branch_start..self.at, signs));
            }
            branches.push(
                branch.unwrap_or_else(|| Node::leaf(Kind::Concat, self.span_from(branch_start))),
            );
            if !self.eat("|") {
                break;
            }
        }
        match boolean {
            Some((branch, signs)) if branches.len() > 1 => {
                Err(self.ambiguous_union(start, branch, &signs))
            }
            _ => Node::list(Kind::Union, branches, self.span_from(start)),
        }
    }

    /// Operands joined from left to right by any of `operators`, whose offsets go to `signs`.
    fn chain(
        &mut self,
        operators: &[Operator],
        signs: &mut Vec<usize>,
        operand: fn(&mut Self) -> Operand,
    ) -> Operand {
        let mut left = operand(self)?;
        while let Some(operator) = self.next_operator().filter(|found| operators.contains(found)) {
            signs.push(self.at);
            self.at += 1;
            let span = self.span_from(self.at - 1);
            let missing = |side| Error::new(Fault::MissingOperand(operator, side), &span);
            let first = left.ok_or_else(|| missing(Side::Left))?;
            let operands = vec![first, operand(self)?.ok_or_else(|| missing(Side::Right))?];
            if operator == Operator::Interleave {
                // A left operand that is itself an interleave has been checked already.
                let unchecked = &operands[usize::from(signs.len() > 1)..];
                if let Some(node) = unchecked.iter().find_map(|tree| tree.find(Kind::reads_context))
                {
                    return Err(Error::new(
                        Fault::ContextInInterleave(node.kind.name()),
                        &node.span,
                    ));
                }
            }
            left = Some(Node::branch(Kind::Operator(operator), operands, span)?);
        }
        Ok(left)
    }

    fn next_operator(&mut self) -> Option<Operator> {
        let operator = match self.skip_space()? {
            '&' => Operator::Intersection,
            '-' => Operator::Difference,
            '^' => Operator::Interleave,
            '~' => Operator::Complement,
            _ => return None,
        };
        self.flags.has(Flag::Operators).then_some(operator)
    }

    fn sequence(&mut self) -> Operand {
        let start = self.at;
        let mut factors = Vec::new();
        while let Some(factor) = self.factor()? {
            factors.push(factor);
        }
        if factors.is_empty() {
            return Ok(None);
        }
        Node::list(Kind::Concat, factors, self.span_from(start)).map(Some)
    }

    fn factor(&mut self) -> Operand {
        loop {
            let operator = self.next_operator();
            let start = self.at;
            let atom = match self.peek() {
                _ if operator == Some(Operator::Complement) => {
                    self.at += 1;
                    return self.nested(start, Self::complement).map(Some);
                }
                _ if operator.is_some() => return Ok(None),
                None | Some('|' | ')') => return Ok(None),
                Some('(') => self.group()?,
                Some(first) => Some(self.atom(first)?),
            };
            // A bare `(?flags)` is no operand.
            if let Some(atom) = atom {
                return self.repeats(atom, start).map(Some);
            }
        }
    }

    fn complement(&mut self) -> Parsed {
        let span = self.span_from(self.at - 1);
        match self.factor()? {
            Some(operand) => {
                Node::branch(Kind::Operator(Operator::Complement), vec![operand], span)
            }
            None => {
                Err(Error::new(Fault::MissingOperand(Operator::Complement, Side::Right), &span))
            }
        }
    }

    /// Shows both readings of the union that runs from `start` to here.
    fn ambiguous_union(&self, start: usize, branch: Range<usize>, signs: &[usize]) -> Error {
        let wrap = |part: Range<usize>| {
            let mut text = self.source[part.clone()].trim_start();
            // Leading flags stay outside, or the parentheses would end their scope.
            while let Some((letters, rest)) =
                text.strip_prefix("(?").and_then(|rest| rest.split_once(')'))
            {
                if !letters.chars().all(|c| c.is_ascii_alphabetic() || c == '-') {
                    break;
                }
                text = rest.trim_start();
            }
            let (open, close) =
                (part.end - text.len(), part.end - text.len() + text.trim_end().len());
            let (before, after) = (&self.source[start..open], &self.source[close..self.at]);
            format!("{before}({}){after}", text.trim_end()).trim().to_owned()
        };
        let (bar, operand) = if branch.end < self.at {
            (branch.end, signs[signs.len() - 1] + 1..self.at)
        } else {
            (branch.start - 1, start..signs[0])
        };
        let fault = Fault::AmbiguousUnion { tight: wrap(operand), loose: wrap(branch) };
        Error::new(fault, &self.whole.at(bar..bar + 1))
    }
}
