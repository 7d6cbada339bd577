//! `#[derive(Lexer)]`: plan it, then render it.

use crate::automaton::Outcome;
use crate::construct::rules::Rule;
use crate::diagnostic::Error;
use crate::plan::keywords::Case;
use crate::plan::lexer::Requirements;
use crate::render::api::lexer::definition::{Extensions, Lexer};
use crate::render::api::lexer::groups::RulePlan;
use crate::render::api::lexer::render;
use crate::render::api::parser::definition::Field;
use crate::render::constness::without_const;
use crate::support::CollectVec;
use crate::{Alphabet, Pattern, driver};
use proc_macro2::TokenStream;

impl Lexer {
    /// The pattern of a `#[token]`. For a lexer of text, the bytes must be UTF-8.
    pub fn token_pattern(&self, bytes: &[u8], case: Case) -> Result<Pattern, Error> {
        let mut source = String::from(if case == Case::Any { "(?iu)" } else { "" });
        for chunk in bytes.utf8_chunks() {
            for character in chunk.valid().chars() {
                if case == Case::AnyAscii && character.is_ascii_alphabetic() {
                    let (lower, upper) =
                        (character.to_ascii_lowercase(), character.to_ascii_uppercase());
                    source.extend(['[', lower, upper, ']']);
                } else {
                    regex_syntax::escape_into(character.encode_utf8(&mut [0; 4]), &mut source);
                }
            }
            source.extend(chunk.invalid().iter().map(|byte| format!(r"\x{byte:02X}")));
        }
        if self.alphabet == Alphabet::Text {
            Pattern::text(&source)
        } else {
            Pattern::bytes(&source)
        }
    }

    /// `expand_with`, for no extensions.
    pub fn expand(&self) -> Result<TokenStream, Vec<(usize, Error)>> {
        self.expand_with(&Extensions::default())
    }

    /// There must be a rule. Each error comes with the index of its rule.
    pub fn expand_with(&self, extensions: &Extensions) -> Result<TokenStream, Vec<(usize, Error)>> {
        let mut rules = Vec::new();
        for (index, rule) in self.rules.iter().enumerate() {
            rules.push(Rule {
                pattern: rule.pattern.clone(),
                name: rule.description.clone(),
                rank: (rule.priority, rule.is_token),
                modes: rule.modes.clone(),
                twin_group: self.first_twin(index),
            });
        }
        let (order, mode_count) = (self.rule_order(), self.modes.len().max(1));
        let silent = (0..order.len()).filter(|&outcome| self.rules[order[outcome]].is_silent());
        let wanted = Requirements {
            silent: silent.map(Outcome::new).collect_vec(),
            recovery: extensions.recovery,
            lends_itself: self.lends_itself(),
        };
        let plan = driver::lexer::plan(&rules, &order, mode_count, wanted, &self.options)?;
        Ok(without_const(render(self, extensions, &plan, &self.plan_groups()?), self.options.simd))
    }

    fn plan_groups(&self) -> Result<Vec<RulePlan>, Vec<(usize, Error)>> {
        let with_groups = self.rules.iter().filter(|rule| rule.groups().is_some());
        let patterns = with_groups.map(|rule| &rule.pattern).collect_vec();
        let Some(units) = driver::parser::units_of_rules(&patterns) else { return Ok(Vec::new()) };
        let mut plans = Vec::new();
        for (index, rule) in self.rules.iter().enumerate() {
            let Some(own) = rule.groups() else { continue };
            let wanted = own.fields.iter().map(Field::wanted).collect_vec();
            let (groups, looks_behind) =
                driver::parser::plan_rule(&rule.pattern, &units, &wanted, &self.options)
                    .map_err(|error| vec![(index, error)])?;
            plans.push(RulePlan { rule: index, units: units.clone(), groups, looks_behind });
        }
        Ok(plans)
    }
}
