//! A strict `no_std` user with awkward names in scope, built in each edition.

#![no_std]
#![forbid(unsafe_code, unused_imports, unused_mut, unused_labels, unreachable_patterns)]
#![deny(
    warnings,
    missing_docs,
    missing_debug_implementations,
    trivial_numeric_casts,
    unused_results
)]
#![deny(single_use_lifetimes, unused_lifetimes, unused_qualifications, unreachable_pub)]
#![forbid(deprecated, impl_trait_redundant_captures, non_snake_case)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery, clippy::indexing_slicing, clippy::panic)]
#![deny(
    clippy::integer_division,
    clippy::pub_use,
    clippy::partial_pub_fields,
    clippy::impl_trait_in_params
)]

/// Declares a matcher of each kind from inside `macro_rules!`.
macro_rules! matchers {
    ($input:ty, $word:literal) => {
        ::regex_automata_macro::regex_dfa! {
            let word = $word;
            /// Stepped by shifts.
            pub fn is_word($input) = "(?&word)";
            /// Direct.
            pub fn is_id($input) = "[0-9a-f]{8}-[0-9a-f]{12}";
            /// Readable.
            #[dfa(shape = "match")]
            pub fn is_pair($input) = r"\w+=\w+";
            /// Small.
            #[dfa(optimize = "size", find, captures)]
            pub struct Small($input) = r"(?<key>\w+)=(?<type>[^;]*);";
            /// Fast.
            #[allow(dead_code)]
            #[dfa(find, captures)]
            pub struct Fast($input) = r"\b(?<bytes>\w+)@(?<at>\w+)?";
            /// Bit-parallel.
            #[dfa(engine = "nfa")]
            pub struct Wide($input) = "[ab]*a[ab]{30}";
            /// Searched by an NFA.
            #[dfa(engine = "nfa", find, captures)]
            pub struct Window($input) = r"\b(?<key>[a-z]{0,9}key)(?!s)";
            /// By probes.
            #[dfa(find)]
            pub fn has_name($input) = "Holmes|Watson";
            /// By marks, in each kind of stage, and by vector probes.
            #[dfa(simd, find)]
            pub struct Vectors($input) = r#"id\w{4,9}(\.[a-z]+)*"([^"\\]|\\.)*""#;
            /// A row of several lengths.
            pub fn is_month($input) = "[1-9]|1[0-2]|january";
            /// A set.
            #[derive(::core::fmt::Debug)]
            pub enum Route($input) {
                /// One route.
                Me = "/me",
                /// The others.
                User = "/[a-z]+",
            }
            /// Watched by a DFA and an NFA.
            #[derive(::core::fmt::Debug)]
            #[dfa(find, stream)]
            pub enum Frame($input) {
                /// Short.
                Done = r"\bOK é",
                /// Long.
                Data = "#.{30}#",
            }
            /// Watched, in shared loops.
            #[dfa(find, stream, captures, optimize = "size")]
            pub struct Level($input) = r"\+BAT: (?<volts>\d+);";
            /// Over events.
            pub struct Session(&[crate::Event]) = "Open Read* Close";
            /// Over events.
            pub fn is_session(&[crate::Event]) = "Open Read* Close";
        }

        /// Lexed by vectors.
        #[derive(::regex_automata_macro::Lexer, ::core::fmt::Debug)]
        #[lexer(simd, skip = " +")]
        pub enum Word {
            /// A name, a number or a string.
            #[regex_dfa(r#"[a-z]+|[0-9]+|"[^"]*""#)]
            Any,
        }

        /// A token.
        #[derive(::regex_automata_macro::Lexer, ::core::fmt::Debug)]
        #[lexer(skip = " +", modes(Code, Text), state = ::core::primitive::u8, error = ::core::num::ParseIntError)]
        pub enum Token<'a> {
            /// A keyword.
            #[token("if")]
            #[token("else")]
            #[token("loop")]
            #[token("break")]
            Keyword,
            /// A name.
            #[regex_dfa(r"\p{L}+")]
            Name(&'a ::core::primitive::str),
            /// A number.
            #[regex_dfa("[0-9]+", |digits| digits.parse::<::core::primitive::u8>())]
            Number(::core::primitive::u8),
            /// A comment.
            #[regex_dfa(r"/\*.*?\*/", with = |lexer| lexer.bump(0))]
            Comment,
            /// A quote.
            #[token("'", push = Text)]
            #[token("'", mode = Text, pop)]
            Quote,
        }

        /// A token with every option that adds code.
        #[derive(::regex_automata_macro::Lexer, ::core::fmt::Debug)]
        #[lexer(prefix = Sql, own_error = (), recover = "prefix", state = &'b [::core::primitive::u8])]
        pub enum Generic<'a, 'b, S> {
            /// Skipped.
            #[token(" ", skip)]
            Space,
            /// A keyword.
            #[token("aé", ignore_ascii_case)]
            #[token("?", with = Self::choose)]
            Keyword,
            /// Text of any type.
            #[regex_dfa("[0-9]+")]
            Digits(S),
            /// Borrows from both.
            #[token("!", with = |lexer| ::core::ops::ControlFlow::Break((lexer.source(), lexer.state)))]
            Both((&'a ::core::primitive::str, &'b [::core::primitive::u8])),
        }

        impl<'a, 'b, S> Generic<'a, 'b, S> {
            const fn choose(_: &mut SqlLexer<'a, 'b, S>) -> Self {
                Self::Space
            }
        }

        /// A record.
        #[derive(::regex_automata_macro::FromPattern, ::core::fmt::Debug)]
        #[regex_dfa(r"(?<name>\w+)=(?<size>-?[0-9]+)(?:,(?<load>[0-9.]+))?(?<rest>.*)")]
        pub struct Record<'a, T> {
            /// Borrowed.
            pub name: &'a ::core::primitive::str,
            /// An integer.
            pub size: ::core::primitive::u32,
            /// By `FromStr`.
            pub load: ::core::option::Option<T>,
            /// By a function.
            #[dfa(with = |text| text.len())]
            pub rest: ::core::primitive::usize,
        }

        /// Replies.
        #[derive(::regex_automata_macro::FromPattern, ::core::fmt::Debug)]
        #[dfa(input = &[u8], optimize = "size")]
        pub enum Reply<'a> {
            /// No fields.
            #[regex_dfa("OK")]
            Done,
            /// Aliases.
            #[regex_dfa("(.+):([0-9a-f]+)?")]
            Data(&'a ::core::primitive::str, #[dfa(radix = 16)] crate::Mask),
        }

        /// Checked text.
        #[derive(::regex_automata_macro::FromPattern, ::core::fmt::Debug)]
        #[dfa(newtype)]
        #[regex_dfa("[a-z]+")]
        pub struct Name<'a>(&'a ::core::primitive::str);

        /// A token with groups, names and an end.
        #[derive(::regex_automata_macro::Lexer, ::core::fmt::Debug)]
        #[lexer(display)]
        pub enum Part<'a> {
            /// Two groups.
            #[regex_dfa("([0-9]+)([a-z]+)?")]
            Length(::core::primitive::u8, ::core::option::Option<&'a ::core::primitive::str>),
            /// One group.
            #[regex_dfa("'(.*?)'", |text| text.len(), group = 1)]
            Text(::core::primitive::usize),
            /// The end.
            #[end_of_input]
            End,
        }

        const _: () = ::core::assert!(Name::parse("abc").is_ok());
        const _: () = ::core::assert!(is_word("abc") && !is_word("ab1") && Fast::find("é a@b").is_some());
    };
}

/// A name that only rustc can resolve.
pub type Mask = Option<u8>;

/// What a session is made of.
#[derive(Debug)]
pub enum Event {
    /// Comes first.
    Open,
    /// Has a field.
    Read(u8),
    /// Has a named field.
    Close {
        /// How it ended.
        code: u8,
    },
}

/// Ordinary surroundings.
pub mod plain {
    matchers!(&str, "[a-z]+");
}

/// A public lexer beside private types, one of which has a generated type's name.
pub mod private {
    #[derive(Default)]
    struct Depth(u8);
    struct TokenSpanned(u8);

    /// A token.
    #[derive(regex_automata_macro::Lexer, Debug)]
    #[lexer(state = Depth)]
    pub enum Token {
        /// A parenthesis.
        #[token("(", with = |lexer| lexer.state.0 = TokenSpanned(1).0)]
        Open,
    }
}

/// No prelude.
#[no_implicit_prelude]
pub mod bare {
    matchers!(&::core::primitive::str, "[a-z]+");
}

/// Names that generated code might have relied on.
#[allow(dead_code, non_camel_case_types, non_upper_case_globals, unused_macros)]
pub mod shadowed {
    struct Option;
    struct Some;
    struct None;
    struct Result;
    struct Ok;
    struct Err;
    struct Iterator;
    struct Default;
    struct usize;
    struct bool;
    struct u8;
    struct input;
    struct f;
    struct bytes;
    mod core {}
    const state: () = ();
    const at: () = ();
    const i: () = ();
    static byte: () = ();
    static chunk: () = ();
    macro_rules! matches {
        () => {};
    }
    macro_rules! write {
        () => {};
    }
    matchers!(&str, "[a-z]+");
}

#[test]
fn shadowing_changes_no_answer() {
    assert_eq!(shadowed::Small::captures("a=b;").map(|found| found.r#type), Some("b"));
    assert!(shadowed::is_session(&[Event::Open, Event::Read(1), Event::Close { code: 0 }]));
    assert_eq!(shadowed::Token::lexer("if x 7 /* */").flatten().count(), 4);
    assert_eq!(shadowed::Record::<f32>::parse("a=7,0.5").map(|record| record.size), Ok(7));
    assert!(regex_automata_macro::regex_dfa!(b"\xFF+")(b"\xFF\xFF"));
}
