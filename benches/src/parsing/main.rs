//! `#[derive(FromPattern)]` beside `regex` with `str::parse`, and beside parsers written with
//! winnow. See `docs/performance.md`.

mod commands;
mod newtypes;
mod records;
mod track;

fn main() {
    let mut track = regex_dfa_benches::race::Track::new();
    records::run(&mut track);
    commands::run(&mut track);
    newtypes::run(&mut track);
    track.print_tables();
}
