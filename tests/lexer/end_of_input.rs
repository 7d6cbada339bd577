//! `#[end_of_input]` comes once, however the tokens are taken.

use regex_automata_macro::Lexer;

macro_rules! ends {
    ($name:ident, $($option:tt)*) => {
        mod $name {
            use super::Lexer;
            use Token::*;

            #[derive(Lexer, Clone, Debug, PartialEq)]
            #[lexer(own_error = (), modes(Code, Text, Note, Raw), skip = " +", $($option)*)]
            enum Token {
                #[regex_dfa("[a-z]+")]
                Word,
                #[token("'", push = Text)]
                #[token("'", mode = Text, pop)]
                #[token("#", enter = Note)]
                #[token("!", enter = Raw)]
                Sign,
                #[regex_dfa("[^']+", mode(Text, Note, Raw))]
                Inside,
                #[end_of_input(mode(Code, Note))]
                #[token("\0")]
                End,
                #[end_of_input(mode = Text)]
                Unclosed,
            }

            #[test]
            fn each_mode_has_its_own_end_or_none() {
                let last = |text| Token::lexer(text).spanned().last();
                assert_eq!(last(""), Some((Ok(End), 0..0)));
                assert_eq!(last("a 'b'  "), Some((Ok(End), 7..7)));
                assert_eq!(last("a?"), Some((Ok(End), 2..2)));
                assert_eq!(last("a #b"), Some((Ok(End), 4..4)));
                assert_eq!(last("a 'é"), Some((Ok(Unclosed), 5..5)));
                assert_eq!(last("a !b"), Some((Ok(Inside), 3..4)));
                for count in 0..100 {
                    let text = "word ".repeat(count);
                    let tokens: Vec<_> = Token::lexer(&text).spanned().collect();
                    assert_eq!(tokens[count..], [(Ok(End), text.len()..text.len())]);
                    assert_eq!(Token::lexer(&text).count(), count + 1);
                }
            }

            #[test]
            fn it_comes_once_and_peeking_does_not_use_it_up() {
                let mut lexer = Token::lexer_at("a\nbc", 9);
                assert_eq!([lexer.peek(), lexer.peek(), lexer.next()], [const { Some(Ok(End)) }; 3]);
                assert_eq!((lexer.span(), lexer.slice(), lexer.line_column()), (4..4, "", (2, 3)));
                lexer.set_mode(TokenMode::Text);
                assert_eq!([lexer.peek(), lexer.clone().next(), lexer.next()], [None, None, None]);
            }

            #[test]
            fn only_the_last_chunk_has_it() {
                for text in ["ab 'c d' e ", "ab 'c"] {
                    for cut in 0..=text.len() {
                        let mut first = Token::lexer(&text[..cut]).partial().spanned();
                        let mut tokens: Vec<_> = first.by_ref().collect();
                        assert!(first.needs_more());
                        let rest = &text[cut - first.remainder().len()..];
                        tokens.extend((*first).clone().resume(rest).spanned());
                        assert_eq!(tokens, Token::lexer(text).spanned().collect::<Vec<_>>());
                    }
                }
            }
        }
    };
}
ends!(default,);
ends!(small, optimize = "size");
ends!(vectors, simd);

#[test]
fn a_generic_lexer_of_bytes_has_it_too() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(input = &[u8], state = u8)]
    enum Token<S> {
        #[regex_dfa("[a-z]+")]
        Word(S),
        #[end_of_input]
        End,
    }
    let tokens: Vec<_> = Token::<Vec<u8>>::lexer(b"ab").flatten().collect();
    assert_eq!(tokens, [Token::Word(b"ab".to_vec()), Token::End]);
}
