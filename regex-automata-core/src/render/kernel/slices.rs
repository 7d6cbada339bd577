//! Parts of the input, taken with no panic.

use crate::render::{Module, Name, code};

impl Module<'_> {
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
