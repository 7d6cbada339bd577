//! A call tells the compiler to keep its registers, and the straight path, for other code.

#[cold]
#[inline]
pub const fn cold_path() {}
