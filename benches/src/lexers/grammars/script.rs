//! A scripting language with Unicode names.

tokens! {
    options []
    skip [r"[ \t\r\n]+"]
    any_case {}
    exact {
        And "and" As "as" Async "async" Await "await" Break "break" Catch "catch" Class "class"
        Const "const" Continue "continue" Delete "delete" Do "do" Else "else" Enum "enum"
        Export "export" False "false" Finally "finally" Fn "fn" For "for" From "from" If "if"
        Impl "impl" Import "import" In "in" Let "let" Loop "loop" Match "match" Mut "mut" New "new"
        Not "not" Null "null" Or "or" Pub "pub" Return "return" This "self" Static "static"
        Struct "struct" Throw "throw" True "true" Try "try" Type "type" While "while" Yield "yield"
        Assign "=" Equal "==" Arrow "=>" Less "<" AtMost "<=" Plus "+" Minus "-" Times "*" Over "/"
        Dot "." Comma "," Semicolon ";" Open "(" Close ")" OpenBrace "{" CloseBrace "}"
    }
    patterns {
        Name r"[\p{XID_Start}_]\p{XID_Continue}*"
        Number "[0-9]+"
        String r#""([^"\\]|\\.)*""#
        Comment r"//[^\n]*"
    }
    roles { [Open OpenBrace] [Close CloseBrace] [Semicolon] [Name] }
}
