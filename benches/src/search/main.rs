//! Search, captures, replacement and sets, beside `regex`. See `docs/performance.md`.

mod agents;
mod calls;
mod captures;
mod groups;
mod sets;
mod suite;

use regex_dfa_benches::{data, race};

fn main() {
    let mut track = race::Track::new();
    suite::run(&mut track);
    agents::run(&mut track);
    captures::run(&mut track);
    calls::run(&mut track);
    sets::run(&mut track);
    track.print_tables();
}
