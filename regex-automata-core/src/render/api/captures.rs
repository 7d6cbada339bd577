//! The struct of capture groups, and the methods that fill it.

use super::companion::Companion;
use super::item::Item;
use super::matcher::Part;
use super::names::{self, Paths};
use super::number;
use super::template::template;
use crate::plan::captures::{Captures, Tagging};
use crate::render::engine::captures::{Tagger, tagger};
use crate::render::engine::nfa::nfa_tagger;
use crate::render::{Code, INLINE, code};
use crate::term::Group;
use proc_macro2::{Ident, Span, TokenStream};

impl Item {
    /// `captures` is the name for the struct.
    pub(super) fn captures(
        &self,
        companion: &Companion<'_>,
        plan: &Captures,
        captures: &Ident,
    ) -> Part {
        let (Self { conditions, visibility, name, .. }, module) = (self, &companion.module);
        let Paths { usize, option, range, .. } = Paths::new();
        let input = companion.input();
        define_groups(companion, plan);

        let [mut fields, mut values, mut shown]: [TokenStream; 3] = Default::default();
        for (index, group, field) in named_groups(&plan.groups) {
            let (doc, group_number) =
                (format!("The text of group {}.", index + 1), number(index + 1));
            let (kind, getter) = if group.optional {
                (template!([option, input] #option<&'input #input>), super::ident("text"))
            } else {
                (template!([input] &'input #input), super::ident("text_or_empty"))
            };
            fields.extend(template!([doc, field, kind] #[doc = #doc] pub #field: #kind,));
            values.extend(
                template!([field, getter, group_number] #field: dfa_groups.#getter(#group_number),),
            );
            let label = names::unraw(&field);
            shown.extend(template!([label, field] .field(#label, &self.#field)));
        }
        let public = template! { [conditions, doc = format!("The groups of a match of `{name}`."),
             visibility, captures, fields, module]
            #conditions
            #[doc = #doc]
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::cmp::PartialEq, ::core::cmp::Eq
            )]
            #visibility struct #captures<'input> {
                #fields
                dfa_groups: #module::Groups<'input>,
            }
        };
        let private = template! { [captures, shown, inline = super::inline_always(), option,
             module, values, usize, range, input]
            impl ::core::fmt::Debug for #captures<'_> {
                #[inline]
                fn fmt(&self, dfa_out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    dfa_out.debug_struct(::core::stringify!(#captures))
                        .field("0", &self.dfa_groups.whole())
                        #shown
                        .finish_non_exhaustive()
                }
            }
            impl<'input> #captures<'input> {
                #inline
                const fn dfa_new(dfa_groups: #option<#module::Groups<'input>>) -> #option<Self> {
                    if let #option::Some(dfa_groups) = dfa_groups {
                        return #option::Some(Self { #values dfa_groups });
                    }
                    #option::None
                }
                /// The span of a group, if it exists and took part. Group 0 is the whole match.
                #[must_use]
                #[inline]
                pub const fn get(&self, dfa_group: #usize) -> #option<#range> {
                    self.dfa_groups.span(dfa_group)
                }
                /// The text of a group, if it exists and took part. Group 0 is the whole match.
                #[must_use]
                #[inline]
                pub const fn text(&self, dfa_group: #usize) -> #option<&'input #input> {
                    self.dfa_groups.text(dfa_group)
                }
            }
            /// The text of a group. Panics if there is no such group, or if it took no part.
            impl ::core::ops::Index<#usize> for #captures<'_> {
                type Output = #input;
                #[inline]
                #[track_caller]
                fn index(&self, dfa_group: #usize) -> &#input {
                    self.dfa_groups.indexed(dfa_group, &dfa_group)
                }
            }
            /// The text of a named group. Panics if there is no such group, or if it took no part.
            impl ::core::ops::Index<&::core::primitive::str> for #captures<'_> {
                type Output = #input;
                #[inline]
                #[track_caller]
                fn index(&self, dfa_name: &::core::primitive::str) -> &#input {
                    self.dfa_groups.indexed(#module::group_named(dfa_name), &dfa_name)
                }
            }
        };
        let methods = template! { [input, option, captures, module]
            /// The groups, if the whole input matches.
            #[must_use]
            #[inline]
            pub const fn captures(dfa_input: &#input) -> #option<#captures<'_>> {
                #captures::dfa_new(
                    #module::Groups::of(dfa_input, #option::Some(0..dfa_input.len()))
                )
            }
        };
        Part { public, private, methods }
    }
}

/// `Groups`, the offsets of a match's groups, with `group_named` and `cut`.
fn define_groups(companion: &Companion<'_>, plan: &Captures) {
    let tag_count = 2 * plan.groups.len();
    let Tagger { module, tags } = match &plan.tagging {
        Tagging::Dfa(scanner, registers) => tagger(scanner, registers),
        Tagging::Nfa(nfa) => nfa_tagger(nfa, tag_count),
    };
    let numbers = plan.groups.iter().enumerate().filter_map(|(index, group)| {
        Some(Code::spelt(format!("{:?} => {},", group.name.as_ref()?, index + 1)))
    });
    companion.add(&code! { [module, cut = cut(companion), numbers = Code::list(numbers, ""),
         tag_count, INLINE, tags, as_bytes = companion.as_bytes()]
        #module
        #cut
        #[inline]
        pub(super) fn group_named(name: &str) -> usize {
            match name { #numbers _ => usize::MAX }
        }
        #[derive(::core::clone::Clone, ::core::marker::Copy)]
        pub struct Groups<'a> {
            input: &'a Input, start: usize, end: usize, tags: [usize; #tag_count]
        }
        impl<'a> Groups<'a> {
            #INLINE
            pub(super) const fn of(input: &'a Input, found: Option<Range<usize>>) -> Option<Self> {
                let Some(Range { start, end }) = found else { return None };
                let Some(tags) = #tags(input #as_bytes, start, end) else { return None };
                Some(Self { input, start, end, tags })
            }
            #[inline]
            pub(super) const fn whole(&self) -> Range<usize> { self.start..self.end }
            #[inline]
            pub(super) const fn span(&self, group: usize) -> Option<Range<usize>> {
                let tags = self.tags.as_slice();
                if group == 0 {
                    Some(self.whole())
                } else if group <= tags.len() / 2 && tags[2 * group - 1] != usize::MAX {
                    Some(tags[2 * group - 2]..tags[2 * group - 1])
                } else {
                    None
                }
            }
            #[inline]
            pub(super) const fn text(&self, group: usize) -> Option<&'a Input> {
                let Some(Range { start, end }) = self.span(group) else { return None };
                Some(cut(self.input, start, end))
            }
            #[inline]
            pub(super) const fn text_or_empty(&self, group: usize) -> &'a Input {
                match self.text(group) { Some(text) => text, None => EMPTY }
            }
            #[inline]
            #[track_caller]
            pub(super) fn indexed(&self, group: usize, index: &dyn fmt::Debug) -> &'a Input {
                let Some(text) = self.text(group) else {
                    ::core::panic!("the match has no group {:?}", index)
                };
                text
            }
        }
        impl ::core::cmp::PartialEq for Groups<'_> {
            #[inline]
            fn eq(&self, other: &Self) -> bool {
                (self.start, self.tags, self.text(0)) == (other.start, other.tags, other.text(0))
            }
        }
        impl ::core::cmp::Eq for Groups<'_> {}
    });
}

/// `fn cut(input, start, end) -> &Input`, which gives `EMPTY` for offsets that do not fit.
fn cut(companion: &Companion<'_>) -> Code {
    let (empty, as_bytes, part) = match companion.is_text() {
        true if can_split_str_in_const() => ("\"\"", None, code!([] part)),
        true => {
            let checked = code! { []
                match ::core::str::from_utf8(part) {
                    ::core::result::Result::Ok(text) => text,
                    _ => EMPTY
                }
            };
            ("\"\"", companion.as_bytes(), checked)
        }
        false => ("&[]", None, code!([] part)),
    };
    code! { [empty, as_bytes, part]
        const EMPTY: &Input = #empty;
        #[inline]
        const fn cut(input: &Input, start: usize, end: usize) -> &Input {
            let Some((head, _)) = input #as_bytes.split_at_checked(end) else { return EMPTY };
            let Some((_, part)) = head.split_at_checked(start) else { return EMPTY };
            #part
        }
    }
}

/// Each named group with its place and its field. What no identifier can hold becomes `_`, and a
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

/// Whether this is Rust 1.86 or later. Before that, a `const fn` can cut text only by validating
/// it again. The compiler that builds a macro also builds its output, and 1.86 brought
/// `f64::next_up`, which then takes precedence over the trait's method.
#[allow(
    dead_code,
    unstable_name_collisions,
    clippy::incompatible_msrv,
    reason = "one method is unused on any version"
)]
pub(super) fn can_split_str_in_const() -> bool {
    trait Missing: Sized {
        fn next_up(self) -> Self {
            self
        }
    }
    impl Missing for f64 {}
    0_f64.next_up() > 0.0
}
