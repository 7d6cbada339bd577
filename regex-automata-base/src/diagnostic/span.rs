//! A place in a pattern, and its picture.

use crate::support::CollectVec;
use std::ops::Range;
use std::sync::Arc;

/// A range of bytes together with its text, since a tree mixes nodes from several definitions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    source: Arc<str>,
    range: Range<usize>,
}

/// Characters shown before the fault, at each end of it, and after it.
const WINDOW: usize = 40;

impl Span {
    pub fn whole(source: &str) -> Self {
        Self { source: source.into(), range: 0..source.len() }
    }

    /// Another place in the same text.
    pub(crate) fn at(&self, range: Range<usize>) -> Self {
        Self { source: self.source.clone(), range }
    }

    /// Whether this is the same place in the same parse. Two definitions may be spelt alike, and
    /// yet differ, through the names that they use.
    pub(crate) fn is(&self, other: &Self) -> bool {
        self.range == other.range && Arc::ptr_eq(&self.source, &other.source)
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    pub(crate) fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    pub(crate) fn text(&self) -> &str {
        &self.source[self.range()]
    }

    pub(crate) fn line(&self) -> usize {
        self.source[..self.range.start].matches('\n').count() + 1
    }

    /// Two lines: the text around the span, and carets under all of it. A long span loses its
    /// middle, and one of several lines is shown as one.
    pub(crate) fn excerpt(&self) -> String {
        let before = self.source[..self.range.start].rsplit('\n').next().unwrap_or("");
        let after = self.source[self.range.end..].lines().next().unwrap_or("");
        let mut marked = self.text().to_owned();
        if marked.contains('\n') {
            marked = marked.lines().map(str::trim).collect_vec().join(" ").trim().to_owned();
        }
        let (lead, shown) = (abridged(before, 0, WINDOW), abridged(&marked, WINDOW, WINDOW));
        let (indent, carets) = (" ".repeat(width(&lead)), "^".repeat(width(&shown).max(1)));
        format!("  {lead}{shown}{}\n  {indent}{carets}", abridged(after, WINDOW, 0))
    }
}

/// The first `head` and last `tail` characters of `text`, with control characters made visible.
fn abridged(text: &str, head: usize, tail: usize) -> String {
    let hidden = head..text.chars().count().saturating_sub(tail);
    let mut shown = String::new();
    for (i, c) in text.chars().enumerate() {
        match c {
            _ if hidden.contains(&i) => shown.extend((i == head).then_some('…')),
            '\t' => shown.push(' '),
            _ if c.is_control() => shown.extend(c.escape_debug()),
            _ => shown.push(c),
        }
    }
    shown
}

/// Terminal columns, by the main blocks of combining and wide characters. A full table of widths
/// would be one more crate for every user to build.
fn width(text: &str) -> usize {
    let columns = |c: char| match u32::from(c) {
        0x300..=0x36F | 0x200B..=0x200F | 0xFE00..=0xFE0F => 0,
        0x1100..=0x115F | 0x2E80..=0xA4CF | 0xAC00..=0xD7A3 | 0xF900..=0xFAFF => 2,
        0xFF01..=0xFF60 | 0x1F300..=0x1FAFF | 0x20000..=0x3FFFD => 2,
        _ => 1,
    };
    text.chars().map(columns).sum()
}
