//! The struct of capture groups, and the methods that fill it.

use super::item::Item;
use super::matcher::Part;
use super::names::{self, Paths};

use super::number;
use crate::Alphabet;
use crate::plan::captures::Captures;
use crate::render::api::template::template;
use crate::render::engine::captures::{Tagger, tagger};
use crate::term::Group;
use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

impl Item {
    pub(super) fn captures(&self, alphabet: &Alphabet, plan: &Captures, can_find: bool) -> Part {
        let Self { conditions, visibility, name, .. } = self;
        let Paths { usize, option, range, .. } = Paths::new();
        let (input, as_bytes) = names::input_type(alphabet);
        let Tagger { module, tags } = tagger(&plan.scanner, &plan.registers);

        let (mut fields, mut values, mut shown) = (Vec::new(), Vec::new(), TokenStream::new());
        for (index, group, field) in named_groups(&plan.groups) {
            let (doc, open, close) = (
                format!("The text of group {}.", index + 1),
                number(2 * index),
                number(2 * index + 1),
            );
            let text = template!([open, close] slices::slice(dfa_input, dfa_tags[#open], dfa_tags[#close]));
            let label = field.to_string().replace("r#", "");
            shown.extend(template!([label, field] .field(#label, &self.#field)));
            if group.optional {
                fields.push(template!([doc, field, option, input] #[doc = #doc] pub #field: #option<&'input #input>));
                values.push(template!([field, close, usize, option, text] #field: if dfa_tags[#close] == #usize::MAX { #option::None } else { #option::Some(#text) }));
            } else {
                fields.push(quote!(#[doc = #doc] pub #field: &'input #input));
                values.push(quote!(#field: #text));
            }
        }
        let (groups, doc) =
            (names::suffixed(name, "Captures"), format!("The groups of a match of `{name}`."));
        let (tag_count, slices) = (number(2 * plan.groups.len()), slices_module(alphabet));
        let public = template! { [conditions, doc, visibility, groups,
             fields = quote!(#(#fields,)*), usize, tag_count, input]
            #conditions
            #[doc = #doc]
            #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq)]
            #visibility struct #groups<'input> {
                #fields
                dfa_match: [#usize; 2],
                dfa_tags: [#usize; #tag_count],
                dfa_input: ::core::marker::PhantomData<&'input #input>,
            }
        };
        let inline = super::inline_always();
        let private = template! { [module, slices, groups, inline, input, usize, option, tags,
             as_bytes, values = quote!(#(#values,)*), range, shown]
            #module
            #slices
            impl ::core::fmt::Debug for #groups<'_> {
                fn fmt(&self, dfa_out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    dfa_out.debug_struct(::core::stringify!(#groups))
                        .field("0", &(self.dfa_match[0]..self.dfa_match[1]))
                        #shown
                        .finish_non_exhaustive()
                }
            }
            impl<'input> #groups<'input> {
                #inline
                const fn dfa_new(dfa_input: &'input #input, dfa_match: [#usize; 2]) -> #option<Self> {
                    let #option::Some(dfa_tags) = #tags(dfa_input #as_bytes, dfa_match[0], dfa_match[1]) else {
                        return #option::None;
                    };
                    #option::Some(Self { #values dfa_match, dfa_tags, dfa_input: ::core::marker::PhantomData })
                }
                /// The span of a group, if it exists and took part. Group 0 is the whole match.
                #[must_use]
                #[inline]
                pub const fn get(&self, dfa_group: #usize) -> #option<#range> {
                    slices::span(self.dfa_match, &self.dfa_tags, dfa_group)
                }
            }
        };
        let mut methods = template! { [input, option, groups]
            /// The groups, if the whole input matches.
            #[must_use]
            #[inline]
            pub const fn captures(dfa_input: &#input) -> #option<#groups<'_>> {
                #groups::dfa_new(dfa_input, [0, dfa_input.len()])
            }
        };
        methods.extend(can_find.then(|| {
            template! { [input, option, groups]
                /// The groups of the leftmost match.
                #[must_use]
                pub const fn find_captures(dfa_input: &#input) -> #option<#groups<'_>> {
                    match Self::find(dfa_input) {
                        #option::Some(dfa_found) => #groups::dfa_new(dfa_input, [dfa_found.start, dfa_found.end]),
                        #option::None => #option::None,
                    }
                }
            }
        }));
        Part { public, private, methods }
    }
}

/// Each named group with its place and its field. What no identifier can hold becomes `_`, and a
/// name that is still unusable or taken gains a `_`.
fn named_groups(groups: &[Group]) -> Vec<(usize, &Group, Ident)> {
    let mut taken = ["dfa_match", "dfa_tags", "dfa_input"].map(String::from).to_vec();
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

fn slices_module(alphabet: &Alphabet) -> TokenStream {
    let cut = template! { []
        let Some((head, _)) = input.split_at_checked(end) else { return EMPTY };
        let Some((_, part)) = head.split_at_checked(start) else { return EMPTY };
    };
    let (input, body) = match alphabet {
        Alphabet::Text if can_split_str_in_const() => {
            (quote!(str), quote!(const EMPTY: &str = ""; #cut part))
        }
        Alphabet::Text => {
            let text = template!([] if let ::core::result::Result::Ok(text) = ::core::str::from_utf8(part) {
                text
            } else {
                EMPTY
            });
            (
                quote!(str),
                template!([cut, text] const EMPTY: &str = ""; let input = input.as_bytes(); #cut #text),
            )
        }
        _ => (quote!([u8]), quote!(const EMPTY: &[u8] = &[]; #cut part)),
    };
    template! { [input, body]
        mod slices {
            use ::core::option::Option::{self, None, Some};
            #[inline]
            pub(super) const fn slice(input: &#input, start: usize, end: usize) -> &#input { #body }
            #[inline]
            pub(super) const fn span(whole: [usize; 2], tags: &[usize], group: usize) -> Option<::core::ops::Range<usize>> {
                if group == 0 {
                    Some(whole[0]..whole[1])
                } else if group <= tags.len() / 2 && tags[2 * group - 1] != usize::MAX {
                    Some(tags[2 * group - 2]..tags[2 * group - 1])
                } else {
                    None
                }
            }
        }
    }
}

/// Whether this is Rust 1.86 or later. Before that, a `const fn` can cut text only by validating
/// it again. The compiler that builds a macro also builds its output, and 1.86 brought
/// `f64::next_up`, which then takes precedence over the trait's method.
#[allow(
    dead_code,
    unstable_name_collisions,
    clippy::incompatible_msrv,
    reason = "one method is unused on any version"
)]
fn can_split_str_in_const() -> bool {
    trait Missing: Sized {
        fn next_up(self) -> Self {
            self
        }
    }
    impl Missing for f64 {}
    0_f64.next_up() > 0.0
}
