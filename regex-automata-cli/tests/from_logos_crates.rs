//! `from-logos` on folders and on several files. `tests/logos` runs a converted crate beside logos.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

const LEXER: &str = "use logos::Logos;\n#[derive(Logos)]\n#[logos(extras = u8)]\n\
    pub enum Token {\n    #[token(\"a\")]\n    A,\n}\n";

/// Has its own `extras`, so only a type that is followed to the lexer gets `state`.
const RIVAL: &str = "struct Rival { extras: u8 }\n";

/// A function that reads the state of `token`'s lexer, and never names logos.
fn user(token: &str) -> String {
    format!("fn f() -> u8 {{ {token}::lexer(\"\").extras }}\n")
}

fn manifest(name: &str, dependencies: &str) -> String {
    format!("[package]\nname = \"{name}\"\nedition = \"2021\"\n[dependencies]\n{dependencies}\n")
}

struct Folder(PathBuf);

impl Folder {
    fn new(name: &str, files: &[(&str, &str)]) -> Self {
        let folder = Self(PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join("crates").join(name));
        drop(fs::remove_dir_all(&folder.0));
        files.iter().for_each(|(path, text)| folder.write(path, text));
        folder
    }

    /// With a manifest that depends on logos 0.16.
    fn package(name: &str, files: &[(&str, &str)]) -> Self {
        let folder = Self::new(name, files);
        folder.write("Cargo.toml", manifest("my-crate", "logos = \"0.16\""));
        folder
    }

    fn write(&self, path: &str, text: impl AsRef<[u8]>) {
        fs::create_dir_all(self.0.join(path).parent().unwrap()).unwrap();
        fs::write(self.0.join(path), text).unwrap();
    }

    fn read(&self, path: &str) -> String {
        fs::read_to_string(self.0.join(path)).unwrap()
    }

    /// The exit code, standard output and standard error.
    fn run(&self, arguments: &[&str]) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_regex-dfa"));
        let output =
            command.arg("from-logos").args(arguments).current_dir(&self.0).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    /// Converts it in place with no note, and returns the advice.
    fn convert(&self) -> String {
        let (code, printed, errors) = self.run(&["--write", "."]);
        assert_eq!((code, printed.as_str()), (0, ""), "{errors}");
        errors
    }
}

#[test]
fn every_kind_of_module_and_target_is_followed() {
    let root = format!(
        "mod a; mod b; mod lex; pub use lex::*; #[path = \"../other/c.rs\"] mod c;\n\
         mod inline {{ mod d; }} include!(\"part.rs\"); {RIVAL}"
    );
    let users = [
        ("src/a/nested.rs", format!("use super::super::*; {}", user("Token"))),
        ("src/b/mod.rs", format!("mod e; use crate::lex::Token as T; {}", user("T"))),
        ("src/b/e.rs", user("super::T")),
        ("other/c.rs", format!("mod beside; {}", user("crate::Token"))),
        ("other/beside.rs", user("crate::Token")),
        ("src/inline/d.rs", format!("type Alias = crate::Token; {}", user("Alias"))),
        ("src/part.rs", user("Token")),
        ("src/bin/tool.rs", user("my_crate::Token")),
        ("tests/suite.rs", format!("mod common; {}", user("common::Token"))),
        ("tests/common/mod.rs", format!("pub use my_crate::Token; {}", user("Token"))),
        ("examples/demo/main.rs", format!("extern crate my_crate as m; {}", user("m::Token"))),
        ("benches/speed.rs", format!("use my_crate::*; {}", user("Token"))),
    ];
    let folder = Folder::package(
        "modules",
        &[("src/lib.rs", &root), ("src/lex.rs", LEXER), ("src/a.rs", "mod nested;")],
    );
    users.iter().for_each(|(path, text)| folder.write(path, text));
    folder.convert();
    for (path, text) in &users {
        assert_eq!(folder.read(path), text.replace(".extras", ".state"), "{path}");
    }
    assert_eq!(folder.read("src/lib.rs"), root);
}

#[test]
fn a_re_export_of_the_token_brings_its_lexer() {
    let folder = Folder::package(
        "re_export",
        &[
            ("src/lib.rs", "mod lex;\npub use lex::Token as Tok;\npub use logos::Lexer;\n"),
            ("src/lex.rs", LEXER),
            ("tests/t.rs", "use my_crate::{Lexer, Tok};\nfn f(_: Lexer<Tok>, _: Tok) {}\n"),
        ],
    );
    folder.convert();
    let root = "mod lex;\npub use lex::{Token as Tok, TokenLexer as TokLexer};\n";
    assert_eq!(folder.read("src/lib.rs"), root);
    let test = "use my_crate::{Tok, TokLexer};\nfn f(_: TokLexer<'_>, _: Tok) {}\n";
    assert_eq!(folder.read("tests/t.rs"), test);
}

#[test]
fn a_glob_brings_no_private_import() {
    let other = "use crate::lex::*;\nuse other::*;\nfn f(_: Filter<u8>) {}\n";
    let lexer = format!("use logos::Filter;\n{LEXER}");
    let files = [("src/lib.rs", "mod lex; mod b;"), ("src/lex.rs", &lexer), ("src/b.rs", other)];
    let folder = Folder::package("private", &files);
    folder.convert();
    assert!(folder.read("src/b.rs").ends_with("use other::*;\nfn f(_: Filter<u8>) {}\n"));
}

#[test]
fn each_file_keeps_its_line_endings_and_its_mark() {
    let windows = format!("\u{FEFF}{}", LEXER.replace('\n', "\r\n"));
    let root = format!("mod a;\n{LEXER}use logos::Lexer;");
    let folder = Folder::package("endings", &[("src/a.rs", &windows), ("src/lib.rs", &root)]);
    folder.convert();
    let unix = folder.read("src/lib.rs").replace("mod a;\n", "");
    assert!(!unix.contains("logos") && !unix.contains('\r'), "{unix}");
    assert_eq!(folder.read("src/a.rs"), format!("\u{FEFF}{}", unix.replace('\n', "\r\n")));
}

#[test]
fn output_and_test_data_are_left_alone() {
    let left = [
        ("target/debug/out.rs", LEXER),
        (".git/old.rs", LEXER),
        ("vendor/dep/src/lib.rs", LEXER),
        ("vendor/dep/.cargo-checksum.json", "{}"),
        ("tests/data/broken.rs", "fn ( \""),
        ("src/table.rs", "[1, 2]"),
        ("src/lib.rs", "mod target; const T: [u8; 2] = include!(\"table.rs\");"),
    ];
    let folder = Folder::package("left", &left);
    folder.write("src/target/mod.rs", LEXER);
    folder.write("tests/data/latin.rs", b"\xE9");
    folder.convert();
    left.iter().for_each(|(path, text)| assert_eq!(folder.read(path), *text));
    assert!(!folder.read("src/target/mod.rs").contains("logos"));
}

#[test]
fn the_advice_names_each_line_to_change_in_a_workspace() {
    let workspace =
        "[workspace]\n[workspace.dependencies]\nlg = { package = \"logos\", version = \"0.16\" }";
    let lexing = manifest(
        "lexing",
        "lg = { workspace = true, optional = true }\n[features]\nstd = [\"lg/std\"]",
    );
    let app = format!("{RIVAL}{}{}", user("words::Token"), LEXER.replace("logos::", "words::"));
    let folder = Folder::new(
        "workspace",
        &[
            ("Cargo.toml", workspace),
            ("lexing/Cargo.toml", &lexing),
            ("lexing/src/lib.rs", &LEXER.replace("use logos", "pub use lg")),
            (
                "app/Cargo.toml",
                &manifest("app", "words = { package = \"lexing\", path = \"../lexing\" }"),
            ),
            ("app/src/main.rs", &app),
        ],
    );
    let new = concat!("`regex-automata-macro = \"", env!("CARGO_PKG_VERSION"), "\"`");
    let advice = format!(
        "Cargo.toml:3: replace the dependency `lg` with {new}\n\
         app/Cargo.toml:1: add the dependency {new}\n\
         lexing/Cargo.toml:5: replace the dependency `lg` with `regex-automata-macro.workspace = true`\n\
         lexing/Cargo.toml:5: the new dependency must be optional too, and any feature `lg` must enable it\n\
         lexing/Cargo.toml:7: remove `lg/std`\n"
    );
    assert_eq!(folder.convert().replace('\\', "/"), advice);
    assert!(folder.read("app/src/main.rs").contains(".state"));
    assert_eq!(folder.read("lexing/Cargo.toml"), lexing);
}

#[test]
fn a_version_other_than_0_16_is_noted() {
    let lock = "[[package]]\nname = \"p\"\ndependencies = [\"logos\"]\n\
        [[package]]\nname = \"logos\"\nversion = \"0.13.0\"";
    for (dependency, lock, words) in [
        ("logos = \"0.15.1\"", "", "0.15 treats errors differently"),
        ("[dev-dependencies.logos]\nversion = \"^0.12\"", "", "0.12 treats errors"),
        ("[target.'cfg(unix)'.dependencies]\nlogos = \"=0.14.4\"", "", "0.14 treats errors"),
        ("logos = \">=0.12\"", lock, "0.13 treats errors"),
        ("logos = \"*\"", "", "is not stated"),
        ("logos = \"0.17\"", "", "is newer"),
    ] {
        let manifest = manifest("p", dependency);
        let files = [("Cargo.toml", &*manifest), ("Cargo.lock", lock), ("src/lib.rs", LEXER)];
        let (code, _, notes) = Folder::new("version", &files).run(&["."]);
        assert!(code == 1 && notes.starts_with("Cargo.toml:") && notes.contains(words), "{notes}");
    }
}

#[test]
fn the_version_decides_what_a_bare_filter_error_is() {
    let code = "use logos::FilterResult;\nfn f() { g(FilterResult::Error) }\n";
    for (version, call) in [("0.12", "g(Err(()))"), ("0.13", "g(Err)")] {
        let manifest = manifest("p", &format!("logos = \"{version}\""));
        let folder = Folder::new("filter", &[("Cargo.toml", &manifest), ("src/lib.rs", code)]);
        assert_eq!(folder.run(&["."]).1, format!("==> src/lib.rs <==\nfn f() {{ {call} }}\n"));
    }
}

#[test]
fn what_cannot_be_followed_is_noted() {
    for (path, text, words) in [
        ("src/a.rs", "\nfn f() { other::make().extras; }", "write `state`"),
        ("src/a.rs", "\nfn f(_: logos::Lexer<other::Token>) {}", "`logos::Lexer`"),
        ("src/a.rs", "\nmod absent;", "was not read"),
        ("src/a.rs", "/// ```\n/// lexer.extras;\n/// ```\nfn f() {}", "example"),
        ("src/g.lalrpop", "grammar;\nuse logos::Span;", "grammar"),
    ] {
        let manifest = manifest("p", "logos = \"0.16\"\nother = \"1\"");
        let files = [("Cargo.toml", &*manifest), ("src/lib.rs", LEXER), (path, text)];
        let (code, _, notes) = Folder::new("noted", &files).run(&["."]);
        let is_placed = notes.replace('\\', "/").starts_with(&format!("{path}:2: "));
        assert!(code == 1 && is_placed && notes.contains(words), "{notes}");
    }
}

#[test]
fn a_token_with_two_sources_is_noted() {
    let user = "fn f(_: logos::Lexer<crate::Token>) {}";
    let root = "mod lex; mod user;\nuse lex::Token;";
    let by_cfg = "mod lex; mod user;\n#[cfg(a)] use lex::Token;\n#[cfg(not(a))] use b::Token;";
    for (library, program) in [(root, root), (by_cfg, "")] {
        let files = [("src/lib.rs", library), ("src/main.rs", program)];
        let folder = Folder::package("two_sources", &files);
        folder.write("src/lex.rs", LEXER);
        folder.write("src/user.rs", user);
        let (code, _, notes) = folder.run(&["."]);
        assert!(code == 1 && notes.contains("lib.rs:2: this name has another source"), "{notes}");
    }
}

#[test]
fn several_files_are_read_with_their_crate_and_only_they_change() {
    let (root, used) = (format!("mod a; mod b; mod lex; {RIVAL}"), user("crate::lex::Token"));
    let files =
        [("src/lib.rs", &*root), ("src/lex.rs", LEXER), ("src/a.rs", &used), ("src/b.rs", &used)];
    let folder = Folder::package("several", &files);
    let (code, _, notes) = folder.run(&["--write", "src/lex.rs", "src/a.rs", "./src/a.rs"]);
    assert!(code == 1 && notes.contains("b.rs:1: this file must be converted"), "{notes}");
    assert_eq!(folder.read("src/a.rs"), used.replace("extras", "state"));
    assert_eq!(folder.read("src/b.rs"), used);
}

#[test]
fn after_a_failure_every_file_is_as_it_was() {
    for (path, contents, start) in [
        ("src/z.rs", &b"\nfn fn"[..], "[2] this is not valid Rust"),
        ("src/z.rs", b"\n\"", "[2] this is not valid Rust"),
        ("src/z.rs", b"\n\xE9", "[2] this line is not UTF-8"),
        ("Cargo.toml", b"\n[package", "[2] this is not valid TOML"),
        // A name this long leaves no room for that of its draft.
        (&format!("src/{}.rs", "z".repeat(250)), LEXER.as_bytes(), "error: cannot write"),
    ] {
        let folder = Folder::package("failure", &[("src/lib.rs", LEXER)]);
        folder.write(path, contents);
        let count = || fs::read_dir(folder.0.join("src")).unwrap().count();
        let before = count();
        let (code, _, errors) = folder.run(&["--write", "."]);
        assert!(code == 2 && errors.starts_with(start) && errors.contains(&path[4..]), "{errors}");
        assert_eq!((folder.read("src/lib.rs").as_str(), count()), (LEXER, before));
    }
}

#[test]
fn circles_of_modules_imports_and_aliases_end() {
    let root = "#[path = \"lib.rs\"] mod again; use a::*; use b::X; include!(\"lib.rs\");\n\
        mod a { pub use super::b::*; pub use super::X; } mod b { pub use super::a::*; }\n\
        type P = Q; type Q = P; type G<T> = G<T>; type S = S::S;\n\
        fn f(_: logos::Lexer<P>, _: logos::Lexer<X>, _: G<S>) {}";
    let (code, _, notes) = Folder::package("circles", &[("src/lib.rs", root)]).run(&["."]);
    assert!(code == 1 && notes.contains("lib.rs:4: `logos::Lexer` is not converted"), "{notes}");
}

#[test]
fn unusable_arguments_are_refused() {
    let folder = Folder::package("arguments", &[("empty/notes.txt", ""), ("src/lib.rs", "")]);
    for (arguments, words) in [
        (&["empty"][..], "empty has no Rust files"),
        (&["src", "absent.rs"], "absent.rs"),
        (&["src", "-"], "the only file"),
    ] {
        let (code, _, errors) = folder.run(arguments);
        assert!(code == 2 && errors.contains(words), "{errors}");
    }
}
