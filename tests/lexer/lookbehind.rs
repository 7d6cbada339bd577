//! Rules that look behind by several characters.

use regex_automata_macro::Lexer;

macro_rules! lookbehind {
    ($name:ident, $($option:tt)*) => {
        #[test]
        fn $name() {
            #[derive(Lexer, Debug, PartialEq, Clone, Copy)]
            #[lexer(skip(" ", mode(Code, Quoted)), modes(Code, Quoted), $($option)*)]
            enum Token {
                #[regex_dfa("(?<=->|é€é)[a-z]+", priority = 1)]
                #[regex_dfa("(?<=' )[a-z]+", priority = 1, mode = Quoted)]
                Marked,
                #[regex_dfa("[a-z]+", mode(Code, Quoted))]
                Word,
                #[regex_dfa("[->é€]")]
                #[token("'", enter = Quoted)]
                Sign,
            }
            use Token::*;
            let text = "a->b>c é€éd €ée' f g";
            let expected = [
                Word, Sign, Sign, Marked, Sign, Word, Sign, Sign, Sign, Marked, Sign, Sign, Word,
                Sign, Marked, Word,
            ];
            assert!(Token::lexer(text).eq(expected.map(Ok)));
            assert!(Token::lexer_at(text, 3).eq(expected[3..].iter().copied().map(Ok)));

            // With one character to a chunk, all that a rule sees behind it is carried over.
            let (mut paused, mut buffer, mut tokens) = (Token::lexer(""), String::new(), Vec::new());
            for character in text.chars() {
                buffer.push(character);
                let mut lexer = paused.resume(&buffer).partial();
                tokens.extend(lexer.by_ref());
                let used = buffer.len() - lexer.remainder().len();
                paused = lexer.resume("");
                buffer.drain(..used);
            }
            tokens.extend(paused.resume(&buffer));
            assert_eq!(tokens, expected.map(Ok));
        }
    };
}

lookbehind!(in_direct_code,);
lookbehind!(in_a_table, shape = "table");
lookbehind!(in_small_code, optimize = "size");
lookbehind!(with_vectors_and_long_errors, simd, recover = "prefix");
