//! What the generator and the test share. Each makes the same case from a recipe.
#![allow(dead_code, reason = "the generator and the test each use a part")]

pub mod grid;
pub mod inputs;
pub mod lexing;
mod patterns;

use crate::expr::Expr;
use fastrand::Rng;
use grid::{Alphabet, Feature, Form, Setting, Way};
use inputs::{Input, Inputs};
use lexing::Rule;
use patterns::Builder;

#[derive(Clone, Debug)]
pub struct Recipe {
    pub form: Form,
    pub setting: Setting,
    pub alphabet: Alphabet,
    /// The features of each pattern, and its seed.
    pub patterns: Vec<(Vec<Feature>, u64)>,
    pub seed: u64,
}

pub struct Case {
    pub recipe: Recipe,
    pub patterns: Vec<Expr>,
    /// One for each pattern of a lexer.
    pub rules: Vec<Rule>,
}

impl Case {
    pub fn new(recipe: Recipe) -> Self {
        let Recipe { form, alphabet, .. } = recipe;
        let pattern = |(features, seed): &(Vec<_>, _)| {
            Builder { rng: &mut Rng::with_seed(*seed), form, alphabet, features }.pattern()
        };
        let mut patterns: Vec<_> = recipe.patterns.iter().map(pattern).collect();
        let (mut rng, mut rules) = (Rng::with_seed(recipe.seed), Vec::new());
        if form.is_lexer() {
            let has_names = rng.bool();
            patterns.extend(patterns::name_and_blank().into_iter().filter(|_| has_names));
            for place in 0..patterns.len() {
                let is_skipped = has_names && place + 1 == patterns.len();
                rules.push(match form {
                    Form::ModalLexer => Rule::modal(&mut rng, place, is_skipped),
                    _ => Rule::plain(is_skipped),
                });
            }
        }
        Self { recipe, patterns, rules }
    }

    pub fn is_text(&self) -> bool {
        self.recipe.alphabet == Alphabet::Text
    }

    pub fn large_feature(&self) -> Option<Feature> {
        self.recipe.patterns[0].0.iter().copied().find(|feature| feature.is_large())
    }

    pub fn inputs(&self) -> Inputs<'_> {
        Inputs::new(&self.patterns, self.is_text(), self.recipe.seed)
    }

    /// The places of the patterns that match when `input` is run in this way.
    pub fn matching(&self, way: Way, input: &Input) -> Vec<usize> {
        let text = &input.units;
        let those = |test: &dyn Fn(&Expr) -> bool| {
            (0..self.patterns.len()).filter(|&place| test(&self.patterns[place])).collect()
        };
        match way {
            Way::Call
            | Way::Validate
            | Way::Stream
            | Way::Captures
            | Way::Classify
            | Way::Parse => those(&|expr| expr.matches(text)),
            Way::ParseVariant => {
                Vec::from_iter(self.patterns.iter().position(|expr| expr.matches(text)))
            }
            Way::Occurs
            | Way::IsMatch
            | Way::Find
            | Way::FindCaptures
            | Way::ClassifyAnywhere
            | Way::AsValues => {
                those(&|expr| (0..=text.len()).any(|start| !expr.ends(text, start).is_empty()))
            }
            Way::Watch | Way::WatchSet => self.watched(text).iter().map(|found| found.0).collect(),
            Way::Lex | Way::LexChunks | Way::LexModes | Way::LexModesInChunks | Way::LexGroups => {
                self.tokens(text, 0).iter().filter_map(|token| token.rule).collect()
            }
        }
    }

    /// The place of a pattern and the end of its match: the earliest end, and then the same in the rest.
    pub fn watched(&self, text: &[char]) -> Vec<(usize, usize)> {
        let first_in = |rest: &[char]| {
            let mut first: Option<(usize, usize)> = None;
            for start in 0..rest.len() {
                if first.is_some_and(|first| first.0 <= start) {
                    break;
                }
                for (place, expr) in self.patterns.iter().enumerate() {
                    first = expr
                        .ends(rest, start)
                        .into_iter()
                        .map(|end| (end, place))
                        .chain(first)
                        .min();
                }
            }
            first
        };
        let (mut found, mut at) = (Vec::new(), 0);
        while let Some((end, place)) = first_in(&text[at..]) {
            at += end;
            found.push((place, at));
        }
        found
    }

    pub fn shows(&self, feature: Feature, place: usize, input: &Input) -> bool {
        feature.is_shown(&self.patterns[place], self.is_text(), &input.bytes)
    }
}
