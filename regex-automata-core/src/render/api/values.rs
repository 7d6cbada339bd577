//! A set with `captures`, whose variants are patterns that can be stored and passed. Each has
//! automata of its own, and the methods choose among them by the variant's index.

use super::captures::{self, CapturesType};
use super::item::Item;
use super::names::Paths;
use super::number;
use super::search::{self, Subject};
use super::set::{Additions, Member};
use super::template::template;
use super::types::Types;
use crate::Pattern;
use crate::plan::matcher::Matcher;
use crate::render::engine::captures::tagger;
use crate::render::engine::search::searcher;
use crate::render::{Code, Path, Scope, code};
use crate::support::{CollectVec, PushAll};
use proc_macro2::TokenStream;

/// The arms of a `match` on an index. The last takes any number.
fn by_index(arms: impl ExactSizeIterator<Item = Code>) -> Code {
    let last = arms.len() - 1;
    let arm = |(index, arm): (usize, Code)| {
        if index == last { code!([arm] _ => #arm,) } else { code!([index, arm] #index => #arm,) }
    };
    Code::list(arms.enumerate().map(arm), "")
}

impl Item {
    /// There is a plan for each member, or in a stub one for all.
    pub(crate) fn pattern_values(
        &self,
        scope: &Scope,
        members: &[Member],
        patterns: &[&Pattern],
        plans: &[Matcher],
    ) -> TokenStream {
        let mut types = Types::new(self, scope);
        let (mut searches, mut taggers, mut groups, mut found) =
            (Vec::new(), Vec::new(), Vec::new(), Code::default());
        for (index, plan) in plans.iter().enumerate() {
            let searcher = plan.search.as_ref().map(|search| searcher(scope, search));
            let captures = plan.captures.as_ref().expect("each pattern has groups");
            let tags = tagger(scope, captures, searcher.as_ref());
            let matches = match &searcher {
                Some(searcher) => {
                    code!([search = searcher.search] #search::first::<true>(0, bytes))
                }
                None => code!([tags] #tags(bytes, 0, bytes.len())),
            };
            found.push(&code! { [matches, word = index / 64, bit = index % 64]
                if #matches.is_some() {
                    found[#word] |= 1 << #bit;
                    if FIRST { return Self { dfa_found: found }; }
                }
            });
            searches.push_all(searcher.map(|searcher| searcher.search));
            taggers.push(tags);
            groups.push(&captures.groups);
        }
        let tag_count = 2 * groups.iter().map(|groups| groups.len()).max().unwrap_or(0);
        let tags = taggers.iter().map(|tags| code!([tags] padded(#tags(bytes, start, end))));
        types.add(&code! { []
    // The tags of a pattern, beside one that has more groups.
    #[inline]
    const fn padded<const N: usize, const M: usize>(tags: Option<[usize; N]>) -> Option<[usize; M]> {
        let (Some(tags), mut all, mut i) = (tags, [usize::MAX; M], 0) else { return None };
        while i < N && i < M {
            (all[i], i) = (tags[i], i + 1);
        }
        Some(all)
    }
});
        let names = by_index(groups.iter().map(|groups| captures::group_names(groups)));
        let captures_type = CapturesType {
            groups: &[],
            tag_count,
            has_index: true,
            tags: code!([arms = by_index(tags)] match index { #arms }),
            names: code!([names] match self.dfa_index { #names }),
        };
        captures::declare(&mut types, &captures_type);

        let (receiver, index) = (template!([] self,), template!([] dfa_index(&self),));
        let mut additions = self.variant_methods(&types, members, patterns);
        additions.methods.extend(search::whole_captures(&types, [&receiver, &index], false));
        if !searches.is_empty() {
            let subject = Subject {
                search: any_search(scope, &searches),
                receiver,
                index,
                captures_without_search: false,
            };
            additions.methods.extend(search::methods(&mut types, &subject, Some(&captures_type)));
        }
        self.enumeration(types, members, patterns, &found, additions)
    }

    fn variant_methods(
        &self,
        types: &Types<'_>,
        members: &[Member],
        patterns: &[&Pattern],
    ) -> Additions {
        let (Paths { bool, usize, .. }, name) = (Paths::new(), &self.name);
        let [mut indices, mut texts, mut all, mut counts]: [TokenStream; 4] = Default::default();
        for (index, member) in members.iter().enumerate() {
            let (attributes, variant) = member.mention(name);
            let text = patterns.get(index).map_or("", |pattern| pattern.span.source());
            indices.extend(template!([attributes, variant, index = number(index)] #attributes #variant => #index,));
            texts.extend(template!([attributes, variant, text] #attributes #variant => #text,));
            all.extend(template!([attributes, variant] #attributes #variant,));
            counts.extend(template!([conditions = member.conditions] #conditions (),));
        }
        let private = template! { [name, usize, indices]
            #[inline]
            const fn dfa_index(dfa_variant: &#name) -> #usize { match *dfa_variant { #indices } }
        };
        let methods = template! { [counts, all, texts, input = types.input().0, bool]
            /// The variants, in order.
            pub const ALL: [Self; <[()]>::len(&[#counts])] = [#all];

            /// The pattern, as it was written.
            #[must_use]
            #[inline]
            pub const fn pattern(self) -> &'static ::core::primitive::str { match self { #texts } }

            /// Whether the whole input matches.
            #[must_use]
            #[inline]
            pub const fn matches(self, input: &#input) -> #bool { self.captures(input).is_some() }
        };
        Additions { private, methods }
    }
}

/// A type that is the search of any one pattern, as `Subject::search` describes it.
fn any_search(scope: &Scope, searches: &[Path]) -> Path {
    let variant = |index: usize| Code::spelt(format!("V{index}"));
    let each = |arm: &dyn Fn(usize, Code, &Path) -> Code| {
        searches
            .iter()
            .enumerate()
            .map(|(index, search)| arm(index, variant(index), search))
            .collect_vec()
    };
    let name = scope.module_name("any");
    scope.add_module(&name, &code! { [
        variants = Code::list(each(&|_, variant, search| code!([variant, search] #variant(#search))), ","),
        new = by_index(each(&|_, variant, search| code!([variant, search] Self::#variant(#search::new(at)))).into_iter()),
        indices = Code::list(each(&|index, variant, _| code!([variant, index] Self::#variant(_) => #index)), ","),
        next = Code::list(each(&|_, variant, _| code!([variant] Self::#variant(search) => search.once::<EARLIEST>(bytes))), ",")]
        #[derive(::core::clone::Clone)]
        pub enum Search { #variants }

        impl Search {
            #[inline]
            pub const fn new(index: usize, at: usize) -> Self { match index { #new } }

            #[inline]
            pub const fn index(&self) -> usize { match self { #indices } }

            pub const fn next<const EARLIEST: bool>(&mut self, bytes: &[u8]) -> Option<::core::ops::Range<usize>> {
                match self { #next }
            }

            #[inline]
            pub const fn first<const EARLIEST: bool>(index: usize, at: usize, bytes: &[u8]) -> Option<::core::ops::Range<usize>> {
                Self::new(index, at).next::<EARLIEST>(bytes)
            }
        }
    });
    Path::new(&name, "Search")
}
