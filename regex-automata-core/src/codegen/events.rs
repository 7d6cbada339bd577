//! Matchers over slices of a user's enum. Their loops name its variants, so they stand outside the
//! private module.

use super::item::{Events, Form, Item};
use super::matcher::{Part, questions};
use super::names::{self, Paths};
use crate::diagnostic::{Error, Fault};
use crate::emit::template::template;
use crate::emit::{Engine, number};
use crate::{Alphabet, Pattern};
use proc_macro2::TokenStream;
use quote::quote;

impl Item {
    pub(super) fn over_events(
        &self,
        pattern: &Pattern,
        engine: &Engine,
        events: &Events,
    ) -> Result<TokenStream, Error> {
        let Events { element, path, span } = events;
        let option = Paths::new().option;
        let symbols =
            if let Alphabet::Symbols(symbols) = &pattern.alphabet { &symbols[..] } else { &[] };
        let mut arms = Vec::new();
        for (symbol, name) in symbols.iter().enumerate() {
            let variant = names::identifier(name, *span)
                .ok_or_else(|| Error::new(Fault::NotAnIdentifier(name.clone()), &pattern.span))?;
            let symbol = number(symbol);
            arms.push(template!([path, variant, option, symbol] #path::#variant { .. } => #option::Some(#symbol)));
        }
        let module = engine.symbol_module();
        let private = template! { [module, element, arms = quote!(#(#arms,)*), option]
            #module
            #[inline]
            const fn dfa_step(dfa_state: whole::State, dfa_event: &#element) -> whole::State {
                whole::symbol_step(dfa_state, match dfa_event { #arms _ => #option::None })
            }
            #[inline]
            const fn dfa_advance(mut dfa_state: whole::State, mut dfa_rest: &[#element]) -> whole::State {
                while let ([dfa_event, dfa_after @ ..], false) = (dfa_rest, whole::is_dead(dfa_state)) {
                    (dfa_state, dfa_rest) = (dfa_step(dfa_state, dfa_event), dfa_after);
                }
                dfa_state
            }
        };
        let matches = quote!(whole::is_accepting(dfa_advance(whole::START, dfa_input)));
        Ok(match self.form {
            Form::Function => self.function(&quote!([#element]), &quote!(#private #matches)),
            Form::Struct { .. } => self.structure(
                engine,
                &[Part { private, methods: methods(element, symbols, matches), ..Part::default() }],
            ),
        })
    }
}

fn methods(element: &TokenStream, symbols: &[String], matches: TokenStream) -> TokenStream {
    let Paths { bool, option, .. } = Paths::new();
    let prefix = template! { [option]
        let (mut dfa_state, mut dfa_at, mut dfa_longest) = (whole::START, 0, #option::None);
        loop {
            if whole::is_accepting(dfa_state) {
                dfa_longest = #option::Some(dfa_at);
            }
            if dfa_at >= dfa_input.len() || whole::is_dead(dfa_state) {
                return dfa_longest;
            }
            (dfa_state, dfa_at) = (dfa_step(dfa_state, &dfa_input[dfa_at]), dfa_at + 1);
        }
    };
    let mismatch = template! { [option]
        let (mut dfa_state, mut dfa_at) = (whole::START, 0);
        while dfa_at < dfa_input.len() {
            dfa_state = dfa_step(dfa_state, &dfa_input[dfa_at]);
            if whole::is_dead(dfa_state) {
                return #option::Some(dfa_at);
            }
            dfa_at += 1;
        }
        if whole::is_accepting(dfa_state) { #option::None } else { #option::Some(dfa_at) }
    };
    let questions = questions(&quote!([#element]), [matches, prefix, mismatch]);
    template! { [questions, element, bool, symbols = quote!(#(#symbols),*)]
        #questions
        /// Reads the next events.
        #[inline]
        pub const fn feed(&mut self, dfa_events: &[#element]) {
            self.state = whole::store(dfa_advance(whole::load(self.state), dfa_events));
        }
        /// Whether a match is still possible if this event comes next.
        #[must_use]
        pub const fn allows(&self, dfa_event: &#element) -> #bool {
            !whole::is_dead(dfa_step(whole::load(self.state), dfa_event))
        }
        /// The names of the variants that may come next, sorted.
        pub fn expected(&self) -> impl ::core::iter::Iterator<Item = &'static ::core::primitive::str> + ::core::clone::Clone + use<> {
            whole::expected(whole::load(self.state), &[#symbols])
        }
    }
}
