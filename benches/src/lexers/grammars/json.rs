//! JSON.

tokens! {
    options []
    skip [r"[ \t\r\n]+"]
    any_case {}
    exact {
        OpenBrace "{" CloseBrace "}" OpenBracket "[" CloseBracket "]" Colon ":" Comma ","
        True "true" False "false" Null "null"
    }
    patterns {
        Number r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
        String r#""([^"\\\x00-\x1F]|\\(["\\bnfrt/]|u[0-9a-fA-F]{4}))*""#
    }
    roles { [OpenBrace OpenBracket] [CloseBrace CloseBracket] [Comma] [String] }
}
