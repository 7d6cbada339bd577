//! `from-logos`: rewrites a Rust file that uses logos, and notes each place that it cannot.
//!
//! `rules` works out patterns and priorities from the automata. `derive` rewrites each enum with
//! them, and `rust` all the code around it. Both only record changes in the `editor`.

mod derive;
mod editor;
mod rules;
mod rust;

use editor::Editor;
use proc_macro2::{TokenStream, TokenTree};

/// Every pass recurses over brackets.
const MAX_DEPTH: usize = 128;

pub struct Conversion {
    pub text: String,
    /// What is left to do by hand, in order.
    pub notes: Vec<Note>,
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Note {
    /// From 1.
    pub line: usize,
    pub message: String,
}

/// With `is_in_place` the notes count lines in the new text, and otherwise in the old.
///
/// # Errors
/// If the text is not Rust.
pub fn convert(text: &str, is_in_place: bool) -> Result<Conversion, Note> {
    let body = text.strip_prefix('\u{FEFF}').unwrap_or(text);
    let mark = &text[..text.len() - body.len()];
    let line_in = |before: &str| before.matches('\n').count() + 1;
    let not_rust = |error: syn::Error| Note {
        // At an unexpected end there is no token to point at.
        line: match error.span().byte_range().end {
            0 => body.lines().count().max(1),
            _ => error.span().start().line,
        },
        message: format!("this is not valid Rust: {error}"),
    };
    // A comment in place of a shebang keeps every offset.
    let source = match body.strip_prefix("#!") {
        Some(rest) if rest.starts_with('/') || rest.starts_with(" /") => format!("//{rest}"),
        _ => body.to_owned(),
    };
    let tokens: TokenStream = source.parse().map_err(|error| not_rust(syn::Error::from(error)))?;
    let leaves = leaves(tokens.clone())?;
    let file = syn::parse2(tokens).map_err(not_rust)?;

    let mut editor = Editor::new(body);
    rust::rewrite(&file, &leaves, &mut editor);
    let line = |at: usize| line_in(&body[..at]);
    let new_line = |at: usize| line_in(&editor.render(0..at));
    let note = |(at, message): &(usize, String)| Note {
        line: if is_in_place { new_line(*at) } else { line(*at) },
        message: message.clone(),
    };
    let mut notes: Vec<_> = editor.notes.iter().map(note).collect();
    notes.sort();
    notes.dedup();
    Ok(Conversion { text: mark.to_owned() + &editor.render(0..body.len()), notes })
}

fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(found) if found.as_char() == sign)
}

/// The tokens in order, without their brackets.
fn leaves(tokens: TokenStream) -> Result<Vec<TokenTree>, Note> {
    let (mut leaves, mut open) = (Vec::new(), vec![tokens.into_iter()]);
    while let Some(group) = open.last_mut() {
        match group.next() {
            Some(TokenTree::Group(group)) if open.len() > MAX_DEPTH => {
                let message = format!("brackets are nested more than {MAX_DEPTH} deep here");
                return Err(Note { line: group.span().start().line, message });
            }
            Some(TokenTree::Group(group)) => open.push(group.stream().into_iter()),
            Some(leaf) => leaves.push(leaf),
            None => drop(open.pop()),
        }
    }
    Ok(leaves)
}
