//! Every speed figure of the project, each beside its peers. See `docs/performance.md`.

mod construction;
mod data;
mod lexers;
mod race;
mod search;
mod validators;

fn main() {
    let mut track = race::Track::new();
    validators::run(&mut track);
    lexers::run(&mut track);
    search::run(&mut track);
    construction::run(&mut track);
    track.print_tables();
}
