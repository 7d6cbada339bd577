//! What each pattern is searched for in.

use fastrand::Rng;
use regex_dfa_benches::data;
use regex_dfa_benches::samples::Sampler;
use regex_dfa_benches::searcher::Peer;
use std::rc::Rc;

/// Long enough that a call's fixed cost vanishes, and short enough for ten thousand rows a minute.
const LONG_BYTES: usize = 64 << 10;
const LINES: usize = 300;

#[derive(Clone)]
pub struct Text {
    pub name: &'static str,
    /// Each gets a call of its own.
    pub inputs: Rc<[String]>,
}

fn long(name: &'static str, text: &str) -> Text {
    let text = text.repeat(LONG_BYTES.div_ceil(text.len()));
    Text { name, inputs: [text[..text.floor_char_boundary(LONG_BYTES)].to_owned()].into() }
}

fn short(name: &'static str, lines: Vec<String>) -> Text {
    let step = lines.len().div_ceil(LINES);
    Text { name, inputs: lines.into_iter().step_by(step).collect() }
}

pub fn common() -> Vec<Text> {
    let prose = data::english();
    vec![
        long("prose", &prose),
        long("Russian prose", &data::russian()),
        long("source code", &data::source_code()),
        long("logs", &data::log_lines().join("\n")),
        long("DNA", &data::dna()),
        short("lines of prose", data::lines(&prose)),
        short("user agents", data::user_agents()),
        short("words", prose.split_whitespace().map(str::to_owned).collect()),
    ]
}

pub fn made_from(sampler: &Sampler, peer: &Peer, rng: &mut Rng) -> Vec<Text> {
    let mut texts = vec![short("matches", (0..LINES).map(|_| sampler.sample(rng)).collect())];
    let is_match = |text: &str| peer.is_match(text);
    let misses: Vec<_> = (0..LINES).filter_map(|_| sampler.near_miss(rng, &is_match)).collect();
    if !misses.is_empty() {
        // Two misses side by side often make a match, which would end most calls at once.
        let mut joined = String::new();
        let mut previous = "";
        for miss in &misses {
            let separator = [" ", "\n"]
                .into_iter()
                .find(|&separator| !is_match(&[previous, separator, miss].concat()));
            joined.extend([separator.unwrap_or("\n"), miss]);
            previous = miss;
        }
        texts.extend([long("near misses, joined", &joined), short("near misses", misses)]);
    }
    texts
}
