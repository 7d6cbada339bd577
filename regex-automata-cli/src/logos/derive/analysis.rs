//! From the rules as written to the pattern and the priority of each here.

use super::super::rules::contests::{Contest, Product};
use super::super::rules::meaning::{self, Case, Source};
use super::super::rules::priorities::{self, Entrant};
use super::super::rules::spelling::{Ending, Speller};
use super::super::rust::Rewriter;
use super::Lexer;
use super::rule::{Home, Rule};
use super::settings::Settings;
use regex_automata_core::{Alphabet, DEFAULT_STATE_LIMIT, Dfa, Nfa};

/// A longer pattern for errors would be no help to a reader.
const MAX_FAILURE_PATTERN: usize = 2_000;

pub struct Analysis {
    pub rules: Vec<Outcome>,
    pub state_limit: Option<usize>,
    /// The text of errors as a pattern, for a lexer with an error callback. It is empty if some
    /// rule always matches, and `None` if it cannot be written.
    pub failures: Option<String>,
}

pub struct Outcome {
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
    code: &mut Rewriter<'_, '_>,
    lexer: &Lexer,
    settings: &mut Settings,
    rules: &[Rule],
    at_name: usize,
) -> Analysis {
    let mut speller = speller(settings, rules);
    for (name, literal) in &settings.subpatterns {
        match speller.define(name, &literal.as_regex()).map(|text| literal.respelt(&text)) {
            Ok(Some(text)) => code.editor.replace(literal.place.clone(), text),
            Ok(None) => {}
            Err(cause) => code
                .editor
                .note(literal.place.start, format!("this subpattern is not converted: {cause}")),
        }
    }
    let unchanged = |rule: &Rule| Outcome {
        pattern: None,
        priority: Some(rule.priority.and_then(|it| it.try_into().ok()).unwrap_or(0)),
        is_variant_unmade: false,
    };
    let mut analysis = Analysis {
        rules: rules.iter().map(unchanged).collect(),
        state_limit: None,
        failures: None,
    };
    let (mut readings, mut entrants) = (Vec::new(), Vec::new());
    for (index, rule) in rules.iter().enumerate() {
        let Some(literal) = &rule.literal else { continue };
        match read(code, &speller, rule, index) {
            Ok((reading, entrant)) => {
                analysis.rules[index].pattern = match rule.is_token {
                    true if speller.is_bytes => None,
                    true => String::from_utf8(literal.bytes.clone()).ok(),
                    false => Some(reading.pattern.clone()),
                };
                readings.push(reading);
                entrants.push(entrant);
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
    // The derive counts states before it merges any.
    let states = products.iter().map(Product::state_count).max().unwrap_or(0);
    analysis.state_limit = Some(4 * states).filter(|&limit| limit > DEFAULT_STATE_LIMIT);
    if settings.error_callback.is_some() && !looks_ahead {
        let pattern = products[0].failures().and_then(|dfa| match dfa.is_empty() {
            true => Some(String::new()),
            false => Nfa::from(&dfa).to_regex().ok(),
        });
        analysis.failures = pattern.filter(|pattern| pattern.len() <= MAX_FAILURE_PATTERN);
    }

    let contests: Vec<_> = products.iter().flat_map(Product::contests).collect();
    let verdict = priorities::decide(&entrants, &contests);
    let rule_of = |entrant: usize| &rules[readings[entrant].rule];
    for (&(first, second), text) in &verdict.ties {
        let message = format!(
            "logos refuses this rule, which ties with {} on {text}: the earlier now wins",
            rule_of(first).description()
        );
        code.editor.note(rule_of(second).place.start, message);
    }
    for &entrant in &verdict.winners_under_cfg {
        let message = "this rule wins only where `cfg` removes another: give it the opposite `cfg`";
        code.editor.note(rule_of(entrant).place.start, message);
    }
    for (first, second, text) in
        changed_winners(&entrants, &contests).filter(|_| lexer.error_variant.is_some())
    {
        let message = format!(
            "this rule wins {text}, as in logos 0.16, but before 0.14 {} did",
            rule_of(second).description()
        );
        code.editor.note(rule_of(first).place.start, message);
    }
    for (reading, priority) in readings.iter().zip(verdict.priorities) {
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

fn source(rule: &Rule) -> Option<Source> {
    let literal = rule.literal.as_ref()?;
    Some(if rule.is_token {
        Source::token(&literal.bytes, literal.is_text)
    } else {
        literal.as_regex()
    })
}

fn read(
    code: &mut Rewriter<'_, '_>,
    speller: &Speller,
    rule: &Rule,
    index: usize,
) -> Result<(Reading, Entrant), String> {
    let (source, literal) = source(rule).zip(rule.literal.as_ref()).ok_or("it is no literal")?;
    let mut case = rule.case;
    if matches!(rule.home, Home::Skip { .. }) && case != Case::Exact {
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
    let entrant = Entrant {
        rank: (priority(2), priority(1)),
        is_token: rule.is_token,
        is_conditional: rule.is_conditional,
        effect: rule.callback.is_none().then(|| rule.description()),
    };
    Ok((Reading { rule: index, pattern, looks_ahead: !properties.look_set().is_empty() }, entrant))
}

/// The winner in logos 0.16 and the older winner, for each contest in which they differ.
fn changed_winners<'a>(
    entrants: &'a [Entrant],
    contests: &'a [Contest],
) -> impl Iterator<Item = (usize, usize, &'a str)> {
    contests.iter().filter_map(|contest| {
        let new = *contest.rules.iter().max_by_key(|&&rule| entrants[rule].rank)?;
        let old = *contest.rules.iter().max_by_key(|&&rule| entrants[rule].rank.1)?;
        (entrants[old].rank.1 > entrants[new].rank.1).then_some((new, old, &*contest.text))
    })
}
