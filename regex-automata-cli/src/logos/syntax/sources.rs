//! All files, joined into one text, so that a byte offset names both a file and a place in it.

use super::super::input::{File, Note, Package};
use super::tokens::Place;
use proc_macro2::{TokenStream, TokenTree};
use std::collections::HashMap;

/// Every pass recurses over brackets.
const MAX_DEPTH: usize = 128;

pub struct Sources<'a> {
    pub files: &'a [File<'a>],
    /// The files without their byte order marks, each followed by a line feed.
    pub text: String,
    /// Where each file is in `text`.
    pub places: Vec<Place>,
    /// The tokens in order, without their brackets.
    pub tokens: Vec<TokenTree>,
    /// Where each identifier occurs, in order.
    identifiers: HashMap<String, Vec<Place>>,
}

/// The number of the line on which `before` ends.
pub fn line_after(before: &str) -> usize {
    before.matches('\n').count() + 1
}

impl<'a> Sources<'a> {
    /// Also gives each file's syntax tree, or the reason that it has none.
    pub fn parse(files: &'a [File<'a>]) -> (Self, Vec<Result<syn::File, Note>>) {
        let (mut text, mut lexable) = (String::new(), String::new());
        let (mut places, mut checks) = (Vec::new(), Vec::new());
        for file in files {
            let body = file.text.strip_prefix('\u{FEFF}').unwrap_or(file.text);
            // A comment in place of a shebang keeps every offset.
            let source = match body.strip_prefix("#!") {
                Some(rest) if rest.starts_with('/') || rest.starts_with(" /") => {
                    format!("//{rest}")
                }
                _ => body.to_owned(),
            };
            // Each file is lexed alone first, so that nothing unclosed runs into the next.
            let tokens = source.parse::<TokenStream>();
            let check = tokens.map_err(|error| not_rust(&error.into(), body, 0)).and_then(flatten);
            lexable += &if check.is_ok() { source } else { " ".repeat(body.len()) };
            lexable.push('\n');
            places.push(text.len()..text.len() + body.len());
            text.extend([body, "\n"]);
            checks.push(check.map(drop));
        }
        let all: TokenStream = lexable.parse().unwrap_or_default();
        let mut rest = all.clone().into_iter().peekable();
        let parse = |(check, place): (Result<(), Note>, &Place)| {
            let is_own = |token: &TokenTree| token.span().byte_range().start < place.end;
            let own = std::iter::from_fn(|| rest.next_if(is_own)).collect();
            check?;
            syn::parse2(own).map_err(|error| not_rust(&error, &text[place.clone()], place.start))
        };
        let trees = checks.into_iter().zip(&places).map(parse).collect();

        let tokens = flatten(all).unwrap_or_default();
        let mut identifiers = HashMap::<_, Vec<_>>::new();
        for token in tokens.iter().filter(|token| matches!(token, TokenTree::Ident(_))) {
            identifiers.entry(token.to_string()).or_default().push(token.span().byte_range());
        }
        (Self { files, text, places, tokens, identifiers }, trees)
    }

    pub fn file_index(&self, at: usize) -> usize {
        self.places.partition_point(|place| place.end < at)
    }

    /// The place of the file that holds `at`.
    pub fn file(&self, at: usize) -> Place {
        self.places[self.file_index(at)].clone()
    }

    pub fn package(&self, at: usize) -> Option<&'a Package> {
        self.files[self.file_index(at)].package
    }

    /// The places of an identifier, in all files.
    pub fn occurrences(&self, name: &str) -> &[Place] {
        self.identifiers.get(name).map_or(&[], Vec::as_slice)
    }

    pub fn occurrences_in(&self, name: &str, part: &Place) -> &[Place] {
        let all = self.occurrences(name);
        let before = |at| all.partition_point(|place| place.start < at);
        &all[before(part.start)..before(part.end.max(part.start))]
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.identifiers.contains_key(name)
    }

    pub fn tokens_in(&self, part: &Place) -> &[TokenTree] {
        let before = |at| self.tokens.partition_point(|it| it.span().byte_range().start < at);
        &self.tokens[before(part.start)..before(part.end.max(part.start))]
    }
}

/// `body` is the file, which starts at the offset `start`.
fn not_rust(error: &syn::Error, body: &str, start: usize) -> Note {
    let place = error.span().byte_range();
    // At an unexpected end there is no token to point at.
    let before = place.start.checked_sub(start).filter(|_| place.end > 0);
    Note {
        line: before.and_then(|at| body.get(..at)).map_or(body.lines().count().max(1), line_after),
        message: format!("this is not valid Rust: {error}"),
    }
}

fn flatten(tokens: TokenStream) -> Result<Vec<TokenTree>, Note> {
    let (mut flat, mut open) = (Vec::new(), vec![tokens.into_iter()]);
    while let Some(group) = open.last_mut() {
        match group.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_DEPTH => {
                let message = format!("brackets are nested more than {MAX_DEPTH} deep here");
                return Err(Note { line: group.span().start().line, message });
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(token) => flat.push(token),
            None => drop(open.pop()),
        }
    }
    Ok(flat)
}
