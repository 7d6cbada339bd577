//! The few calls of Vectorscan's C interface that count matches in a block.

use std::ffi::{CString, c_char, c_int, c_uint, c_void};
use std::ptr::{null, null_mut};

/// Reports each pattern once at most.
#[cfg(scanner)]
pub const SINGLE_MATCH: c_uint = 8;
/// Patterns and input are UTF-8, and case is folded by Unicode's rules.
pub const UNICODE: c_uint = 32 | 64;
const BLOCK_MODE: c_uint = 1;

type OnMatch = extern "C" fn(c_uint, u64, u64, c_uint, *mut c_void) -> c_int;

#[link(name = "hs")]
unsafe extern "C" {
    fn hs_compile_multi(
        patterns: *const *const c_char,
        flags: *const c_uint,
        ids: *const c_uint,
        count: c_uint,
        mode: c_uint,
        platform: *const c_void,
        database: *mut *mut c_void,
        error: *mut *mut c_void,
    ) -> c_int;
    fn hs_alloc_scratch(database: *const c_void, scratch: *mut *mut c_void) -> c_int;
    fn hs_scan(
        database: *const c_void,
        input: *const c_char,
        length: c_uint,
        flags: c_uint,
        scratch: *mut c_void,
        on_match: OnMatch,
        context: *mut c_void,
    ) -> c_int;
}

/// It is never freed. The raw pointers keep it on one thread, as its scratch space requires.
#[derive(Clone, Copy)]
pub struct Database {
    compiled: *mut c_void,
    scratch: *mut c_void,
}

impl Database {
    /// `None` if Vectorscan refuses the patterns.
    pub fn new(patterns: &[impl AsRef<str>], flags: c_uint) -> Option<Self> {
        let patterns: Vec<_> =
            patterns.iter().map(|it| CString::new(it.as_ref()).unwrap()).collect();
        let pointers: Vec<_> = patterns.iter().map(|pattern| pattern.as_ptr()).collect();
        let count = c_uint::try_from(patterns.len()).unwrap();
        let (flags, ids) = (vec![flags; patterns.len()], Vec::from_iter(0..count));
        let (mut compiled, mut scratch, mut error) = (null_mut(), null_mut(), null_mut());
        // SAFETY: each array has `count` elements, and the strings outlive the call.
        let is_ready = unsafe {
            hs_compile_multi(
                pointers.as_ptr(),
                flags.as_ptr(),
                ids.as_ptr(),
                count,
                BLOCK_MODE,
                null(),
                &mut compiled,
                &mut error,
            ) == 0
                && hs_alloc_scratch(compiled, &mut scratch) == 0
        };
        is_ready.then_some(Self { compiled, scratch })
    }

    /// Vectorscan reports every end of a match, even of matches that overlap.
    pub fn count(self, text: &str) -> usize {
        extern "C" fn on_match(_: c_uint, _: u64, _: u64, _: c_uint, count: *mut c_void) -> c_int {
            // SAFETY: the context is the counter below, which nothing else uses during the scan.
            unsafe { *count.cast::<usize>() += 1 };
            0
        }
        let (mut count, length) = (0_usize, text.len().try_into().unwrap());
        let (input, context) = (text.as_ptr().cast(), (&raw mut count).cast());
        // SAFETY: the scratch space belongs to this database, and `input` has `length` bytes.
        let status =
            unsafe { hs_scan(self.compiled, input, length, 0, self.scratch, on_match, context) };
        assert_eq!(status, 0);
        count
    }
}
