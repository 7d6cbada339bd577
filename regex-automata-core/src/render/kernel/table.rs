//! Tables. Each is one byte-string token, which rustc reads far faster than a list of numbers.

use crate::plan::entry_width;
use crate::render::{Code, Module, Name, code};

impl Module<'_> {
    /// `fn name(index: usize) -> usize`. An index out of range gives 0, so there is no panic to
    /// link.
    pub(crate) fn table(&self, name: &str, values: impl FnOnce() -> Vec<usize>) -> Name {
        self.define(name, || table(name, &values(), "usize"))
    }
}

/// The function, to stand inside another.
pub(crate) fn table(name: &str, values: &[usize], result: &str) -> Code {
    let mut max = 0;
    let mut i = 0;
    while i < values.len() {
        max |= values[i];
        i += 1;
    }
    let width = entry_width(max);
    let mut bytes = vec![0; values.len() * width];
    let cells = bytes.as_mut_slice();
    let mut i = 0;
    while i < cells.len() {
        cells[i] = (values[i / width] >> (i % width * 8)) as u8;
        i += 1;
    }
    let entry = match width {
        1 => code!([] TABLE[index]),
        2 => code!([] u16::from_le_bytes([TABLE[2 * index], TABLE[2 * index + 1]])),
        _ => code!([] u32::from_le_bytes([
            TABLE[4 * index],
            TABLE[4 * index + 1],
            TABLE[4 * index + 2],
            TABLE[4 * index + 3]
        ])),
    };
    let (count, size, data) = (values.len(), bytes.len(), Code::byte_string(&bytes));
    if values.is_empty() {
        return code!([name, result] const fn #name(_: usize) -> #result { 0 });
    }
    code! { [name, result, size, data, count, entry]
        #[inline]
        const fn #name(index: usize) -> #result {
            const TABLE: &[u8; #size] = #data;
            if index < #count { #entry as #result } else { 0 }
        }
    }
}
