//! The methods that `find` adds, alone and together with `captures`. They are the same on a
//! `struct` and on a variant of a set.

use super::captures::CapturesType;
use super::names::{self, Paths};
use super::template::template;
use super::types::Types;
use crate::render::{Code, Helper, INLINE, Path, code};
use proc_macro2::TokenStream;

/// The pattern that a method is about.
pub(super) struct Subject {
    /// As `SearchPaths::search`. For a set, `new` takes the index first, and `index()` returns it.
    pub(super) search: Path,
    /// For a set: `self,` and the argument for its index.
    pub(super) receiver: TokenStream,
    pub(super) index: TokenStream,
    pub(super) captures_without_search: bool,
}

/// `kind` is the shared type, and `suffix` that of its name for this item.
fn alias(
    types: &mut Types<'_>,
    (suffix, kind): (&str, &str),
    doc: &str,
    parameters: &str,
    arguments: &Code,
) -> TokenStream {
    types.add(&code! { [doc = Code::spelt(format!("{doc:?}")), name = types.name(suffix), parameters, kind, arguments]
        #[doc = #doc]
        pub type #name<'a, #parameters> = shared::#kind<'a, #arguments>;
    });
    types.path(suffix)
}

/// `groups` is the layout of the item's struct of groups, if it has one.
pub(super) fn methods(
    types: &mut Types<'_>,
    subject: &Subject,
    groups: Option<&CapturesType<'_>>,
) -> TokenStream {
    let (Paths { bool, usize, option, range, .. }, (input, as_bytes)) =
        (Paths::new(), types.input());
    let (Subject { search, receiver, index, .. }, scope) = (subject, types.scope);
    let name = Code::spelt(format!("{:?}", names::unraw(&types.item.name)));
    types.add(&code! { [search, name, INLINE, as_bytes = types.as_bytes()]
        impl shared::Search for #search {
            const NAME: &'static ::core::primitive::str = #name;

            #INLINE
            fn next_match(&mut self, input: &shared::Input) -> Option<::core::ops::Range<usize>> {
                self.next::<false>(input #as_bytes)
            }
        }
    });
    let of = code!([search] #search);
    let (new, search) = (scope.path(&scope.helper(Helper::Iterators, "lazy")), scope.path(search));
    let fresh = template!([search, index] #search::new(#index 0));
    // A match never starts inside a character.
    let start = match scope.target.units == crate::Alphabet::Text {
        true => {
            template!([next = scope.path(&scope.helper(Helper::TextUnits, "next_start"))] if start == 0 { 0 } else { #next(input.as_bytes(), start) })
        }
        false => template!([] start),
    };
    // A set's `Matches` is the iterator over its variants.
    let matches = if receiver.is_empty() { "Matches" } else { "Ranges" };
    let callee = if receiver.is_empty() { template!([] Self::) } else { template!([] self.) };
    let mut methods = template! { [receiver, input, bool, fresh, as_bytes, option, range, callee, usize, search, index, start, new,
        matches = alias(types, (matches, "Matches"), "An iterator over the ranges of matches.", "", &of),
        split = alias(types, ("Split", "Split"), "An iterator over the text between matches.", "", &of),
        split_n = alias(types, ("SplitN", "SplitN"), "An iterator over a limited number of pieces between matches.", "", &of)]
        /// Whether the pattern occurs anywhere in the input.
        #[must_use]
        #[inline]
        pub const fn is_match(#receiver input: &#input) -> #bool { #search::first::<true>(#index 0, input #as_bytes).is_some() }

        /// The leftmost match in the input.
        #[must_use]
        #[inline]
        pub const fn find(#receiver input: &#input) -> #option<#range> { #callee find_at(input, 0) }

        /// The leftmost match from an offset on. Anchors and lookbehind see the text before it.
        #[must_use]
        #[inline]
        pub const fn find_at(#receiver input: &#input, start: #usize) -> #option<#range> {
            #search::first::<false>(#index #start, input #as_bytes)
        }

        /// All matches that do not overlap, from left to right.
        #[inline]
        pub const fn find_iter(#receiver input: &#input) -> #matches<'_> { #new(input, #fresh, ()) }

        /// The pieces of the input between the matches.
        #[inline]
        pub const fn split(#receiver input: &#input) -> #split<'_> { #new(input, #fresh, (0, #usize::MAX)) }

        /// At most so many pieces. The last is all the rest of the input.
        #[inline]
        pub const fn splitn(#receiver input: &#input, limit: #usize) -> #split_n<'_> { #new(input, #fresh, (0, limit)) }
    };
    methods.extend(groups.map(|groups| with_groups(types, subject, groups, [new, fresh, callee])));
    methods
}

fn with_groups(
    types: &mut Types<'_>,
    subject: &Subject,
    groups: &CapturesType<'_>,
    [new, fresh, callee]: [TokenStream; 3],
) -> TokenStream {
    let (Paths { usize, option, .. }, input) = (Paths::new(), types.input().0);
    let (Subject { search, receiver, index, .. }, captures) = (subject, types.name("Captures"));
    types.add(&code! { [capture = types.scope.helper(Helper::Replace, "Capture"), search, captures,
        index = if groups.has_index { "search.index()," } else { "" }, names = groups.names]
        impl<'a> #capture<'a, #search> for #captures<'a> {
            #[inline]
            fn of(search: &#search, input: &'a shared::Input, found: ::core::ops::Range<usize>) -> Option<Self> {
                let _ = search;
                Self::dfa_of(#index input, Some(found))
            }

            #[inline]
            fn groups(&self) -> (&shared::Groups<'a>, shared::Names) { (&self.dfa_groups, #names) }
        }
    });
    let of = code!([search, captures] #search, #captures<'a>);
    let found = match subject.captures_without_search {
        true => {
            template!([option] if start == 0 { #option::Some(0..input.len()) } else { #option::None })
        }
        false => template!([callee] #callee find_at(input, start)),
    };
    let piece = if types.is_text() {
        template!([] ::core::fmt::Display)
    } else {
        template!([input] ::core::convert::AsRef<#input>)
    };
    // rustdoc lists no methods or traits for an alias of a private type.
    let usage = if types.is_text() {
        "It is `Display`, so `to_string` gives the result."
    } else {
        "Its method `write_to(closure)` hands over the result, a slice at a time."
    };
    let about = |means| format!("The input with matches replaced by {means}. {usage}");
    template! { [receiver, input, option, captures = types.path("Captures"), callee, usize, index, found, new, fresh, piece,
        iterator = alias(types, ("CaptureMatches", "CaptureMatches"), "An iterator over the groups of each match.", "", &of),
        replaced = alias(types, ("Replaced", "Replaced"), &about("a template"), "", &of),
        with = alias(types, ("ReplacedWith", "ReplacedWith"), &about("a closure"), "C, F", &code!([search] #search, C, F))]
        /// The groups of the leftmost match.
        #[must_use]
        #[inline]
        pub const fn find_captures(#receiver input: &#input) -> #option<#captures<'_>> { #callee find_captures_at(input, 0) }

        /// The groups of the match that `find_at` gives.
        #[must_use]
        #[inline]
        pub const fn find_captures_at(#receiver input: &#input, start: #usize) -> #option<#captures<'_>> {
            #captures::dfa_of(#index input, #found)
        }

        /// The groups of each match that `find_iter` gives.
        #[inline]
        pub const fn captures_iter(#receiver input: &#input) -> #iterator<'_> { #new(input, #fresh, ::core::marker::PhantomData) }

        /// The input with its first match replaced. In the template `$1`, `$name` and `${name}`
        /// stand for groups, and `$$` for a dollar sign.
        #[inline]
        pub const fn replace<'input>(#receiver input: &'input #input, template: &'input #input) -> #replaced<'input> {
            #callee replacen(input, 1, template)
        }

        /// Like `replace`, for every match.
        #[inline]
        pub const fn replace_all<'input>(#receiver input: &'input #input, template: &'input #input) -> #replaced<'input> {
            #callee replacen(input, 0, template)
        }

        /// Like `replace`, for at most so many matches. A limit of 0 means all of them.
        #[inline]
        pub const fn replacen<'input>(#receiver input: &'input #input, limit: #usize, template: &'input #input) -> #replaced<'input> {
            #new(input, #fresh, (limit, (template, ::core::marker::PhantomData)))
        }

        /// The input with each match replaced by what the closure makes of its groups. The closure
        /// runs each time that the value is written.
        #[inline]
        pub const fn replace_all_with<'input, F, P>(#receiver input: &'input #input, closure: F) -> #with<'input, #captures<'input>, F>
        where
            F: ::core::ops::FnMut(#captures<'input>) -> P,
            P: #piece,
        {
            #new(input, #fresh, (0, (::core::cell::RefCell::new(closure), ::core::marker::PhantomData)))
        }
    }
}

/// `captures`, for the whole input. With `must_check`, the pass for groups would accept any text.
pub(super) fn whole_captures(
    types: &Types<'_>,
    [receiver, index]: [&TokenStream; 2],
    must_check: bool,
) -> TokenStream {
    let option = Paths::new().option;
    let check =
        must_check.then(|| template!([option] if !Self::matches(input) { return #option::None; }));
    template! { [receiver, input = types.input().0, option, captures = types.path("Captures"), check, index]
        /// The groups, if the whole input matches.
        #[must_use]
        #[inline]
        pub const fn captures(#receiver input: &#input) -> #option<#captures<'_>> {
            #check
            #captures::dfa_of(#index input, #option::Some(0..input.len()))
        }
    }
}
