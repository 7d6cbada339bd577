//! Containers that know nothing of patterns.
//!
//! Cargo builds a macro's dependencies without optimisation, so the hot ones are written with
//! plain index loops, which are several times faster there than iterators and `HashMap`.

mod charset;
mod collect;
mod interner;
mod sort;

pub use charset::{CharSet, SetTable};
pub use collect::{CollectVec, PushAll};
pub use interner::{Interner, Memo};
pub(crate) use sort::sort;
pub use sort::{sort_by_key, sort_distinct};

/// Declares a `u32` newtype that indexes a table.
macro_rules! id_type {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub u32);

        impl $name {
            #[inline(always)]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline(always)]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl From<$name> for u32 {
            #[inline(always)]
            fn from(id: $name) -> u32 {
                id.0
            }
        }
    };
}
pub(crate) use id_type;
