//! What an expansion must hold once, or not at all, since each copy costs its user build time.

use crate::format;

fn expand(items: &str) -> String {
    let code = format::readable(regex_automata_expand::regex_dfa(items.parse().unwrap()));
    assert!(!code.contains("compile_error"), "{code}");
    code
}

#[test]
fn an_item_has_one_classifier_for_all_its_automata() {
    let code = expand(r#"#[dfa(find, captures)] struct A(&str) = r"(\w+)=(\d+)\b";"#);
    let parts = ["mod whole_", "mod search_", "mod groups_", "const CLASSES_"];
    assert_eq!(parts.map(|part| code.matches(part).count()), [1; 4]);
}

#[test]
fn an_invocation_has_one_copy_of_each_table_helper_and_iterator() {
    let structs = r#"
        #[dfa(find, captures)] struct A(&str) = r"(\w+)=(\w+)";
        #[dfa(find, captures)] struct B(&str) = r"<(\w+)>";"#;
    let set = r#"#[dfa(find, captures)] enum Rule(&str) { A = r"(\w+)=(\w+)", B = r"<(\w+)>" }"#;
    for code in [structs, set].map(expand) {
        assert_eq!(code.matches("mod search_").count(), 2);
        for part in ["const PARTITION_", "fn decode(", "fn splice<", "Iterator for Matches<"] {
            assert_eq!(code.matches(part).count(), 1, "{part}");
        }
    }
}

#[test]
fn only_an_item_that_tells_wide_characters_apart_brings_the_decoder() {
    let plain = r#"#[dfa(find)] struct A(&str) = "<[^>]+>";"#;
    let both = format!(r#"{plain} #[dfa(find)] struct B(&str) = r"\w+=";"#);
    assert_eq!([plain, &both].map(|items| expand(items).contains("fn decode(")), [false, true]);
}

#[test]
fn the_groups_of_a_set_are_no_fields() {
    let single = r#"#[dfa(captures)] struct A(&str) = "(?<stem>a+)b";"#;
    let set = r#"#[dfa(captures)] enum Rule(&str) { A = "(?<stem>a+)b" }"#;
    assert_eq!([single, set].map(|items| expand(items).contains("pub stem:")), [true, false]);
}
