//! The items that `#[derive(FromPattern)]` declares.

pub(super) mod conversions;
pub(crate) mod definition;
mod error;
pub(super) mod fields;
mod newtype;

use super::lexer::definition::Parameter;
use super::lexer::mentions;
use super::names::{self, Paths};
use super::number;
use super::template::template;
use crate::plan;
use crate::render::{Scope, engine};
use crate::support::CollectVec;
use conversions::conversions;
use definition::{Field, Parser};
use fields::FieldReader;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// A parser, with the pieces of syntax that its items share.
struct Expansion<'a> {
    parser: &'a Parser,
    /// Those of all the alternatives.
    fields: Vec<&'a Field>,
    error: Ident,
    /// The input's lifetime, if a field can borrow from it.
    life: Option<TokenStream>,
    /// The distinct names of the fields.
    labels: Vec<String>,
}

/// With `in_error`, which is a `compile_error!`, only the types and methods are written. rustc then
/// evaluates no constant that calls `parse`, and so one mistake gives one error.
pub(crate) fn render(
    parser: &Parser,
    plan: &plan::parser::Parser,
    in_error: Option<&TokenStream>,
) -> TokenStream {
    let this = Expansion::new(parser);
    let impls = template! { [parse = this.parse_impls(), newtype = this.newtype(),
         error = this.error_impls()]
        #parse #newtype #error
    };
    let body = match in_error {
        Some(error) => template!([error] let _ = dfa_input; #error),
        None => this.body(plan),
    };
    let (alphabet, is_small) = (&parser.alphabet, plan.style.is_small());
    let scope = Scope::of_derive(plan.target.clone());
    template! { [error = this.error_type(), engine = engine::parser::parser(&scope, plan),
         conversions = conversions(&this.fields, plan.variants.iter(), alphabet, is_small),
         inherent = this.header(&TokenStream::new(), &this.parsing_bounds()),
         inline = (!is_small).then(super::inline_always),
         constness = this.constness(), input = this.input(), result = this.result(), body,
         impls = names::with_parameters(&["f", "input"], &impls)]
        #error
        const _: () = {
            mod dfa_parser { #engine #conversions }
            #inherent {
                #[doc(hidden)]
                #inline
                #constness fn dfa_parse(dfa_input: #input) -> #result { #body }
            }
            #impls
        };
    }
}

fn label(field: &Field) -> String {
    field.member.to_string().trim_start_matches("r#").to_owned()
}

impl<'a> Expansion<'a> {
    fn new(parser: &'a Parser) -> Self {
        let fields =
            parser.alternatives.iter().flat_map(|alternative| &alternative.fields).collect_vec();
        let mut labels = Vec::new();
        for label in fields.iter().map(|field| label(field)) {
            if !labels.contains(&label) {
                labels.push(label);
            }
        }
        let forever = quote!('static);
        let borrows_forever =
            fields.iter().any(|field| field.is_const() && mentions(&field.kind, &forever));
        let life = if borrows_forever { Some(forever) } else { parser.lifetime.clone() };
        Self { parser, fields, error: names::suffixed(&parser.name, "ParseError"), life, labels }
    }

    /// An `impl` up to its brace. `of_trait` is empty, or a trait and then `for`.
    fn header(&self, of_trait: &TokenStream, more_bounds: &TokenStream) -> TokenStream {
        let Parser { lints, name, lifetime, generics, .. } = self.parser;
        let first = lifetime.as_ref().map(|life| quote!(#life,));
        let (mut parameters, mut arguments) = (quote!(#first), quote!(#first));
        for Parameter { name, declaration, .. } in &generics.parameters {
            parameters.extend(quote!(#declaration,));
            arguments.extend(quote!(#name,));
        }
        template! { [lints, parameters, of_trait, name, arguments, bounds = generics.predicates,
             more_bounds]
            #lints impl<#parameters> #of_trait #name<#arguments> where #bounds #more_bounds
        }
    }

    /// What `parse` needs of the type's parameters: a field may borrow for any of its lifetimes.
    fn parsing_bounds(&self) -> TokenStream {
        let mut bounds = fields::bounds(self.fields.iter().copied(), &self.parser.generics);
        for Parameter { name, .. } in &self.parser.generics.parameters {
            let is_borrowed = self.fields.iter().any(|field| mentions(&field.kind, name));
            if is_borrowed && name.to_string().starts_with('\'') {
                bounds.extend(template!([life = self.life, name] #life: #name,));
            }
        }
        bounds
    }

    fn input(&self) -> TokenStream {
        let input = names::input_type(&self.parser.alphabet).0;
        template!([life = self.life, input] &#life #input)
    }

    fn result(&self) -> TokenStream {
        template!([error = self.error] ::core::result::Result<Self, #error>)
    }

    fn constness(&self) -> Option<TokenStream> {
        self.fields.iter().all(|field| field.is_const()).then(|| quote!(const))
    }

    /// The `Err` for `dfa_bytes`, which do not match.
    fn mismatch(&self) -> TokenStream {
        template! { [error = self.error, count = number(self.labels.len())]
            {
                let (_, dfa_offset, dfa_state) = dfa_parser::walk(dfa_bytes);
                let dfa_cause = dfa_state.wrapping_add(#count);
                ::core::result::Result::Err(#error { dfa_offset, dfa_cause })
            }
        }
    }

    fn body(&self, plan: &plan::parser::Parser) -> TokenStream {
        let (Paths { option, result, .. }, alternatives) =
            (Paths::new(), &self.parser.alternatives);
        let reader = FieldReader { module: quote!(dfa_parser), alphabet: &self.parser.alphabet };
        let mut arms = TokenStream::new();
        for (index, (alternative, groups)) in alternatives.iter().zip(&plan.variants).enumerate() {
            let fail = |field: usize, offset: &TokenStream| {
                let own = label(&alternative.fields[field]);
                let cause = number(self.labels.iter().take_while(|&label| *label != own).count());
                template! { [result, error = self.error, offset, cause]
                    return #result::Err(#error { dfa_offset: #offset, dfa_cause: #cause })
                }
            };
            let path =
                alternative.variant.as_ref().map_or(quote!(Self), |variant| quote!(Self::#variant));
            let (code, value) =
                (number(index), reader.construct(&path, &alternative.fields, groups, &fail));
            arms.extend(if index + 1 == alternatives.len() {
                quote!(_ => #value)
            } else {
                quote!(#code => #value,)
            });
        }
        template! { [as_bytes = names::input_type(&self.parser.alphabet).1, option,
             tags = fields::tags(plan.tag_count()), mismatch = self.mismatch(), result, arms]
            let (dfa_bytes, dfa_start, dfa_end) = (dfa_input #as_bytes, 0_usize, dfa_input.len());
            let #option::Some((dfa_variant, #tags)) = dfa_parser::choose(dfa_bytes) else {
                return #mismatch;
            };
            #result::Ok(match dfa_variant { #arms })
        }
    }

    fn parse_impls(&self) -> TokenStream {
        let (input, result, bounds) = (self.input(), self.result(), self.parsing_bounds());
        let from_str = self.life.is_none().then(|| {
            let is_text = self.parser.alphabet == crate::Alphabet::Text;
            template! { [header = self.header(&quote!(::core::str::FromStr for), &bounds),
                 error = self.error, result, as_bytes = (!is_text).then(|| quote!(.as_bytes()))]
                #header {
                    type Err = #error;
                    #[inline]
                    fn from_str(input: &::core::primitive::str) -> #result {
                        Self::parse(input #as_bytes)
                    }
                }
            }
        });
        let patterns =
            self.parser.alternatives.iter().map(|it| it.pattern.span.source()).collect_vec();
        let doc = format!(
            "Parses the whole input, which must match:\n\n{}\n\n# Errors\nIf it does not, or if a group does not convert to its field.",
            names::code_block(&patterns)
        );
        template! { [inherent = self.header(&TokenStream::new(), &bounds), doc,
             constness = self.constness(), input, result, error = self.error, from_str,
             try_from = self.header(&quote!(::core::convert::TryFrom<#input> for), &bounds)]
            #inherent {
                #[doc = #doc]
                #[inline]
                pub #constness fn parse(input: #input) -> #result { Self::dfa_parse(input) }
            }
            #try_from {
                type Error = #error;
                #[inline]
                fn try_from(input: #input) -> #result { Self::parse(input) }
            }
            #from_str
        }
    }
}
