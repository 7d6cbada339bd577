//! `use` statements. Those of logos go, and what the converted code needs takes their place.

use super::super::editor::Member;
use super::super::names::{Resolved, Target};
use super::super::syntax::tokens::{Place, place, segments};
use super::rewriter::{Need, Rewriter};
use std::collections::BTreeSet;
use syn::{Path, UseTree, Visibility};

impl<'a> Rewriter<'a> {
    /// How to name `ControlFlow` in place of `path`.
    pub(super) fn control_flow(&mut self, path: &Path) -> &'static str {
        let is_short =
            !self.sources.mentions("ControlFlow") && self.reuse_import(path, Need::ControlFlow);
        if is_short { "ControlFlow" } else { "core::ops::ControlFlow" }
    }

    /// How to name the derive in place of `path`.
    pub fn derive_name(&mut self, path: &Path) -> &'static str {
        let uses =
            self.survey.resolve(path).imports.first().map(|&it| &self.survey.imports[it].place);
        let files = [place(path).start, uses.map_or(place(path).start, |it| it.start)];
        let files = files.map(|at| self.sources.file(at));
        // Another import of that name may bring the derive with it.
        let is_taken = self.survey.imports.iter().enumerate().any(|(index, import)| {
            import.name == "Lexer"
                && files.iter().any(|file| file.contains(&import.place.start))
                && self.survey.imported(index).target.in_logos().is_none()
        });
        let is_short = !is_taken && self.reuse_import(path, Need::Derive);
        if is_short { "Lexer" } else { "regex_automata_macro::Lexer" }
    }

    /// If `path` starts with something imported from logos, that import will meet the need.
    fn reuse_import(&mut self, path: &Path, need: Need) -> bool {
        let found = self.survey.resolve_at(place(path).start, &segments(path)[..1]);
        let is_item = found.target.in_logos().is_some_and(|name| !name.is_empty());
        let Some(&import) = found.imports.first().filter(|_| is_item) else { return false };
        let replaced = self.survey.imported(import).dependencies;
        self.used_imports.extend(found.dependencies.iter().filter(|it| !replaced.contains(it)));
        self.needs.insert((import, need));
        true
    }

    /// The name `Span` lives on as an alias.
    pub(super) fn keep_span(&mut self, found: &Resolved) {
        self.needs.extend(found.imports.last().map(|&import| (import, Need::Span)));
    }

    pub fn rewrite_imports(&mut self) {
        let survey = self.survey;
        let unused = self.newly_unused_imports();
        let mut written = BTreeSet::new();
        let mut gone = vec![Vec::new(); survey.statements.len()];
        let mut added = vec![Vec::new(); survey.statements.len()];
        for found in (0..survey.imports.len()).map(|index| survey.imported(index)) {
            if found.target.in_logos().is_some_and(|name| name == "Span") {
                self.keep_span(&found);
            }
        }
        for (index, import) in survey.imports.iter().enumerate() {
            let found = survey.imported(index);
            let statement = &survey.statements[import.statement];
            let needs = self.needs.iter().filter(|need| need.0 == index);
            let mut needs: BTreeSet<_> = needs.map(|need| need.1.clone()).collect();
            let Target::Logos(path) = &found.target else {
                self.rewrite_own_import(index, &needs, unused.contains(&index));
                continue;
            };
            let is_span = *path == ["Span"];
            if is_span && !found.imports.is_empty() {
                self.rewrite_own_import(index, &needs, unused.contains(&index));
                continue;
            } else if is_span {
                needs.insert(Need::Span);
            } else if is_public(statement) && !self.has_whole_crate(import.place.start) {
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
            let head = self.head(statement);
            for need in needs {
                let name = if is_span { &import.name } else { "Span" };
                let item = match need {
                    Need::ControlFlow => format!("{head}use core::ops::ControlFlow;"),
                    Need::Derive => format!("{head}use regex_automata_macro::Lexer;"),
                    _ => format!("{head}type {name} = core::ops::Range<usize>;"),
                };
                let conditions = statement.attrs.iter().map(|it| &self.sources.text[place(it)]);
                let conditions: String = conditions.collect();
                if written.insert((import.scope, conditions, item[head.len()..].to_owned())) {
                    added[import.statement].push((need, item));
                }
            }
        }
        for ((statement, gone), mut added) in survey.statements.iter().zip(gone).zip(added) {
            if gone.is_empty() {
                continue;
            }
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

    /// Imports generated types with their enum, or in its place if nothing else can name that.
    fn rewrite_own_import(&mut self, index: usize, needs: &BTreeSet<Need>, is_unused: bool) {
        let import = &self.survey.imports[index];
        let statement = &self.survey.statements[import.statement];
        let generated = needs.iter().filter_map(|need| match need {
            Need::Generated(leaf) => Some(leaf.as_str()),
            _ => None,
        });
        let mut leaves: Vec<_> = generated.collect();
        // The group of `Token::{self, *}` can hold only variants.
        if self.sources.text[import.place.clone()].split_whitespace().next() == Some("self") {
            let module = import.path.iter().rev().skip(1).rev().map(|it| format!("{it}::"));
            let (module, whole) = (String::from_iter(module), place(statement));
            let head = self.editor.line_break(whole.start) + self.head(statement);
            for leaf in leaves.drain(..) {
                self.editor.insert(whole.end, format!("{head}use {module}{leaf};"));
            }
        }
        let is_replaced = is_unused && !leaves.is_empty() && !is_public(statement);
        // It may still bring a trait, or serve another crate.
        if is_unused && !is_replaced {
            let start = place(statement).start;
            self.editor.add_attribute(start, &statement.attrs, "#[allow(unused_imports)]");
        }
        if leaves.is_empty() {
            return;
        }
        if !is_replaced {
            leaves.insert(0, &self.sources.text[import.place.clone()]);
        }
        let (list, is_bare) = (leaves.join(", "), import.is_in_group || leaves.len() == 1);
        self.editor
            .replace(import.place.clone(), if is_bare { list } else { format!("{{{list}}}") });
    }

    /// The attributes and the visibility.
    fn head(&self, statement: &syn::ItemUse) -> &'a str {
        &self.sources.text[place(statement).start..place(&statement.use_token).start]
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

fn is_public(statement: &syn::ItemUse) -> bool {
    !matches!(statement.vis, Visibility::Inherited)
}
