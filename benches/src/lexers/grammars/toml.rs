//! TOML for a lossless tree: white space and comments are tokens.

tokens! {
    options [own_error = ()]
    skip []
    any_case {}
    exact {
        True "true" False "false" Dot "." Comma "," Assign "=" OpenBracket "[" CloseBracket "]"
        OpenBrace "{" CloseBrace "}"
    }
    patterns {
        Space r"[ \t]+"
        Newline r"(\r?\n)+"
        Comment r"#[^\r\n]*"
        Key "[A-Za-z_][A-Za-z0-9_-]*"
        Integer "[+-]?[0-9][0-9_]*|0x[0-9A-Fa-f_]+"
        Float r"[+-]?[0-9][0-9_]*(\.[0-9_]+([eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)"
        Date r"[0-9]{4}-[0-9]{2}-[0-9]{2}(T[0-9]{2}:[0-9]{2}:[0-9]{2}(\.[0-9]+)?Z?)?"
        String r#""([^"\\\n]|\\.)*""#
        LongString r#""{3}("{0,2}([^"\\]|\\(.|\n)))*"{3}"#
        Literal r"'[^'\n]*'"
    }
    roles { [OpenBrace OpenBracket] [CloseBrace CloseBracket] [Newline] [Key] }
}
