//! The compiler sees a template as one string, so its list of placeholders is checked here.

use proc_macro2::{TokenStream, TokenTree};
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

type Names = BTreeSet<String>;

/// The first name of each entry in `[module: a, b; c, d = value]`.
fn listed(list: TokenStream) -> Names {
    let mut tokens: Vec<_> = list.into_iter().map(|token| token.to_string()).collect();
    if tokens.get(1).is_some_and(|sign| sign == ":") {
        tokens.drain(..2);
    }
    tokens.split(|sign| sign == "," || sign == ";").filter_map(<[_]>::first).cloned().collect()
}

fn collect_used(source: &[TokenTree], used: &mut Names) {
    for (place, token) in source.iter().enumerate() {
        match (token, source.get(place + 1)) {
            (TokenTree::Punct(sign), Some(TokenTree::Ident(name))) if sign.as_char() == '#' => {
                used.insert(name.to_string());
            }
            (TokenTree::Group(group), _) => collect_used(&Vec::from_iter(group.stream()), used),
            _ => {}
        }
    }
}

/// For each template: the names that it lists, and those that it uses.
fn templates(tokens: TokenStream, found: &mut Vec<(Names, Names)>) {
    let tokens = Vec::from_iter(tokens);
    for (place, token) in tokens.iter().enumerate() {
        let TokenTree::Group(group) = token else { continue };
        let inside = Vec::from_iter(group.stream());
        if let ([.., TokenTree::Ident(name), TokenTree::Punct(_)], [TokenTree::Group(list), ..]) =
            (&tokens[..place], &inside[..])
        {
            let is_call = !list.to_string().contains('$');
            if is_call && (name == "code" || name == "template") {
                let mut used = Names::new();
                collect_used(&inside[1..], &mut used);
                found.push((listed(list.stream()), used));
            }
        }
        templates(group.stream(), found);
    }
}

fn check(path: &Path) -> usize {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| check(&entry.unwrap().path())).sum();
    }
    let mut found = Vec::new();
    templates(fs::read_to_string(path).unwrap().parse().unwrap(), &mut found);
    for (listed, used) in &found {
        assert_eq!(listed, used, "listed and used in {}", path.display());
    }
    found.len()
}

#[test]
fn each_template_lists_exactly_the_placeholders_that_it_uses() {
    let count = check(&Path::new(env!("CARGO_MANIFEST_DIR")).join("regex-automata-core/src"));
    assert!(count > 100, "only {count} templates were recognised");
}
