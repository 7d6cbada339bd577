//! `Iterator::next`: from the rule that matched to its token. Skips loop, so the stack stays flat.
//!
//! `next` is inlined whole, so that a loop over it keeps the lexer in registers. An adapter calls
//! its iterator from several places, and copies each item through memory unless that call is small
//! enough to inline. So `spanned` and `peek` take the form that shares its scan.

use super::Expansion;
use super::definition::LexerRule;
use crate::render::api::names::{self, Paths};
use crate::render::api::template::template;
use crate::render::api::{inline_always, number};
use crate::render::engine::cursor::Yield;
use crate::support::CollectVec;
use proc_macro2::TokenStream;
use quote::quote;

impl Expansion<'_> {
    pub(super) fn iterator(&self) -> TokenStream {
        let Paths { option, result, bool, .. } = Paths::new();
        let (lexer, can_lex) = (self.generic("Lexer"), self.lexing_bounds());
        // The plain rules have the highest codes, and a `match` of their own, which compiles to a
        // table of tokens and not to a second jump.
        let order = self.lexer.rule_order();
        let rules = order.into_iter().map(|rule| &self.lexer.rules[rule]).collect_vec();
        let first_plain = rules.partition_point(|rule| !rule.is_plain());
        let mut arms = TokenStream::new();
        for (index, rule) in rules[..first_plain].iter().enumerate() {
            let (code, body) = (number(Yield::Rule(index).code()), self.rule_body(rule));
            arms.extend(quote!(#code => { #body }));
        }
        // Naming a variant keeps rustc from calling it unused.
        let mut skipped = TokenStream::new();
        for variant in &self.extensions.skipped {
            skipped.extend(template!([token = self.token, variant] let _ = <#token>::#variant;));
        }
        // A failure breaks out of the loop with its cause.
        template! { [iterator = self.header(&quote!(::core::iter::Iterator for #lexer), &can_lex),
             item = self.item_type(), inline = inline_always(), option, skipped,
             as_bytes = names::input_type(&self.lexer.alphabet).1, mode = self.mode_number(),
             plain = self.plain_tokens(&rules, first_plain), end = number(Yield::End.code()), arms,
             at_end = self.at_end(), unexpected = self.cause("Unexpected"), result,
             error = self.error_value(), inherent = self.header(&lexer, &can_lex), bool,
             fused = self.header(&quote!(::core::iter::FusedIterator for #lexer), &can_lex)]
            #iterator {
                type Item = #item;
                #inline
                fn next(&mut self) -> #option<#item> { self.dfa_next::<false>() }
            }
            #inherent {
                #inline
                fn dfa_next<const DFA_SHARED: #bool>(&mut self) -> #option<#item> {
                    #skipped
                    let dfa_cause = loop {
                        let (dfa_code, _dfa_looked_up) =
                            self.dfa_cursor.advance::<DFA_SHARED>(self.dfa_input #as_bytes, #mode);
                        #plain
                        match dfa_code {
                            #end => { #at_end }
                            #arms
                            _ => {
                                self.dfa_cursor.skip_error(self.dfa_input #as_bytes, #mode);
                                break #unexpected;
                            }
                        }
                    };
                    #option::Some(#result::Err(#error))
                }
            }
            #fused {}
        }
    }

    fn plain_tokens(&self, rules: &[&LexerRule], first: usize) -> Option<TokenStream> {
        let Paths { option, result, usize, .. } = Paths::new();
        let name = &self.lexer.name;
        let mut variants = rules[first..]
            .iter()
            .filter_map(|rule| Some(&rule.variant.as_ref()?.name))
            .collect_vec();
        let last = variants.pop()?;
        let codes = (first..rules.len() - 1).map(|index| number(Yield::Rule(index).code()));
        Some(template! { [parameters = self.parameters, usize, life = self.life,
             token = self.token, bounds = self.bounded(&TokenStream::new()),
             codes = quote!(#(#codes => #name::#variants,)*), name, last,
             first_code = number(Yield::Rule(first).code()), option, result]
            #[inline]
            const fn dfa_plain<#parameters>(dfa_code: #usize, _: &#life ()) -> #token #bounds {
                match dfa_code { #codes _ => #name::#last }
            }
            // The compiler makes one copy a table, and joins the other to the scan's exits. It
            // makes a table only if the arms meet nothing else, which the `black_box` sees to.
            if _dfa_looked_up >= #first_code {
                let dfa_token = dfa_plain(_dfa_looked_up, &());
                ::core::hint::black_box(());
                return #option::Some(#result::Ok(dfa_token));
            }
            if dfa_code >= #first_code {
                return #option::Some(#result::Ok(dfa_plain(dfa_code, &())));
            }
        })
    }
}
