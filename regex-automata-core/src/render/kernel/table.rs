//! Tables. Each is one byte-string token, which rustc reads far faster than a list of numbers.

use crate::plan::entry_width;
use crate::render::{Code, Module, Name, code};

impl Module<'_> {
    /// `fn name(index: usize) -> usize`. An index out of range gives 0, so there is no panic to
    /// link.
    #[track_caller]
    pub(crate) fn table(&self, name: &str, values: impl FnOnce() -> Vec<usize>) -> Name {
        self.define(name, || table(name, &values(), "usize"))
    }
}

/// As `Module::table`, for a function that stands inside another.
pub(crate) fn table(name: &str, values: &[usize], result: &str) -> Code {
    if values.is_empty() {
        return code!([name, result] const fn #name(_: usize) -> #result { 0 });
    }
    let (data, width) = entries(values, 4);
    let entry = match width {
        1 => code!([] table[index]),
        2 => code!([] u16::from_le_bytes([table[2 * index], table[2 * index + 1]])),
        _ => code!([] u32::from_le_bytes([
            table[4 * index], table[4 * index + 1], table[4 * index + 2], table[4 * index + 3]
        ])),
    };
    code! { [name, result, data, count = values.len(), entry]
        #[inline]
        const fn #name(index: usize) -> #result {
            let table = #data;
            if index < #count { #entry as #result } else { 0 }
        }
    }
}

/// A value of the shared type `Table`, whose entries have three bytes at most.
pub(crate) fn data_table(values: &[usize]) -> Code {
    let (data, width) = entries(values, 3);
    code!([data, width] shared::Table(#data, #width))
}

/// The byte string, and the bytes of each entry in it.
fn entries(values: &[usize], widest: usize) -> (Code, usize) {
    let (mut max, mut i) = (0, 0);
    while i < values.len() {
        (max, i) = (max | values[i], i + 1);
    }
    let width = entry_width(max).min(widest);
    let mut bytes = vec![0; values.len() * width];
    let (cells, mut i) = (bytes.as_mut_slice(), 0);
    while i < cells.len() {
        (cells[i], i) = ((values[i / width] >> (i % width * 8)) as u8, i + 1);
    }
    (Code::byte_string(&bytes), width)
}
