//! Hash-consed terms and their derivatives.
//!
//! A term matches a piece of the input *in its context*: the character before the piece, and all
//! the text after it. That is what lets anchors and lookahead mix with complement and intersection.
//!
//! Each file uses only those before it in this order: `context`, `groupings`, `arena`, `build`,
//! `derive`, `heads`, `ranked`, `lower`, `import`.

mod arena;
mod build;
mod context;
mod derive;
mod groupings;
mod heads;
#[cfg(feature = "toolbox")]
mod import;
mod lower;
mod ranked;

pub(crate) use arena::{Arena, TagId, TermId};
pub(crate) use context::Side;
pub(crate) use lower::Group;
pub(crate) use ranked::Cut;
