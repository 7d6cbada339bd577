//! What the benchmarks share. See `docs/performance.md`.

pub mod data;
pub mod race;
pub mod samples;
pub mod searcher;
