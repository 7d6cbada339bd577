//! Finding the edges of characters from an arbitrary offset.

use crate::render::{INLINE, Module, Name, code};

impl Module<'_> {
    /// `fn(bytes, at) -> usize`: the first offset from `at` on that splits no character.
    pub(crate) fn next_start(&self) -> Name {
        let skip = self
            .classifier
            .is_text()
            .then(|| code!([] while at < bytes.len() && bytes[at] & 0xC0 == 0x80 { at += 1; }));
        self.define("next_start", || {
            code! { [skip]
                #[inline]
                const fn next_start(bytes: &[u8], mut at: usize) -> usize {
                    let _ = bytes;
                    #skip
                    at
                }
            }
        })
    }

    /// `fn(bytes, at) -> (Class, usize)`: the class and width of the character that ends at `at`.
    pub(crate) fn read_before(&self) -> Name {
        let wide = self.classifier.is_text().then(|| {
            code! { [self: read]
                if bytes[first] >= 0x80 {
                    while first > 0 && first < bytes.len() && bytes[first] & 0xC0 == 0x80 {
                        first -= 1;
                    }
                    return (#read(bytes, first).0, at - first);
                }
            }
        });
        self.define("read_before", || {
            code! { [self: byte_class; INLINE, edge = self.classifier.class_count, wide]
                #INLINE
                const fn read_before(bytes: &[u8], at: usize) -> (Class, usize) {
                    let mut first = at.wrapping_sub(1);
                    if first >= bytes.len() {
                        return (#edge, 0);
                    }
                    #wide
                    (#byte_class(bytes[first]), 1)
                }
            }
        })
    }
}
