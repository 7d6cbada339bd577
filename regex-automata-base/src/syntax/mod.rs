//! Text to syntax tree: the two notations, and the tree that they share.

mod definitions;
mod equations;
mod groups;
mod lengths;
mod pattern;
mod text;
mod tree;

pub use definitions::Definitions;
pub use groups::{Capture, Margins};
pub use pattern::Pattern;
pub use tree::{Count, Kind, Node, Tree};
