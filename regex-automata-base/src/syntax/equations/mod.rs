//! Hopkins's equation notation: `Label = expression,` any number of times, then an expression.

mod token;

use super::{Count, Kind, Node, Pattern, Tree};
use crate::alphabet::index_of;
use crate::diagnostic::{Error, Fault, Operator, Span};
use crate::support::{CharSet, sort};
use crate::{Alphabet, limits};

use token::Token;

type Parsed = Result<Tree, Error>;

struct Parser<'a> {
    /// What is left to read; it always ends in `End`.
    tokens: &'a [(Token, Span)],
    /// Every name that is assigned anywhere, sorted.
    labels: Vec<String>,
    /// For each label, its current value.
    values: Vec<Option<Tree>>,
    /// Sorted.
    symbols: Vec<String>,
    depth: usize,
}

pub(super) fn parse(source: &str) -> Result<Pattern, Error> {
    let span = Span::whole(source);
    let tokens = token::tokenize(&span)?;
    let labels = sorted_names(&mut tokens.windows(2).filter_map(label_of));
    let symbols = sorted_names(&mut tokens.iter().filter_map(|(token, _)| match token {
        Token::Name(name) if index_of(&labels, name).is_none() => Some(name.as_str()),
        Token::Quoted(name) => Some(name),
        _ => None,
    }));
    let values = vec![None; labels.len()];
    let mut parser = Parser { tokens: &tokens, labels, values, symbols, depth: 0 };
    while let Some(label) = label_of(parser.tokens).and_then(|name| index_of(&parser.labels, name))
    {
        parser.tokens = &parser.tokens[2..];
        let value = parser.union()?;
        parser.expect(&Token::Sign(','))?;
        parser.values[label] = Some(value);
    }
    let tree = parser.union()?;
    parser.expect(&Token::End)?;
    Ok(Pattern { tree, alphabet: Alphabet::Symbols(parser.symbols), span, notes: Vec::new() })
}

fn sorted_names(names: &mut dyn Iterator<Item = &str>) -> Vec<String> {
    let mut sorted = Vec::new();
    for name in names {
        sorted.push(name.to_owned());
    }
    sort(&mut sorted);
    sorted.dedup();
    sorted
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
            let operator = operator_of(sign).expect("`signs` are those of operators");
            if !self.at_operand() {
                return Err(Error::new(Fault::MissingExpression(Some(operator)), &span));
            }
            left = Node::branch(Kind::Operator(operator), vec![left, operand(self)?], span)?;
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
                factor = repeat(Count::of_sign(sign).expect("a repeat's sign"), factor, span)?;
            }
            factors.push(factor);
        }
        Node::list(Kind::Concat, factors, span)
    }

    fn primary(&mut self) -> Parsed {
        let (token, span) = self.bump();
        let leaf = |kind| Ok(Node::leaf(kind, span.clone()));
        match token {
            Token::Name(name) => match index_of(&self.labels, name) {
                Some(label) => self.values[label]
                    .clone()
                    .ok_or_else(|| Error::new(Fault::LabelUsedEarly(name.clone()), span)),
                None => leaf(self.symbol(name)),
            },
            Token::Quoted(name) => leaf(self.symbol(name)),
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

    fn symbol(&self, name: &str) -> Kind {
        let index = index_of(&self.symbols, name).expect("every symbol was listed");
        Kind::Set(CharSet::single(index as u32))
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
