//! The words of the equation notation.

use crate::alphabet::{continues_name, starts_name};
use crate::diagnostic::{Error, Fault, Span};
use std::iter::Peekable;
use std::str::CharIndices;

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Token {
    /// A label or a symbol.
    Name(String),
    /// Always a symbol.
    Quoted(String),
    /// An operator, a bracket, `0` or `1`.
    Sign(char),
    End,
}

type Chars<'a> = Peekable<CharIndices<'a>>;

/// The last token is `End`, placed just after the last word so that its line is a useful one.
pub(super) fn tokenize(whole: &Span) -> Result<Vec<(Token, Span)>, Error> {
    let source = whole.source();
    let mut chars = source.char_indices().peekable();
    let mut tokens = Vec::new();
    while let Some((start, first)) = chars.next() {
        if first.is_whitespace() {
            continue;
        }
        while continues_name(first) && chars.next_if(|&(_, c)| continues_name(c)).is_some() {}
        let quoted = (first == '"').then(|| unquote(&mut chars));
        let span = whole.at(start..chars.peek().map_or(source.len(), |next| next.0));
        let text = span.text();
        let token = match quoted {
            Some(symbol) => symbol.map(Token::Quoted).ok_or(Fault::BadSymbolLiteral),
            None if starts_name(first) => Ok(Token::Name(text.to_owned())),
            None if text.len() == 1 && "01()[]*+?|&-^=,".contains(first) => Ok(Token::Sign(first)),
            None => Err(Fault::UnexpectedInEquations(text.to_owned())),
        };
        tokens.push((token.map_err(|fault| Error::new(fault, &span))?, span));
    }
    let end = source.trim_end().len();
    tokens.push((Token::End, whole.at(end..end)));
    Ok(tokens)
}

fn unquote(chars: &mut Chars<'_>) -> Option<String> {
    let mut next = || chars.next_if(|&(_, c)| c != '\n').map(|(_, c)| c);
    let mut symbol = String::new();
    loop {
        symbol.push(match next()? {
            '"' => return Some(symbol),
            '\\' => match next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                '0' => '\0',
                c @ ('"' | '\'' | '\\') => c,
                'u' if next()? == '{' => {
                    let digits: String =
                        std::iter::from_fn(&mut next).take_while(|&c| c != '}').collect();
                    char::from_u32(u32::from_str_radix(&digits, 16).ok()?)?
                }
                _ => return None,
            },
            c => c,
        });
    }
}
