//! Works out each rule's new pattern and priority.

use super::super::lexer::Lexer;
use super::super::rules::meaning::{self, Case, Source};
use super::super::rules::overlaps::{Overlap, Product};
use super::super::rules::priorities::{self, Candidate};
use super::super::rules::spelling::{Ending, Speller};
use super::super::rust::Rewriter;
use super::super::syntax::attributes::Literal;
use super::rule::{Owner, Rule};
use super::settings::Settings;
use regex_automata_core::{Alphabet, DEFAULT_STATE_LIMIT, Dfa, Nfa};

/// A longer pattern for errors would be no help to a reader.
const MAX_ERROR_PATTERN: usize = 2_000;

pub struct Analysis {
    pub rules: Vec<Translation>,
    pub state_limit: Option<usize>,
    /// A pattern that matches the text of each error, for a lexer with an error callback. It is empty if some
    /// rule always matches, and `None` if it cannot be written.
    pub error_pattern: Option<String>,
}

pub struct Translation {
    /// `None` if the literal stays as it is.
    pub pattern: Option<String>,
    /// `None` if the rule never wins.
    pub priority: Option<i64>,
    /// No rule of its variant wins.
    pub is_variant_unmade: bool,
}

/// A rule whose pattern could be read.
struct Reading {
    rule: usize,
    pattern: String,
    looks_ahead: bool,
}

pub fn analyse(
    code: &mut Rewriter<'_>,
    lexer: &Lexer,
    settings: &mut Settings,
    rules: &[Rule],
    at_name: usize,
) -> Analysis {
    let mut speller = speller(settings, rules);
    for (name, literal) in &settings.subpatterns {
        match speller.define(name, &regex(literal)).map(|text| literal.respelt(&text)) {
            Ok(Some(text)) => code.editor.replace(literal.place.clone(), text),
            Ok(None) => {}
            Err(cause) => code
                .editor
                .note(literal.place.start, format!("this subpattern is not converted: {cause}")),
        }
    }
    let unchanged = |rule: &Rule| Translation {
        pattern: None,
        priority: Some(rule.priority.and_then(|it| it.try_into().ok()).unwrap_or(0)),
        is_variant_unmade: false,
    };
    let mut analysis = Analysis {
        rules: rules.iter().map(unchanged).collect(),
        state_limit: None,
        error_pattern: None,
    };
    let (mut readings, mut candidates) = (Vec::new(), Vec::new());
    for (index, rule) in rules.iter().enumerate() {
        let Some(literal) = &rule.literal else { continue };
        match read(code, &speller, rule, index) {
            Ok((reading, candidate)) => {
                analysis.rules[index].pattern = match rule.is_token {
                    true if speller.is_bytes => None,
                    true => String::from_utf8(literal.bytes.clone()).ok(),
                    false => Some(reading.pattern.clone()),
                };
                readings.push(reading);
                candidates.push(candidate);
            }
            Err(cause) => code
                .editor
                .note(rule.place.start, format!("this pattern is not converted: {cause}")),
        }
    }

    let alphabet = if speller.is_bytes { Alphabet::Bytes } else { Alphabet::Text };
    let product = |ending| {
        let automata =
            readings.iter().map(|reading| speller.automaton(&reading.pattern, ending).ok());
        Product::of(&automata.collect::<Option<Vec<Dfa>>>()?, alphabet.clone())
    };
    let looks_ahead = readings.iter().any(|reading| reading.looks_ahead);
    let endings = Ending::distinct(looks_ahead);
    let Some(products) = endings.iter().copied().map(product).collect::<Option<Vec<_>>>() else {
        code.editor.note(at_name, "this lexer has too many states to work out its priorities");
        return analysis;
    };
    // The derive applies its limit before it minimises, so it needs some room.
    let states = products.iter().map(Product::state_count).max().unwrap_or(0);
    analysis.state_limit = Some(4 * states).filter(|&limit| limit > DEFAULT_STATE_LIMIT);
    if settings.error_callback.is_some() && !looks_ahead {
        let pattern = products[0].error_language().and_then(|dfa| match dfa.is_empty() {
            true => Some(String::new()),
            false => Nfa::from(&dfa).to_regex().ok(),
        });
        analysis.error_pattern = pattern.filter(|pattern| pattern.len() <= MAX_ERROR_PATTERN);
    }

    let overlaps: Vec<_> = products.iter().flat_map(Product::overlaps).collect();
    let ranking = priorities::decide(&candidates, &overlaps);
    let rule_of = |candidate: usize| &rules[readings[candidate].rule];
    for (&(first, second), text) in &ranking.ties {
        let message = format!(
            "logos refuses this rule, which ties with {} on {text}: the earlier now wins",
            rule_of(first).description()
        );
        code.editor.note(rule_of(second).place.start, message);
    }
    for &candidate in &ranking.winners_under_cfg {
        let message = "this rule wins only where `cfg` removes another: give it the opposite `cfg`";
        code.editor.note(rule_of(candidate).place.start, message);
    }
    for (first, second, text) in
        changed_winners(&candidates, &overlaps).filter(|_| lexer.error_variant.is_some())
    {
        let message = format!(
            "this rule wins {text}, as in logos 0.16, but before 0.14 {} did",
            rule_of(second).description()
        );
        code.editor.note(rule_of(first).place.start, message);
    }
    for (reading, priority) in readings.iter().zip(ranking.priorities) {
        analysis.rules[reading.rule].priority = priority;
    }
    for (index, rule) in rules.iter().enumerate() {
        let mut others = rules.iter().zip(&analysis.rules).filter(|it| it.1.priority.is_some());
        analysis.rules[index].is_variant_unmade =
            !others.any(|it| it.0.description() == rule.description());
    }
    analysis
}

/// Before logos 0.13, a rule that is not UTF-8 made the lexer one of bytes.
fn speller(settings: &mut Settings, rules: &[Rule]) -> Speller {
    let mut speller = Speller::default();
    let is_binary = |rule: &Rule| {
        let hir =
            source(rule).and_then(|source| speller.subpatterns.parse(&source, Case::Exact).ok());
        hir.is_some_and(|hir| !hir.properties().is_utf8())
    };
    settings.needs_input = settings.is_bytes.is_none() && rules.iter().any(is_binary);
    speller.is_bytes = settings.is_bytes.unwrap_or(settings.needs_input);
    speller
}

fn regex(literal: &Literal) -> Source {
    Source::regex(&literal.bytes, literal.is_text)
}

fn source(rule: &Rule) -> Option<Source> {
    let literal = rule.literal.as_ref()?;
    Some(if rule.is_token {
        Source::token(&literal.bytes, literal.is_text)
    } else {
        regex(literal)
    })
}

fn read(
    code: &mut Rewriter<'_>,
    speller: &Speller,
    rule: &Rule,
    index: usize,
) -> Result<(Reading, Candidate), String> {
    let (source, literal) = source(rule).zip(rule.literal.as_ref()).ok_or("it is no literal")?;
    let mut case = rule.case;
    if matches!(rule.owner, Owner::Skip { .. }) && case != Case::Exact {
        let message = "logos 0.16 overlooks `ignore` on a skip, so it is dropped: \
                       start the pattern with `(?i)` if you want it";
        code.editor.note(rule.place.start, message);
        case = Case::Exact;
    }
    let hir = speller.subpatterns.parse(&source, case)?;
    let properties = hir.properties();
    if !speller.is_bytes && !properties.is_utf8() {
        return Err("it matches bytes that are not UTF-8, in a lexer of text".to_owned());
    }
    if !properties.look_set_prefix_any().is_empty() {
        return Err("logos 0.16 allows no assertion at the start of a rule".to_owned());
    }
    let matches_empty = properties.minimum_len() == Some(0);
    if matches_empty {
        let message =
            "logos 0.16 refuses a rule that matches the empty string: this one no longer does";
        code.editor.note(rule.place.start, message);
    }
    let pattern = match rule.is_token && !matches_empty {
        true => meaning::written_out(&hir),
        false => speller.spell(&source, case, &hir, matches_empty)?,
    };
    let priority = |class_weight| match rule.priority {
        Some(priority) => priority,
        None if rule.is_token => 2 * literal.bytes.len(),
        None => meaning::complexity(&hir, class_weight),
    };
    let candidate = Candidate {
        rank: (priority(2), priority(1)),
        is_token: rule.is_token,
        is_conditional: rule.is_conditional,
        effect: rule.callback.is_none().then(|| rule.description()),
    };
    Ok((
        Reading { rule: index, pattern, looks_ahead: !properties.look_set().is_empty() },
        candidate,
    ))
}

/// The winner in logos 0.16 and the older winner, for each overlap in which they differ.
fn changed_winners<'a>(
    candidates: &'a [Candidate],
    overlaps: &'a [Overlap],
) -> impl Iterator<Item = (usize, usize, &'a str)> {
    overlaps.iter().filter_map(|overlap| {
        let new = *overlap.rules.iter().max_by_key(|&&rule| candidates[rule].rank)?;
        let old = *overlap.rules.iter().max_by_key(|&&rule| candidates[rule].rank.1)?;
        (candidates[old].rank.1 > candidates[new].rank.1).then_some((new, old, &*overlap.text))
    })
}
