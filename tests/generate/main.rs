//! The root package's build script. A macro cannot run at test time, so the random patterns and
//! rule sets of the property tests are written out here, from a seed, and compiled with the tests.
//!
//! `REGEX_DFA_SEED` picks other ones, and `REGEX_DFA_SCALE` multiplies their number.

#[path = "../support/backtrack.rs"]
mod backtrack;
#[path = "../matrix/cases/mod.rs"]
mod cases;
mod counted;
#[path = "../support/expr.rs"]
mod expr;
#[path = "../support/generator.rs"]
mod generator;
#[path = "../support/languages.rs"]
mod languages;
mod matrix;
mod searches;
#[path = "../support/wordy.rs"]
mod wordy;

use generator::write;

/// Random cases expand the same lines of the tests, so clippy learns as much from a sample.
const STEP: usize = if cfg!(clippy) { 5 } else { 1 };

fn main() {
    println!("cargo::rerun-if-changed=tests/generate");
    let (mut rng, scale) = generator::settings();
    write("matrix.rs", matrix::source(&mut rng.fork(), scale));
    write(
        "wordy.rs",
        (0..36 * scale).step_by(STEP).map(|i| searches::wordy_search(&mut rng, i)).collect(),
    );
    let language = |i| languages::language(&mut rng, i, ["", "simd,"][i / 4 % 2]);
    write("languages.rs", (0..8 * scale).step_by(STEP).map(language).collect());
    let windows = (0..12 * scale).step_by(STEP).map(|i| searches::window_search(&mut rng, i));
    write("windows.rs", windows.collect());
    write("counted.rs", counted::source());
}
