//! Hopkins's equation notation: `Label = expression,` any number of times, then an expression.

mod token;

use super::{Count, Kind, Node, Pattern, Tree};
use crate::diagnostic::{Error, Fault, Operator, Span};
use crate::support::CharSet;
use crate::{Alphabet, limits};
use std::collections::{BTreeSet, HashMap};
use token::Token;

type Parsed = Result<Tree, Error>;

struct Parser<'a> {
    /// What is left to read; it always ends in `End`.
    tokens: &'a [(Token, Span)],
    /// Every name that is assigned anywhere, with its current value.
    labels: HashMap<&'a str, Option<Tree>>,
    symbols: Vec<String>,
    depth: usize,
}

pub(super) fn parse(source: &str) -> Result<Pattern, Error> {
    let span = Span::whole(source);
    let tokens = token::tokenize(&span)?;
    let labels: HashMap<_, _> =
        tokens.windows(2).filter_map(label_of).map(|name| (name, None)).collect();
    let symbols: BTreeSet<_> = tokens
        .iter()
        .filter_map(|(token, _)| match token {
            Token::Name(name) if !labels.contains_key(name.as_str()) => Some(name.clone()),
            Token::Quoted(name) => Some(name.clone()),
            _ => None,
        })
        .collect();
    let mut parser =
        Parser { tokens: &tokens, labels, symbols: symbols.into_iter().collect(), depth: 0 };
    while let Some(name) = label_of(parser.tokens) {
        parser.tokens = &parser.tokens[2..];
        let value = parser.union()?;
        parser.expect(&Token::Sign(','))?;
        parser.labels.insert(name, Some(value));
    }
    let tree = parser.union()?;
    parser.expect(&Token::End)?;
    Ok(Pattern { tree, alphabet: Alphabet::Symbols(parser.symbols), span, notes: Vec::new() })
}

fn label_of(tokens: &[(Token, Span)]) -> Option<&str> {
    match tokens {
        [(Token::Name(name), _), (Token::Sign('='), _), ..] => Some(name),
        _ => None,
    }
}

impl<'a> Parser<'a> {
    fn bump(&mut self) -> &'a (Token, Span) {
        let first = &self.tokens[0];
        self.tokens = &self.tokens[usize::from(first.0 != Token::End)..];
        first
    }

    fn eat(&mut self, signs: &str) -> Option<(char, Span)> {
        match self.tokens[0].0 {
            Token::Sign(sign) if signs.contains(sign) => Some((sign, self.bump().1.clone())),
            _ => None,
        }
    }

    fn expect(&mut self, wanted: &Token) -> Result<(), Error> {
        let (token, span) = self.bump();
        let fault = match token {
            _ if token == wanted => return Ok(()),
            Token::End => Fault::MissingExpression(None),
            Token::Sign(close @ (')' | ']')) => Fault::Unopened(*close),
            _ => Fault::UnexpectedInEquations(span.text().to_owned()),
        };
        Err(Error::new(fault, span))
    }

    fn union(&mut self) -> Parsed {
        let span = self.tokens[0].1.clone();
        let mut branches = Vec::new();
        loop {
            branches.push(self.chain("&-", |parser| parser.chain("^", Self::sequence))?);
            if self.eat("|").is_none() {
                return Node::list(Kind::Union, branches, span);
            }
        }
    }

    fn chain(&mut self, signs: &str, operand: fn(&mut Self) -> Parsed) -> Parsed {
        let mut left = operand(self)?;
        while let Some((sign, span)) = self.eat(signs) {
            if !self.at_operand() {
                return Err(Error::new(Fault::MissingExpression(operator_of(sign)), &span));
            }
            let kind = operator_of(sign).map_or(Kind::Concat, Kind::Operator);
            left = Node::branch(kind, vec![left, operand(self)?], span)?;
        }
        Ok(left)
    }

    fn at_operand(&self) -> bool {
        matches!(
            self.tokens[0].0,
            Token::Name(_) | Token::Quoted(_) | Token::Sign('0' | '1' | '(' | '[')
        )
    }

    fn sequence(&mut self) -> Parsed {
        let span = self.tokens[0].1.clone();
        let mut factors = Vec::new();
        while factors.is_empty() || self.at_operand() {
            // A forgotten comma is the likely cause of `… Label =` here, so blame the `=`.
            if label_of(self.tokens).is_some() {
                return Err(Error::new(
                    Fault::UnexpectedInEquations("=".to_owned()),
                    &self.tokens[1].1,
                ));
            }
            let mut factor = self.primary()?;
            while let Some((sign, span)) = self.eat("*+?") {
                factor = repeat(Count::of_sign(sign).unwrap_or(Count::ONCE), factor, span)?;
            }
            factors.push(factor);
        }
        Node::list(Kind::Concat, factors, span)
    }

    fn primary(&mut self) -> Parsed {
        let (token, span) = self.bump();
        let leaf = |kind| Ok(Node::leaf(kind, span.clone()));
        match token {
            Token::Name(name) if self.labels.contains_key(name.as_str()) => {
                let value = self.labels[name.as_str()].clone();
                value.ok_or_else(|| Error::new(Fault::LabelUsedEarly(name.clone()), span))
            }
            Token::Name(name) | Token::Quoted(name) => leaf(Kind::Set(CharSet::single(
                self.symbols.partition_point(|other| other < name) as u32,
            ))),
            Token::Sign('0') => leaf(Kind::Set(CharSet::default())),
            Token::Sign('1') => leaf(Kind::Concat),
            Token::Sign('(') => self.bracketed('(', ")", span),
            Token::Sign('[') => {
                repeat(Count::OPTIONAL, self.bracketed('[', "]", span)?, span.clone())
            }
            Token::Sign(sign) => {
                Err(Error::new(Fault::MissingExpression(operator_of(*sign)), span))
            }
            Token::End => Err(Error::new(Fault::MissingExpression(None), span)),
        }
    }

    fn bracketed(&mut self, open: char, close: &str, span: &Span) -> Parsed {
        if self.depth == limits::NESTING {
            return Err(Error::new(Fault::TooDeep, span));
        }
        self.depth += 1;
        let body = self.union()?;
        self.depth -= 1;
        self.eat(close).map(|_| body).ok_or_else(|| Error::new(Fault::Unclosed(open), span))
    }
}

fn repeat(count: Count, body: Tree, span: Span) -> Parsed {
    Node::branch(Kind::Repeat { count, greedy: true }, vec![body], span)
}

fn operator_of(sign: char) -> Option<Operator> {
    [Operator::Intersection, Operator::Difference, Operator::Interleave]
        .into_iter()
        .find(|operator| operator.sign() == sign)
}
