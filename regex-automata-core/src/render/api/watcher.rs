//! What `stream` adds to a `struct` or a set: the watcher's type, and the lengths of the matches.

use super::item::Item;
use super::names::{self, Paths};
use super::number;
use super::set::Member;
use super::template::template;
use super::types::Types;
use crate::plan::watcher::Watcher;
use crate::render::Scope;
use crate::render::engine::watcher::watcher;
use crate::render::{Code, code};
use proc_macro2::TokenStream;

impl Item {
    /// A `struct` has no `members`.
    pub(crate) fn watcher(
        &self,
        scope: &Scope,
        members: Option<&[Member]>,
        plan: &Watcher,
    ) -> TokenStream {
        let (Self { conditions, lints, visibility, name, .. }, mut types) =
            (self, Types::new(self, scope));
        let Paths { usize, option, .. } = Paths::new();
        let conditions_of = |index: usize| {
            let member = members.and_then(|members| members.get(index));
            Code::spelt(member.map(|member| member.conditions.to_string()).unwrap_or_default())
        };
        let doc = Code::spelt(format!("\"A search for `{name}` in input that comes in pieces.\""));
        types.add(&code! { [doc, visibility = Code::spelt(names::two_modules_down(visibility).to_string()),
            name = types.name("Watcher"), memory = watcher(scope, plan, &conditions_of)]
            #[doc = #doc]
            #[derive(::core::clone::Clone, ::core::marker::Copy)]
            #visibility struct #name { pub(in super::super) dfa_memory: #memory }

            impl #name {
                pub(in super::super) const DFA_NEW: Self = Self { dfa_memory: #memory::NEW };
            }

            impl ::core::default::Default for #name {
                #[inline]
                fn default() -> Self { Self::DFA_NEW }
            }

            impl ::core::fmt::Debug for #name {
                #[inline]
                fn fmt(&self, out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    out.debug_struct(::core::stringify!(#name)).finish_non_exhaustive()
                }
            }
        });
        types.named = Some(types.name("Watcher"));
        let (found, arms) = match members {
            None => (
                usize.clone(),
                template!([option] #option::Some((_, dfa_end)) => #option::Some(dfa_end), #option::None => #option::None,),
            ),
            Some(members) => {
                let arm = |(index, member): (usize, &Member)| {
                    let (attributes, variant) = member.mention(name);
                    template!([attributes, option, index = number(index), variant] #attributes #option::Some((#index, dfa_end)) => #option::Some((#variant, dfa_end)),)
                };
                let arms: TokenStream = members.iter().enumerate().map(arm).collect();
                (
                    template!([name, usize] (#name, #usize)),
                    template!([arms, option] #arms _ => #option::None,),
                )
            }
        };
        let longest = plan
            .lengths
            .1
            .map_or(template!([] None), |most| template!([most = number(most)] Some(#most)));
        template! { [watcher = types.path("Watcher"), imports = types.finish(), conditions, lints, parameters = names::free_parameters(&["chunk"]),
            name, usize, shortest = number(plan.lengths.0), option, longest, found, arms]
            #imports

            #conditions
            #lints
            const _: () = {
                #parameters

                impl #name {
                    /// The bytes in the shortest match.
                    pub const MIN_LEN: #usize = #shortest;

                    /// The bytes in the longest match, if there is a limit.
                    pub const MAX_LEN: #option<#usize> = #option::#longest;

                    /// A search of a stream, which has been fed nothing.
                    #[must_use]
                    #[inline]
                    pub const fn watcher() -> #watcher { #watcher::DFA_NEW }
                }

                impl #watcher {
                    /// Reads the chunk as far as the earliest end of a match, and says how many of
                    /// its bytes that took. The watcher is then as new, and the rest is for the
                    /// next call. With `None`, the whole chunk has been read.
                    #[inline]
                    pub const fn feed(&mut self, chunk: &[::core::primitive::u8]) -> #option<#found> {
                        match self.dfa_memory.feed(chunk) { #arms }
                    }
                }
            };
        }
    }
}
