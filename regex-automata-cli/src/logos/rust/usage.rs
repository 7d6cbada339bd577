//! Which imports and aliases the converted code no longer uses, so that it draws no new warning.

use super::super::names::Target;
use super::super::syntax::tokens::{leading_path, place};
use super::rewriter::{Need, Rewriter};
use std::collections::BTreeSet;

/// The imports and the aliases that some paths depend on.
#[derive(Default)]
struct Uses {
    imports: BTreeSet<usize>,
    aliases: BTreeSet<usize>,
}

impl Rewriter<'_> {
    /// The imports that had a use before the conversion and have none after it. An alias in that
    /// position is allowed to be dead code.
    pub(super) fn newly_unused_imports(&mut self) -> BTreeSet<usize> {
        let survey = self.survey;
        let (mut kept, mut removed) = self.uses_by_paths();
        kept.imports.extend(&self.used_imports);
        let generated = self.needs.iter().filter(|need| matches!(need.1, Need::Generated(_)));
        removed.imports.extend(generated.map(|need| need.0));
        for (index, import) in survey.imports.iter().enumerate() {
            let found = survey.imported(index);
            let is_private =
                matches!(survey.statements[import.statement].vis, syn::Visibility::Inherited);
            match found.target {
                Target::Logos(path) if path != ["Span"] => {
                    removed.imports.extend(found.dependencies)
                }
                // No path names the trait that `Token::lexer` needed.
                Target::Module(module) if import.name == "*" => {
                    let brought = survey.glob_brings(module, "Logos");
                    removed.imports.extend(brought.and_then(|it| it.in_logos()).map(|_| index));
                    kept.imports.extend(found.dependencies);
                }
                _ if is_private && removed.imports.contains(&index) => {}
                _ => kept.imports.extend(found.dependencies),
            }
        }
        for &alias in removed.aliases.difference(&kept.aliases) {
            let is_extended = self.extended_aliases.iter().any(|extended| extended.0 == alias);
            let is_token_or_lexer = is_extended
                || survey
                    .unaliased(Target::Alias(alias))
                    .in_logos()
                    .is_some_and(|it| it == "Lexer");
            if let Some(item) = survey.aliases[alias].item.as_ref().filter(|_| is_token_or_lexer) {
                self.editor.add_attribute(place(item).start, &item.attrs, "#[allow(dead_code)]");
            }
        }
        &removed.imports - &kept.imports
    }

    /// The uses by paths that stay, and by those that were replaced. Paths are read from the tokens,
    /// so that those in attributes and macros count.
    fn uses_by_paths(&self) -> (Uses, Uses) {
        let (mut kept, mut removed) = (Uses::default(), Uses::default());
        let statements: BTreeSet<_> =
            self.survey.statements.iter().map(place).map(|it| (it.start, it.end)).collect();
        let mut rest = &self.sources.tokens[..];
        while let [first, after @ ..] = rest {
            let Some((path, after_path)) = leading_path(rest) else {
                rest = after;
                continue;
            };
            // The name after `type` is declared there, not used.
            rest = if path == ["type"] { after.get(1..).unwrap_or_default() } else { after_path };
            let at = first.span().byte_range().start;
            if statements.range(..(at + 1, 0)).next_back().is_some_and(|it| at < it.1) {
                continue;
            }
            let found = self.survey.resolve_at(at, &path);
            let may_go =
                matches!(found.target, Target::Logos(_) | Target::Enum(_) | Target::Alias(_))
                    || found.imports.iter().any(|&it| self.needs.iter().any(|need| need.0 == it));
            let uses = if may_go && self.editor.is_replaced(at) { &mut removed } else { &mut kept };
            uses.imports.extend(found.dependencies);
            for length in path.len().saturating_sub(1).max(1)..=path.len() {
                if let Target::Alias(alias) = self.survey.resolve_at(at, &path[..length]).target {
                    uses.aliases.insert(alias);
                }
            }
        }
        (kept, removed)
    }
}
