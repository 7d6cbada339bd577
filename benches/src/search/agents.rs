//! A sample of ua-parser's patterns, each searched for with its groups in every user agent.

use crate::data;
use crate::groups::{self, Contestant};
use crate::race::{Table, Track, Unit, kept};

const AGENTS: Table = Table { name: "user agents", unit: Unit::NanosPerInput };

#[allow(unused_macros, reason = "without a corpus there are no patterns")]
macro_rules! agent {
    ($pattern:tt) => {
        ($pattern, groups::contestant!(crate::race::OURS, find_captures, [find] $pattern))
    };
}

pub fn run(track: &mut Track) {
    let Some(text) = data::corpus("user-agents.txt") else { return };
    let lines: &[String] = kept(data::lines(&text));
    let agents: &[(&str, Contestant)] = &include!(concat!(env!("OUT_DIR"), "/agents.rs"));
    for (number, (pattern, ours)) in agents.iter().enumerate() {
        let start: String = pattern.replace('|', "¦").chars().take(30).collect();
        let name = format!("{number}: {start}");
        groups::race(track, AGENTS, (&name, pattern), lines, std::slice::from_ref(ours));
    }
}
