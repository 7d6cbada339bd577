//! The passes for `#[derive(Lexer)]`.

use crate::automaton::Outcome;
use crate::construct::rules::{Rule, RuleError, lexer_machine};
use crate::plan::lexer::{Lexer, Wanted};
use crate::plan::options::Options;

/// There must be a rule. Rule `order[i]` gets outcome `i`, while messages keep the written order.
pub(crate) fn plan(
    rules: &[Rule],
    order: &[usize],
    mode_count: usize,
    wanted: Wanted,
    options: &Options,
) -> Result<Lexer, Vec<RuleError>> {
    let mut machine = lexer_machine(rules, mode_count, options.state_limit)?;
    let mut outcomes = vec![Outcome(0); order.len()];
    for (outcome, &rule) in order.iter().enumerate() {
        outcomes[rule] = Outcome::new(outcome);
    }
    machine.rename_outcomes(|rule| outcomes[rule.index()]);
    Ok(Lexer::new(machine, &rules[0].pattern.alphabet, wanted, options.style()))
}
