//! What logos spells in another way. Each error gives our spelling, and names the converter.

use crate::declaration::Declaration;
use crate::rust;
use proc_macro2::{TokenStream, TokenTree};
use regex_automata_core::codegen::internal::CollectVec;

fn error(index: TokenStream, theirs: &str, advice: &str) -> syn::Error {
    let message = format!(
        "`{theirs}` is logos's spelling\n\
         help: {advice}\n\
         help: `regex-dfa from-logos FILE` converts a whole file, and keeps its meaning"
    );
    syn::Error::new_spanned(index, message)
}

/// Reports `#[logos]`, `#[regex]` and `#[error]`, and returns whether there were any.
pub(super) fn check_attributes(input: &Declaration, errors: &mut Vec<syn::Error>) -> bool {
    if derives_both(input) {
        return false;
    }
    let earlier = errors.len();
    let inner = input.variants.iter().flat_map(|variant| &variant.attributes);
    for attribute in input.attributes.iter().chain(inner) {
        let (theirs, advice) = if attribute.is("logos") {
            let mut advice = String::from("write `#[lexer(…)]`");
            for entry in rust::entries(attribute.arguments().unwrap_or_default()) {
                let ours = match first_word(&entry).as_str() {
                    "skip" => Some(SKIP),
                    "error" => Some(ERROR),
                    other => our_setting(other),
                };
                let line = ours.map(|ours| format!("\nhelp: {ours}"));
                advice.extend(line.filter(|line| !advice.contains(line)));
            }
            ("#[logos]", advice)
        } else if attribute.is("regex") {
            ("#[regex]", "write `#[regex_dfa(\"…\")]`".to_owned())
        } else if attribute.is("error") && attribute.meta.require_path_only().is_ok() {
            ("#[error]", "remove it: the lexer yields `Err` where no rule matches".to_owned())
        } else {
            continue;
        };
        errors.push(error(attribute.tokens(), theirs, &advice));
    }
    errors.len() > earlier
}

/// An enum may derive `Logos` too, which a derive is not told. It then says things twice: every
/// pattern, or with no patterns at least one setting.
fn derives_both(input: &Declaration) -> bool {
    let settings = |name| -> Vec<String> {
        let lists = input.attributes.iter().filter(|attribute| attribute.is(name));
        let entries = lists.flat_map(|list| rust::entries(list.arguments().unwrap_or_default()));
        entries.map(|entry| first_word(&entry)).collect_vec()
    };
    let (theirs, ours) = (settings("logos"), settings("lexer"));
    let has = |names: &[String], name| names.iter().any(|known| known == name);
    if has(&theirs, "skip") && !has(&ours, "skip") {
        return false;
    }
    let mut has_twin = TWINS.iter().any(|twin| has(&theirs, twin.0) && has(&ours, twin.1));
    for variant in &input.variants {
        let count = |name| variant.attributes.iter().filter(|one| one.is(name)).count();
        if count("regex") > count("regex_dfa") {
            return false;
        }
        has_twin |= count("regex") > 0;
    }
    has_twin
}

const TWINS: [(&str, &str); 6] = [
    ("skip", "skip"),
    ("extras", "state"),
    ("error", "error"),
    ("error", "own_error"),
    ("utf8", "input"),
    ("source", "input"),
];

const SKIP: &str = "for `skip \"…\"`, write `#[lexer(skip = \"…\")]`";
const ERROR: &str = "for `error`, write `#[lexer(own_error = YourError)]`";

/// For the settings whose names we do not have.
fn our_setting(theirs: &str) -> Option<&'static str> {
    Some(match theirs {
        "extras" => "for `extras`, write `#[lexer(state = YourState)]`",
        "subpattern" => "for `subpattern`, write `#[lexer(define(name = \"…\"))]`",
        "utf8" | "source" => "to lex bytes, write `#[lexer(input = &[u8])]`",
        "type" | "lifetime" => "remove `type` and `lifetime`: the lexer is as generic as the enum",
        "crate" => "remove `crate`: the lexer needs no crate at run time",
        _ => return None,
    })
}

/// Refuses an entry of `#[lexer(…)]` that belongs in `#[logos(…)]`.
pub(super) fn check_setting(entry: &[TokenTree]) -> syn::Result<()> {
    let name = first_word(entry);
    let (theirs, advice) = match (our_setting(&name), entry.get(1)) {
        (Some(advice), _) => (name.as_str(), advice),
        (None, Some(TokenTree::Literal(_))) if name == "skip" => ("skip \"…\"", SKIP),
        _ => return Ok(()),
    };
    Err(error(rust::stream(entry), theirs, advice))
}

/// Refuses an option or a callback of a rule that only logos has.
pub(super) fn check_rule_entry(entry: &[TokenTree]) -> syn::Result<()> {
    let mut text: String =
        rust::open_fragments(rust::stream(entry)).iter().map(ToString::to_string).collect();
    text.retain(|character| character != ' ');
    let callback = text.strip_prefix("callback=").or(text.strip_prefix("with=")).unwrap_or(&text);
    let skip = "write `skip` alone, as in `#[token(\" \", skip)]`";
    let (theirs, advice) = match callback.trim_start_matches("|_|").trim_start_matches("::") {
        "logos::skip" => ("logos::skip", skip),
        "logos::Skip" => ("logos::Skip", skip),
        "ignore(case)" => ("ignore(case)", "write `ignore_case`, or `(?i)` in a pattern"),
        "ignore(ascii_case)" => {
            ("ignore(ascii_case)", "write `ignore_ascii_case`, or `(?i-u:…)` in a pattern")
        }
        other if other.starts_with("allow_greedy=") => {
            ("allow_greedy", "remove it: any pattern is allowed, and takes linear time")
        }
        _ => return Ok(()),
    };
    Err(error(rust::stream(entry), theirs, advice))
}

fn first_word(entry: &[TokenTree]) -> String {
    rust::open_fragments(rust::stream(entry)).first().map(ToString::to_string).unwrap_or_default()
}
