//! Lookbehind of several characters.

use super::classes::*;
use super::read_text::*;
use super::table::*;
use super::text_units::*;

// The offset `count` characters before `at`, or 0.
#[inline]
pub const fn retreat(bytes: &[u8], mut at: usize, mut count: usize) -> usize {
    while count > 0 && at > 0 && at <= bytes.len() {
        (at, count) = (previous_start(bytes, at), count - 1);
    }
    at
}

// A machine whose row depends on the last `reach` characters at most.
pub struct History {
    pub reach: usize,
    pub rows: Table,
}

impl History {
    // The row at `at`, if it is `first` at 0.
    #[inline]
    pub const fn row(&self, classes: &Classes, bytes: &[u8], at: usize, first: usize) -> usize {
        let mut from = retreat(bytes, at, self.reach);
        let mut row = if from == 0 { first } else { 0 };
        while from < at && from < bytes.len() {
            let (class, width) = classes.read(bytes, from);
            (row, from) = (self.rows.get(row * classes.count + class), from + width);
        }
        row
    }
}
