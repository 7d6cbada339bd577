//! Four ways in which programs take tokens. Each gives a checksum of one file.

use std::hint::black_box;

/// What a parser does with a token.
pub enum Role {
    Open,
    Close,
    End,
    Name,
    Other,
}

pub trait Parsed {
    /// The token's kind or value, as a number.
    fn digest(&self) -> usize;
    fn role(&self) -> Role;
}

macro_rules! take {
    // A loop with no branch on the token.
    (by_loop, $lexer:expr) => {{
        let (mut lexer, mut sum) = ($lexer, 0_usize);
        while let Some(token) = lexer.next() {
            sum = sum.wrapping_add(crate::ways::digest(&token) ^ lexer.span().len());
        }
        sum
    }};
    (by_collect, $lexer:expr) => {
        std::hint::black_box($lexer.spanned().collect::<Vec<_>>()).len()
    };
    (by_parser, $lexer:expr) => {
        crate::ways::parse(&mut $lexer.spanned().peekable(), 0)
    };
    (by_call, $lexer:expr) => {{
        let (mut lexer, mut sum) = ($lexer, 0_usize);
        while let Some(token) = crate::ways::next_by_call(&mut lexer) {
            sum = sum.wrapping_add(crate::ways::digest(&token) ^ lexer.span().len());
        }
        sum
    }};
}

pub fn digest<E>(token: &Result<impl Parsed, E>) -> usize {
    token.as_ref().map_or(0, Parsed::digest)
}

#[inline(never)]
pub fn next_by_call<I: Iterator>(lexer: &mut I) -> Option<I::Item> {
    lexer.next()
}

/// Recursive descent, which looks one token past each name. `black_box` keeps the arms apart.
pub fn parse<T: Parsed, E>(
    tokens: &mut std::iter::Peekable<impl Iterator<Item = (Result<T, E>, std::ops::Range<usize>)>>,
    depth: usize,
) -> usize {
    let role = |token: &Result<T, E>| token.as_ref().map_or(Role::Other, T::role);
    let mut sum = 0_usize;
    while let Some((token, span)) = tokens.next() {
        match role(&token) {
            Role::Open if depth < 100 => sum ^= parse(tokens, depth + 1),
            Role::Close if depth > 0 => break,
            Role::End => sum = black_box(sum).wrapping_add(1),
            Role::Name => {
                let is_call = tokens.peek().is_some_and(|next| matches!(role(&next.0), Role::Open));
                sum = sum.wrapping_mul(31) ^ black_box(span.len()) ^ usize::from(is_call);
            }
            _ => {}
        }
    }
    sum
}
