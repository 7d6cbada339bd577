//! Reading Rust text, with no regard to what its names mean.

pub mod attributes;
pub mod macros;
pub mod sources;
pub mod tokens;
