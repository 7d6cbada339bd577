//! One pattern, call and text: its answers, and its times.

use crate::Case;
use crate::texts::Text;
use regex_dfa_benches::searcher::{Call, Peer, Search, Searcher, pass};
use std::time::{Duration, Instant};

/// Where `regex` answers sooner than this, a call that is within this of it counts as level.
const LEVEL_NANOS: f64 = 100.0;

/// How long to time a row. The contestants take turns, and each keeps its best.
pub struct Effort {
    turns: usize,
    turn: Duration,
    /// No new round starts after this.
    limit: Duration,
}

pub const QUICK: Effort =
    Effort { turns: 3, turn: Duration::from_micros(100), limit: Duration::from_millis(3) };
pub const CAREFUL: Effort =
    Effort { turns: 9, turn: Duration::from_millis(1), limit: Duration::from_millis(40) };

pub struct Row {
    pub case: &'static Case,
    /// An index of `CODES`.
    pub code: usize,
    pub call: Call,
    pub text: Text,
    /// For each input.
    pub our_nanos: f64,
    pub peer_nanos: f64,
    pub agrees: bool,
    pub is_confirmed: bool,
}

impl Row {
    pub fn new(case: &'static Case, code: usize, call: Call, text: Text) -> Self {
        let (our_nanos, peer_nanos) = (f64::MAX, f64::MAX);
        Self { case, code, call, text, our_nanos, peer_nanos, agrees: true, is_confirmed: false }
    }

    /// The first pass gives the answers, and lets `regex` build its states.
    pub fn measure(&mut self, ours: Searcher, peer: &Peer, theirs: &mut Search, effort: &Effort) {
        let (mut ours, inputs) = (ours.search(self.call, peer.groups()), &*self.text.inputs);
        let (mut our_answer, mut peer_answer) = (Vec::new(), Vec::new());
        pass(&mut ours, inputs, &mut our_answer);
        pass(theirs, inputs, &mut peer_answer);
        self.agrees &= our_answer == peer_answer;
        let start = Instant::now();
        for _ in 0..effort.turns {
            let mut time = |search| nanos_per_input(search, inputs, &mut our_answer, effort.turn);
            self.our_nanos = self.our_nanos.min(time(&mut ours));
            self.peer_nanos = self.peer_nanos.min(time(theirs));
            if start.elapsed() > effort.limit {
                break;
            }
        }
    }

    /// Our speed over that of `regex`.
    pub fn ratio(&self) -> f64 {
        let is_level =
            self.peer_nanos < LEVEL_NANOS && self.our_nanos < self.peer_nanos + LEVEL_NANOS;
        (self.peer_nanos / self.our_nanos).max(if is_level { 1.0 } else { 0.0 })
    }
}

/// The passes come in growing batches, since reading the clock costs as much as a short call.
fn nanos_per_input(
    search: &mut Search,
    inputs: &[String],
    answer: &mut Vec<usize>,
    least: Duration,
) -> f64 {
    let (start, mut passes) = (Instant::now(), 0);
    loop {
        for _ in 0..=passes / 2 {
            pass(search, inputs, answer);
            passes += 1;
        }
        let elapsed = start.elapsed();
        if elapsed >= least {
            return elapsed.as_nanos() as f64 / (passes * inputs.len()) as f64;
        }
    }
}
