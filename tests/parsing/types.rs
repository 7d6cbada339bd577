//! The kinds of type and of field that can be derived.

use regex_automata_macro::FromPattern;
use std::borrow::Cow;
use std::net::Ipv4Addr;
use std::num::ParseIntError;

#[test]
fn borrowed_text_and_integers_are_parsed_in_a_constant() {
    #[derive(FromPattern, Debug, PartialEq)]
    #[dfa(input = &[u8], define(number = "-?(0|[1-9][0-9]*)"))]
    #[regex_dfa(r"([^=]*)=((?&number))(?:/([0-7]+))?(.*)")]
    struct Setting<'a, 'b>(&'a str, i64, #[dfa(radix = 8)] Option<u16>, &'b [u8]);
    const SETTING: Result<Setting<'_, '_>, SettingParseError> = Setting::parse(b"a=-1/17\xFF");
    assert_eq!(SETTING, Ok(Setting("a", -1, Some(15), b"\xFF")));
    assert_eq!(Setting::try_from(&b"\xFF=1"[..]).unwrap_err().field(), Some("0"));

    #[derive(FromPattern)]
    #[regex_dfa("(é+)(.*)")]
    struct Forever(&'static str, &'static [u8]);
    const FOREVER: Result<Forever, ForeverParseError> = Forever::parse("é!");
    assert!(matches!(FOREVER, Ok(Forever("é", b"!"))));
}

#[test]
fn other_names_for_types_mean_the_same() {
    type Name<'a> = &'a str;
    type Port = u16;
    type Maybe<T> = Option<T>;
    #[derive(FromPattern, Debug, PartialEq)]
    #[regex_dfa("(-+)?([a-z]+):([0-9]+)(?:/([0-9]+))?(?:#([0-9a-f]+))?(!+)?")]
    struct Place<'a>(
        Maybe<Name<'a>>,
        Name<'a>,
        Port,
        Maybe<Port>,
        #[dfa(radix = 16)] Maybe<u8>,
        #[dfa(with = str::len)] Maybe<usize>,
    );
    assert_eq!(Place::parse("a:1"), Ok(Place(None, "a", 1, None, None, None)));
    assert_eq!(
        Place::parse("-a:1/2#ff!!"),
        Ok(Place(Some("-"), "a", 1, Some(2), Some(255), Some(2)))
    );
    assert_eq!(Place::parse("a:1/65536").unwrap_err().offset(), 4);
}

#[test]
fn any_other_type_comes_from_its_traits() {
    #[derive(FromPattern, Debug, PartialEq)]
    #[regex_dfa("([0-9]+)x([0-9]+)")]
    struct Size<T>(T, T);
    #[derive(FromPattern, Debug, PartialEq)]
    #[regex_dfa(r"(\S+) (\S+) (\S+) (\S+)")]
    struct Row<'a, T: Copy, const N: usize>(Ipv4Addr, Size<T>, Box<str>, Cow<'a, str>);
    let row = Row::<u8, 1>::parse("10.0.0.1 3x4 a b");
    assert_eq!(row, Ok(Row([10, 0, 0, 1].into(), Size(3, 4), "a".into(), Cow::Borrowed("b"))));
    assert_eq!(Row::<u8, 1>::parse("10.0.0.1 3x400 a b").unwrap_err().field(), Some("1"));
    assert_eq!("1x2".parse(), Ok(Size(1.0, 2.0)));

    #[derive(FromPattern)]
    #[regex_dfa("<(.*)>")]
    struct Outer<'a>(Row<'a, u8, 1>);
    assert_eq!(Outer::parse("<10.0.0.1 3x4 a b>").ok().map(|outer| outer.0), row.ok());
}

#[test]
fn a_function_gives_the_value_an_option_or_a_result() {
    fn f(text: &str) -> Result<Option<u8>, ParseIntError> {
        (!text.is_empty()).then(|| text.parse()).transpose()
    }
    fn input(text: &str) -> &str {
        text.trim()
    }
    #[derive(FromPattern, Debug, PartialEq)]
    #[regex_dfa("([^,]*),([^,]*),([^,]*),([^,]*),([^,]*)(?:,(.*))?")]
    struct Row<'a>(
        #[dfa(with = input)] &'a str,
        #[dfa(with = Self::letter)] char,
        #[dfa(with = str::parse)] u8,
        #[dfa(with = f)] Option<u8>,
        #[dfa(with = |text| text.parse().ok())] Option<u8>,
        #[dfa(with = |text| text.parse().ok())] Option<u8>,
    );
    impl Row<'_> {
        fn letter(text: &str) -> Option<char> {
            text.chars().next()
        }
    }
    assert_eq!(Row::parse(" a ,bc,1,2,3,4"), Ok(Row("a", 'b', 1, Some(2), Some(3), Some(4))));
    assert_eq!(Row::parse(",b,1,,x"), Ok(Row("", 'b', 1, None, None, None)));
    for (text, field) in [(",,1,,", "1"), (",b,x,,", "2"), (",b,1,x,", "3"), (",b,1,,,x", "5")] {
        assert_eq!(Row::parse(text).unwrap_err().field(), Some(field));
    }
}

#[test]
fn a_newtype_holds_the_whole_text() {
    macro_rules! check {
        ($kind:ty $(, $life:lifetime)?; $($option:tt)*) => {{
            #[derive(FromPattern, Debug)]
            #[dfa(newtype, $($option)*)]
            #[regex_dfa("@([a-z]+)(-[a-z]+)*")]
            struct Handle<$($life)?> { text: $kind }
            fn check<$($life)?>(good: $kind, bad: $kind) {
                let handle = Handle::try_from(good).unwrap();
                assert_eq!((handle.as_ref(), format!("{handle:5}|")), ("@a-b", "@a-b |".to_owned()));
                assert_eq!(&*handle.into_inner(), "@a-b");
                assert_eq!(Handle::try_from(bad).unwrap_err().offset(), 3);
            }
            check("@a-b".into(), "@a-".into());
        }};
    }
    check!(String;);
    check!(String; input = &[u8], optimize = "size");
    check!(Box<str>; engine = "nfa");
    check!(Cow<'a, str>, 'a;);
    check!(&'a str, 'a;);
    check!(&'a str, 'a; input = &[u8]);

    #[derive(FromPattern)]
    #[dfa(newtype)]
    #[regex_dfa("(?i)[a-z]+")]
    struct Folded(#[dfa(with = str::to_lowercase)] String);
    assert_eq!(Folded::try_from("aB".to_owned()).unwrap().as_str(), "ab");

    #[derive(FromPattern)]
    #[dfa(newtype)]
    #[regex_dfa("[a-z]+")]
    struct Generic<S>(S);
    assert_eq!(Generic::<String>::parse("ab").unwrap().as_str(), "ab");
}

#[test]
fn groups_that_no_field_could_take_only_group() {
    #[derive(FromPattern, Debug, PartialEq)]
    enum Word<'a> {
        #[regex_dfa("(yes|no)")]
        Answer,
        #[regex_dfa("(?o) [a-z]+ - (if|else)")]
        Name(&'a str),
        #[regex_dfa("(?!(0))([0-9]+)(%)?")]
        Number(u8, Option<char>),
        #[dfa(skip)]
        _Unused(Vec<u8>),
    }
    let words = ["no", "not", "if", "10%", "01"].map(|text| Word::parse(text).ok());
    let number = Word::Number(10, Some('%'));
    assert_eq!(words, [Some(Word::Answer), Some(Word::Name("not")), None, Some(number), None]);
}
