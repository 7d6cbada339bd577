//! One enum that derives `Logos`: its settings, then its rules.

mod additions;
mod analysis;
mod attributes;
mod callbacks;
mod returns;
mod rule;
mod settings;

use super::editor::{Member, place};
use super::is_sign;
use super::rust::names::Target;
use super::rust::survey::Survey;
use super::rust::{Rewriter, mentions};
use attributes::{Attribute, Part};
use callbacks::Failures;
use proc_macro2::TokenTree;
use rule::Rule;
use settings::Settings;

/// What the rest of the file needs to know of a lexer.
pub struct Lexer {
    pub name: String,
    /// The start of the generated types' names.
    pub prefix: String,
    pub lifetimes: Vec<String>,
    /// What `type T = …` makes of each type parameter.
    pub concrete_types: Vec<String>,
    /// The `#[error]` variant of logos before 0.13, whose lexers yield bare tokens.
    pub error_variant: Option<String>,
    pub has_hidden_import: bool,
    derive: Attribute,
    derive_path: syn::Path,
}

impl Lexer {
    pub fn of(
        item: &syn::ItemEnum,
        survey: &Survey,
        leaves: &[TokenTree],
        text: &str,
    ) -> Option<Self> {
        let attributes = attributes::flattened(&item.attrs);
        let is_logos = |path: &syn::Path| match survey.resolve(path).target {
            Target::Foreign => path.segments.last().is_some_and(|last| last.ident == "Logos"),
            target => target.in_logos().is_some_and(|name| name == "Logos"),
        };
        let (derive, derive_path) =
            attributes.iter().filter(|it| it.is("derive")).find_map(|derive| {
                let mut paths = derive.parts().into_iter().filter_map(|part| part.parse(0));
                Some((derive.clone(), paths.find(is_logos)?))
            })?;
        let name = syn::ext::IdentExt::unraw(&item.ident).to_string();
        let is_taken = |prefix: &String| {
            let is_used = |suffix| mentions(leaves, &format!("{prefix}{suffix}")).next().is_some();
            ["Lexer", "Spanned"].into_iter().any(is_used)
        };
        let prefix =
            (0..).map(|count| name.clone() + &"Dfa".repeat(count)).find(|it| !is_taken(it))?;
        let settings: Vec<_> =
            attributes.iter().filter(|it| it.is("logos")).flat_map(Attribute::parts).collect();
        let concrete = |parameter: &syn::TypeParam| {
            let is_for = |part: &&Part| {
                part.name() == "type"
                    && part.assigns_at(2)
                    && parameter.ident == part.tokens[1].to_string()
            };
            Some(settings::with_lifetime(&text[settings.iter().find(is_for)?.place_from(3)], "'_"))
        };
        let is_error = |variant: &&syn::Variant| {
            attributes::flattened(&variant.attrs).iter().any(rule::marks_error)
        };
        let found = survey.resolve(&derive_path);
        Some(Self {
            name,
            prefix,
            lifetimes: item.generics.lifetimes().map(|it| it.lifetime.to_string()).collect(),
            concrete_types: item.generics.type_params().filter_map(concrete).collect(),
            error_variant: item.variants.iter().find(is_error).map(|it| it.ident.to_string()),
            has_hidden_import: found.target == Target::Foreign && found.imports.is_empty(),
            derive,
            derive_path,
        })
    }

    fn source_lifetime(&self) -> &str {
        self.lifetimes.first().map_or("'input", String::as_str)
    }
}

pub fn rewrite(code: &mut Rewriter<'_, '_>, item: &syn::ItemEnum, lexer: &Lexer) {
    let name = code.derive(&lexer.derive_path);
    code.editor.replace(place(&lexer.derive_path), name);
    let at_name = place(&item.ident).start;

    if let Some(dollar) = code.leaves_in(&place(item)).iter().find(|leaf| is_sign(leaf, '$')) {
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
    let kept =
        || rules.iter().zip(&analysis.rules).filter(|it| it.1.priority.is_some()).map(|it| it.0);

    // Before logos 0.13 a callback could fail with any type, as it can here without `own_error`.
    let is_old = lexer.error_variant.is_some();
    let has_own_error = !is_old || kept().all(|rule| returns::of_rule(code, rule).is_some());
    let error_function = additions::error_function_name(code, lexer);
    let failures = match &settings.error_callback {
        Some(_) => Failures::BuiltBy(&error_function),
        None if is_old && has_own_error => Failures::Discarded,
        None => Failures::Unchanged,
    };
    let mut needs_error_function = false;
    for (rule, outcome) in rules.iter().zip(&analysis.rules) {
        let mut options = Vec::new();
        let mut parts = rule.members();
        if outcome.priority.is_some() {
            needs_error_function |= callbacks::rewrite(code, rule, &mut parts, failures);
            rule.rewrite(code, outcome, &mut parts, &mut options);
        }
        rule.finish(code, outcome, &parts, &options, &mut settings);
    }
    if !lexer.concrete_types.is_empty() {
        kept().for_each(|rule| callbacks::check_generic(code, rule, item));
    }

    let mut options = Vec::new();
    options
        .extend((has_own_error && settings.error.is_none()).then(|| "own_error = ()".to_owned()));
    options.push("recover = \"prefix\"".to_owned());
    options.extend(settings.needs_input.then(|| "input = &[u8]".to_owned()));
    options.extend((lexer.prefix != lexer.name).then(|| format!("prefix = {}", lexer.prefix)));
    options.extend(analysis.state_limit.map(|limit| format!("state_limit = {limit}")));
    let line_break = code.editor.line_break(lexer.derive.place.start);
    let mut lists = vec![(String::new(), options.join(", "))];
    if let Some(callback) = &settings.error_callback {
        match &analysis.failures {
            Some(pattern) if pattern.is_empty() => {}
            Some(pattern) => {
                lists.push(additions::error_rule(pattern, &error_function, &line_break));
                needs_error_function = true;
            }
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
    additions::add_after(
        code,
        item,
        lexer,
        &settings,
        needs_error_function.then_some(&error_function),
    );
    settings.finish(code);
}

fn members(parts: &[Part]) -> Vec<Member> {
    let member = |part: &Part| Member {
        place: part.place.clone(),
        comma: part.comma.clone(),
        is_kept: true,
    };
    parts.iter().map(member).collect()
}
