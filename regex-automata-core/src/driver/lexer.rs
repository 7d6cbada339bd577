//! The passes for `#[derive(Lexer)]`.

use crate::automaton::{Machine, Outcome};
use crate::construct::rules::{Rule, RuleError, lexer_machine};
use crate::plan::keywords::{Candidates, Keywords};
use crate::plan::lexer::{Lexer, Requirements};
use crate::plan::options::Options;
use crate::support::CollectVec;

/// There must be a rule. Rule `order[i]` gets outcome `i`, while messages keep the written order.
pub(crate) fn plan(
    rules: &[Rule],
    order: &[usize],
    mode_count: usize,
    wanted: Requirements,
    options: &Options,
) -> Result<Lexer, Vec<RuleError>> {
    let mut machine = lexer_machine(rules, mode_count, options.state_limit)?;
    let mut outcomes = vec![Outcome(0); order.len()];
    for (outcome, &rule) in order.iter().enumerate() {
        outcomes[rule] = Outcome::new(outcome);
    }
    let style = options.style();
    let can_extract = Lexer::is_tuned(style) && machine.lookaround.delays.is_none();
    let extracted = can_extract.then(|| extract_keywords(rules, &machine, &outcomes, options));
    machine.rename_outcomes(|rule| outcomes[rule.index()]);
    Ok(Lexer::new(machine, extracted.flatten(), &rules[0].pattern.alphabet, wanted, style))
}

/// The machine of the rules that are no keywords, and the table of those that are. A candidate
/// that stays may shadow another, so the machine is built again until none is dropped.
fn extract_keywords(
    rules: &[Rule],
    machine: &Machine,
    outcomes: &[Outcome],
    options: &Options,
) -> Option<(Machine, Keywords)> {
    let mut candidates = Candidates::new(rules, machine)?;
    loop {
        let others = candidates.others(rules.len())?;
        let kept = others.iter().map(|&index| rules[index].clone()).collect_vec();
        let rest = lexer_machine(&kept, machine.starts.len(), options.state_limit);
        let mut rest = rest.ok().filter(|rest| rest.lookaround.delays.is_none())?;
        rest.rename_outcomes(|rule| outcomes[others[rule.index()]]);
        if let Some(identifier) = candidates.narrow(&rest) {
            return Some((rest, candidates.hashed(identifier, outcomes)?));
        }
    }
}
