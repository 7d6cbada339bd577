//! What the files declare, and what each path in them stands for.

mod collect;
mod modules;
mod resolve;
mod survey;

pub use collect::survey;
pub use resolve::Resolved;
pub use survey::{Alias, Survey, Target};
