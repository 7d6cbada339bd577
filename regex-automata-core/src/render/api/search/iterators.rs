//! The iterators over matches, over their groups, and over the text between them.

use crate::render::api::companion::Companion;
use crate::render::api::matcher::Part;
use crate::render::api::names::Paths;
use crate::render::api::template::template;
use crate::render::{Code, INLINE, Path, code};
use proc_macro2::Ident;

/// The types for `find_iter`, `split` and `splitn`, with a function that makes each.
pub(super) fn declare(companion: &Companion<'_>, search: &Path) -> (Code, Code, Code) {
    let fields = [code!([] input: &'a Input), code!([search] search: super::#search)];
    let matches =
        companion.declare("Matches", "An iterator over the ranges of matches.", "<'a>", &fields);
    let fields = [code!([matches] matches: super::#matches<'a>), code!([] from: usize)];
    let split =
        companion.declare("Split", "An iterator over the text between matches.", "<'a>", &fields);
    let fields = [code!([split] split: super::#split<'a>), code!([] left: usize)];
    let split_n = companion.declare(
        "SplitN",
        "An iterator over a limited number of pieces between matches.",
        "<'a>",
        &fields,
    );
    companion.add(&code! { [matches, search, INLINE, as_bytes = companion.as_bytes(),
         split, split_n]
        #[inline]
        pub(super) const fn matches(input: &Input) -> #matches<'_> {
            #matches { input, search: #search::new(0) }
        }
        impl Iterator for #matches<'_> {
            type Item = Range<usize>;
            #INLINE
            fn next(&mut self) -> Option<Range<usize>> { self.search.next(self.input #as_bytes) }
        }
        impl FusedIterator for #matches<'_> {}

        #[inline]
        pub(super) const fn split(input: &Input) -> #split<'_> {
            #split { matches: matches(input), from: 0 }
        }
        impl<'a> #split<'a> {
            #[inline]
            fn rest(&mut self) -> Option<&'a Input> {
                self.matches.input.get(::core::mem::replace(&mut self.from, usize::MAX)..)
            }
        }
        impl<'a> Iterator for #split<'a> {
            type Item = &'a Input;
            #[inline]
            fn next(&mut self) -> Option<&'a Input> {
                let Some(found) = self.matches.next() else { return self.rest() };
                self.matches.input.get(::core::mem::replace(&mut self.from, found.end)..found.start)
            }
        }
        impl FusedIterator for #split<'_> {}

        #[inline]
        pub(super) const fn splitn(input: &Input, left: usize) -> #split_n<'_> {
            #split_n { split: split(input), left }
        }
        impl<'a> Iterator for #split_n<'a> {
            type Item = &'a Input;
            #[inline]
            fn next(&mut self) -> Option<&'a Input> {
                self.left = self.left.checked_sub(1)?;
                if self.left == 0 { self.split.rest() } else { self.split.next() }
            }
        }
        impl FusedIterator for #split_n<'_> {}
    });
    (matches, split, split_n)
}

/// Only code outside the module can name `captures`, so the iterator is implemented there.
pub(super) fn over_captures(companion: &Companion<'_>, captures: &Ident, matches: &Code) -> Part {
    let (Paths { option, usize, .. }, input) = (Paths::new(), companion.input());
    let fields = [code!([matches] matches: super::#matches<'a>)];
    let iterator = companion.declare(
        "CaptureMatches",
        "An iterator over the groups of each match.",
        "<'a>",
        &fields,
    );
    companion.add(&code! { [iterator]
        #[inline]
        pub(super) const fn capture_matches(input: &Input) -> #iterator<'_> {
            #iterator { matches: matches(input) }
        }
        #[inline]
        pub(super) fn next_groups<'a>(all: &mut #iterator<'a>) -> Option<Groups<'a>> {
            Groups::of(all.matches.input, all.matches.next())
        }
    });
    let module = &companion.module;
    let private = template! { [module, iterator, captures, option]
        impl<'input> ::core::iter::Iterator for #module::#iterator<'input> {
            type Item = #captures<'input>;
            #[inline]
            fn next(&mut self) -> #option<Self::Item> {
                #captures::dfa_new(#module::next_groups(self))
            }
        }
        impl ::core::iter::FusedIterator for #module::#iterator<'_> {}
    };
    let methods = template! { [input, option, captures, usize, module, iterator]
        /// The groups of the leftmost match.
        #[must_use]
        #[inline]
        pub const fn find_captures(dfa_input: &#input) -> #option<#captures<'_>> {
            Self::find_captures_at(dfa_input, 0)
        }
        /// The groups of the match that `find_at` gives.
        #[must_use]
        #[inline]
        pub const fn find_captures_at(
            dfa_input: &#input, dfa_start: #usize,
        ) -> #option<#captures<'_>> {
            #captures::dfa_new(#module::groups_at(dfa_input, dfa_start))
        }
        /// The groups of each match that `find_iter` gives.
        #[inline]
        pub const fn captures_iter(dfa_input: &#input) -> #module::#iterator<'_> {
            #module::capture_matches(dfa_input)
        }
    };
    Part { private, methods, ..Part::default() }
}
