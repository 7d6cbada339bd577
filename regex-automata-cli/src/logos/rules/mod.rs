//! What a set of logos rules means, and how to say the same here. Nothing here knows Rust.

pub mod meaning;
pub mod overlaps;
pub mod priorities;
pub mod spelling;
