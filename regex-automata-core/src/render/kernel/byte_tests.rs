//! Tests of one byte or of a literal, without branches.

use crate::plan::byte_set::ByteSet;
use crate::plan::literal::LiteralTest;
use crate::render::{Code, INLINE, Key, Module, Name, code};

impl Module<'_> {
    /// A condition that holds if `value` is in `set`. A range pattern would become two branches.
    pub(crate) fn test(&self, set: ByteSet, value: &str) -> Code {
        for (ranges, equal, within) in [(set.ranges(), "==", "<="), ((!set).ranges(), "!=", ">")] {
            match ranges[..] {
                [(0, 255)] if set.is_empty() => return code!([] false),
                [(0, 255)] => return code!([] true),
                [(low, high)] => {
                    let (first, width) = (Code::byte(low), high - low);
                    return if low == high {
                        code!([value, equal, first] #value #equal #first)
                    } else {
                        code!([value, first, within, width] #value.wrapping_sub(#first) #within #width)
                    };
                }
                _ => {}
            }
        }
        let (flags, bit) = self.scope.flag(set);
        code!([flags, value, bit] #flags[#value as usize] & #bit != 0)
    }

    /// A condition that holds if each byte of the array `literal` is in its set.
    pub(crate) fn test_literal(&self, literal: &LiteralTest) -> Code {
        let mut tests = Vec::new();
        for &position in &literal.singles {
            tests
                .push(code!([test = self.test(literal.sets[position], &format!("literal[{position}]"))] (#test)));
        }
        for window in &literal.windows {
            let bounds = (0..window.lanes.iter().map(Vec::len).max().unwrap_or(0)).map(|i| {
                let ranges = window.lanes.iter().map(|ranges| ranges[i.min(ranges.len() - 1)]);
                let (lows, widths): (Vec<u8>, Vec<u8>) =
                    ranges.map(|(low, high)| (low, high - low)).unzip();
                let (lows, widths) = (Code::byte_string(&lows), Code::byte_string(&widths));
                code!([lows, widths] (#lows, #widths))
            });
            let (offset, bounds) = (window.offset, Code::list(bounds, ","));
            tests.push(
                code!([self: literal_fits; offset, bounds] (#literal_fits(literal, #offset, &[#bounds]))),
            );
        }
        Code::list(tests, "&")
    }

    /// Saturating distances and their minimum are the form that the compiler vectorises whole.
    fn literal_fits(&self) -> Name {
        self.scope.share(Key::LiteralFits, |name| {
            code! { [self: chunk_at; INLINE, name]
                #INLINE
                pub const fn #name<const N: usize, const R: usize>(
                    literal: &[u8],
                    at: usize,
                    ranges: &[(&[u8; N], &[u8; N]); R],
                ) -> bool {
                    let Some(window) = #chunk_at::<N>(literal, at) else { return false };
                    let mut misses = 0;
                    let mut i = 0;
                    while i < N {
                        let mut nearest = u8::MAX;
                        let mut r = 0;
                        while r < R {
                            let distance = window[i]
                                .wrapping_sub(ranges[r].0[i])
                                .saturating_sub(ranges[r].1[i]);
                            nearest = if distance < nearest { distance } else { nearest };
                            r += 1;
                        }
                        misses |= nearest;
                        i += 1;
                    }
                    misses == 0
                }
            }
        })
    }
}
