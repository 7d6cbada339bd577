//! `code!`: Rust source as text, for the private modules, which hold none of the user's tokens.
//!
//! `quote!` expands to a call for each token. Compiling those took half of this crate's build, and
//! running them most of an expansion's time. Text is one string, parsed once for each module.

/// `code!([a, b = expression] source)`: the source, with each `#a` and `#b` in it replaced.
///
/// The list may start with kernels, as in `[module: read, width; a]`, where `read` stands for
/// `module.read()`. So the source cannot name a kernel that its module lacks.
macro_rules! code {
    ([$module:ident: $($kernel:ident),+ $(; $($others:tt)*)?] $($source:tt)*) => {
        $crate::render::code!([$($kernel = $module.$kernel()),+ $(, $($others)*)?] $($source)*)
    };
    ([$($name:ident $(= $value:expr)?),*] $($source:tt)*) => {
        $crate::render::code::fill(
            stringify!($($source)*),
            concat!($(stringify!($name), " "),*),
            &[$(&$crate::render::code!(@value $name $($value)?)),*],
        )
    };
    (@value $name:ident) => { $name };
    (@value $name:ident $value:expr) => { $value };
}
pub(crate) use code;

/// Forces inlining where it pays. In a debug build it would only make frames and builds larger.
pub(crate) const INLINE: &str = "#[cfg_attr(not(debug_assertions), inline(always))]";

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Code(pub(super) String);

/// What can take the place of a placeholder.
pub(crate) trait Fragment {
    fn write(&self, out: &mut String);
}

pub(crate) fn fill(mut source: &str, names: &str, values: &[&dyn Fragment]) -> Code {
    let mut out = String::with_capacity(source.len() + 64);
    while let Some((before, after)) = source.split_once('#') {
        out.push_str(before);
        let after = after.trim_ascii_start();
        let (bytes, mut length) = (after.as_bytes(), 0);
        while length < bytes.len()
            && (bytes[length].is_ascii_alphanumeric() || bytes[length] == b'_')
        {
            length += 1;
        }
        if length == 0 {
            out.push('#');
        } else {
            let index = names.split(' ').position(|name| name == &after[..length]);
            out.push(' ');
            values[index.expect("a test checks each list of placeholders")].write(&mut out);
            out.push(' ');
        }
        source = &after[length..];
    }
    out.push_str(source);
    // The source may end in a doc comment.
    out.push('\n');
    Code(out)
}

impl Code {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn push(&mut self, fragment: &dyn Fragment) {
        fragment.write(&mut self.0);
    }

    /// The items, with `separator` between them.
    pub(crate) fn list<T: Fragment>(items: impl IntoIterator<Item = T>, separator: &str) -> Self {
        let mut list = Self::default();
        for item in items {
            if !list.0.is_empty() {
                list.0.push_str(separator);
            }
            item.write(&mut list.0);
        }
        list
    }

    pub(crate) fn byte(value: u8) -> Self {
        Self(format!("b'{}'", value.escape_ascii()))
    }

    pub(crate) fn byte_string(bytes: &[u8]) -> Self {
        const HEX: &[u8; 16] = b"0123456789ABCDEF";
        let mut text = vec![b'b'; 4 * bytes.len() + 3];
        let out = text.as_mut_slice();
        out[1] = b'"';
        let (mut i, mut end) = (0, 2);
        while i < bytes.len() {
            let byte = bytes[i];
            if matches!(byte, b' '..0x7F) && byte != b'"' && byte != b'\\' {
                out[end] = byte;
                end += 1;
            } else if byte == 0 && !matches!(bytes.get(i + 1), Some(b'0'..=b'7')) {
                (out[end], out[end + 1]) = (b'\\', b'0');
                end += 2;
            } else if matches!(byte, b'\t' | b'\n') {
                (out[end], out[end + 1]) = (b'\\', if byte == b'\t' { b't' } else { b'n' });
                end += 2;
            } else {
                (out[end], out[end + 1]) = (b'\\', b'x');
                (out[end + 2], out[end + 3]) = (HEX[byte as usize / 16], HEX[byte as usize % 16]);
                end += 4;
            }
            i += 1;
        }
        out[end] = b'"';
        text.truncate(end + 1);
        Self(String::from_utf8(text).expect("escapes are ASCII"))
    }

    /// A literal or a label that `format!` spells.
    pub(crate) fn spelt(text: String) -> Self {
        Self(text)
    }
}

impl Fragment for Code {
    fn write(&self, out: &mut String) {
        out.push_str(&self.0);
    }
}

impl Fragment for str {
    fn write(&self, out: &mut String) {
        out.push_str(self);
    }
}

impl<T: Fragment + ?Sized> Fragment for &T {
    fn write(&self, out: &mut String) {
        (**self).write(out);
    }
}

impl<T: Fragment> Fragment for Option<T> {
    fn write(&self, out: &mut String) {
        if let Some(fragment) = self {
            fragment.write(out);
        }
    }
}

/// Numbers have no suffix, so they take the type that their place needs.
macro_rules! displayed {
    ($($kind:ty)*) => {$(
        impl Fragment for $kind {
            fn write(&self, out: &mut String) {
                out.push_str(&self.to_string());
            }
        }
    )*};
}
displayed!(bool u8 u32 u64 u128 usize);
