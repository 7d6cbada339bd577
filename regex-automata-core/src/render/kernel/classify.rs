//! From bytes to characters to classes. Text that reaches these functions is valid UTF-8.

use crate::plan::classifier::Wide;
use crate::render::{Helper, Module, Name, code};

impl Module<'_> {
    pub(crate) fn define_class(&self) {
        let class = if self.reads_characters { "u32" } else { "usize" };
        self.define("Class", || code!([class] type Class = #class;));
    }

    /// The shared constant that classifies the input.
    pub(crate) fn classes(&self) -> Name {
        self.scope.classes(self.classifier)
    }

    /// `fn byte_class(byte) -> Class`, for a character of one byte, and for the first byte of a
    /// wider one if those are all alike. It needs no helper, so the smallest programs use it.
    pub(crate) fn byte_class(&self) -> Name {
        self.define_class();
        self.define("byte_class", || {
            let body = if self.reads_characters {
                code!([] byte as u32)
            } else if self.classifier.searches_narrow {
                let ranges = self.classifier.byte_ranges();
                code! { [last = ranges.len() - 2, byte_ranges = self.table("byte_ranges", || ranges.clone())]
                    let mut i: usize = #last;
                    while i != 0 && #byte_ranges(i) > byte as usize {
                        i = i.wrapping_sub(2);
                    }
                    #byte_ranges(i.wrapping_add(1))
                }
            } else {
                let class_of_byte = self.table("class_of_byte", || self.classifier.byte_classes());
                code!([class_of_byte] #class_of_byte(byte as usize))
            };
            code!([body] #[inline] const fn byte_class(byte: u8) -> Class { #body })
        })
    }

    /// `fn(bytes, at) -> (Class, usize)`: the class and the width of the character at `at`. Past
    /// the end they are the number of classes and 0, unless the module reads characters.
    pub(crate) fn read(&self) -> Name {
        if !self.reads_characters {
            return self.classes().method("read");
        }
        self.define("read", || {
            let wide = match self.classifier.wide {
                Wide::Absent => code!([](first as u32, 1)),
                Wide::Uniform(_) => code!([self: width] (first as u32, #width(first))),
                Wide::Decoded(_) => {
                    code!([decode = self.scope.helper(Helper::Utf8, "decode")] #decode(bytes, at))
                }
            };
            code! { [wide]
                #[inline]
                const fn read(bytes: &[u8], at: usize) -> (u32, usize) {
                    let first = if at < bytes.len() { bytes[at] } else { 0 };
                    if first < 0x80 { (first as u32, 1) } else { #wide }
                }
            }
        })
    }

    /// Like `read`, for a character above ASCII, where those are not all alike.
    pub(crate) fn read_wide(&self) -> Name {
        self.classes().method("read_wide")
    }

    /// `fn(c: u32) -> Class`, for a code point above ASCII.
    pub(crate) fn wide_class(&self) -> Name {
        let body = match self.classifier.wide {
            Wide::Decoded(_) if self.reads_characters => code!([] c),
            Wide::Decoded(_) => return self.classes().method("wide.class"),
            Wide::Absent | Wide::Uniform(_) => {
                code!([self: byte_class] let _ = c; #byte_class(0xC2))
            }
        };
        self.define_class();
        self.define(
            "wide_class",
            || code!([body] #[inline] const fn wide_class(c: u32) -> Class { #body }),
        )
    }
}
