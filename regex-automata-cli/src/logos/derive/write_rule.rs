//! Rewrites a rule, all but its callback, or makes it a comment if it never wins.

use super::super::editor::Member;
use super::super::names::Target;
use super::super::rules::meaning::Case;
use super::super::rust::Rewriter;
use super::analysis::Translation;
use super::callback::Callback;
use super::rule::{Owner, Rule};
use super::settings::Settings;
use proc_macro2::TokenTree;

impl Rule {
    /// Rewrites the literal and the options. Returns a priority that has no place among them yet.
    fn rewrite_options(
        &self,
        code: &mut Rewriter<'_>,
        translation: &Translation,
        members: &mut [Member],
    ) -> Option<String> {
        let (literal, priority) = (self.literal.as_ref()?, translation.priority?);
        if let Some(text) =
            translation.pattern.as_ref().and_then(|pattern| literal.respelt(pattern))
        {
            code.editor.replace(literal.place.clone(), text);
        }
        let mut priority = (priority != 0).then(|| format!("priority = {priority}"));
        for (argument, member) in self.arguments.iter().zip(members).skip(1) {
            let replacement = match argument.name().as_str() {
                "priority" if argument.assigns_at(1) => priority.take(),
                "allow_greedy" if argument.assigns_at(1) => None,
                "ignore" if argument.inner().is_some() => {
                    let is_unicode = self.case == Case::IgnoreUnicode && literal.is_text;
                    let name = if is_unicode { "ignore_case" } else { "ignore_ascii_case" };
                    self.is_token.then(|| name.to_owned())
                }
                _ => continue,
            };
            member.is_kept = replacement.is_some();
            replacement
                .into_iter()
                .for_each(|text| code.editor.replace(argument.place.clone(), text));
        }
        priority
    }

    /// `members` says which of the arguments are still kept.
    pub fn rewrite(
        &self,
        code: &mut Rewriter<'_>,
        translation: &Translation,
        members: &mut [Member],
        settings: &mut Settings,
    ) {
        if translation.priority.is_none() {
            return self.comment_out(code, translation, settings);
        }
        let added = self.rewrite_options(code, translation, members);
        let Some(last) = members.iter().rfind(|member| member.is_kept) else { return };
        added.iter().for_each(|option| code.editor.insert(last.place.end, format!(", {option}")));
        code.editor.prune(members);
        if let Owner::Skip { is_bare: true, .. } = self.owner {
            let between = self.place.start + "skip".len()..last.place.start;
            code.editor.replace(between, if added.is_none() { " = " } else { "(" });
            code.editor.insert(last.place.end, if added.is_none() { "" } else { ")" });
        }
    }

    /// A rule that never wins is an error here, so it becomes a comment.
    fn comment_out(
        &self,
        code: &mut Rewriter<'_>,
        translation: &Translation,
        settings: &mut Settings,
    ) {
        let lines: Vec<_> = code.sources.text[self.place.clone()].lines().map(str::trim).collect();
        let comment = format!("This rule never wins: {}", lines.join(" "));
        match self.owner {
            Owner::Skip { list, argument, .. } => {
                let (attribute, members) = &mut settings.lists[list];
                members[argument].is_kept = false;
                code.editor.comment_before(attribute.place.start, &comment);
            }
            Owner::Variant { is_first, .. } => {
                code.editor.comment_before(self.place.start, &comment);
                let text = &code.sources.text[self.place.clone()];
                match (is_first && translation.is_variant_unmade, text.starts_with('#')) {
                    (true, true) => code.editor.replace(self.place.clone(), "#[allow(dead_code)]"),
                    (true, false) => code.editor.replace(self.place.clone(), "allow(dead_code),"),
                    (false, _) => code.editor.remove(self.place.clone()),
                }
            }
        }
        self.callback.iter().for_each(|callback| allow_dead_functions(code, callback));
    }
}

/// The functions that the callback of a removed rule names may have no other caller.
fn allow_dead_functions(code: &mut Rewriter<'_>, callback: &Callback) {
    let (sources, at) = (code.sources, callback.place.start);
    for token in sources.tokens_in(&callback.place) {
        let TokenTree::Ident(word) = token else { continue };
        let word = word.to_string();
        let found = code.survey.resolve_at(at, std::slice::from_ref(&word));
        match found.target {
            Target::Function(number) if found.imports.is_empty() => {
                let function = &code.survey.functions[number];
                code.editor.add_attribute(
                    function.start,
                    &function.attributes,
                    "#[allow(dead_code)]",
                );
            }
            Target::Logos(_) => {}
            _ if !found.imports.is_empty()
                && sources.occurrences_in(&word, &sources.file(at)).len() == 2 =>
            {
                let message =
                    format!("this rule never wins and is removed, so `{word}` is no longer used");
                code.editor.note(at, message);
            }
            _ => {}
        }
    }
}
