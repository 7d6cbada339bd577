//! C before preprocessing, for a lossless tree: white space and comments are tokens.

tokens! {
    options [own_error = ()]
    skip []
    any_case {}
    exact {
        Auto "auto" Break "break" Case "case" Char "char" Const "const" Continue "continue"
        Default "default" Do "do" Double "double" Else "else" Enum "enum" Extern "extern"
        Float "float" For "for" Goto "goto" If "if" Inline "inline" Int "int" Long "long"
        Register "register" Restrict "restrict" Return "return" Short "short" Signed "signed"
        Sizeof "sizeof" Static "static" Struct "struct" Switch "switch" Typedef "typedef"
        Union "union" Unsigned "unsigned" Void "void" Volatile "volatile" While "while"
        Alignas "_Alignas" Alignof "_Alignof" Atomic "_Atomic" Bool "_Bool" Complex "_Complex"
        Generic "_Generic" Noreturn "_Noreturn" StaticAssert "_Static_assert"
        ThreadLocal "_Thread_local" Attribute "__attribute__" Extension "__extension__" Open "("
        Close ")" OpenBrace "{" CloseBrace "}" OpenBracket "[" CloseBracket "]" Comma ","
        Semicolon ";" Colon ":" Dot "." Ellipsis "..." Arrow "->" Hash "#" Paste "##" Backslash "\\"
        Question "?" Tilde "~" Assign "=" Equal "==" Unequal "!=" Less "<" AtMost "<=" Greater ">"
        AtLeast ">=" Plus "+" Minus "-" Times "*" Over "/" Modulo "%" Caret "^" Not "!" And "&"
        Or "|" AndAnd "&&" OrOr "||" Left "<<" Right ">>" Increment "++" Decrement "--"
        PlusAssign "+=" MinusAssign "-=" TimesAssign "*=" OverAssign "/=" ModuloAssign "%="
        AndAssign "&=" OrAssign "|=" CaretAssign "^=" LeftAssign "<<=" RightAssign ">>="
    }
    patterns {
        Space r"[ \t\r\n\x0C]+"
        LineComment r"//[^\n]*"
        Comment r"/\*([^*]|\*+[^*/])*\*+/"
        Name "[A-Za-z_][A-Za-z0-9_]*"
        Integer "(0[xX][0-9A-Fa-f]+|[0-9]+)[uUlL]*"
        Real r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?[fFlL]?"
        Character r"L?'([^'\\\n]|\\.)+'"
        String r#"L?"([^"\\\n]|\\(.|\n))*""#
    }
    roles { [Open OpenBrace] [Close CloseBrace] [Semicolon] [Name] }
}
