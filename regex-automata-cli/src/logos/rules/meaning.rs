//! A pattern as logos 0.16 reads it.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::{self, Class, Hir, HirKind, Look};
use std::fmt::Write;
use std::ops::Range;

/// Subpatterns that use each other twice double in length each time.
const MAX_EXPANSION: usize = 200_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Exact,
    IgnoreUnicode,
    IgnoreAscii,
}

/// A pattern's text. That of a byte string is not Unicode-aware, and has its high bytes escaped.
#[derive(Clone)]
pub struct Source {
    pub text: String,
    pub is_unicode: bool,
}

impl Source {
    pub fn regex(bytes: &[u8], is_unicode: bool) -> Self {
        let spell = |&byte: &u8| {
            if byte < 0x80 { char::from(byte).into() } else { format!(r"\x{byte:02X}") }
        };
        let text = match is_unicode {
            true => String::from_utf8_lossy(bytes).into_owned(),
            false => bytes.iter().map(spell).collect(),
        };
        Self { text, is_unicode }
    }

    pub fn token(bytes: &[u8], is_unicode: bool) -> Self {
        let escape = |&byte: &u8| {
            let backslash = regex_syntax::is_meta_character(byte.into()).then_some(b'\\');
            backslash.into_iter().chain([byte])
        };
        Self::regex(&bytes.iter().flat_map(escape).collect::<Vec<_>>(), is_unicode)
    }
}

/// logos pastes a subpattern's text into its user, whose flags then apply to it.
#[derive(Default)]
pub struct Subpatterns(Vec<(String, String)>);

impl Subpatterns {
    pub fn define(&mut self, name: &str, source: &Source) -> Result<(), String> {
        let flag = if source.is_unicode { "u" } else { "-u" };
        let text = format!("(?{flag}:{})", self.expand(&source.text)?);
        self.0.push((name.to_owned(), text));
        Ok(())
    }

    pub fn expand(&self, text: &str) -> Result<String, String> {
        let (mut expanded, mut copied) = (String::new(), 0);
        for reference in references(text) {
            let name = &text[reference.start + 3..reference.end - 1];
            let found = self.0.iter().rfind(|entry| entry.0 == name);
            expanded += &text[copied..reference.start];
            expanded += &found.ok_or_else(|| format!("the subpattern `{name}` is unknown"))?.1;
            copied = reference.end;
            if expanded.len() > MAX_EXPANSION {
                return Err("its subpatterns make it too long".to_owned());
            }
        }
        Ok(expanded + &text[copied..])
    }

    pub fn parse(&self, source: &Source, case: Case) -> Result<Hir, String> {
        let mut parser = ParserBuilder::new();
        parser.utf8(false).unicode(source.is_unicode).case_insensitive(case == Case::IgnoreUnicode);
        let hir =
            parser.build().parse(&self.expand(&source.text)?).map_err(|error| match error {
                regex_syntax::Error::Parse(error) => error.kind().to_string(),
                regex_syntax::Error::Translate(error) => error.kind().to_string(),
                other => other.to_string(),
            })?;
        let properties = hir.properties();
        if properties.look_set().contains_word_unicode() {
            return Err(r"logos 0.16 has no Unicode `\b`, only `(?-u:\b)`".to_owned());
        }
        Ok(if case == Case::IgnoreAscii { fold_ascii(&hir) } else { hir })
    }
}

/// The places of each `(?&name)`.
pub fn references(text: &str) -> impl Iterator<Item = Range<usize>> {
    text.match_indices("(?&").filter_map(|(start, _)| {
        let rest = &text[start + 3..];
        let length = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_')?;
        (length > 0 && rest[length..].starts_with(')')).then_some(start..start + length + 4)
    })
}

/// The default priority: 2 for each character of the shortest match. Before logos 0.14 a class
/// weighed 1, not 2.
pub fn complexity(hir: &Hir, class_weight: usize) -> usize {
    let of = |hir| complexity(hir, class_weight);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => {
            2 * std::str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => class_weight,
        HirKind::Repetition(repeat) => of(&repeat.sub).saturating_mul(repeat.min as usize),
        HirKind::Capture(group) => of(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(of).fold(0, usize::saturating_add),
        HirKind::Alternation(parts) => parts.iter().map(of).min().unwrap_or(0),
    }
}

fn fold_ascii(hir: &Hir) -> Hir {
    let letters = || (b'a'..=b'z').chain(b'A'..=b'Z');
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => hir.clone(),
        HirKind::Literal(literal) => {
            let fold = |&byte: &u8| match byte.is_ascii_alphabetic() {
                true => Hir::class(Class::Bytes(hir::ClassBytes::new(
                    [byte, byte ^ 0x20].map(|byte| hir::ClassBytesRange::new(byte, byte)),
                ))),
                false => Hir::literal([byte]),
            };
            Hir::concat(literal.0.iter().map(fold).collect())
        }
        HirKind::Class(Class::Bytes(set)) => {
            let mut set = set.clone();
            set.case_fold_simple();
            Hir::class(Class::Bytes(set))
        }
        HirKind::Class(Class::Unicode(set)) => {
            let has = |c: char| set.iter().any(|range| range.start() <= c && c <= range.end());
            let added = letters().filter(|&letter| has((letter ^ 0x20).into())).map(char::from);
            let added = added.map(|c| hir::ClassUnicodeRange::new(c, c));
            Hir::class(Class::Unicode(hir::ClassUnicode::new(set.iter().copied().chain(added))))
        }
        HirKind::Repetition(repeat) => Hir::repetition(repeat.with(fold_ascii(&repeat.sub))),
        HirKind::Capture(group) => fold_ascii(&group.sub),
        HirKind::Concat(parts) => Hir::concat(parts.iter().map(fold_ascii).collect()),
        HirKind::Alternation(parts) => Hir::alternation(parts.iter().map(fold_ascii).collect()),
    }
}

/// The same language with no names, no flags to inherit and no lazy repeats, for text or bytes.
pub fn written_out(hir: &Hir) -> String {
    let members = |ranges: &mut dyn Iterator<Item = (u32, u32)>| {
        let mut text = String::new();
        for (low, high) in ranges {
            text += &character(low);
            if high > low {
                let _ = write!(text, "-{}", character(high));
            }
        }
        if text.is_empty() { r"^\s\S".to_owned() } else { text }
    };
    let flagged = |is_ascii: bool, flag: &str, text: String| match is_ascii {
        true => text,
        false => format!("(?{flag}:{text})"),
    };
    match hir.kind() {
        HirKind::Empty => String::new(),
        HirKind::Look(Look::End) => r"\z".to_owned(),
        HirKind::Look(_) => hir.to_string(),
        HirKind::Literal(literal) => match std::str::from_utf8(&literal.0) {
            Ok(text) => {
                flagged(text.is_ascii(), "u", text.chars().map(|c| character(c.into())).collect())
            }
            Err(_) => {
                flagged(false, "-u", literal.0.iter().map(|&c| character(c.into())).collect())
            }
        },
        HirKind::Class(Class::Unicode(set)) => {
            let text = members(&mut set.iter().map(|r| (r.start().into(), r.end().into())));
            flagged(set.is_ascii(), "u", format!("[{text}]"))
        }
        HirKind::Class(Class::Bytes(set)) => {
            let text = members(&mut set.iter().map(|r| (r.start().into(), r.end().into())));
            flagged(set.is_ascii(), "-u", format!("[{text}]"))
        }
        HirKind::Repetition(repeat) => {
            let count = match (repeat.min, repeat.max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (min, None) => format!("{{{min},}}"),
                (min, Some(max)) => format!("{{{min},{max}}}"),
            };
            let is_atom = matches!(repeat.sub.kind(), HirKind::Class(_) | HirKind::Alternation(_));
            flagged(is_atom, "", written_out(&repeat.sub)) + &count
        }
        HirKind::Capture(group) => written_out(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(written_out).collect(),
        HirKind::Alternation(parts) => {
            format!("(?:{})", parts.iter().map(written_out).collect::<Vec<_>>().join("|"))
        }
    }
}

fn character(code: u32) -> String {
    match char::from_u32(code) {
        Some(c @ ' '..='~') => regex_syntax::escape(&c.to_string()),
        _ if code <= 0xFF => format!(r"\x{code:02X}"),
        _ => format!(r"\x{{{code:X}}}"),
    }
}
