//! `use` statements. Those of logos go, and what the converted code needs takes their place.

use super::super::editor::{Member, Place, place};
use super::names::{self, Resolved, Target};
use super::{Rewriter, mentions};
use std::collections::BTreeSet;
use syn::{Path, UseTree, Visibility};

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub enum Need {
    ControlFlow,
    Derive,
    Span,
    /// A generated type, imported beside its enum.
    Beside(String),
}

impl Rewriter<'_, '_> {
    /// How to name `ControlFlow` in place of `path`.
    pub(super) fn control_flow(&mut self, path: &Path) -> &'static str {
        let is_short = !self.mentions("ControlFlow") && self.reuse_import(path, Need::ControlFlow);
        if is_short { "ControlFlow" } else { "core::ops::ControlFlow" }
    }

    /// How to name the derive in place of `path`.
    pub fn derive(&mut self, path: &Path) -> &'static str {
        // Another import of that name may bring the derive with it.
        let is_taken = self.survey.imports.iter().enumerate().any(|(index, import)| {
            import.name == "Lexer" && self.survey.imported(index).target.in_logos().is_none()
        });
        let is_short = !is_taken && self.reuse_import(path, Need::Derive);
        if is_short { "Lexer" } else { "regex_automata_macro::Lexer" }
    }

    /// If `path` starts with something imported from logos, that import will meet the need.
    fn reuse_import(&mut self, path: &Path, need: Need) -> bool {
        let found = self.survey.resolve_at(place(path).start, &names::segments(path)[..1]);
        let is_item = found.target.in_logos().is_some_and(|name| !name.is_empty());
        let import = found.imports.first().filter(|_| is_item);
        import.map(|&import| self.needs.insert((import, need))).is_some()
    }

    /// The name `Span` lives on as an alias.
    pub(super) fn keep_span(&mut self, found: &Resolved) {
        self.needs.extend(found.imports.last().map(|&import| (import, Need::Span)));
    }

    pub(super) fn rewrite_imports(&mut self) {
        let survey = self.survey;
        let mut written = BTreeSet::new();
        let mut gone = vec![Vec::new(); survey.statements.len()];
        let mut added = vec![Vec::new(); survey.statements.len()];
        for index in 0..survey.imports.len() {
            let found = survey.imported(index);
            if found.target.in_logos().is_some_and(|name| name == "Span") {
                self.keep_span(&found);
            }
        }
        for (index, import) in survey.imports.iter().enumerate() {
            let found = survey.imported(index);
            let statement = &survey.statements[import.statement];
            let is_public = !matches!(statement.vis, Visibility::Inherited);
            let needs = self.needs.iter().filter(|need| need.0 == index);
            let mut needs: BTreeSet<_> = needs.map(|need| need.1.clone()).collect();
            let Target::Logos(path) = &found.target else {
                self.import_beside(index, &needs, is_public);
                continue;
            };
            let is_span = *path == ["Span"];
            if is_span && !found.imports.is_empty() {
                continue;
            } else if is_span {
                needs.insert(Need::Span);
            } else if is_public {
                let message =
                    "this exported a part of logos: mend the code that imports it from here";
                self.editor.note(import.place.start, message);
            } else if path
                .first()
                .is_some_and(|it| ["Source", "source", "internal"].contains(&&**it))
            {
                self.note_unconverted(import.place.start, &path.join("::"));
            }
            gone[import.statement].push(import.place.clone());
            let attributes =
                self.editor.text[place(statement).start..].get(..attributes_length(statement));
            let attributes = attributes.unwrap_or_default();
            for need in needs {
                let item = match need {
                    Need::ControlFlow => "use core::ops::ControlFlow;".to_owned(),
                    Need::Derive => "use regex_automata_macro::Lexer;".to_owned(),
                    _ => {
                        let name = if is_span { &import.name } else { "Span" };
                        let visibility = &self.editor.text[visibility(statement)];
                        format!("{visibility}type {name} = core::ops::Range<usize>;")
                    }
                };
                let item = format!("{attributes}{item}");
                if written.insert((import.scope, item.clone())) {
                    added[import.statement].push((need, item));
                }
            }
        }
        for ((statement, gone), mut added) in survey.statements.iter().zip(gone).zip(added) {
            let whole = place(statement);
            let line_break = self.editor.line_break(whole.start);
            added.sort();
            let added = added.into_iter().map(|it| it.1).collect::<Vec<_>>().join(&line_break);
            match (self.prune_tree(&statement.tree, &gone), added.is_empty()) {
                (true, true) => {}
                (true, false) => self.editor.insert(whole.end, line_break + &added),
                (false, true) => self.editor.remove(whole),
                (false, false) => self.editor.replace(whole, added),
            }
        }
    }

    /// Imports generated types with their enum, or in its place if nothing else names that.
    fn import_beside(&mut self, index: usize, needs: &BTreeSet<Need>, is_public: bool) {
        let beside = needs.iter().filter_map(|need| match need {
            Need::Beside(leaf) => Some(leaf.as_str()),
            _ => None,
        });
        let mut leaves: Vec<_> = beside.collect();
        if leaves.is_empty() {
            return;
        }
        let import = &self.survey.imports[index];
        let scope = self.editor.render(self.extent(import.scope));
        let tokens = scope.parse().ok().and_then(|tokens| super::super::leaves(tokens).ok());
        let is_used = tokens.is_none_or(|tokens| mentions(&tokens, &import.name).count() > 1);
        if is_used || is_public {
            leaves.insert(0, &self.editor.text[import.place.clone()]);
        }
        let (list, is_bare) = (leaves.join(", "), import.is_in_group || leaves.len() == 1);
        self.editor
            .replace(import.place.clone(), if is_bare { list } else { format!("{{{list}}}") });
    }

    fn extent(&self, scope: usize) -> Place {
        let place = &self.survey.scopes[scope].place;
        place.start..place.end.min(self.editor.text.len())
    }

    /// Removes the leaves that are `gone`, and returns whether any is left.
    fn prune_tree(&mut self, tree: &UseTree, gone: &[Place]) -> bool {
        match tree {
            UseTree::Path(path) => self.prune_tree(&path.tree, gone),
            UseTree::Group(group) if !group.items.is_empty() => {
                let member = |pair: syn::punctuated::Pair<&UseTree, &syn::Token![,]>| Member {
                    place: place(pair.value()),
                    comma: pair.punct().map(place),
                    is_kept: self.prune_tree(pair.value(), gone),
                };
                let members: Vec<_> = group.items.pairs().map(member).collect();
                let is_left = members.iter().any(|member| member.is_kept);
                if is_left {
                    self.editor.prune(&members);
                }
                is_left
            }
            _ => !gone.contains(&place(tree)),
        }
    }
}

/// Its `pub`, with the space after it.
fn visibility(statement: &syn::ItemUse) -> Place {
    let end = place(&statement.use_token).start;
    if matches!(statement.vis, Visibility::Inherited) {
        end..end
    } else {
        place(&statement.vis).start..end
    }
}

fn attributes_length(statement: &syn::ItemUse) -> usize {
    visibility(statement).start - place(statement).start
}
