//! Parts of the input, taken with no panic, and a hint for the paths where there are none.

use crate::render::{Module, Name, code};

impl Module<'_> {
    /// `fn()`: tells the compiler to keep its registers, and the straight path, for other code.
    pub(crate) fn seldom(&self) -> Name {
        self.define("seldom", || code!([] #[cold] #[inline] const fn seldom() {}))
    }
    /// `fn(bytes, at) -> &[u8]`
    pub(crate) fn tail(&self) -> Name {
        self.define("tail", || {
            code! { []
                #[inline]
                const fn tail(bytes: &[u8], at: usize) -> &[u8] {
                    match bytes.split_at_checked(at) {
                        Some((_, rest)) => rest,
                        None => &[],
                    }
                }
            }
        })
    }

    /// `fn::<N>(bytes, at) -> Option<&[u8; N]>`
    pub(crate) fn chunk_at(&self) -> Name {
        self.define("chunk_at", || {
            code! { []
                #[inline]
                const fn chunk_at<const N: usize>(bytes: &[u8], at: usize) -> Option<&[u8; N]> {
                    match bytes.split_at_checked(at) {
                        Some((_, rest)) => rest.first_chunk(),
                        None => None,
                    }
                }
            }
        })
    }
}
