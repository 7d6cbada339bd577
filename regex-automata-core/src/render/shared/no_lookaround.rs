//! The variant of `lookaround` for an invocation in which no NFA has any.

pub struct Lookaround;

#[inline]
pub const fn lookarounds_at(_: &[Lookaround], _: &[u8], _: usize) -> u32 {
    0
}
