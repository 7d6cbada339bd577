//! The words for what could have come next in each state, as in "`0`-`9` or `:`".

use crate::Alphabet;
use crate::automaton::{Machine, StateId};
use crate::support::{CollectVec, Interner, PushAll};
use std::ops::Range;

pub(crate) struct Expected {
    /// Each distinct phrase once.
    pub(crate) text: String,
    /// For each state, where its phrase is.
    pub(crate) phrases: Vec<Range<usize>>,
}

/// Nobody reads a longer list, so the rest of it is summed up.
const MAX_ITEMS: usize = 20;
const MAX_WIDE_RANGES: usize = 4;
/// A range that is longer, such as all that is printable, is not cut into letters and signs.
const MAX_CUT_RANGE: u32 = 32;

impl Expected {
    pub(crate) fn new(machine: &Machine, alphabet: &Alphabet) -> Self {
        let (mut text, mut phrases) = (String::new(), Vec::new());
        let (mut keys, mut distinct) = (Interner::<u32>::new(), Vec::new());
        for state in (0..machine.len()).map(StateId::new) {
            let mut key = machine.row(state).iter().map(|next| next.0.min(1)).collect_vec();
            key.push(machine.accepts(state).into());
            let number = keys.intern(&key) as usize;
            if number == distinct.len() {
                let start = text.len();
                text += &phrase(machine, state, *alphabet == Alphabet::Text);
                distinct.push(start..text.len());
            }
            phrases.push(distinct[number].clone());
        }
        Self { text, phrases }
    }
}

fn phrase(machine: &Machine, state: StateId, is_text: bool) -> String {
    let [allowed, refused] = [true, false].map(|is_live| {
        machine.classes.chars(|class| (machine.next(state, class) != StateId::DEAD) == is_live)
    });
    let (allowed, refused) = (allowed.ranges(), refused.ranges());
    let any = if is_text { "any character" } else { "any byte" };
    // A set that has the very first character is nearly always written as `.` or `[^…]`.
    let is_negated = allowed.first().is_some_and(|first| first.0 == 0)
        && allowed.last().is_some_and(|last| last.1 >= 0xFF);
    let mut choices = match refused {
        [] => vec![any.to_owned()],
        _ if is_negated => vec![format!("{any} but {}", list(&items(refused, is_text)))],
        _ => items(allowed, is_text),
    };
    choices.push_all(machine.accepts(state).then(|| "the end".to_owned()));
    list(&choices)
}

fn items(ranges: &[(u32, u32)], is_text: bool) -> Vec<String> {
    let narrow = ranges.iter().take_while(|range| range.0 < 0x80).count();
    let shown = if ranges.len() - narrow > MAX_WIDE_RANGES { narrow } else { ranges.len() };
    let mut items = Vec::new();
    for &(mut low, high) in &ranges[..shown] {
        let is_cut = high - low < MAX_CUT_RANGE;
        while low <= high {
            let end = if is_cut { high.min(last_of_its_kind(low)) } else { high };
            let last = if end == low + 1 { low } else { end };
            let (first_name, last_name) = (name(low, is_text), name(last, is_text));
            items.push(if last == low { first_name } else { format!("{first_name}-{last_name}") });
            low = last + 1;
        }
    }
    if items.len() > MAX_ITEMS {
        items.truncate(MAX_ITEMS);
        items.push("certain others".to_owned());
    } else if shown < ranges.len() {
        let what = if is_text { "characters" } else { "bytes" };
        items.push(format!("certain {what} outside ASCII"));
    }
    items
}

/// Ranges of digits, letters and control characters read well, and those of signs do not.
fn last_of_its_kind(c: u32) -> u32 {
    match u8::try_from(c) {
        Ok(b'0'..=b'9') => b'9'.into(),
        Ok(b'A'..=b'Z') => b'Z'.into(),
        Ok(b'a'..=b'z') => b'z'.into(),
        Ok(..b' ') => 0x1F,
        Ok(..0x80) => c,
        _ => u32::MAX,
    }
}

fn name(c: u32, is_text: bool) -> String {
    match char::from_u32(c).filter(|c| is_text && !c.is_ascii()) {
        Some(wide) => format!("`{}`", wide.escape_debug()),
        None if matches!(c, 0x20..0x7F) => format!("`{}`", char::from(c as u8)),
        None if c <= 0xFF => format!("`{}`", (c as u8).escape_ascii()),
        None => format!("`\\u{{{c:x}}}`"),
    }
}

fn list(items: &[String]) -> String {
    match items {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => items.concat(),
    }
}
