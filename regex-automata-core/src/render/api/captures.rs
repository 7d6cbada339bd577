//! The struct of capture groups.

use super::names;
use super::types::Types;
use crate::render::{Code, Helper, code};
use crate::term::Group;
use proc_macro2::{Ident, Span};

/// What tells the struct of one pattern from that of a set.
pub(super) struct CapturesType<'a> {
    /// Those that get a field, if they have a name.
    pub(super) groups: &'a [Group],
    pub(super) tag_count: usize,
    /// Whether `dfa_of` takes the `index` of a pattern first, which the struct then keeps as
    /// `dfa_index`.
    pub(super) has_index: bool,
    /// An expression of `bytes`, `start` and `end` for the tags.
    pub(super) tags: Code,
    /// An expression of `self` for the names of the groups.
    pub(super) names: Code,
}

/// The value of a `Names`.
pub(super) fn group_names(groups: &[Group]) -> Code {
    let named = groups.iter().rposition(|group| group.name.is_some()).map_or(0, |last| last + 1);
    let names = groups[..named].iter().map(|group| group.name.as_deref().unwrap_or(""));
    Code::spelt(format!("&{:?}", Vec::from_iter(names)))
}

/// Declares the struct. `dfa_of(input, found)` makes one from the range of a match.
pub(super) fn declare(types: &mut Types<'_>, captures_type: &CapturesType<'_>) {
    let (name, input) =
        (types.name("Captures"), if types.is_text() { "::core::primitive::str" } else { "[u8]" });
    types.scope.helper(Helper::Groups, "");
    let scope = types.scope;
    let cut = || match scope.target.is_small {
        true => scope.helper(Helper::CutApart, "cut_apart"),
        false => scope.helper(Helper::TextInput, "cut"),
    };
    let [mut fields, mut values, mut shown]: [Code; 3] = Default::default();
    for (number, group, field) in named_groups(captures_type.groups) {
        let (kind, value) = match group.optional {
            true => (
                code!([input] Option<&'input #input>),
                code!([number = number + 1] shared::text_of(&dfa_groups, #number)),
            ),
            false => (
                code!([input] &'input #input),
                code!([cut = cut(), tag = 2 * number] #cut(input, tags[#tag], tags[#tag + 1])),
            ),
        };
        let (doc, label) = (
            format!("\"The text of group {}.\"", number + 1),
            format!("{:?}", names::unraw(&field)),
        );
        let field = Code::spelt(field.to_string());
        fields.push(&code!([doc = doc.as_str(), field, kind] #[doc = #doc] pub #field: #kind,));
        values.push(&code!([field, value] #field: #value,));
        shown.push(&code!([label = label.as_str(), field] .field(#label, &self.#field)));
    }
    let [index, index_field, index_value] =
        ["index: usize,", "dfa_index: usize,", "dfa_index: index,"]
            .map(|code| captures_type.has_index.then_some(code));
    let doc = Code::spelt(format!("\"The groups of a match of `{}`.\"", types.item.name));
    let label = Code::spelt(format!("\"{}Captures\"", names::unraw(&types.item.name)));
    types.add(&code! { [doc, name, fields, index_field, count = captures_type.tag_count, index, input, as_bytes = types.as_bytes(),
        tags = captures_type.tags, values, index_value, label, shown, names = captures_type.names]
        #[doc = #doc]
        pub struct #name<'input> {
            #fields
            #index_field
            dfa_groups: shared::Groups<'input, [usize; #count]>,
        }

        impl<'input> #name<'input> {
            // As for `Search::new`.
            #[inline(always)]
            pub(in super::super) const fn dfa_of(#index input: &'input #input, found: Option<::core::ops::Range<usize>>) -> Option<Self> {
                let (bytes, Some(::core::ops::Range { start, end })) = (input #as_bytes, found) else { return None };
                let Some(tags) = (#tags) else { return None };
                let dfa_groups = shared::Groups { input, start, end, tags };
                Some(Self { #values #index_value dfa_groups })
            }

            /// The span of a group, if it exists and took part. Group 0 is the whole match.
            #[must_use]
            #[inline]
            pub const fn get(&self, group: usize) -> Option<::core::ops::Range<usize>> {
                shared::span_of(&self.dfa_groups, group)
            }

            /// The text of a group, if it exists and took part. Group 0 is the whole match.
            #[must_use]
            #[inline]
            pub const fn text(&self, group: usize) -> Option<&'input #input> {
                shared::text_of(&self.dfa_groups, group)
            }
        }

        impl ::core::marker::Copy for #name<'_> {}
        #[automatically_derived]
        impl ::core::clone::Clone for #name<'_> {
            #[inline]
            fn clone(&self) -> Self { *self }
        }

        impl ::core::cmp::Eq for #name<'_> {}
        impl ::core::cmp::PartialEq for #name<'_> {
            #[inline]
            fn eq(&self, other: &Self) -> bool { shared::are_equal(&self.dfa_groups, &other.dfa_groups) }
        }

        impl ::core::fmt::Debug for #name<'_> {
            #[inline]
            fn fmt(&self, out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                out.debug_struct(#label).field("0", &(self.dfa_groups.start..self.dfa_groups.end)) #shown .finish_non_exhaustive()
            }
        }

        /// The text of a group. Panics if there is no such group, or if it took no part.
        impl ::core::ops::Index<usize> for #name<'_> {
            type Output = #input;

            #[inline]
            #[track_caller]
            fn index(&self, group: usize) -> &#input { shared::indexed(&self.dfa_groups, group, &group) }
        }

        /// The text of a named group. Panics if there is no such group, or if it took no part.
        impl ::core::ops::Index<&::core::primitive::str> for #name<'_> {
            type Output = #input;

            #[inline]
            #[track_caller]
            fn index(&self, name: &::core::primitive::str) -> &#input {
                shared::indexed(&self.dfa_groups, shared::number_of(#names, name), &name)
            }
        }
    });
    types.named = Some(name);
}

/// Each named group with its index and its field. What no identifier can hold becomes `_`, and a
/// name that is still unusable or taken gains a `_`.
fn named_groups(groups: &[Group]) -> Vec<(usize, &Group, Ident)> {
    // Only the first is a field. The others are reserved, as users know them with the `_`.
    let mut taken = ["dfa_groups", "dfa_match", "dfa_tags", "dfa_input"].map(String::from).to_vec();
    let mut named = Vec::new();
    for (index, group) in groups.iter().enumerate() {
        let Some(written) = &group.name else { continue };
        let fits = |i, c| {
            if i == 0 { unicode_ident::is_xid_start(c) } else { unicode_ident::is_xid_continue(c) }
        };
        let mut name: String =
            written.char_indices().map(|(i, c)| if fits(i, c) { c } else { '_' }).collect();
        let field = loop {
            let is_anothers =
                name != *written && groups.iter().any(|other| other.name.as_ref() == Some(&name));
            match names::identifier(&name, Span::call_site()) {
                Some(field) if !is_anothers && !taken.contains(&name) => break field,
                _ => name.push('_'),
            }
        };
        taken.push(name);
        named.push((index, group, field));
    }
    named
}
