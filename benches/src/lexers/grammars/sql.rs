//! A small SQL, with keywords in upper case.

tokens! {
    options []
    skip [r"[ \t\r\n]+", r"--[^\n]*"]
    any_case {}
    exact {
        Select "SELECT" From "FROM" Where "WHERE" Join "JOIN" On "ON" And "AND" Or "OR"
        Order "ORDER" By "BY" Limit "LIMIT" Insert "INSERT" Into "INTO" Values "VALUES"
        Update "UPDATE" Set "SET" Open "(" Close ")" Comma "," Semicolon ";" Dot "." Equal "="
        Unequal "<>" Less "<" AtMost "<="
    }
    patterns {
        Name "[A-Za-z_][A-Za-z0-9_]*"
        Number r"[0-9]+(\.[0-9]+)?"
        String "'([^']|'')*'"
    }
    roles { [Open] [Close] [Semicolon] [Name] }
}
