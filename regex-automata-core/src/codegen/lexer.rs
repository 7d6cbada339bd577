//! `#[derive(Lexer)]`: plan it, then render it.

use crate::construct::rules::Rule;
use crate::diagnostic::Error;
use crate::render::api::lexer::Lexer;
use crate::render::constness::as_const_as_allowed;
use crate::{Pattern, driver};
use proc_macro2::TokenStream;

impl Lexer {
    /// The pattern of a `#[token]`.
    pub fn token_pattern(&self, text: &[u8], ignore_case: bool) -> Result<Pattern, Error> {
        Pattern::literal(text, &self.alphabet, ignore_case)
    }

    /// There must be a rule. Each error comes with the place of its rule.
    pub fn expand(&self) -> Result<TokenStream, Vec<(usize, Error)>> {
        let mut rules = Vec::new();
        for (twin_group, rule) in self.rules.iter().enumerate() {
            rules.push(Rule {
                pattern: rule.pattern.clone(),
                name: rule.description.clone(),
                rank: (rule.priority, rule.is_token),
                modes: rule.modes.clone(),
                twin_group,
            });
        }
        let (order, mode_count) = (self.rule_order(), self.modes.len().max(1));
        let plan = driver::lexer::plan(&rules, &order, mode_count, &self.options)?;
        Ok(as_const_as_allowed(self.render(&plan), &self.options))
    }
}
