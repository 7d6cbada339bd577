//! Memory between two pages that may not be read.

use std::alloc::{Layout, alloc_zeroed};
use std::ffi::{c_int, c_void};

/// A multiple of any system's page size.
const PAGE: usize = 1 << 16;
/// Of the widest vector.
const ALIGNMENTS: usize = 32;

unsafe extern "C" {
    fn mprotect(start: *mut c_void, length: usize, access: c_int) -> c_int;
}

pub struct Fence(&'static mut [u8]);

impl Fence {
    pub fn new() -> Self {
        // The three pages are never freed, so nothing else can come to own the closed ones.
        unsafe {
            let first = alloc_zeroed(Layout::from_size_align(3 * PAGE, PAGE).unwrap());
            assert!(!first.is_null());
            for page in [0, 2] {
                assert_eq!(mprotect(first.add(page * PAGE).cast(), PAGE, 0), 0);
            }
            Self(std::slice::from_raw_parts_mut(first.add(PAGE), PAGE))
        }
    }

    /// Checks a copy of `text` that touches each closed page.
    pub fn at_the_edges(&mut self, text: &str, check: impl Fn(&str)) {
        self.at(text, [0, PAGE - text.len()].into_iter(), check);
    }

    /// Likewise, and at each alignment. The bytes around a copy are left from other copies, so a
    /// kernel that took them for input would find more of the same.
    pub fn everywhere(&mut self, text: &str, check: impl Fn(&str)) {
        self.at(text, (0..ALIGNMENTS).chain([PAGE - text.len()]), check);
    }

    fn at(&mut self, text: &str, starts: impl Iterator<Item = usize>, check: impl Fn(&str)) {
        for start in starts {
            let copy = &mut self.0[start..start + text.len()];
            copy.copy_from_slice(text.as_bytes());
            check(std::str::from_utf8(copy).unwrap());
        }
    }
}

/// Each start of `text` up to 130 bytes, and some of the longer ones.
pub fn prefixes(text: &str) -> impl Iterator<Item = &str> {
    (0..=130).chain((131..text.len()).step_by(23)).filter_map(|length| text.get(..length))
}
