//! What engines are made of. Each kernel is a method of `Module`.

mod buckets;
mod byte_tests;
mod classify;
pub(super) mod direct;
mod edges;
mod keywords;
mod lanes;
pub(super) mod long_runs;
pub(super) mod lookaround;
mod masks;
mod probes;
pub(super) mod registers;
mod runs;
mod unicode;

mod slices;
pub(super) mod step;
mod steps;
pub(super) mod table;
pub(super) mod vector;
