//! The `enum` form: a set of patterns, with `of` and `all`.

use super::item::{Item, PARAMETERS};
use super::names::{self, Paths};
use super::number;
use super::template::template;
use super::types::Types;
use crate::Pattern;
use crate::plan::set::Set;
use crate::render::Scope;
use crate::render::engine::set::members_found;
use crate::render::{Code, Helper, code};
use proc_macro2::{Ident, Span, TokenStream};

/// A variant of a set.
#[derive(Clone)]
pub struct Member {
    pub attributes: TokenStream,
    /// Its `cfg` attributes.
    pub conditions: TokenStream,
    /// What the code that names it must allow.
    pub lints: TokenStream,
    pub name: Ident,
}

impl Member {
    /// Its attributes and its path, to start an arm or an element with.
    pub(super) fn mention(&self, set: &Ident) -> (TokenStream, TokenStream) {
        let variant = Ident::new_raw(&names::unraw(&self.name), Span::call_site());
        (
            template!([conditions = self.conditions, lints = self.lints] #conditions #lints),
            template!([set, variant] #set::#variant),
        )
    }
}

/// What patterns as values add to a set.
#[derive(Default)]
pub(super) struct Additions {
    /// Items that only the methods see.
    pub(super) private: TokenStream,
    pub(super) methods: TokenStream,
}

impl Item {
    pub(crate) fn set(
        &self,
        scope: &Scope,
        members: &[Member],
        patterns: &[&Pattern],
        plan: &Set,
    ) -> TokenStream {
        let found = members_found(scope, plan);
        self.enumeration(Types::new(self, scope), members, patterns, &found, Additions::default())
    }

    /// `found` is as `members_found` gives it.
    pub(super) fn enumeration(
        &self,
        mut types: Types<'_>,
        members: &[Member],
        patterns: &[&Pattern],
        found: &Code,
        additions: Additions,
    ) -> TokenStream {
        let (Self { attributes, conditions, lints, visibility, name, .. }, scope) =
            (self, types.scope);
        let (option, (input, as_bytes), words) =
            (Paths::new().option, types.input(), members.len().max(1).div_ceil(64));
        types.add(&code! { [visibility = Code::spelt(names::two_modules_down(visibility).to_string()), name = types.name("Matches"), words, found]
            /// An iterator over the variants that match, in order.
            #[must_use = "it is lazy, and does nothing until it is used"]
            #[derive(::core::clone::Clone)]
            #visibility struct #name { pub(in super::super) dfa_found: [u64; #words] }

            impl #name {
                pub(in super::super) const fn dfa_of<const FIRST: bool>(bytes: &[u8]) -> Self {
                    let mut found = [0; #words];
                    #found
                    Self { dfa_found: found }
                }
            }

            impl ::core::fmt::Debug for #name {
                #[inline]
                fn fmt(&self, out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    out.debug_struct(::core::stringify!(#name)).finish_non_exhaustive()
                }
            }
        });
        let (mut variants, mut arms) = (TokenStream::new(), TokenStream::new());
        for (index, member) in members.iter().enumerate() {
            let doc = patterns.get(index).map(|pattern| self.pattern_doc(pattern));
            variants.extend(template!([attributes = member.attributes, doc, variant = member.name] #attributes #doc #variant,));
            let (attributes, variant) = member.mention(name);
            arms.extend(template!([attributes, index = number(index), option, variant] #attributes #index => return #option::Some(#variant),));
        }
        // The first pattern that matches may be one that `cfg` has removed.
        let is_first_enough = members.iter().all(|member| member.conditions.is_empty());
        let (iterator, take_first) =
            (types.path("Matches"), scope.path(&scope.helper(Helper::Members, "take_first")));
        template! { [attributes, visibility, name, variants, imports = types.finish(), conditions, lints, parameters = names::free_parameters(&PARAMETERS),
            private = additions.private, iterator, option, take_first, arms, input, is_first_enough, as_bytes, methods = additions.methods]
            #attributes
            #visibility enum #name { #variants }

            #imports

            #conditions
            #lints
            const _: () = {
                #parameters
                #private

                /// A variant that `cfg` has removed is passed over.
                #[inline]
                const fn dfa_next(dfa_all: &mut #iterator) -> #option<#name> {
                    while let #option::Some(dfa_index) = #take_first(&mut dfa_all.dfa_found) {
                        match dfa_index { #arms _ => {} }
                    }
                    #option::None
                }

                impl ::core::iter::Iterator for #iterator {
                    type Item = #name;

                    #[inline]
                    fn next(&mut self) -> #option<#name> { dfa_next(self) }
                }

                impl ::core::iter::FusedIterator for #iterator {}

                impl #name {
                    /// The first variant that matches.
                    #[must_use]
                    #[inline]
                    pub const fn of(input: &#input) -> #option<Self> {
                        dfa_next(&mut #iterator::dfa_of::<#is_first_enough>(input #as_bytes))
                    }

                    /// All the variants that match, in order.
                    #[inline]
                    pub const fn all(input: &#input) -> #iterator { #iterator::dfa_of::<false>(input #as_bytes) }

                    #methods
                }
            };
        }
    }
}
