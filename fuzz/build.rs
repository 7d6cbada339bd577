//! Writes the random patterns of the `search` and `lookaround` targets, which must be compiled
//! before they can run. `REGEX_DFA_SEED` picks other ones.

#[path = "../tests/support/expr.rs"]
mod expr;
#[path = "../tests/support/wordy.rs"]
mod wordy;

use expr::Expr;
use fastrand::Rng;
use std::path::PathBuf;
use std::{env, fs};

const NFA: &str = r#"engine = "nfa""#;
const SMALL_NFA: &str = r#"engine = "nfa", optimize = "size""#;
const SMALL: &str = r#"optimize = "size""#;
/// No DFA fits, so a backtracker runs before the NFA.
const LOW_LIMIT: &str = "state_limit = 1";
const TABLE: &str = r#"shape = "table""#;

/// Every pattern expands the same lines of a target, so clippy learns as much from a few.
const SEARCHES: usize = if cfg!(clippy) { 8 } else { 40 };
const LOOKAROUNDS: usize = if cfg!(clippy) { 4 } else { 48 };

fn main() {
    println!("cargo::rerun-if-env-changed=REGEX_DFA_SEED");
    let seed = env::var("REGEX_DFA_SEED").map_or(100, |seed| seed.parse().expect("a number"));
    let (mut rng, out) = (Rng::with_seed(seed), PathBuf::from(env::var("OUT_DIR").unwrap()));
    let write = |name, items: String| fs::write(out.join(name), format!("&[{items}]")).unwrap();
    write("search.rs", (0..SEARCHES).map(|number| search(&mut rng, number)).collect());
    write(
        "lookaround.rs",
        (0..LOOKAROUNDS).map(|number| lookaround(rng.u64(..), number)).collect(),
    );
}

fn search(rng: &mut Rng, number: usize) -> String {
    let options = [NFA, "", LOW_LIMIT, "simd", SMALL_NFA, LOW_LIMIT, NFA, ""][number % 8];
    let pattern = if number % 8 == 7 { wordy::windows(rng) } else { wordy::pattern(rng) };
    format!("subject!({pattern:?}, {options}),\n")
}

/// The target makes the expression again, from its seed and the name of its generator.
fn lookaround(seed: u64, number: usize) -> String {
    let mut rng = Rng::with_seed(seed);
    let (name, expr) = match number % 3 {
        0 => ("searchable", Expr::searchable(&mut rng)),
        _ => ("far_lookaround", Expr::far_lookaround(&mut rng)),
    };
    let nfa = if expr.has_operators() { TABLE } else { NFA };
    let options = [nfa, "", nfa, SMALL][number % 4];
    format!("subject!({name}({seed}), {:?}, {options}),\n", expr.pattern())
}
