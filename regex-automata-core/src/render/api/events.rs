//! Matchers over slices of a user's enum. Their loops name its variants, so they stand outside the
//! private module.

use super::item::{Events, Form, Item};
use super::matcher::whole_input_methods;
use super::names::{self, Paths};
use super::number;
use crate::diagnostic::{Error, Fault};
use crate::plan::whole::Whole;
use crate::render::Scope;
use crate::render::api::template::template;

use crate::render::engine::symbols::{self, Symbols};
use crate::{Alphabet, Pattern};
use proc_macro2::TokenStream;
use quote::quote;

impl Item {
    pub(super) fn over_events(
        &self,
        scope: &Scope,
        pattern: &Pattern,
        plan: &Whole,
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
            arms.push(template! { [path, variant, option, symbol]
                #path::#variant { .. } => #option::Some(#symbol)
            });
        }
        let engine = symbols::symbols(scope, plan);
        let Symbols { is_accepting, is_dead, step, storage, .. } = &engine;
        let [state, start, is_accepting, is_dead, step] =
            [&storage.state, &storage.start, is_accepting, is_dead, step].map(|it| scope.path(it));
        let private = template! { [state, element, step, arms = quote!(#(#arms,)*), option, is_dead]
            #[inline]
            const fn dfa_step(dfa_state: #state, dfa_event: &#element) -> #state {
                #step(dfa_state, match dfa_event { #arms _ => #option::None })
            }
            #[inline]
            const fn dfa_advance(mut dfa_state: #state, mut dfa_rest: &[#element]) -> #state {
                while let ([dfa_event, dfa_after @ ..], false) = (dfa_rest, #is_dead(dfa_state)) {
                    (dfa_state, dfa_rest) = (dfa_step(dfa_state, dfa_event), dfa_after);
                }
                dfa_state
            }
        };
        let matches = |input| quote!(#is_accepting(dfa_advance(#start, #input)));
        if let Form::Struct { .. } = self.form {
            let methods = methods(scope, &engine, element, symbols, matches(quote!(input)));
            return Ok(self.matcher_struct(scope, pattern, storage, &private, &methods));
        }
        Ok(template!([private, matches = matches(quote!(dfa_input))] #private #matches))
    }
}

fn methods(
    scope: &Scope,
    engine: &Symbols,
    element: &TokenStream,
    symbols: &[String],
    matches: TokenStream,
) -> TokenStream {
    let Symbols { is_accepting, is_dead, expected, storage, .. } = engine;
    let [state, start, is_accepting, is_dead, expected] =
        [&storage.state, &storage.start, is_accepting, is_dead, expected].map(|it| scope.path(it));
    let Paths { bool, option, .. } = Paths::new();
    let prefix = template! { [start, option, is_accepting, is_dead]
        let (mut dfa_state, mut dfa_at, mut dfa_longest) = (#start, 0, #option::None);
        loop {
            if #is_accepting(dfa_state) {
                dfa_longest = #option::Some(dfa_at);
            }
            if dfa_at >= input.len() || #is_dead(dfa_state) {
                return dfa_longest;
            }
            (dfa_state, dfa_at) = (dfa_step(dfa_state, &input[dfa_at]), dfa_at + 1);
        }
    };
    let mismatch = template! { [start, is_dead, option, is_accepting]
        let (mut dfa_state, mut dfa_at) = (#start, 0);
        while dfa_at < input.len() {
            dfa_state = dfa_step(dfa_state, &input[dfa_at]);
            if #is_dead(dfa_state) {
                return #option::Some(dfa_at);
            }
            dfa_at += 1;
        }
        if #is_accepting(dfa_state) { #option::None } else { #option::Some(dfa_at) }
    };
    let whole_input = whole_input_methods(&quote!([#element]), [matches, prefix, mismatch]);
    template! { [whole_input, element, state, stored = storage.stored, bool, is_dead, expected,
         symbols = quote!(#(#symbols),*)]
        #whole_input
        /// Reads the next events.
        #[inline]
        pub const fn feed(&mut self, events: &[#element]) {
            self.state = dfa_advance(self.state as #state, events) as #stored;
        }
        /// Whether a match is still possible if this event comes next.
        #[must_use]
        pub const fn allows(&self, event: &#element) -> #bool {
            !#is_dead(dfa_step(self.state as #state, event))
        }
        /// The names of the variants that may come next, sorted.
        pub fn expected(&self)
            -> impl ::core::iter::Iterator<Item = &'static ::core::primitive::str>
                + ::core::clone::Clone + use<>
        {
            #expected(self.state as #state, &[#symbols])
        }
    }
}
