//! What engines are made of. Each kernel is a method of `Module`.

mod boundaries;
mod byte_tests;
mod classify;
pub(super) mod direct;
mod far;
mod keywords;
mod long_runs;
mod masks;
mod probes;
mod runs;
mod samples;
mod slices;
pub(super) mod step;
pub(super) mod table;
pub(super) mod vector;
