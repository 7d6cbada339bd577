//! The calls of a search behind pointers, so that one timing loop serves every pattern.

use std::hint::black_box;
use std::ops::Range;

/// One call on one input. It appends its answer, as numbers.
pub type Search = Box<dyn FnMut(&str, &mut Vec<usize>)>;

#[derive(Clone, Copy, PartialEq)]
pub enum Call {
    IsMatch,
    Find,
    FindIter,
    FindCaptures,
}

impl Call {
    pub const ALL: [Self; 4] = [Self::IsMatch, Self::Find, Self::FindIter, Self::FindCaptures];

    pub fn name(self) -> &'static str {
        ["is_match", "find", "find_iter", "find_captures"][self as usize]
    }
}

/// The calls of one item, in the order of [`Call::ALL`]. The number is how many groups it has.
#[derive(Clone, Copy)]
pub struct Searcher(pub [fn(&str, usize, &mut Vec<usize>); 4]);

/// `searcher!(str or bytes, [more options] pattern)`
#[macro_export]
macro_rules! searcher {
    (str, $($rest:tt)*) => { $crate::searcher!(@ [&str] ::core::convert::identity, $($rest)*) };
    (bytes, $($rest:tt)*) => { $crate::searcher!(@ [&[u8]] str::as_bytes, $($rest)*) };
    (@ [$($input:tt)*] $view:path, [$($option:tt)*] $pattern:tt) => {{
        use $crate::searcher::push_span;
        regex_automata_macro::regex_dfa! {
            #[allow(deprecated)]
            #[dfa(find, captures, $($option)*)]
            struct Ours($($input)*) = $pattern;
        }
        $crate::searcher::Searcher([
            |text, _, answer| answer.push(Ours::is_match($view(text)).into()),
            |text, _, answer| push_span(answer, Ours::find($view(text))),
            |text, _, answer| {
                for span in Ours::find_iter($view(text)) {
                    push_span(answer, Some(span));
                }
            },
            |text, groups, answer| match Ours::find_captures($view(text)) {
                Some(found) => {
                    for group in 0..groups {
                        push_span(answer, found.get(group));
                    }
                }
                None => push_span(answer, None),
            },
        ])
    }};
}

#[inline]
pub fn push_span(answer: &mut Vec<usize>, span: Option<Range<usize>>) {
    answer.extend_from_slice(&span.map_or([usize::MAX; 2], |span| [span.start, span.end]));
}

impl Searcher {
    pub fn search(self, call: Call, groups: usize) -> Search {
        let search = self.0[call as usize];
        Box::new(move |text, answer| search(text, groups, answer))
    }
}

/// The same pattern in `regex`. Over bytes it is not Unicode unless it says so, as in the macro.
pub enum Peer {
    Text(regex::Regex),
    Bytes(regex::bytes::Regex),
}

/// `regex` gets its fastest interface for groups, which reuses one buffer of positions.
macro_rules! peer_search {
    ($regex:ident, $view:path, $call:ident) => {{
        let (regex, mut groups) = ($regex.clone(), $regex.capture_locations());
        match $call {
            Call::IsMatch => {
                Box::new(move |text, answer| answer.push(regex.is_match($view(text)).into()))
            }
            Call::Find => Box::new(move |text, answer| {
                push_span(answer, regex.find($view(text)).map(|found| found.range()));
            }),
            Call::FindIter => Box::new(move |text, answer| {
                for found in regex.find_iter($view(text)) {
                    push_span(answer, Some(found.range()));
                }
            }),
            Call::FindCaptures => Box::new(move |text, answer| {
                if regex.captures_read(&mut groups, $view(text)).is_none() {
                    return push_span(answer, None);
                }
                for group in 0..groups.len() {
                    push_span(answer, groups.get(group).map(|(start, end)| start..end));
                }
            }),
        }
    }};
}

impl Peer {
    pub fn new(pattern: &str, over_bytes: bool) -> Result<Self, regex::Error> {
        if over_bytes {
            regex::bytes::RegexBuilder::new(pattern).unicode(false).build().map(Self::Bytes)
        } else {
            regex::Regex::new(pattern).map(Self::Text)
        }
    }

    pub fn groups(&self) -> usize {
        match self {
            Self::Text(regex) => regex.captures_len(),
            Self::Bytes(regex) => regex.captures_len(),
        }
    }

    pub fn is_match(&self, text: &str) -> bool {
        match self {
            Self::Text(regex) => regex.is_match(text),
            Self::Bytes(regex) => regex.is_match(text.as_bytes()),
        }
    }

    pub fn search(&self, call: Call) -> Search {
        match self {
            Self::Text(regex) => peer_search!(regex, std::convert::identity, call),
            Self::Bytes(regex) => peer_search!(regex, str::as_bytes, call),
        }
    }
}

/// Replaces `answer` by the answers for all the inputs.
pub fn pass(search: &mut Search, inputs: &[String], answer: &mut Vec<usize>) {
    answer.clear();
    for input in inputs {
        search(black_box(input), answer);
    }
    black_box(answer);
}
