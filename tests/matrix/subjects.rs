//! The compiled items, and their answers in each way. `expected.rs` gives the oracles' answers.
#![allow(deprecated, reason = "random patterns draw warnings")]

use crate::backtrack::Groups;
use crate::cases::Recipe;
use crate::cases::grid::{Alphabet, Feature, Form, Setting, Way};
use crate::cases::inputs::Input;
use regex_automata_macro::{FromPattern, Lexer, regex_dfa};
use std::fmt::Debug;
use std::ops::Range;

/// Takes an input and the number of groups, and gives the answers as `Debug` writes them.
pub type Run = fn(&Input, usize) -> String;

pub struct Subject {
    pub name: &'static str,
    pub recipe: fn() -> Recipe,
    pub runs: &'static [(Way, Run)],
}

/// How many groups are asked of each variant of a set, whether or not it has so many.
pub const SHARED_GROUPS: usize = 8;

/// The rule, the span, and the mode after it.
pub type Token = (Option<usize>, Range<usize>, usize);

/// The text of each field of a parsed value or a token.
pub type Fields<'a> = Vec<Option<&'a [u8]>>;

macro_rules! subject {
    ($item:ident, $read:ident, [$($way:ident),*], $form:ident, $setting:ident, $alphabet:ident,
        $seed:literal, $([$($feature:ident),*] $pattern_seed:literal),*) => {
        Subject {
            name: stringify!($item),
            recipe: || Recipe {
                form: Form::$form,
                setting: Setting::$setting,
                alphabet: Alphabet::$alphabet,
                patterns: vec![$((vec![$(Feature::$feature),*], $pattern_seed)),*],
                seed: $seed,
            },
            runs: &[$((Way::$way, |input, _groups| {
                show(&run!($way, $item, $read(&input.bytes), input, _groups))
            })),*],
        }
    };
}

/// The answers of `$item` for `$text`, which is `$input` in the type that the item reads.
macro_rules! run {
    (Call, $item:ident, $text:expr, $input:ident, $groups:ident) => {
        $item($text)
    };
    (Validate, $item:ident, $text:expr, $input:ident, $groups:ident) => {
        ($item::matches($text), $item::prefix($text), $item::mismatch($text))
    };
    (Stream, $item:ident, $text:expr, $input:ident, $groups:ident) => {
        each(&$input.splits, &|ends| {
            let (mut stream, mut start, mut states) = ($item::new(), 0, Vec::new());
            for &end in ends {
                stream.feed(&$input.bytes[std::mem::replace(&mut start, end)..end]);
                states.push((stream.is_accepting(), stream.is_dead()));
            }
            states
        })
    };
    (Occurs, $($rest:tt)*) => {
        run!(Call, $($rest)*)
    };
    (IsMatch, $item:ident, $text:expr, $input:ident, $groups:ident) => {
        $item::is_match($text)
    };
    (Find, $item:ident, $text:expr, $input:ident, $groups:ident) => {
        (
            $item::find($text),
            each(&$input.starts, &|&start| $item::find_at($text, start)),
            all(&mut $item::find_iter($text)),
        )
    };
    (Captures, $item:ident, $text:expr, $input:ident, $groups:ident) => {
        groups!($item::captures($text), $groups)
    };
    (FindCaptures, $item:ident, $text:expr, $input:ident, $groups:ident) => {{
        let mut matches = $item::captures_iter($text);
        (
            groups!($item::find_captures($text), $groups),
            each(&$input.starts, &|&start| groups!($item::find_captures_at($text, start), $groups)),
            until_none(&mut || groups!(matches.next(), $groups)),
        )
    }};
    (Classify, $item:ident, $text:expr, $input:ident, $groups:ident) => {{
        let mut all = $item::all($text);
        ($item::of($text).map(|it| it as usize), until_none(&mut || Some(all.next()? as usize)))
    }};
    (ClassifyAnywhere, $($rest:tt)*) => {
        run!(Classify, $($rest)*)
    };
    (AsValues, $item:ident, $text:expr, $input:ident, $groups:ident) => {
        each(&Vec::from_iter(0..$item::ALL.len()), &|&place| {
            let rule = || $item::ALL.into_iter().nth(place).unwrap();
            let mut matches = rule().captures_iter($text);
            (
                (rule().pattern(), rule().matches($text), rule().is_match($text)),
                groups!(rule().captures($text), SHARED_GROUPS),
                each(&$input.starts, &|&start| rule().find_at($text, start)),
                until_none(&mut || groups!(matches.next(), SHARED_GROUPS)),
            )
        })
    };
    (Watch, $item:ident, $text:expr, $input:ident, $groups:ident) => {
        watch($input, &|| {
            let mut watcher = $item::watcher();
            Box::new(move |chunk| Some((0, watcher.feed(chunk)?)))
        })
    };
    (WatchSet, $item:ident, $text:expr, $input:ident, $groups:ident) => {
        watch($input, &|| {
            let mut watcher = $item::watcher();
            Box::new(move |chunk| watcher.feed(chunk).map(|(rule, end)| (rule as usize, end)))
        })
    };
    (Lex, $item:ident, $text:expr, $input:ident, $groups:ident) => {
        lex!($item, $text, $input, |lexer| 0)
    };
    (LexChunks, $item:ident, $text:expr, $input:ident, $groups:ident) => {
        lex_chunks!($item, $text, $input, |lexer| 0)
    };
    (LexModes, $item:ident, $text:expr, $input:ident, $groups:ident) => {
        lex!($item, $text, $input, |lexer| lexer.mode() as usize)
    };
    (LexModesInChunks, $item:ident, $text:expr, $input:ident, $groups:ident) => {
        lex_chunks!($item, $text, $input, |lexer| lexer.mode() as usize)
    };
    (Parse, $item:ident, $text:expr, $input:ident, $groups:ident) => {
        match $item::parse($text) {
            Ok(value) => Ok(value.fields()),
            Err(error) => Err(error.offset()),
        }
    };
    (ParseVariant, $($rest:tt)*) => {
        run!(Parse, $($rest)*)
    };
    (LexGroups, $item:ident, $text:expr, $input:ident, $groups:ident) => {{
        let from = |&start: &usize| {
            let mut lexer = $item::lexer_at($text, start);
            until_none(&mut || {
                let token = if let Ok(token) = lexer.next()? { Some(token.fields()) } else { None };
                Some((token, lexer.span()))
            })
        };
        (from(&0), each(&$input.starts, &from))
    }};
}

macro_rules! groups {
    ($found:expr, $count:ident) => {
        match $found {
            Some(found) => Some(numbered($count, &|group| found.get(group))),
            None => None,
        }
    };
}

macro_rules! tokens {
    ($lexer:ident, $mode:expr) => {
        until_none::<Token>(&mut || {
            let rule = if let Ok(token) = $lexer.next()? { Some(token as usize) } else { None };
            Some((rule, $lexer.span(), $mode))
        })
    };
}

macro_rules! lex {
    ($item:ident, $text:expr, $input:ident, |$lexer:ident| $mode:expr) => {{
        let mut $lexer = $item::lexer($text);
        let from = |&start: &usize| {
            let mut $lexer = $item::lexer_at($text, start);
            tokens!($lexer, $mode)
        };
        (tokens!($lexer, $mode), each(&$input.starts, &from))
    }};
}

macro_rules! lex_chunks {
    ($item:ident, $text:expr, $input:ident, |$lexer:ident| $mode:expr) => {
        each(&$input.splits, &|ends| {
            let (text, mut tokens, mut end) = ($text, Vec::new(), 0);
            let mut $lexer = $item::lexer(&text[..0]);
            for &cut in ends {
                let start = end - $lexer.remainder().len();
                end = $input.offsets[$input.unit_at(cut)];
                $lexer = $lexer.resume(&text[start..end]).partial();
                tokens.append(&mut tokens!($lexer, $mode));
                assert!($lexer.needs_more());
            }
            let rest = $lexer.remainder();
            $lexer = $lexer.resume(rest);
            tokens.append(&mut tokens!($lexer, $mode));
            tokens
        })
    };
}

fn as_text(bytes: &[u8]) -> &str {
    std::str::from_utf8(bytes).unwrap()
}

fn in_bytes<'a, T: AsRef<[u8]> + ?Sized>(fields: &[Option<&'a T>]) -> Fields<'a> {
    each(fields, &|field| field.map(T::as_ref))
}

fn as_bytes(bytes: &[u8]) -> &[u8] {
    bytes
}

// These take `dyn` so that they are compiled once, and not for each item.

pub fn show(answers: &dyn Debug) -> String {
    format!("{answers:?}")
}

pub fn each<T, U>(values: &[T], answer: &dyn Fn(&T) -> U) -> Vec<U> {
    values.iter().map(answer).collect()
}

fn all(ranges: &mut dyn Iterator<Item = Range<usize>>) -> Vec<Range<usize>> {
    until_none(&mut || ranges.next())
}

type Feed = Box<dyn FnMut(&[u8]) -> Option<(usize, usize)>>;

/// For each split of the input, the places and the ends that a new watcher reports.
fn watch(input: &Input, new: &dyn Fn() -> Feed) -> Vec<Vec<(usize, usize)>> {
    each(&input.splits, &|cuts| {
        let (mut feed, mut found, mut at) = (new(), Vec::new(), 0);
        for &cut in cuts {
            found.extend(until_none(&mut || {
                let (place, length) = feed(&input.bytes[at..cut])?;
                at += length;
                Some((place, at))
            }));
            at = cut;
        }
        found
    })
}

/// Gives up on an iterator that never ends, so that it fails a test and does not hang it.
fn until_none<T>(next: &mut dyn FnMut() -> Option<T>) -> Vec<T> {
    std::iter::from_fn(next).take(100_000).collect()
}

fn numbered(count: usize, get: &dyn Fn(usize) -> Option<Range<usize>>) -> Groups {
    (0..=count).map(get).collect()
}

include!(concat!(env!("OUT_DIR"), "/matrix.rs"));
