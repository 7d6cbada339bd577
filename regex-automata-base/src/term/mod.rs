//! Hash-consed terms and their derivatives.
//!
//! A term matches a piece of the input *in its context*: the text before the piece and the
//! text after it. That is what lets anchors and lookaround mix with complement and intersection.
//!
//! Each file uses only those before it in this order: `context`, `groupings`, `arena`, `build`,
//! `derive`, `behind`, `heads`, `ranked`, `lower`, `import`.

mod arena;
mod behind;
mod build;
mod context;
mod derive;
mod groupings;
mod heads;
#[cfg(feature = "toolbox")]
mod import;
mod lower;
mod ranked;

pub use arena::{Arena, TagId, TermId};
pub use context::{Context, Side, holds};
pub use lower::Group;
pub(crate) use ranked::{Path, Pruning};
