mod tokens;

pub use self::tokens::{Kind as Token, Tag};

pub type Item<'a> = Token<'a>;
pub type Stream<'a> = super::prelude::Scanner<'a, Item<'a>>;

mod callbacks {
    pub mod number;
}
pub(crate) use callbacks::number::*;
