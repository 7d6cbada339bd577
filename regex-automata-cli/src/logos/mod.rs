//! `from-logos`: rewrites Rust files that use logos, and notes each place that it cannot.
//!
//! `syntax` parses the files and `names` resolves their paths. `rust` rewrites the code that uses
//! the lexers, and `derive` each lexer's enum, with the patterns and priorities that `rules` works
//! out. Both only record changes in the `editor`.

mod derive;
mod editor;
mod input;
mod lexer;
mod names;
mod rules;
mod rust;
mod syntax;

pub use input::*;

use editor::Editor;
use lexer::Lexer;
use names::Survey;
use rust::Rewriter;
use std::collections::BTreeMap;
use syn::visit::Visit;
use syntax::sources::{Sources, line_after};

/// One conversion for each file. With `is_in_place` the notes count lines in the new text, and
/// otherwise in the old.
///
/// # Errors
/// If a file is not Rust.
pub fn convert(files: &[File<'_>], is_in_place: bool) -> Result<Vec<Conversion>, Refusal> {
    let (sources, trees) = Sources::parse(files);
    let survey = names::survey(&sources, &trees);
    let mut valid = Vec::new();
    for (index, tree) in trees.into_iter().enumerate() {
        match tree {
            Ok(tree) => valid.push(tree),
            Err(_) if may_skip(&files[index], index, &survey) => {}
            Err(note) => return Err((index, note)),
        }
    }
    let lexer = |(number, item)| Some((number, Lexer::of(item, &survey)?));
    let lexers: BTreeMap<_, _> = survey.enums.iter().enumerate().filter_map(lexer).collect();

    let mut code = Rewriter::new(&survey, &lexers);
    valid.iter().for_each(|tree| code.visit_file(tree));
    for (&number, lexer) in &lexers {
        derive::rewrite(&mut code, &survey.enums[number], lexer);
    }
    code.rewrite_imports();
    for &at in survey.unread_modules.iter().filter(|&&at| sources.package(at).is_some()) {
        code.editor.note(at, "this module's file was not read: convert it too, if it uses a lexer");
    }
    let finish = |index| conversion(&code.editor, &sources, index, is_in_place);
    Ok((0..files.len()).map(finish).collect())
}

/// Test data and the operand of an `include!` need not be a whole Rust file.
fn may_skip(file: &File<'_>, index: usize, survey: &Survey<'_>) -> bool {
    let is_data = file.may_be_data && !survey.module_files.contains(&index);
    let is_affected = ["logos", ".extras"].iter().any(|word| file.text.contains(word));
    (is_data || survey.included_files.contains(&index)) && !is_affected
}

fn conversion(
    editor: &Editor<'_>,
    sources: &Sources<'_>,
    index: usize,
    is_in_place: bool,
) -> Conversion {
    let (text, whole) = (sources.files[index].text, sources.places[index].clone());
    let note = |(at, message): &(usize, String)| Note {
        line: match is_in_place {
            true => line_after(&editor.render(whole.start..*at)),
            false => line_after(&sources.text[whole.start..*at]),
        },
        message: message.clone(),
    };
    let own = editor.notes.iter().filter(|note| sources.file_index(note.0) == index);
    let mut notes: Vec<_> = own.map(note).collect();
    notes.sort();
    notes.dedup();
    let byte_order_mark = &text[..text.len() - whole.len()];
    Conversion { text: byte_order_mark.to_owned() + &editor.render(whole), notes }
}
