//! Tokens whose fields come from the groups of their rule.

use super::definition::{LexerRule, RuleGroups, Variant};
use super::{Expansion, span_of};
use crate::plan::Target;
use crate::plan::parser::FieldGroups;
use crate::render::api::ident;
use crate::render::api::names::{self, Paths};
use crate::render::api::parser::conversions::conversions;
use crate::render::api::parser::definition::{Conversion, Field, Wrapper};
use crate::render::api::parser::fields::{FieldReader, inner_type, is_missing, tags};
use crate::render::api::template::template;
use crate::render::engine::parser::rule_tags;
use crate::render::{Code, Scope, code};
use crate::support::CollectVec;
use proc_macro2::TokenStream;
use quote::quote;

/// The plan for one rule's groups.
pub(crate) struct RulePlan {
    /// The rule's index.
    pub(crate) rule: usize,
    /// What its pass reads, which is the same for all rules.
    pub(crate) units: crate::Alphabet,
    pub(crate) groups: FieldGroups,
    /// Whether finding them may read the text before the token.
    pub(crate) looks_behind: bool,
}

impl Expansion<'_> {
    /// The name of the module that holds the conversions and the taggers.
    fn groups_module(&self) -> TokenStream {
        template!([module = ident(&format!("{}_groups", self.module))] #module)
    }

    pub(super) fn group_fields(&self) -> Vec<&Field> {
        self.lexer
            .rules
            .iter()
            .filter_map(LexerRule::groups)
            .flat_map(|own| &own.fields)
            .collect_vec()
    }

    pub(super) fn groups_support(&self) -> Option<TokenStream> {
        let units = &self.groups.first()?.units;
        let (alphabet, style) = (&self.lexer.alphabet, self.lexer.options.style());
        let (scope, mut taggers) =
            (Scope::of_derive(Target::new(alphabet, units, style)), Code::default());
        for RulePlan { rule, groups, .. } in self.groups {
            taggers.push(&rule_tags(&scope, &format!("tags_{rule}"), groups));
        }
        let plans = self.groups.iter().map(|plan| &plan.groups);
        // The trait's name is the error message.
        let resumable =
            self.resume_bound().map(|_| code!([] pub trait HasNoGroupThatDependsOnEarlierText {}));
        Some(
            template! { [module = self.groups_module(), scope = scope.finish(), taggers, resumable,
                 conversions = conversions(&self.group_fields(), plans, alphabet, style.is_small())]
                #[doc(hidden)]
                mod #module { #scope #conversions #taggers #resumable }
            },
        )
    }

    /// A bound that never holds, if a rule's groups need text that a new chunk no longer has.
    pub(super) fn resume_bound(&self) -> Option<TokenStream> {
        self.groups.iter().any(|plan| plan.looks_behind).then(|| {
            template! { [any = self.unused("'any"), module = self.groups_module()]
                where for<#any> Self: #module::HasNoGroupThatDependsOnEarlierText
            }
        })
    }

    /// Statements that bind `dfa_token`, as those of `produce` do.
    pub(super) fn read_groups(&self, rule: &LexerRule, own: &RuleGroups) -> TokenStream {
        let Paths { option, .. } = Paths::new();
        let is_its = |plan: &&RulePlan| std::ptr::eq(&self.lexer.rules[plan.rule], rule);
        // A stub has no plans.
        let Some(RulePlan { rule: index, groups, .. }) = self.groups.iter().find(is_its) else {
            return template!([option] let dfa_token = #option::None;);
        };
        let (module, rejected) = (self.groups_module(), self.cause("Rejected"));
        let tags = groups.tagger.as_ref().map(|_| {
            template! { [option, tags = tags(groups.tag_count()), module,
                 tagger = ident(&format!("tags_{index}")), rejected]
                let #option::Some(#tags) = #module::#tagger(dfa_bytes, dfa_start, dfa_end)
                else { break #rejected };
            }
        });
        let reader = FieldReader { module, alphabet: &self.lexer.alphabet };
        let token = match (&own.fields[..], &rule.variant) {
            ([field @ Field { conversion: Conversion::With(function), .. }], variant)
                if own.is_callback =>
            {
                self.call_with_group(function, field, variant.as_ref(), &reader, groups)
            }
            (fields, variant) => {
                let (name, variant) = (&self.lexer.name, variant.as_ref().map(|one| &one.name));
                let fail = |_, _: &TokenStream| quote!(break #rejected);
                let token = reader.construct(&quote!(#name::#variant), fields, groups, &fail);
                quote!(let dfa_token = #option::Some(#token);)
            }
        };
        template! { [as_bytes = names::input_type(&self.lexer.alphabet).1, tags, token]
            let (dfa_input, dfa_bytes) = (self.dfa_input, self.dfa_input #as_bytes);
            let (dfa_start, dfa_end) = (self.dfa_cursor.start, self.dfa_cursor.end);
            #tags
            #token
        }
    }

    /// If the group took no part, the field is `None` and the callback is not called.
    fn call_with_group(
        &self,
        function: &TokenStream,
        field: &Field,
        variant: Option<&Variant>,
        reader: &FieldReader<'_>,
        groups: &FieldGroups,
    ) -> TokenStream {
        let (callback, text) = ((function, span_of(function)), reader.text(groups.fields[0]));
        let Some(variant) = variant.filter(|_| field.is_optional && field.wrapper != Wrapper::None)
        else {
            return self.call(callback, Some(&text), variant, &quote!(dfa_value));
        };
        let option = Paths::new().option;
        let inner = Variant { name: variant.name.clone(), field: Some(inner_type(field)) };
        let some = reader.wrap(field, &quote!(#option::Some(dfa_value)));
        template! { [is_missing = is_missing(groups.fields[0]), option, name = self.lexer.name,
             variant = variant.name, none = reader.wrap(field, &quote!(#option::None)),
             call = self.call(callback, Some(&text), Some(&inner), &some)]
            let dfa_token =
                if #is_missing { #option::Some(#name::#variant(#none)) } else { #call dfa_token };
        }
    }
}
