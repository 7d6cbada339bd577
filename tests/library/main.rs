//! `regex-automata-core` as a plain library.

#[path = "../support/expr.rs"]
mod expr;

mod diagnostics;
mod languages;
mod limits;
mod papers;
mod syntax;
mod toolbox;

use expr::{Expr, Features};
use regex_automata_core::{Dfa, Pattern};

fn dfa(pattern: &str) -> Dfa {
    Pattern::text(pattern)
        .and_then(|parsed| parsed.to_dfa())
        .unwrap_or_else(|error| panic!("{pattern}: {error}"))
}

fn expressions(
    seed: u64,
    count: usize,
    depth: usize,
    features: Features,
) -> impl Iterator<Item = Expr> {
    let mut rng = fastrand::Rng::with_seed(seed);
    (0..count).map(move |_| Expr::random(&mut rng, depth, features))
}

fn codes(word: &[char]) -> impl Iterator<Item = u32> {
    word.iter().map(|&c| c.into())
}

const EVERYTHING: Features = Features::ALL;
