//! Blocks, and the ends of strings and comments.

use crate::fence::{Fence, prefixes};
use crate::programs::program;
use fastrand::Rng;
use regex_automata_macro::Lexer;

/// Defines `tokens`, in a module of its own.
macro_rules! lexer {
    ($module:ident, [$($option:tt)*],
        $($rule:ident $priority:literal $pattern:literal $($skip:ident)?,)*) => {
        mod $module {
            #[derive(super::Lexer)]
            #[lexer($($option)*)]
            enum Token {
                $(#[regex_dfa($pattern, priority = $priority $(, $skip)?)] $rule,)*
            }
            pub fn tokens(text: &str) -> Vec<(Option<usize>, std::ops::Range<usize>)> {
                let number = |token: Token| token as usize;
                Token::lexer(text).spanned().map(|it| (it.0.ok().map(number), it.1)).collect()
            }
        }
    };
}

macro_rules! language {
    ($name:ident, $options:tt, $pieces:expr, $($rules:tt)*) => {
        mod $name {
            use super::*;
            lexer!(simd, $options, $($rules)*);
            lexer!(small, [optimize = "size"], $($rules)*);

            #[test]
            fn agrees() {
                let (mut rng, mut fence) = (Rng::with_seed(5), Fence::new());
                for _ in 0..40 {
                    let text = program(&mut rng, &$pieces);
                    let expected = small::tokens(&text);
                    let check = |copy: &str| assert_eq!(simd::tokens(copy), expected, "{copy:?}");
                    fence.at_the_edges(&text, check);
                }
            }
        }
    };
}

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

macro_rules! script {
    ($module:ident, $options:tt) => {
        lexer!($module, $options,
            If 9 "if", Name 8 "[a-z_][a-z0-9_]*", Number 8 r"[0-9]+(\.[0-9]+)?", Assign 8 "=",
            Equal 8 "==", Text 8 r#""([^"\\]|\\.)*""#, Comment 8 "#.*", Blank 8 "[ \n]+" skip,
        );
    };
}
script!(simd, [simd]);
script!(small, [optimize = "size"]);

#[test]
fn any_token_may_end_the_input() {
    let mut fence = Fence::new();
    let line = "if name == 1.5 text = \"a b\" ";
    for (head, unit) in [("", line), ("\"", "text "), ("#", "é "), ("", "a"), ("", "1"), ("", " ")]
    {
        for text in prefixes(&[head, &unit.repeat(300 / unit.len())].concat()) {
            let expected = small::tokens(text);
            fence.everywhere(text, |copy| assert_eq!(simd::tokens(copy), expected, "{copy:?}"));
        }
    }
}
