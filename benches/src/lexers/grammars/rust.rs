//! Rust, with white space and comments skipped.

tokens! {
    options []
    skip [r"[ \t\r\n]+", r"//[^\n]*", r"/\*([^*]|\*+[^*/])*\*+/"]
    any_case {}
    exact {
        As "as" Async "async" Await "await" Break "break" Const "const" Continue "continue"
        Crate "crate" Dyn "dyn" Else "else" Enum "enum" Extern "extern" False "false" Fn "fn"
        For "for" If "if" Impl "impl" In "in" Let "let" Loop "loop" Match "match" Mod "mod"
        Move "move" Mut "mut" Pub "pub" Ref "ref" Return "return" This "self" ThisType "Self"
        Static "static" Struct "struct" Super "super" Trait "trait" True "true" Type "type"
        Unsafe "unsafe" Use "use" Where "where" While "while" Open "(" Close ")" OpenBrace "{"
        CloseBrace "}" OpenBracket "[" CloseBracket "]" Comma "," Semicolon ";" Colon ":" Path "::"
        Dot "." Range ".." RangeTo "..=" Arrow "->" FatArrow "=>" Hash "#" Dollar "$" Question "?"
        At "@" Assign "=" Equal "==" Unequal "!=" Less "<" AtMost "<=" Greater ">" AtLeast ">="
        Plus "+" Minus "-" Times "*" Over "/" Modulo "%" Caret "^" Not "!" And "&" Or "|"
        AndAnd "&&" OrOr "||" Left "<<" Right ">>" PlusAssign "+=" MinusAssign "-=" TimesAssign "*="
        OverAssign "/=" AndAssign "&=" OrAssign "|=" CaretAssign "^=" LeftAssign "<<="
        RightAssign ">>="
    }
    patterns {
        Name "[A-Za-z_][A-Za-z0-9_]*"
        Lifetime "'[A-Za-z_][A-Za-z0-9_]*"
        Integer "[0-9][0-9A-Za-z_]*"
        Float r"[0-9][0-9_]*\.[0-9][0-9_]*([eE][+-]?[0-9]+)?"
        Character r"b?'([^'\\\n]|\\[^\n][0-9a-fA-F{}]*)'"
        String r#"b?"([^"\\]|\\(.|\n))*""#
        RawString r##"b?r("[^"]*"|#"([^"]|"+[^"#])*"+#)"##
    }
    roles { [Open OpenBrace] [Close CloseBrace] [Semicolon] [Name] }
}
