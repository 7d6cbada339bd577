//! Validators and construction, each beside its peers. See `docs/performance.md`.

mod construction;
mod validators;

use regex_dfa_benches::{data, race};

fn main() {
    let mut track = race::Track::new();
    validators::run(&mut track);
    construction::run(&mut track);
    track.print_tables();
}
