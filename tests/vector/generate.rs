//! Writes random patterns and languages. `REGEX_DFA_SEED` picks other ones, and `REGEX_DFA_SCALE`
//! multiplies their number.

#[path = "../support/generator.rs"]
mod generator;
#[path = "../support/languages.rs"]
mod languages;

use fastrand::Rng;
use generator::write;

const CLASSES: [&str; 10] =
    ["[0-9]", "[a-z]", "[0-9a-f]", "[^,]", "[^,.a]", r"\.", ",", "a", "0", "[aé]"];
const REPEATS: [&str; 12] = ["", "", "", "", "+", "+", "*", "*", "?", "{4}", "{1,6}", "{2,70}"];

fn main() {
    println!("cargo::rerun-if-changed=generate.rs");
    let (mut rng, scale) = generator::settings();
    let validator = |i| format!("validator!(random_{i}, at_the_edges, {:?});\n", format(&mut rng));
    write("validators.rs", (0..30 * scale).map(validator).collect());
    write("lexers.rs", (0..5 * scale).map(|i| languages::language(&mut rng, i, "simd")).collect());
}

/// A few fields, some of which are optional, repeated or one of two.
fn format(rng: &mut Rng) -> String {
    let part = |rng: &mut Rng| match rng.usize(..6) {
        0 => format!("({}{}){}", field(rng), field(rng), ["*", "+", "?"][rng.usize(..3)]),
        1 => format!("({}|{}{})", field(rng), field(rng), field(rng)),
        2 => ",".to_owned(),
        _ => field(rng),
    };
    loop {
        let pattern: String = (0..rng.usize(1..5)).map(|_| part(rng)).collect();
        // A long count beside other fields of its bytes can take too many states.
        if !pattern.contains("70") || pattern.len() < 16 {
            return pattern;
        }
    }
}

fn field(rng: &mut Rng) -> String {
    [CLASSES[rng.usize(..CLASSES.len())], REPEATS[rng.usize(..REPEATS.len())]].concat()
}
