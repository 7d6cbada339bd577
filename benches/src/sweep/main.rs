//! Every search call, for hundreds of seeded patterns on many kinds of text, beside `regex`. It
//! looks for the patterns on which a user would lose by switching. See `docs/performance.md`.

mod report;
mod row;
mod texts;

use fastrand::Rng;
use regex_dfa_benches::samples::Sampler;
use regex_dfa_benches::searcher;
use regex_dfa_benches::searcher::{Call, Peer, Searcher};
use row::Row;
use std::time::{Duration, Instant};

struct Case {
    pattern: &'static str,
    over_bytes: bool,
    /// For each of `CODES`, the item or the macro's reason to refuse it.
    ours: &'static [Result<Searcher, &'static str>],
}

include!(concat!(env!("OUT_DIR"), "/sweep.rs"));

/// The time that is spent on measuring the worst rows again.
const CONFIRMATION: Duration = Duration::from_secs(90);

fn main() {
    println!("Seed {SEED}, {} patterns.", CASES.len());
    let common = texts::common();
    let mut rows: Vec<Row> = CASES.iter().flat_map(|case| measure(case, &common)).collect();
    confirm(&mut rows);
    for (code, name) in CODES.iter().enumerate() {
        report::print(name, &rows.iter().filter(|row| row.code == code).collect::<Vec<_>>());
        let refused: Vec<_> =
            CASES.iter().filter_map(|case| Some((case, case.ours[code].err()?))).collect();
        println!("The macro refused {} patterns.", refused.len());
        for (case, reason) in refused {
            println!("  {}\n    {reason}", case.describe());
        }
    }
    if let Some(path) = std::env::var_os("REGEX_DFA_SWEEP_TSV") {
        std::fs::write(path, report::tsv(&rows)).unwrap();
    }
    for row in rows.iter().filter(|row| !row.agrees) {
        let (code, call, text) = (CODES[row.code], row.call.name(), row.text.name);
        println!("WRONG ANSWER: {code} code, {call}, {text}: {}", row.case.describe());
    }
    assert!(rows.iter().all(|row| row.agrees), "some answers differ from those of `regex`");
}

fn measure(case: &'static Case, common: &[texts::Text]) -> Vec<Row> {
    let Ok(peer) = Peer::new(case.pattern, case.over_bytes) else {
        println!("`regex` refuses {}", case.describe());
        return Vec::new();
    };
    let sampler = Sampler::new(case.pattern, case.over_bytes);
    let own = texts::made_from(&sampler, &peer, &mut Rng::with_seed(SEED));
    let mut rows = Vec::new();
    for call in Call::ALL {
        for text in common.iter().chain(&own) {
            // Each text gets a fresh cache of states, as it does when it is measured again.
            let mut theirs = peer.search(call);
            for (code, ours) in case.ours.iter().enumerate() {
                let Ok(ours) = *ours else { continue };
                let mut row = Row::new(case, code, call, text.clone());
                row.measure(ours, &peer, &mut theirs, &row::QUICK);
                rows.push(row);
            }
        }
    }
    rows
}

/// A busy moment can spoil a quick timing, so the rows where we lose are measured again, from the
/// worst up. This leaves the rows sorted.
fn confirm(rows: &mut [Row]) {
    let start = Instant::now();
    loop {
        rows.sort_by(|a, b| a.ratio().total_cmp(&b.ratio()));
        let doubtful = rows.iter_mut().find(|row| row.ratio() < 0.8 && !row.is_confirmed);
        let Some(row) = doubtful.filter(|_| start.elapsed() < CONFIRMATION) else { return };
        let peer = Peer::new(row.case.pattern, row.case.over_bytes).unwrap();
        let ours = row.case.ours[row.code].unwrap();
        row.measure(ours, &peer, &mut peer.search(row.call), &row::CAREFUL);
        row.is_confirmed = true;
    }
}
