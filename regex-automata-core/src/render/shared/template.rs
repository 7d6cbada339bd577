//! A template is read as in the `regex` crate: a `$` that starts no reference stands for itself,
//! and a reference to no group for nothing.

use super::groups::*;
use super::replace_text::*;
use super::text_input::*;
use core::fmt;

// The offset after the next `$`, and what follows it.
#[inline]
pub fn next_dollar(template: &Input, mut at: usize) -> Option<(usize, &[u8])> {
    let bytes: &[u8] = AsRef::as_ref(template);
    while let Some((_, [first, rest @ ..])) = bytes.split_at_checked(at) {
        at += 1;
        if let b'$' = first {
            return Some((at, rest));
        }
    }
    None
}

#[inline]
pub fn expand(
    template: &Input,
    (groups, names): (&Groups<'_>, Names),
    out: &mut Output<'_>,
) -> fmt::Result {
    let mut from = 0;
    while let Some((at, rest)) = next_dollar(template, from) {
        let (name, length) = reference(rest);
        let text = cut(template, from, at - name.is_some() as usize);
        if !text.is_empty() {
            put(out, text)?;
        }
        from = at + length;
        let Some(name) = name else { continue };
        let number = if let Ok(number) = name.parse() { number } else { number_of(names, name) };
        if let Some(text) = text_of(groups, number) {
            put(out, text)?;
        }
    }
    put(out, cut(template, from, template.len()))
}

// The name after a `$`, if there is one, and the length of all that belongs to the `$`.
#[inline]
fn reference(rest: &[u8]) -> (Option<&str>, usize) {
    let (name, braces) = match rest {
        [b'$', ..] => return (None, 1),
        [b'{', name @ ..] => (name, 2),
        _ => (rest, 0),
    };
    let mut after = name;
    while let (0, [b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_', more @ ..])
    | (2, [..=b'|' | b'~'.., more @ ..]) = (braces, after)
    {
        after = more;
    }
    match (braces, after, name.split_at_checked(name.len() - after.len())) {
        (2, [_, ..], Some((name, _))) | (0, _, Some((name @ [_, ..], _))) => {
            let Ok(name) = ::core::str::from_utf8(name) else { return (None, 0) };
            (Some(name), name.len() + braces)
        }
        _ => (None, 0),
    }
}
