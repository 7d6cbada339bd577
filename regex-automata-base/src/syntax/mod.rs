//! Text to syntax tree: the two notations, and the tree that they share.

mod branches;
mod definitions;
mod equations;
mod groups;
mod lengths;
mod pattern;
mod text;
mod tree;
mod utf8;

pub use definitions::Definitions;
pub use groups::{Capture, Margins};

pub use pattern::{Pattern, perl_class};
pub use tree::{Count, Kind, Node, Tree};
