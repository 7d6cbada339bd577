//! Rewrites one enum that derives `Logos`: its settings, then its rules.

mod additions;
mod analysis;
mod callback;
mod rule;
mod settings;
mod write_callback;
mod write_rule;

use super::editor::Member;
use super::lexer::Lexer;
use super::rust::Rewriter;
use super::syntax::tokens::{is_punct, place};
use additions::ErrorHelpers;
use rule::Rule;
use settings::Settings;

pub fn rewrite(code: &mut Rewriter<'_>, item: &syn::ItemEnum, lexer: &Lexer) {
    let name = code.derive_name(&lexer.derive_path);
    code.editor.replace(place(&lexer.derive_path), name);
    let at_name = place(&item.ident).start;

    if let Some(dollar) =
        code.sources.tokens_in(&place(item)).iter().find(|leaf| is_punct(leaf, '$'))
    {
        let message = "a macro fills in this lexer, so not all its rules can be checked: \
                       look over its priorities, lazy repeats and callbacks";
        code.editor.note(place(dollar).start, message);
    }

    let mut settings = Settings::read(code, item, lexer);
    let mut rules = std::mem::take(&mut settings.skips);
    for variant in &item.variants {
        rules.extend(Rule::all_of(code, variant));
    }
    if rules.is_empty() {
        code.editor.note(at_name, "a lexer needs at least one rule");
    }
    let analysis = analysis::analyse(code, lexer, &mut settings, &rules, at_name);

    let mut helpers = ErrorHelpers::new(code, lexer);
    for (rule, translation) in rules.iter().zip(&analysis.rules) {
        let mut members = Member::all_kept(&rule.arguments);
        if translation.priority.is_some() {
            let given = settings.error_callback.is_some().then_some(&helpers);
            helpers.uses_wrapper |= write_callback::rewrite(code, rule, &mut members, given);
            if lexer.error_variant.is_some() {
                write_callback::mark_dropped_error(code, rule);
            }
            if !lexer.concrete_types.is_empty() {
                write_callback::check_generic(code, rule, item);
            }
        }
        rule.rewrite(code, translation, &mut members, &mut settings);
    }

    let mut options = Vec::new();
    options.extend(settings.error.is_none().then(|| "own_error = ()".to_owned()));
    options.push("recover = \"prefix\"".to_owned());
    options.extend(settings.needs_input.then(|| "input = &[u8]".to_owned()));
    options.extend((lexer.prefix != lexer.name).then(|| format!("prefix = {}", lexer.prefix)));
    options.extend(analysis.state_limit.map(|limit| format!("state_limit = {limit}")));
    let line_break = code.editor.line_break(lexer.derive.place.start);
    let mut lists = vec![(String::new(), options.join(", "))];
    if let Some(callback) = &settings.error_callback {
        match &analysis.error_pattern {
            Some(pattern) if pattern.is_empty() => {}
            Some(pattern) => lists.push(helpers.rule(pattern, &line_break)),
            None => code.editor.note(
                callback.place.start,
                "where no rule matches, the error is now the default, and not this callback's",
            ),
        }
    }
    for (comment, list) in lists {
        match lexer.derive.is_conditional {
            true => code.editor.insert(place(&lexer.derive.meta).end, format!(", lexer({list})")),
            false => {
                let at = code.editor.end_of_line(lexer.derive.place.end);
                code.editor.insert(at, format!("{line_break}{comment}#[lexer({list})]"));
            }
        }
    }
    additions::add_after(code, item, lexer, &settings, &helpers);
    settings.finish(code);
}
