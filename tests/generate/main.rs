//! The root package's build script. A macro cannot run at test time, so the random patterns and
//! rule sets of the property tests are written out here, from a seed, and compiled with the tests.
//!
//! `REGEX_DFA_SEED` picks other ones, and `REGEX_DFA_SCALE` multiplies their number.

#[path = "../support/backtrack.rs"]
mod backtrack;
mod counted;
#[path = "../support/expr.rs"]
mod expr;
#[path = "../support/generator.rs"]
mod generator;
#[path = "../support/languages.rs"]
mod languages;
mod searches;
#[path = "../support/wordy.rs"]
mod wordy;

use expr::{Expr, Features};
use fastrand::Rng;
use generator::write;

const STYLES: [&str; 4] = ["", "simd,", r#"shape = "table","#, r#"optimize = "size","#];

fn main() {
    println!("cargo::rerun-if-changed=tests/generate");
    let (mut rng, scale) = generator::settings();
    write("searches.rs", (0..80 * scale).map(|i| search(&mut rng, i)).collect());
    write("lexers.rs", (0..24 * scale).map(|i| lexer(&mut rng, i)).collect());
    let mut cases = String::new();
    for i in 0..12 * scale {
        cases +=
            &beside_oracle(&mut rng, i, "operator_beside_groups", Expr::operator_beside_groups);
        cases += &beside_oracle(&mut rng, i, "far_lookaround", Expr::far_lookaround);
        cases += &beside_oracle(&mut rng, i, "searchable", Expr::searchable);
    }
    write("oracle.rs", cases);
    write("far_lexers.rs", (0..8 * scale).map(|i| far_lexer(&mut rng, i)).collect());
    write("wordy.rs", (0..32 * scale).map(|i| searches::wordy_search(&mut rng, i)).collect());
    let language = |i| languages::language(&mut rng, i, STYLES[i / 4 % 2]);
    write("languages.rs", (0..8 * scale).map(language).collect());
    write("counted.rs", counted::source());
}

fn search(rng: &mut Rng, number: usize) -> String {
    let features =
        Features { assertions: number.is_multiple_of(3), lazy: true, ..Features::default() };
    let (style, pattern) = (STYLES[number % 4], Expr::random(rng, 4, features).pattern());
    format!("agrees_with_regex!(random_{number}, [{style}], {pattern:?});\n")
}

/// The test makes the expression again, from its seed and the name of its generator.
fn beside_oracle(
    rng: &mut Rng,
    number: usize,
    name: &str,
    generate: fn(&mut Rng) -> Expr,
) -> String {
    let seed = rng.u64(..);
    let (style, pattern) = (STYLES[number % 4], generate(&mut Rng::with_seed(seed)).pattern());
    format!("agrees_with_oracle!({name}_{number}, [{style}], {name}({seed}), {pattern:?});\n")
}

/// Three rules with lookaround, each of which wins somewhere. Earlier ones have priority.
fn far_lexer(rng: &mut Rng, number: usize) -> String {
    let words = expr::all_words(3);
    loop {
        let seeds = [(); 3].map(|()| rng.u64(..));
        let rules = seeds.map(|seed| Expr::far_lookaround(&mut Rng::with_seed(seed)));
        let tokens: Vec<_> =
            words.iter().flat_map(|word| backtrack::tokens(&rules, word)).collect();
        if (0..3).all(|rule| tokens.iter().any(|token| token.0 == Some(rule))) {
            let rules =
                (0..3).map(|i| format!("Rule{i} {} {} {:?},", 9 - i, seeds[i], rules[i].pattern()));
            let (style, rules) = (STYLES[number % 4], rules.collect::<String>());
            return format!("lexes_as_the_oracle!(random_{number}, [{style}], {rules});\n");
        }
    }
}

/// Earlier rules have priority. Only the first may be lazy, so that the oracle can tell that each
/// rule wins somewhere and never matches the empty string.
fn lexer(rng: &mut Rng, number: usize) -> String {
    let words = expr::all_words(3);
    let mut rules: Vec<Expr> = Vec::new();
    let mut tries = 0;
    while rules.len() < 4 {
        // The rules so far may leave no text for another.
        tries += 1;
        if tries % 40 == 0 {
            rules.clear();
        }
        let features = Features {
            assertions: number.is_multiple_of(3),
            lazy: rules.is_empty(),
            ..Features::default()
        };
        let rule = Expr::random(rng, 3, features);
        let can_be_empty =
            words.iter().any(|word| (0..=word.len()).any(|at| rule.ends(word, at) >> at & 1 == 1));
        if !can_be_empty
            && words.iter().any(|word| {
                rule.matches(word) && !rules.iter().any(|earlier| earlier.matches(word))
            })
        {
            rules.push(rule);
        }
    }
    let rules = rules
        .iter()
        .enumerate()
        .map(|(i, rule)| format!("Rule{i} {} {:?},", 9 - i, rule.pattern()));
    format!(
        "agrees_with_naive!(random_{number}, [{}], {});\n",
        STYLES[number % 4],
        rules.collect::<String>()
    )
}
