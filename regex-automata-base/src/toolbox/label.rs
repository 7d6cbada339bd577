//! A set of characters in the text notation, as short as it can readily be made.

use crate::support::{CharSet, SetTable};
use crate::syntax::Kind;
use crate::{Alphabet, Pattern};
use std::fmt::Write;
use std::sync::LazyLock;

static NAMED: LazyLock<Vec<(&str, CharSet)>> = LazyLock::new(|| {
    let names = [
        r"\d",
        r"\s",
        r"\w",
        r"\pL",
        r"\pN",
        r"\p{Lu}",
        r"\p{Ll}",
        r"\p{XID_Start}",
        r"\p{XID_Continue}",
    ];
    let with_set = |name| match &Pattern::text(name).ok()?.tree.kind {
        Kind::Set(set) => Some((name, set.clone())),
        _ => None,
    };
    names.into_iter().filter_map(with_set).collect()
});

/// Spells each distinct set once, however many edges carry it.
pub(super) struct Labels<'a> {
    alphabet: &'a Alphabet,
    sets: SetTable,
    spellings: Vec<String>,
}

impl<'a> Labels<'a> {
    pub(super) fn new(alphabet: &'a Alphabet) -> Self {
        Self { alphabet, sets: SetTable::new(), spellings: Vec::new() }
    }

    pub(super) fn class(&mut self, set: &CharSet) -> String {
        let number = self.sets.number(set) as usize;
        if number == self.spellings.len() {
            self.spellings.push(class(set, self.alphabet));
        }
        self.spellings[number].clone()
    }
}

/// One atom, for this project and for the `regex` crate. The alphabet is text or bytes.
pub(super) fn class(set: &CharSet, alphabet: &Alphabet) -> String {
    let rest = alphabet.all().without(set);
    match (set.ranges(), rest.ranges()) {
        ([], _) => return r"[^\s\S]".to_owned(),
        (_, []) => return r"[\s\S]".to_owned(),
        (_, [(0x0A, 0x0A)]) => return ".".to_owned(),
        (&[(low, high)], _) if low == high => return character(low, alphabet),
        _ => {}
    }
    let mut spellings =
        vec![format!("[{}]", members(set, alphabet)), format!("[^{}]", members(&rest, alphabet))];
    for (name, named) in NAMED
        .iter()
        .filter(|_| *alphabet == Alphabet::Text && spellings[0].len() > 20)
        .collect::<Vec<_>>()
    {
        for (negation, target) in [("", set), ("^", &rest)] {
            let (extra, missing) = (
                members(&target.without(named), alphabet),
                members(&named.without(target), alphabet),
            );
            spellings.push(match (negation, extra.as_str(), missing.as_str()) {
                ("", "", "") => (*name).to_owned(),
                (_, _, "") => format!("[{negation}{name}{extra}]"),
                _ => format!("[{negation}{name}{extra}--{missing}]"),
            });
        }
    }
    spellings.into_iter().min_by_key(String::len).unwrap_or_default()
}

fn members(set: &CharSet, alphabet: &Alphabet) -> String {
    let mut text = String::new();
    for &(low, high) in set.ranges() {
        text += &character(low, alphabet);
        if high > low {
            let _ = write!(
                text,
                "{}{}",
                if high > low + 1 { "-" } else { "" },
                character(high, alphabet)
            );
        }
    }
    text
}

fn character(code: u32, alphabet: &Alphabet) -> String {
    match char::from_u32(code) {
        Some('\n') => r"\n".to_owned(),
        Some('\r') => r"\r".to_owned(),
        Some('\t') => r"\t".to_owned(),
        Some(c @ ' '..='~') => regex_syntax::escape(c.encode_utf8(&mut [0; 4])),
        Some(c) if *alphabet == Alphabet::Text && c.is_alphanumeric() => c.to_string(),
        _ if code <= 0xFF => format!(r"\x{code:02X}"),
        _ => format!(r"\x{{{code:X}}}"),
    }
}
