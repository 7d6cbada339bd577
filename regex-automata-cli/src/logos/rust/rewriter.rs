//! The state that every part of the rewriting shares.

use super::super::editor::Editor;
use super::super::lexer::Lexer;
use super::super::names::{Survey, Target};
use super::super::syntax::sources::Sources;
use std::collections::{BTreeMap, BTreeSet, HashMap};

pub struct Rewriter<'a> {
    pub editor: Editor<'a>,
    pub sources: &'a Sources<'a>,
    pub survey: &'a Survey<'a>,
    /// By the number of the enum.
    pub lexers: &'a BTreeMap<usize, Lexer>,
    /// Those in scope, innermost last.
    pub variables: Vec<(String, Value)>,
    pub is_in_callback: bool,
    /// What the context says of a variable, constructor or `morph`, by the offset of its name.
    pub(super) expected: HashMap<usize, Value>,
    /// What the function at hand returns.
    pub(super) returned: Value,
    /// Inside a code block of a doc comment, whether rustdoc compiles that block.
    pub(super) code_block: Option<bool>,
    /// Some code is written for logos before 0.13.
    pub(super) has_old_code: bool,
    /// What each import must bring in future.
    pub(super) needs: BTreeSet<(usize, Need)>,
    /// The imports that new code depends on.
    pub(super) used_imports: BTreeSet<usize>,
    /// The aliases of tokens that have an alias for a generated type beside them, with its suffix.
    pub(super) extended_aliases: BTreeSet<(usize, &'static str)>,
    /// The files that have a lexer, or a path into logos.
    logos_files: BTreeSet<usize>,
}

/// What is known of a value's type, references aside.
#[derive(Clone, PartialEq, Eq)]
pub enum Value {
    /// A `Lexer` or `SpannedIter`, with the number of its enum if that is known.
    Lexer(Option<usize>),
    /// A struct or enum in these files.
    Declared(Target),
    /// A type that is named here and declared in a file that was not read.
    Unread,
    /// Certainly no lexer.
    Other,
    Unknown,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    ControlFlow,
    Derive,
    Span,
    /// A generated type, imported beside its enum.
    Generated(String),
}

impl<'a> Rewriter<'a> {
    pub fn new(survey: &'a Survey<'a>, lexers: &'a BTreeMap<usize, Lexer>) -> Self {
        let sources = survey.sources;
        let paths = sources.occurrences("logos").iter();
        let paths = paths.filter(|name| sources.text[name.end..].trim_start().starts_with("::"));
        let places = paths.chain(lexers.values().map(|lexer| &lexer.derive.place));
        Self {
            editor: Editor::new(sources),
            sources,
            survey,
            lexers,
            variables: Vec::new(),
            is_in_callback: false,
            expected: HashMap::new(),
            returned: Value::Unknown,
            code_block: None,
            has_old_code: lexers.values().any(|lexer| lexer.error_variant.is_some()),
            needs: BTreeSet::new(),
            used_imports: BTreeSet::new(),
            extended_aliases: BTreeSet::new(),
            logos_files: places.map(|place| sources.file_index(place.start)).collect(),
        }
    }

    /// Whether every file of the crate that holds `at` was read.
    pub fn has_whole_crate(&self, at: usize) -> bool {
        self.sources.package(at).is_some()
    }

    /// Whether the code at `at` may handle a lexer without saying so.
    pub(super) fn may_use_logos(&self, at: usize) -> bool {
        match self.has_whole_crate(at) {
            true => !self.logos_files.is_empty(),
            false => self.logos_files.contains(&self.sources.file_index(at)),
        }
    }

    /// The number of the lexer's enum that `path` names, perhaps through aliases.
    pub(super) fn lexer_number(&self, path: &syn::Path) -> Option<usize> {
        let target = self.survey.unaliased(self.survey.resolve(path).target);
        let Target::Enum(number) = target else { return None };
        self.lexers.contains_key(&number).then_some(number)
    }

    pub(super) fn note_unconverted(&mut self, at: usize, name: &str) {
        let help = match name.split("::").next().unwrap_or(name) {
            "Logos" => "there is no trait here, so name the lexer's type or take an `Iterator`",
            "Source" | "source" => "the source is a plain `&str` or `&[u8]`",
            "Lexer" | "SpannedIter" => "`Token` has the types `TokenLexer` and `TokenSpanned`",
            "skip" => "put `skip` on the rule, or return `ControlFlow::Continue(())`",
            "Skip" | "Filter" | "FilterResult" => "a callback skips by returning a `ControlFlow`",
            _ => "it has no counterpart",
        };
        self.editor.note(at, format!("`logos::{name}` is not converted: {help}"));
    }

    /// Before logos 0.13 a lexer yielded bare tokens.
    pub(super) fn note_changed_items(&mut self, number: usize, at: usize) {
        let lexer = &self.lexers[&number];
        if let Some(variant) = &lexer.error_variant {
            let help = format!("`.unwrap_or({}::{variant})` gives the old token", lexer.name);
            self.editor.note(at, format!("this lexer's items are now `Result`s: {help}"));
        }
    }
}
