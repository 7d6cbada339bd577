//! The methods that `find` adds, alone and together with `captures`.

mod iterators;
mod replace;

use super::companion::Companion;
use super::matcher::Part;
use super::names::Paths;
use super::template::template;
use crate::plan::captures::Captures;
use crate::plan::search::Finder;
use crate::render::engine::search::{Searcher, searcher};
use crate::render::{INLINE, code};
use proc_macro2::Ident;

/// `captures` is the plan of the groups and the name of their struct, if there is one.
pub(super) fn searching(
    companion: &Companion<'_>,
    plan: &Finder,
    captures: Option<&(&Captures, Ident)>,
) -> Part {
    let Paths { bool, usize, option, range, .. } = Paths::new();
    let (input, module) = (companion.input(), &companion.module);
    let Searcher { module: engine, is_match, search } = searcher(plan);
    let search = search.expect("the plan of a struct has a search");
    // A match never starts inside a character.
    let to_character = companion
        .is_text()
        .then(|| code!([] while at < bytes.len() && bytes[at] & 0xC0 == 0x80 { at += 1; }));
    companion.add(
        &code! { [engine, is_match, as_bytes = companion.as_bytes(), to_character, search]
            #engine
            #[inline]
            pub(super) const fn is_match(input: &Input) -> bool { #is_match(input #as_bytes) }
            #[inline]
            pub(super) const fn find_at(input: &Input, mut at: usize) -> Option<Range<usize>> {
                let bytes = input #as_bytes;
                #to_character
                #search::new(at).next(bytes)
            }
        },
    );
    let (matches, split, split_n) = iterators::declare(companion, &search);
    let methods = template! { [input, bool, module, option, range, usize, matches, split, split_n]
        /// Whether the pattern occurs anywhere in the input.
        #[must_use]
        #[inline]
        pub const fn is_match(dfa_input: &#input) -> #bool { #module::is_match(dfa_input) }
        /// The leftmost match in the input.
        #[must_use]
        #[inline]
        pub const fn find(dfa_input: &#input) -> #option<#range> { #module::find_at(dfa_input, 0) }
        /// The leftmost match from an offset on. Anchors and lookbehind see the text before it.
        #[must_use]
        #[inline]
        pub const fn find_at(dfa_input: &#input, dfa_start: #usize) -> #option<#range> {
            #module::find_at(dfa_input, dfa_start)
        }
        /// All matches that do not overlap, from left to right.
        #[inline]
        pub const fn find_iter(dfa_input: &#input) -> #module::#matches<'_> {
            #module::matches(dfa_input)
        }
        /// The pieces of the input between the matches.
        #[inline]
        pub const fn split(dfa_input: &#input) -> #module::#split<'_> { #module::split(dfa_input) }
        /// At most so many pieces. The last is all the rest of the input.
        #[inline]
        pub const fn splitn(dfa_input: &#input, dfa_limit: #usize) -> #module::#split_n<'_> {
            #module::splitn(dfa_input, dfa_limit)
        }
    };
    let mut part = Part { methods, ..Part::default() };
    if let Some((groups, captures)) = captures {
        let found = match groups.replaces_search(plan) {
            true => code!([] if at == 0 { Some(0..input.len()) } else { None }),
            false => code!([] find_at(input, at)),
        };
        companion.add(&code! { [INLINE, found]
            #INLINE
            pub(super) const fn groups_at(input: &Input, at: usize) -> Option<Groups<'_>> {
                Groups::of(input, #found)
            }
        });
        part.extend(iterators::over_captures(companion, captures, &matches));
        part.extend(replace::replacing(companion, captures, &matches));
    }
    part
}
