//! Hash-consed terms and their derivatives.
//!
//! A term matches a piece of the input *in its context*: the character before the piece, and all
//! the text after it. That is what lets anchors and lookahead mix with complement and intersection.

mod arena;
mod build;
mod context;
mod derive;
mod heads;
#[cfg(feature = "toolbox")]
mod import;
mod lower;
mod ranked;

pub(crate) use arena::{Arena, TermId};
pub(crate) use context::Side;
pub(crate) use lower::Group;
pub(crate) use ranked::{Cut, TagId};
