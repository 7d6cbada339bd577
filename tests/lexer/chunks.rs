//! Any chunking gives the tokens of the whole, whatever the callbacks do with the lexer.

use fastrand::Rng;
use regex_automata_macro::Lexer;
use std::ops::{ControlFlow, Range};

/// The token, its span, its line and column, and the mode and the state after it.
type Step<T, M> = (Result<T, ()>, Range<usize>, (usize, usize), M, usize);

macro_rules! any_chunking_agrees {
    ($name:ident, $($option:tt)*) => {
        #[test]
        fn $name() {
            #[derive(Lexer, Debug, PartialEq)]
            #[lexer(own_error = (), state = usize, modes(Code, Text), skip = "[ \n]+", $($option)*)]
            enum Token {
                #[regex_dfa("[0-9]+", str::len)]
                Number(usize),
                #[regex_dfa("a|a*b|aé")]
                Letters,
                #[regex_dfa("[c-z]+")]
                Name,
                #[token("cc")]
                Keyword,
                #[token("+", with = |lexer| lexer.state += 1)]
                Counted,
                /// Lexes on, and so may nest.
                #[token("-", with = |lexer| lexer.next()?.ok().map(Box::new))]
                Negated(Box<Self>),
                /// Lexes on to a closing token, and asks for positions on the way.
                #[token("(", with = group)]
                Group((usize, usize)),
                #[token(")")]
                Close,
                /// Bumps by a length that may be too great, or split a character.
                #[token("#", with = |lexer| lexer.bump(3))]
                Fixed,
                /// Bumps up to a terminator, and only then counts.
                #[token("<", with = comment)]
                Comment,
                /// Switches mode, lexes on there, and bumps after a failure.
                #[token("'", with = |lexer| { lexer.push_mode(TokenMode::Text); lexer.next().is_some() || lexer.bump(1) })]
                #[token("'", mode = Text, pop)]
                #[token("\"", push = Text, with = |lexer| lexer.next().is_some())]
                Quote,
                #[regex_dfa("[^']+", mode = Text)]
                Text,
            }
            fn group(lexer: &mut TokenLexer<'_>) -> Option<(usize, usize)> {
                while lexer.next()? != Ok(Token::Close) {
                    lexer.line_column();
                }
                Some(lexer.line_column())
            }
            fn comment(lexer: &mut TokenLexer<'_>) -> ControlFlow<()> {
                let end = lexer.remainder().find('>');
                lexer.bump(end.map_or(lexer.remainder().len(), |end| end + 1));
                lexer.state += usize::from(!lexer.needs_more());
                if end.is_some() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            }
            fn drain(lexer: &mut TokenLexer<'_>, steps: &mut Vec<Step<Token, TokenMode>>) {
                while let Some(token) = lexer.next() {
                    steps.push((token, lexer.span(), lexer.line_column(), lexer.mode(), lexer.state));
                }
            }

            let mut rng = Rng::with_seed(11);
            for round in 0..3000 {
                // What a nested token did to the state is not undone, so counting and nesting take turns.
                let counts = round % 2 == 0;
                let text = text(&mut rng, if counts { "+<>" } else { "--()'\"" });
                let (mut whole, mut chunked) = (Vec::new(), Vec::new());
                drain(&mut Token::lexer(&text), &mut whole);
                let (mut lexer, mut end) = (Token::lexer(""), 0);
                while end < text.len() {
                    let start = end - lexer.remainder().len();
                    end = text.ceil_char_boundary(end + [1, 1, 2, 7, 150][rng.usize(..5)]);
                    lexer = lexer.resume(&text[start..end]).partial();
                    drain(&mut lexer, &mut chunked);
                    assert!(lexer.needs_more() && lexer.next().is_none());
                }
                let rest = lexer.remainder();
                drain(&mut lexer.resume(rest), &mut chunked);
                assert_eq!(chunked, whole, "{text:?}");
            }
        }
    };
}

/// One in ten is long and mostly words, so that `simd` reads it by blocks unless it comes in chunks.
fn text(rng: &mut Rng, more: &str) -> String {
    let (longest, words) = if rng.usize(..10) == 0 { (500, 8) } else { (24, 0) };
    let characters: Vec<char> =
        ["12aabéè# \n", more, &"ccd ".repeat(words)].concat().chars().collect();
    (0..rng.usize(..longest)).map(|_| characters[rng.usize(..characters.len())]).collect()
}

any_chunking_agrees!(planned,);
any_chunking_agrees!(simd, simd);
any_chunking_agrees!(small_with_long_errors, optimize = "size", recover = "prefix");
