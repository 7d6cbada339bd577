//! `Iterator::next`: from the rule that matched to its token. Skips loop, so the stack stays flat.

use super::{Callback, Lexer, LexerRule};
use crate::render::api::names::Paths;
use crate::render::api::number;
use crate::render::api::template::template;
use crate::render::engine::cursor::Yield;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

impl Lexer {
    pub(super) fn iterator(&self) -> TokenStream {
        let Paths { option, result, .. } = Paths::new();
        let (lexer, life, item) = (self.named("Lexer"), self.lifetime(), self.item_type());
        let (error, kind) = (self.named("Error"), self.named("ErrorKind"));
        let as_bytes = crate::render::api::names::input_type(&self.alphabet).1;
        // The plain rules have the highest codes, and a `match` of their own, which compiles to a
        // table of tokens and not to a second jump.
        let rules: Vec<_> = self.rule_order().into_iter().map(|rule| &self.rules[rule]).collect();
        let first_plain = rules.partition_point(|rule| !rule.is_plain());
        let arms = rules[..first_plain].iter().enumerate().map(|(index, rule)| {
            let (code, body) = (number(Yield::Rule(index).code()), self.rule_body(rule));
            quote!(#code => { #body })
        });
        let plain = self.plain_tokens(&rules, first_plain);
        let (mode, end) = (self.mode_number(), number(Yield::End.code()));
        let inline = crate::render::api::inline_always();
        // A failure breaks out of the loop with its kind.
        template! { [life, lexer, item, inline, option, as_bytes, mode, plain, end,
             arms = quote!(#(#arms)*), kind, result, error]
            impl<#life> ::core::iter::Iterator for #lexer<#life> {
                type Item = #item;
                #inline
                fn next(&mut self) -> #option<#item> {
                    let dfa_kind = loop {
                        let dfa_code = self.dfa_cursor.advance(self.dfa_input #as_bytes, #mode);
                        #plain
                        match dfa_code {
                            #end => { self.dfa_cursor.take_back(); return #option::None; }
                            #arms
                            _ => { self.dfa_cursor.skip_character(self.dfa_input #as_bytes); break #kind::Unexpected; }
                        }
                    };
                    #option::Some(#result::Err(#error { dfa_kind, dfa_span: self.span() }))
                }
            }
        }
    }

    fn plain_tokens(&self, rules: &[&LexerRule], first: usize) -> Option<TokenStream> {
        let Paths { option, result, usize, .. } = Paths::new();
        let (name, life, token, first_code) =
            (&self.name, self.lifetime(), self.token_type(), number(Yield::Rule(first).code()));
        let mut variants: Vec<_> =
            rules[first..].iter().filter_map(|rule| Some(&rule.variant.as_ref()?.name)).collect();
        let (last, codes) = (
            variants.pop()?,
            (first..self.rules.len() - 1).map(|index| number(Yield::Rule(index).code())),
        );
        Some(template! { [first_code, life, usize, token,
             codes = quote!(#(#codes => #name::#variants,)*), name, last, option, result]
            if dfa_code >= #first_code {
                #[inline]
                const fn dfa_plain<#life>(dfa_code: #usize, _: &#life ()) -> #token {
                    match dfa_code { #codes _ => #name::#last }
                }
                return #option::Some(#result::Ok(dfa_plain(dfa_code, &())));
            }
        })
    }

    fn rule_body(&self, rule: &LexerRule) -> TokenStream {
        let field = rule.variant.as_ref().and_then(|variant| variant.field.as_ref());
        let value = match (&rule.callback, field) {
            (Some(callback), _) => {
                self.call(callback, &field.cloned().unwrap_or_else(|| quote!(())))
            }
            (None, Some(field)) => {
                let text = quote!(self.slice());
                let converted = quote_spanned!(span_of(field)=> <#field as ::core::convert::From<_>>::from(#text));
                quote!(let dfa_value = #converted;)
            }
            (None, None) => quote!(),
        };
        let switch = rule.switch.map(|switch| {
            let (switch, kind) = (self.switch(switch), self.named("ErrorKind"));
            if self.has_stack() {
                quote!(if !#switch { break #kind::ModeStack; })
            } else {
                quote!(let _ = #switch;)
            }
        });
        let Paths { option, result, .. } = Paths::new();
        let token = rule.variant.as_ref().map(|variant| {
            let (name, variant, value) =
                (&self.name, &variant.name, field.map(|_| quote!((dfa_value))));
            template!([option, result, name, variant, value] return #option::Some(#result::Ok(#name::#variant #value));)
        });
        quote!(#value #switch #token)
    }

    /// Statements that bind `dfa_value`, or leave the loop.
    fn call(&self, callback: &Callback, field: &TokenStream) -> TokenStream {
        let Paths { option, result, .. } = Paths::new();
        let (module, kind) = (self.module(), self.named("ErrorKind"));
        let (argument, function) = match callback {
            Callback::Text(function) => (quote!(self.slice()), function),
            Callback::Lexer(function) => (quote!(&mut *self), function),
        };
        let error = self.error.clone().unwrap_or_else(|| quote!(()));
        let produced = quote_spanned!(span_of(function)=> #module::CallbackResultFor::<#field, #error>::produce(#module::call(#argument, #function)));
        // A callback that reads to the end of a chunk might have read on, so its token is taken back.
        let (save, retry) = match callback {
            Callback::Text(_) => (None, None),
            Callback::Lexer(_) => (
                Some(quote!(let dfa_modes = self.dfa_modes;)),
                Some(template! { [option]
                    if self.dfa_cursor.partial && self.remainder().is_empty() {
                        self.dfa_cursor.take_back();
                        self.dfa_modes = dfa_modes;
                        return #option::None;
                    }
                }),
            ),
        };
        let custom = self.error.is_some().then(
            || template!([result, option, kind] #result::Err(#option::Some(dfa_error)) => break #kind::Custom(dfa_error),),
        );
        template! { [save, produced, retry, result, custom, kind]
            #save
            let dfa_produced = #produced;
            #retry
            let dfa_value = match dfa_produced {
                #result::Ok(dfa_value) => dfa_value,
                #custom
                #result::Err(_) => break #kind::Rejected,
            };
        }
    }
}

/// Puts type errors on the user's code, while lints still see the macro's.
fn span_of(tokens: &TokenStream) -> proc_macro2::Span {
    let here = proc_macro2::Span::call_site();
    tokens.clone().into_iter().next().map_or(here, |token| here.located_at(token.span()))
}
