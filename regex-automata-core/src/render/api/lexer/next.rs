//! `Iterator::next`: from the rule that matched to its token. Skips loop, so the stack stays flat.

use super::definition::LexerRule;
use super::{Expansion, mentions, span_of};
use crate::render::api::names::{self, Paths};
use crate::render::api::template::template;
use crate::render::api::{inline_always, number};
use crate::render::engine::cursor::Yield;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

impl Expansion<'_> {
    pub(super) fn iterator(&self) -> TokenStream {
        let Paths { option, result, .. } = Paths::new();
        let (lexer, can_lex) = (self.generic("Lexer"), self.lexing_bounds());
        // The plain rules have the highest codes, and a `match` of their own, which compiles to a
        // table of tokens and not to a second jump.
        let order = self.lexer.rule_order();
        let rules: Vec<_> = order.into_iter().map(|rule| &self.lexer.rules[rule]).collect();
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
             unexpected = self.cause("Unexpected"), result, error = self.error_value(),
             fused = self.header(&quote!(::core::iter::FusedIterator for #lexer), &can_lex)]
            #iterator {
                type Item = #item;
                #inline
                fn next(&mut self) -> #option<#item> {
                    #skipped
                    let dfa_cause = loop {
                        let (dfa_code, _dfa_looked_up) =
                            self.dfa_cursor.advance(self.dfa_input #as_bytes, #mode);
                        #plain
                        match dfa_code {
                            #end => { self.dfa_cursor.take_back(); return #option::None; }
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

    /// What `next` needs of the enum's type parameters. The enum itself need not say so.
    pub(super) fn lexing_bounds(&self) -> TokenStream {
        let is_generic = |code: &&TokenStream| {
            let mut names = self.extensions.generics.parameters.iter().map(|one| &one.name);
            names.any(|name| !name.to_string().starts_with('\'') && mentions(code, name))
        };
        let mut bounds = TokenStream::new();
        for rule in self.lexer.rules.iter().filter(|rule| rule.callback.is_none()) {
            let field = rule.variant.as_ref().and_then(|variant| variant.field.as_ref());
            bounds.extend(field.filter(is_generic).map(|field| {
                template! { [field, life = self.life,
                     input = names::input_type(&self.lexer.alphabet).0]
                    #field: ::core::convert::From<&#life #input>,
                }
            }));
        }
        let own = self.lexer.error.as_ref().filter(|_| self.extensions.has_own_error);
        bounds.extend(
            own.filter(is_generic).map(|own| template!([own] #own: ::core::default::Default,)),
        );
        bounds
    }

    fn plain_tokens(&self, rules: &[&LexerRule], first: usize) -> Option<TokenStream> {
        let Paths { option, result, usize, .. } = Paths::new();
        let name = &self.lexer.name;
        let mut variants: Vec<_> =
            rules[first..].iter().filter_map(|rule| Some(&rule.variant.as_ref()?.name)).collect();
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

    fn rule_body(&self, rule: &LexerRule) -> TokenStream {
        let Paths { option, result, .. } = Paths::new();
        let switch = rule.switch.map(|switch| {
            let switch = self.switch(switch);
            if self.lexer.has_stack() {
                template!([switch, cause = self.cause("ModeStack")] if !#switch { break #cause; })
            } else {
                quote!(let _ = #switch;)
            }
        });
        if let Some(callback) = &rule.callback {
            return template! { [call = self.call(callback, rule.variant.as_ref()), switch, option,
                 result]
                #call
                #switch
                if let #option::Some(dfa_token) = dfa_token {
                    return #option::Some(#result::Ok(dfa_token));
                }
            };
        }
        let Some(variant) = &rule.variant else { return switch.unwrap_or_default() };
        let value = variant.field.as_ref().map(|field| {
            let text = quote!(self.slice());
            let value =
                quote_spanned!(span_of(field)=> <#field as ::core::convert::From<_>>::from(#text));
            quote!((#value))
        });
        template! { [switch, option, result, name = self.lexer.name, variant = variant.name, value]
            #switch
            return #option::Some(#result::Ok(#name::#variant #value));
        }
    }
}
