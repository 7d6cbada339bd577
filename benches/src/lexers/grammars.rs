//! The token enums. Each derives both lexers, and ours again with `simd`.

/// `$name::Token` has logos and the default code, and `$name::Simd` the same rules with `simd`.
macro_rules! tokens {
    ($name:ident, skip [$($skip:tt),*], { $($token:ident $text:tt)* },
        { $($class:ident $pattern:tt)* }) => {
        pub mod $name {
            #[derive(logos::Logos, regex_automata_macro::Lexer, Clone, Copy, Debug, PartialEq)]
            $(#[logos(skip($skip, allow_greedy = true))] #[lexer(skip = $skip)])*
            pub enum Token {
                $(#[token($text)] $token,)*
                $(#[regex($pattern, allow_greedy = true)] #[regex_dfa($pattern)] $class,)*
            }
            #[derive(regex_automata_macro::Lexer, Clone, Copy, Debug, PartialEq)]
            #[lexer(simd $(, skip = $skip)*)]
            pub enum Simd {
                $(#[token($text)] $token,)*
                $(#[regex_dfa($pattern)] $class,)*
            }
        }
    };
}

tokens!(json, skip [r"[ \t\r\n]+"], {
    OpenBrace "{" CloseBrace "}" OpenBracket "[" CloseBracket "]" Colon ":" Comma "," True "true"
    False "false" Null "null"
}, {
    Number r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
    String r#""([^"\\\x00-\x1F]|\\(["\\bnfrt/]|u[0-9a-fA-F]{4}))*""#
});

tokens!(script, skip [r"[ \t\r\n]+"], {
    And "and" As "as" Async "async" Await "await" Break "break" Catch "catch" Class "class"
    Const "const" Continue "continue" Delete "delete" Do "do" Else "else" Enum "enum"
    Export "export" False "false" Finally "finally" Fn "fn" For "for" From "from" If "if"
    Impl "impl" Import "import" In "in" Let "let" Loop "loop" Match "match" Mut "mut" New "new"
    Not "not" Null "null" Or "or" Pub "pub" Return "return" This "self" Static "static"
    Struct "struct" Throw "throw" True "true" Try "try" Type "type" While "while" Yield "yield"
    Assign "=" Equal "==" Arrow "=>" Less "<" AtMost "<=" Plus "+" Minus "-" Times "*" Over "/"
    Dot "." Comma "," Semicolon ";"
    Open "(" Close ")" OpenBrace "{" CloseBrace "}"
}, {
    Name r"[\p{XID_Start}_]\p{XID_Continue}*"
    Number "[0-9]+"
    String r#""([^"\\]|\\.)*""#
    Comment r"//[^\n]*"
});

tokens!(rust, skip [r"[ \t\r\n]+", r"//[^\n]*", r"/\*([^*]|\*+[^*/])*\*+/"], {
    As "as" Async "async" Await "await" Break "break" Const "const" Continue "continue"
    Crate "crate" Dyn "dyn" Else "else" Enum "enum" Extern "extern" False "false" Fn "fn" For "for"
    If "if" Impl "impl" In "in" Let "let" Loop "loop" Match "match" Mod "mod" Move "move" Mut "mut"
    Pub "pub" Ref "ref" Return "return" This "self" ThisType "Self" Static "static" Struct "struct"
    Super "super" Trait "trait" True "true" Type "type" Unsafe "unsafe" Use "use" Where "where"
    While "while"
    Open "(" Close ")" OpenBrace "{" CloseBrace "}" OpenBracket "[" CloseBracket "]" Comma ","
    Semicolon ";" Colon ":" Path "::" Dot "." Range ".." RangeTo "..=" Arrow "->" FatArrow "=>"
    Hash "#" Dollar "$" Question "?" At "@" Assign "=" Equal "==" Unequal "!=" Less "<" AtMost "<="
    Greater ">" AtLeast ">=" Plus "+" Minus "-" Times "*" Over "/" Modulo "%" Caret "^" Not "!"
    And "&" Or "|" AndAnd "&&" OrOr "||" Left "<<" Right ">>" PlusAssign "+=" MinusAssign "-="
    TimesAssign "*=" OverAssign "/=" AndAssign "&=" OrAssign "|=" CaretAssign "^=" LeftAssign "<<="
    RightAssign ">>="
}, {
    Name "[A-Za-z_][A-Za-z0-9_]*"
    Lifetime "'[A-Za-z_][A-Za-z0-9_]*"
    Integer "[0-9][0-9A-Za-z_]*"
    Float r"[0-9][0-9_]*\.[0-9][0-9_]*([eE][+-]?[0-9]+)?"
    Character r"b?'([^'\\\n]|\\[^\n][0-9a-fA-F{}]*)'"
    String r#"b?"([^"\\]|\\(.|\n))*""#
    RawString r##"b?r("[^"]*"|#"([^"]|"+[^"#])*"+#)"##
});

tokens!(sql, skip [r"[ \t\r\n]+", r"--[^\n]*"], {
    Select "SELECT" From "FROM" Where "WHERE" Join "JOIN" On "ON" And "AND" Or "OR" Order "ORDER"
    By "BY" Limit "LIMIT" Insert "INSERT" Into "INTO" Values "VALUES" Update "UPDATE" Set "SET"
    Open "(" Close ")" Comma "," Semicolon ";" Dot "." Equal "=" Unequal "<>" Less "<" AtMost "<="
}, {
    Name "[A-Za-z_][A-Za-z0-9_]*"
    Number r"[0-9]+(\.[0-9]+)?"
    String "'([^']|'')*'"
});

tokens!(counted, skip [], {}, {
    Key "[a-z]{200,}="
    Letter "[a-z]"
});

#[cfg(veryl)]
pub mod veryl {
    include!(concat!(env!("OUT_DIR"), "/veryl.rs"));
}
