//! What `from-logos` writes and notes. `tests/logos` checks the results against logos itself.

use std::path::{Path, PathBuf};
use std::process::Command;

fn file(name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.rs"));
    std::fs::write(&path, contents).unwrap();
    path
}

/// The exit code, standard output and standard error.
fn run(path: &Path, flags: &[&str]) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_regex-dfa"));
    let output = command.arg("from-logos").args(flags).arg(path).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn converted(name: &str, source: &str) -> String {
    let (code, text, notes) = run(&file(name, source), &[]);
    assert_eq!((code, notes.as_str()), (0, ""), "{text}");
    text
}

/// The attributes that the rules become, each on a variant of its own.
fn rules(name: &str, settings: &str, rules: &[&str]) -> Vec<String> {
    let variants =
        rules.iter().enumerate().map(|(number, rule)| format!("#[{rule}]\nV{number},\n"));
    let source =
        format!("#[derive(Logos)] {settings} enum T {{\n{}}}", String::from_iter(variants));
    let text = converted(name, &source);
    let body = text.split_once("enum T {").unwrap().1.lines();
    body.filter_map(|line| Some(line.strip_prefix("#[")?.strip_suffix(']')?.to_owned())).collect()
}

#[test]
fn the_manual_shows_what_the_command_writes() {
    let page = std::fs::read_to_string("../docs/from-logos.md").unwrap();
    let block = |fence| page.split(fence).nth(1).unwrap().split("```").next().unwrap();
    let after = block("```rust\n").split("\nlet tokens").next().unwrap();
    assert_eq!(converted("manual", block("```rust,ignore\n")), after);
}

#[test]
fn a_priority_is_written_only_where_the_winner_would_change() {
    let natural = [r#"token("if", priority = 9)"#, r#"regex("[a-z]+")"#, r#"regex("x[a-f]+")"#];
    assert_eq!(
        rules("natural", "", &natural),
        [r#"token("if")"#, r#"regex_dfa("[a-z]+")"#, r#"regex_dfa("x[a-f]+")"#]
    );
    let catch_all = [r#"regex("[a-z]+")"#, r#"regex(".", priority = 1)"#, r#"regex("[0-9]+")"#];
    assert_eq!(
        rules("catch_all", "", &catch_all),
        [r#"regex_dfa("[a-z]+")"#, r#"regex_dfa(".", priority = -1)"#, r#"regex_dfa("[0-9]+")"#]
    );
    // These tie in logos 0.16, but not in the versions that such a lexer was written for.
    assert_eq!(
        rules("older", "", &[r#"regex("[a-z]+")"#, r#"regex("a1?")"#]),
        [r#"regex_dfa("[a-z]+")"#, r#"regex_dfa("a1?", priority = 1)"#]
    );
}

#[test]
fn a_pattern_changes_no_more_than_its_meaning_needs() {
    let bytes = [r#"regex("[a-z]+?")"#, r##"regex(r#""[^"]*""#)"##, r#"regex(b"\xFF.")"#];
    assert_eq!(
        rules("bytes", "#[logos(utf8 = false)]", &bytes),
        [r#"regex_dfa("[a-z]+")"#, r##"regex_dfa(r#"(?u)"[^"]*""#)"##, r#"regex_dfa(r"\xFF.")"#]
    );
    let cases = ["0x", "k+", "-k[^a]"].map(|text| format!("regex({text:?}, ignore(ascii_case))"));
    assert_eq!(
        rules("ascii", "", &cases.each_ref().map(String::as_str)),
        [
            r#"regex_dfa("(?i)0x")"#,
            r#"regex_dfa("(?i-u)k+")"#,
            r#"regex_dfa(r"\-[Kk](?u:[\x00-\x{10FFFF}])")"#
        ]
    );
}

#[test]
fn groups_lose_their_names() {
    assert_eq!(
        rules("groups", "", &[r#"regex("(?P<sign>-)?(?<digits>[0-9]+)(x)")"#]),
        [r#"regex_dfa("(?:-)?(?:[0-9]+)(x)")"#]
    );
}

#[test]
fn the_filter_result_of_old_logos_gains_an_error() {
    let before = "fn f() -> logos::FilterResult<u8> { logos::FilterResult::Error }";
    let after = "fn f() -> Result<core::ops::ControlFlow<u8>, ()> { Err(()) }";
    assert_eq!(converted("old_filter", before), after);
    // Since 0.13 the same path is a function.
    let newer = converted("new_filter", "fn f() { g(logos::FilterResult::Error) }");
    assert_eq!(newer, "fn f() { g(Err) }");
}

#[test]
fn an_early_return_still_reaches_the_error_callback() {
    let rule = r#"token("a", |lex| { return None; })"#;
    let converted = rules("early", "#[logos(error(E, e))]", &[rule]).concat();
    assert!(converted.contains("value: (|| { return None; })(), "), "{converted}");
}

#[test]
fn line_endings_the_mark_and_comments_stay() {
    let before = "\u{FEFF}// é\nuse logos::Logos; // Derive.\n\n#[derive(Logos)]\nenum T {\n\t\
        /** a */ #[regex(/* b */ r\"(?x) a+?\n b\", priority = 3)] A, // c\n}";
    let after = "\u{FEFF}// é\nuse regex_automata_macro::Lexer; // Derive.\n\n#[derive(Lexer)]\n\
        #[lexer(own_error = (), recover = \"prefix\")]\nenum T {\n\t\
        /** a */ #[regex_dfa(/* b */ r\"(?x) a+\n b\")] A, // c\n}";
    for ending in ["\n", "\r\n"] {
        assert_eq!(
            converted("endings", &before.replace('\n', ending)),
            after.replace('\n', ending)
        );
    }
    assert_eq!(converted("again", after), after);
}

#[test]
fn a_file_that_only_uses_a_lexer_is_converted_too() {
    let before = "use crate::lex::Token as Tok;\nuse logos::{Lexer, Logos};\n\
        fn f<'a>(lex: &mut Lexer<'a, Tok<'a>>, other: Other) -> u8 { lex.extras + other.len }";
    let after = "use crate::lex::TokenLexer as TokLexer;\n\
        fn f<'a>(lex: &mut TokLexer<'a>, other: Other) -> u8 { lex.state + other.len }";
    assert_eq!(converted("user", before), after);
    let before = "use a::Token::{self, *};\n\
        fn f() -> logos::Lexer<Token> { <Token>::lexer_with_extras(\"\", 0) }";
    let after = "use a::Token::{self, *};\nuse a::TokenLexer;\n\
        fn f() -> TokenLexer<'_> { <Token>::lexer_with(\"\", 0) }";
    assert_eq!(converted("variants", before), after);
    let prose = "/// ```text\n/// logos::Lexer\n/// ```\n/// See `logos::Span`.\nfn f() {}";
    assert_eq!(converted("prose", prose), prose);
    let unrelated = "struct Skip; fn f(a: Lexer<Skip>, logos: u8) -> u8 { g().extras + logos }";
    assert_eq!(converted("unrelated", unrelated), unrelated);
}

#[test]
fn an_error_variant_goes_and_any_error_of_a_callback_is_dropped() {
    let before = "#[derive(logos::Logos)] enum T {\n#[error] E,\n\
        #[regex(\"[0-9]+\", |lex| lex.slice().parse())] N(u8) }";
    let text = converted("error_variant", before);
    assert!(!text.contains("#[error]") && text.contains("|text| text.parse().ok())]"), "{text}");
}

#[test]
fn what_is_not_converted_is_noted_on_its_line() {
    let lexer =
        |body: &str| format!("#[derive(logos::Logos)] enum T {{ #[regex(\"[ab]\")] A,\n{body} }}");
    let using = |code: &str| format!("use logos::*;\n{code}");
    for (source, words) in [
        (lexer(r#"#[regex("[bc]")] B"#), r#"ties with `A` on "b""#),
        (lexer(r#"#[regex("c*")] B"#), "empty string"),
        (lexer(r#"#[regex(r"c\b")] B"#), r"(?-u:\b)"),
        (lexer(r#"#[regex("^c")] B"#), "at the start"),
        (lexer(r#"#[regex("(?&c)")] B"#), "`c` is unknown"),
        (lexer(r#"#[regex("(c")] B"#), "unclosed group"),
        (lexer(r#"#[token = "c"] B"#), "no literal"),
        (lexer(r#"#[token("c", |lex| (lex.span()).len())] B(usize)"#), "drops all"),
        (lexer("#[error] E } fn f() { T::lexer(\"\");"), "unwrap_or(T::E)"),
        (using("fn f<'a, T: Logos<'a>>() {}"), "no trait"),
        (using("fn f<T>(_: Lexer<T>) {}"), "`logos::Lexer`"),
        (using("fn f() { g().morph::<a::B>(); }"), "lexer_at"),
        (
            lexer(
                r#"} #[derive(logos::Logos)] enum U { #[token("u")] U } fn f() { T::lexer("").morph();"#,
            ),
            "not stated",
        ),
        (lexer("} impl T { fn lexer_at() {}"), "rename it"),
        (using("fn f(lexer: a::Scanner) { lexer.bump(1) }"), "gives a `bool`"),
        (using("fn f(lexer: a::Lexicon) { lexer.extras; }"), "write `state`"),
        (using("fn f() { Lexer::new_partial(\"\"); }"), "partial()"),
        (using("struct S { extras: u8 } fn f() { g().extras; }"), "write `state`"),
        (using("m! { a => Skip }"), "in a macro"),
        (using("type F = Filter<u8>; m! { a => F::Skip }"), "in a macro"),
        ("type F = logos::Filter<u8>;\nfn f() { <F>::Skip; }".to_owned(), "`<Type>::name`"),
        (using("pub use logos::Lexer;"), "exported"),
        (using("/// use logos::Logos;\nfn f() {}"), "example"),
        (
            using(
                "macro_rules! m { ($a:tt) => { #[derive(Logos)] enum T { #[token(\"a\")] $a } } }",
            ),
            "a macro fills in",
        ),
        (using("#[derive(Logos)] #[logos(skip(\"a\", ignore(case)))] enum T {}"), "overlooks"),
        (
            using("#[derive(Logos)] #[logos(skip \"a\", lifetime = none)] enum T<'a> {}"),
            "first lifetime",
        ),
    ] {
        let path = file("noted", &source);
        let (code, _, notes) = run(&path, &[]);
        let is_placed = notes.starts_with(&format!("{}:2: ", path.display()));
        assert!(code == 1 && is_placed && notes.contains(words), "{source}\n{notes}");
        assert_eq!(notes.lines().count(), 1, "{notes}");
    }
}

#[test]
fn write_replaces_the_file_and_its_notes_count_the_new_lines() {
    let path = file("written", "use logos::Logos;\n\nfn f(_: impl logos::Source) {}\n");
    let (code, printed, notes) = run(&path, &["--write"]);
    assert!(code == 1 && printed.is_empty() && notes.contains("written.rs:2: "), "{notes}");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "\nfn f(_: impl logos::Source) {}\n");
}

#[test]
fn a_file_that_is_not_rust_is_refused_and_left_alone() {
    let deep = format!("\nconst A: u8 = {}1{};", "(".repeat(999), ")".repeat(999));
    for (contents, start) in [
        (&b"use logos::Logos;\nfn fn\n\n"[..], "[2] this is not valid Rust"),
        (b"\n\nfn f() { \"", "[3] this is not valid Rust"),
        (b"\n// caf\xE9", "[2] this line is not UTF-8"),
        (b"\xFF\xFEa\0", "error: "),
        (deep.as_bytes(), "[2] brackets are nested"),
    ] {
        let path = file("refused", contents);
        let (code, _, errors) = run(&path, &["--write"]);
        assert!(code == 2 && errors.starts_with(start), "{errors}");
        assert_eq!(std::fs::read(&path).unwrap(), contents);
    }
}
