//! The `enum` form: a set of patterns, with `of` and `all`.

use super::companion::Companion;
use super::item::Item;
use super::names::{self, Paths};
use super::number;
use super::template::template;
use crate::plan::set::Set;
use crate::render::code;
use crate::render::engine::set::members_found;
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

impl Item {
    pub(crate) fn set(&self, members: &[Member], plan: &Set) -> TokenStream {
        let (Self { attributes, conditions, visibility, name, .. }, companion) =
            (self, Companion::new(self, &plan.alphabet));
        let (Paths { option, .. }, input) = (Paths::new(), companion.input());
        let words = plan.len.div_ceil(64);
        let iterator = companion.declare(
            "Matches",
            "An iterator over the variants that match, in order.",
            "",
            &[code!([words] found: [u64; #words])],
        );
        companion.add(&code! { [iterator, as_bytes = companion.as_bytes(), words,
             parts = members_found(plan)]
            pub(super) const fn all(input: &Input) -> #iterator {
                let (bytes, mut found) = (input #as_bytes, [0; #words]);
                #parts
                #iterator { found }
            }
            #[inline]
            pub(super) const fn take_first(all: &mut #iterator) -> Option<usize> {
                let mut i = 0;
                while i < all.found.len() {
                    let bits = all.found[i];
                    if bits != 0 {
                        all.found[i] &= bits - 1;
                        return Some(64 * i + bits.trailing_zeros() as usize);
                    }
                    i += 1;
                }
                None
            }
        });
        let (mut variants, mut arms) = (TokenStream::new(), TokenStream::new());
        for (place, member) in members.iter().enumerate() {
            let Member { attributes, conditions, lints, name: variant } = member;
            variants.extend(template!([attributes, variant] #attributes #variant,));
            let variant = Ident::new_raw(&names::unraw(variant), Span::call_site());
            arms.extend(template! { [conditions, lints, place = number(place), option, name,
                 variant]
                #conditions #lints #place => return #option::Some(#name::#variant),
            });
        }
        let module = companion.module.clone();
        template! { [attributes, visibility, name, variants, companion = companion.finish(),
             conditions, module, iterator, option, arms, input]
            #attributes #visibility enum #name { #variants }
            #companion
            #conditions
            const _: () = {
                /// A variant that `cfg` has removed is passed over.
                #[inline]
                const fn dfa_next(dfa_all: &mut #module::#iterator) -> #option<#name> {
                    while let #option::Some(dfa_place) = #module::take_first(dfa_all) {
                        match dfa_place { #arms _ => {} }
                    }
                    #option::None
                }
                impl ::core::iter::Iterator for #module::#iterator {
                    type Item = #name;
                    #[inline]
                    fn next(&mut self) -> #option<#name> { dfa_next(self) }
                }
                impl ::core::iter::FusedIterator for #module::#iterator {}
                impl #name {
                    /// The first variant that matches.
                    #[must_use]
                    #[inline]
                    pub const fn of(dfa_input: &#input) -> #option<Self> {
                        dfa_next(&mut #module::all(dfa_input))
                    }
                    /// All the variants that match, in order.
                    #[inline]
                    pub const fn all(dfa_input: &#input) -> #module::#iterator {
                        #module::all(dfa_input)
                    }
                }
            };
        }
    }
}
