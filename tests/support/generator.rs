//! For the build scripts that write random tests.

use fastrand::Rng;
use std::path::Path;
use std::{env, fs};

/// From `REGEX_DFA_SEED`, and the factor from `REGEX_DFA_SCALE` for the number of tests.
pub fn settings() -> (Rng, usize) {
    let setting = |name| {
        println!("cargo::rerun-if-env-changed={name}");
        env::var(name).map_or(1, |value| value.parse().expect("a number"))
    };
    (Rng::with_seed(setting("REGEX_DFA_SEED") as u64), setting("REGEX_DFA_SCALE"))
}

pub fn write(name: &str, source: String) {
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(name), source).unwrap();
}
