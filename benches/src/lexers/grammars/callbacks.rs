//! A language in the manner of Rust, as an interpreter would lex it. Tokens hold values, a callback
//! reads each string into a `String`, and the state counts lines.

/// The value of the string whose opening quote came before `rest`, and the bytes that it takes.
fn unescape(rest: &str) -> Option<(String, usize)> {
    let (mut value, mut at) = (String::new(), 0);
    loop {
        let stop = at + rest[at..].bytes().position(|byte| byte == b'"' || byte == b'\\')?;
        value += &rest[at..stop];
        if rest[stop..].starts_with('"') {
            return Some((value, stop + 1));
        }
        let escaped = rest[stop + 1..].chars().next()?;
        value.push(if escaped == 'n' { '\n' } else { escaped });
        at = stop + 1 + escaped.len_utf8();
    }
}

macro_rules! language {
    (logos $($token:ident $text:tt)*) => {
        #[derive(Logos)]
        #[logos(extras = usize, skip r"[ \t\r]+", skip(r"//[^\n]*", allow_greedy = true))]
        #[logos(skip("\n", |lexer| lexer.extras += 1))]
        pub enum Token<'a> {
            $(#[token($text)] $token,)*
            #[regex("[A-Za-z_][A-Za-z0-9_]*")]
            Name(&'a str),
            #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
            Integer(u64),
            #[regex(r"[0-9]+\.[0-9]+", |lexer| lexer.slice().parse().ok())]
            Real(f64),
            #[regex(r"'([^'\\\n]|\\.)'", |lexer| lexer.slice().chars().nth_back(1))]
            Character(char),
            #[token("\"", string)]
            String(String),
        }
        language!(@rest logos::Lexer<'a, Token<'a>>, 'a, $($token)*);
    };
    (ours[$($simd:tt)*] $($token:ident $text:tt)*) => {
        #[derive(regex_automata_macro::Lexer)]
        #[lexer($($simd)* own_error = (), state = usize, skip = r"[ \t\r]+", skip = r"//[^\n]*")]
        #[lexer(skip("\n", with = |lexer| lexer.state += 1))]
        pub enum Token<'a> {
            $(#[token($text)] $token,)*
            #[regex_dfa("[A-Za-z_][A-Za-z0-9_]*")]
            Name(&'a str),
            #[regex_dfa("[0-9]+", |text| text.parse().ok())]
            Integer(u64),
            #[regex_dfa(r"[0-9]+\.[0-9]+", |text| text.parse().ok())]
            Real(f64),
            #[regex_dfa(r"'([^'\\\n]|\\.)'", |text| text.chars().nth_back(1))]
            Character(char),
            #[token("\"", with = string)]
            String(String),
        }
        language!(@rest TokenLexer<'a>, 'a, $($token)*);
    };
    (@rest $lexer:ty, $life:lifetime, $($token:ident)*) => {
        fn string<$life>(lexer: &mut $lexer) -> Option<String> {
            let (value, length) = super::unescape(lexer.remainder())?;
            lexer.bump(length);
            Some(value)
        }
        impl crate::ways::Parsed for Token<'_> {
            fn digest(&self) -> usize {
                enum Plain { $($token,)* }
                match self {
                    $(Self::$token => Plain::$token as usize,)*
                    Self::Name(name) => name.len(),
                    Self::Integer(value) => *value as usize,
                    Self::Real(value) => value.to_bits() as usize,
                    Self::Character(value) => *value as usize,
                    Self::String(value) => value.len(),
                }
            }
            fn role(&self) -> crate::ways::Role {
                match self {
                    Self::Open | Self::OpenBrace => crate::ways::Role::Open,
                    Self::Close | Self::CloseBrace => crate::ways::Role::Close,
                    Self::Semicolon => crate::ways::Role::End,
                    Self::Name(_) => crate::ways::Role::Name,
                    _ => crate::ways::Role::Other,
                }
            }
        }
    };
}

contestants! { language
    As "as" Break "break" Const "const" Else "else" Enum "enum" False "false" Fn "fn" For "for"
    If "if" Impl "impl" In "in" Let "let" Loop "loop" Match "match" Mut "mut" Pub "pub"
    Return "return" This "self" Struct "struct" True "true" Use "use" While "while"
    Open "(" Close ")" OpenBrace "{" CloseBrace "}" OpenBracket "[" CloseBracket "]" Comma ","
    Semicolon ";" Colon ":" Path "::" Dot "." Range ".." Arrow "->" FatArrow "=>" Hash "#"
    Dollar "$" Question "?" Tick "'" Assign "=" Equal "==" Unequal "!=" Less "<" AtMost "<="
    Greater ">" AtLeast ">=" Plus "+" Minus "-" Times "*" Over "/" Modulo "%" Caret "^" Not "!"
    And "&" Or "|" AndAnd "&&" OrOr "||" PlusAssign "+=" MinusAssign "-="
}
