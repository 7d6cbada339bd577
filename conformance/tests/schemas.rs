//! Real patterns from JSON schemas, against `regex`, or `fancy-regex` where they look ahead.

use crate::walks::{self, Walker};
use regex_automata_core::Pattern;
use regex_automata_macro::regex_dfa;

type Matcher = fn(&str) -> bool;

#[allow(deprecated, reason = "some patterns hold a literal ` - `, which draws a warning")]
const PATTERNS: &[(&str, Option<Matcher>)] = include!(concat!(env!("OUT_DIR"), "/schemas.rs"));

#[test]
fn schema_patterns_agree_with_their_oracles() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut plain, mut looking_ahead, mut inputs) = (0, 0, 0);
    for &(pattern, matcher) in PATTERNS {
        let Some(matcher) = matcher else {
            println!("schemas: left out {pattern:?}: no oracle accepts it");
            continue;
        };
        let whole = format!(r"\A(?:{pattern})\z");
        let oracle: Box<dyn Fn(&str) -> bool> = if let Ok(regex) = regex::Regex::new(&whole) {
            plain += 1;
            Box::new(move |text| regex.is_match(text))
        } else {
            looking_ahead += 1;
            let regex = fancy_regex::Regex::new(&whole).unwrap();
            Box::new(move |text| regex.is_match(text).unwrap())
        };
        let dfa = Pattern::text(pattern).unwrap().to_dfa().unwrap();
        let walker = Walker::new(&dfa);
        let words = walker.edge_words(&mut rng, 4);
        let mut words = rng.choose_multiple(words, 300);
        for length in (0..100).step_by(3) {
            let word = walker.walk(&mut rng, length);
            let at = rng.usize(..=word.len());
            words.extend([walks::spoiled(&mut rng, &word, at), word]);
        }
        for word in words {
            let text: String = word.into_iter().filter_map(char::from_u32).collect();
            assert_eq!(matcher(&text), oracle(&text), "{pattern} on {text:?}");
            inputs += 1;
        }
    }
    println!(
        "schemas: {plain} patterns agree with regex and {looking_ahead} with fancy-regex, on {inputs} inputs"
    );
    assert!(plain > 0 && looking_ahead > 0);
}
