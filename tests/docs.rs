//! Compiles and runs every Rust example in the README and the manual.
#![cfg(doctest)]

macro_rules! pages {
    ($($name:ident $path:literal)*) => {$(
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    readme "../README.md"
    architecture "../docs/architecture.md"
    command_line "../docs/command-line.md"
    embedded "../docs/embedded.md"
    from_logos "../docs/from-logos.md"
    lexers "../docs/lexers.md"
    matchers "../docs/macro.md"
    parsing "../docs/parsing.md"
    performance "../docs/performance.md"
    search "../docs/search.md"
    simd "../docs/simd.md"
    syntax "../docs/syntax.md"
}
