//! What `next` does once it knows which rule matched, or that the input is used up.
//!
//! These statements stand inside the loop of `next`. They return a token, go on to skip it, or
//! break with the cause of an error.

use super::definition::LexerRule;
use super::{Expansion, mentions, span_of};
use crate::render::api::names::{self, Paths};
use crate::render::api::number;
use crate::render::api::parser::fields;
use crate::render::api::template::template;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

impl Expansion<'_> {
    /// What `next` needs of the enum's type parameters. The enum itself need not say so.
    pub(super) fn lexing_bounds(&self) -> TokenStream {
        let is_generic = |code: &&TokenStream| {
            let mut names = self.extensions.generics.parameters.iter().map(|one| &one.name);
            names.any(|name| !name.to_string().starts_with('\'') && mentions(code, name))
        };
        let mut bounds = fields::bounds(self.group_fields().into_iter(), &self.extensions.generics);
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

    /// For the end of the input, or of all that a partial chunk decides. It always returns.
    pub(super) fn at_end(&self) -> TokenStream {
        let Paths { option, result, .. } = Paths::new();
        let mut tokens = TokenStream::new();
        for (mode, variant) in &self.extensions.end_tokens {
            tokens.extend(template! { [current = self.mode_number(), mode = number(*mode), option,
                 result, name = self.lexer.name, variant]
                if #current == #mode { return #option::Some(#result::Ok(#name::#variant)); }
            });
        }
        let once = (!tokens.is_empty()).then(|| {
            template! { [tokens]
                if !self.dfa_cursor.partial && !self.dfa_has_ended {
                    self.dfa_has_ended = true;
                    #tokens
                }
            }
        });
        template! { [once, option]
            self.dfa_cursor.take_back();
            #once
            return #option::None;
        }
    }

    pub(super) fn rule_body(&self, rule: &LexerRule) -> TokenStream {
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
            return template! { [call = self.produce(rule, callback), switch, option,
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
