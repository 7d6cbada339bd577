//! Spells a logos pattern for the derive, with as few changes as possible. A candidate is taken only
//! if its automaton equals that of the original. If none is, the pattern is written out in full.

use super::meaning::{self, Case, Source, Subpatterns};
use regex_automata_core::{Definitions, Dfa, Error, Pattern};
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::Hir;
use std::ops::Range;

/// One lexer's subpatterns, as logos reads them and as the derive does.
#[derive(Default)]
pub struct Speller {
    pub subpatterns: Subpatterns,
    pub is_bytes: bool,
    definitions: Definitions,
}

/// Where a rule's match ends. Only a rule that looks ahead can tell the two apart.
#[derive(Clone, Copy)]
pub enum Ending {
    AtEnd,
    /// The automaton reads that character too.
    BeforeCharacter,
}

impl Ending {
    pub fn distinct(looks_ahead: bool) -> &'static [Self] {
        if looks_ahead { &[Self::AtEnd, Self::BeforeCharacter] } else { &[Self::AtEnd] }
    }
}

impl Speller {
    /// Adds a subpattern, and returns its definition.
    pub fn define(&mut self, name: &str, source: &Source) -> Result<String, String> {
        let hir = self.subpatterns.parse(source, Case::Exact)?;
        let spelt = self.spell(source, Case::Exact, &hir, false);
        self.subpatterns.define(name, source)?;
        let spelt = spelt?;
        self.definitions.define(name, &spelt).map_err(|error| first_line(&error))?;
        Ok(spelt)
    }

    /// A pattern for `hir`, the meaning of `source`; with `non_empty`, less the empty string.
    pub fn spell(
        &self,
        source: &Source,
        case: Case,
        hir: &Hir,
        non_empty: bool,
    ) -> Result<String, String> {
        let finish = |text: &str| match non_empty {
            true => format!("(?o) (?-o:{text}) & (?s:.+)"),
            false => text.to_owned(),
        };
        let exact = finish(&meaning::written_out(hir));
        let endings = Ending::distinct(!hir.properties().look_set().is_empty());
        let automata = |text: &str| -> Result<Vec<Dfa>, String> {
            endings.iter().map(|&ending| self.automaton(text, ending)).collect()
        };
        let wanted = automata(&exact)?;
        let flags = match case {
            Case::Exact => ["", "(?u)", "(?-u)"],
            _ => ["(?i)", "(?iu)", "(?i-u)"],
        };
        let texts = [source.text.clone(), self.subpatterns.expand(&source.text)?];
        let mut candidates = Vec::new();
        for text in texts.iter().filter_map(|text| tidied(text)) {
            for flags in flags {
                let repeated = text.strip_suffix('*').filter(|_| non_empty);
                candidates.extend(repeated.map(|body| format!("{flags}{body}+")));
                candidates.push(finish(&format!("{flags}{text}")));
            }
        }
        let is_right = |text: &String| {
            automata(text).is_ok_and(|found| found == wanted)
                && self.pattern(&self.definitions, text).is_ok_and(|it| it.warnings().is_empty())
        };
        Ok(candidates.into_iter().find(is_right).unwrap_or(exact))
    }

    pub fn automaton(&self, text: &str, ending: Ending) -> Result<Dfa, String> {
        let pattern = match ending {
            Ending::AtEnd => self.pattern(&self.definitions, text),
            Ending::BeforeCharacter => {
                let mut names = self.definitions.clone();
                names.define("rule", text).and_then(|()| self.pattern(&names, "(?&rule)(?s:.)"))
            }
        };
        pattern.and_then(|pattern| pattern.to_dfa()).map_err(|error| first_line(&error))
    }

    fn pattern(&self, names: &Definitions, text: &str) -> Result<Pattern, Error> {
        if self.is_bytes { names.bytes(text) } else { names.text(text) }
    }
}

fn first_line(error: &Error) -> String {
    error.to_string().lines().next().unwrap_or_default().to_owned()
}

/// `text` with greedy repeats, as logos reads them all, with no names on groups, which logos ignores,
/// and with no `-` or `&` that looks like an operator. `None` if it swaps greed by a flag.
fn tidied(text: &str) -> Option<String> {
    // `regex-syntax` knows no names. A group of the same length keeps every offset.
    let mut masked = text.to_owned();
    for reference in meaning::references(text) {
        masked.replace_range(reference.start + 2..reference.start + 3, ":");
    }
    let tree = ast::parse::Parser::new().parse(&masked).ok()?;
    let mut changes = ast::visit(&tree, Tidier { text, changes: Vec::new() }).ok()?;
    changes.sort_by_key(|change| change.0.start);
    let mut tidied = text.to_owned();
    for (range, replacement) in changes.into_iter().rev() {
        tidied.replace_range(range, replacement);
    }
    Some(tidied)
}

struct Tidier<'a> {
    text: &'a str,
    changes: Vec<(Range<usize>, &'static str)>,
}

impl ast::Visitor for Tidier<'_> {
    type Output = Vec<(Range<usize>, &'static str)>;
    type Err = ();

    fn finish(self) -> Result<Self::Output, ()> {
        Ok(self.changes)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), ()> {
        let swaps = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed) == Some(true);
        match tree {
            Ast::Flags(set) if swaps(&set.flags) => return Err(()),
            Ast::Group(group) if group.flags().is_some_and(swaps) => return Err(()),
            Ast::Group(group) => {
                if let ast::GroupKind::CaptureName { name, .. } = &group.kind {
                    self.changes.push((group.span.start.offset..name.span.end.offset + 1, "(?:"));
                }
            }
            Ast::Repetition(repeat) if !repeat.greedy => {
                let end = repeat.op.span.end.offset;
                let mark = self.text[..end].strip_suffix('?').ok_or(())?.len();
                self.changes.push((mark..end, ""));
            }
            Ast::Literal(literal) if matches!(literal.c, '-' | '&') => {
                let at = literal.span.start.offset;
                let (before, after) = self.text.split_at(at);
                if before.ends_with(' ') && (after.starts_with("- ") || after.starts_with("& ")) {
                    self.changes.push((at..at, r"\"));
                }
            }
            _ => {}
        }
        Ok(())
    }
}
