//! The items that `#[derive(Lexer)]` declares.

mod callbacks;
pub(crate) mod definition;
mod display;
mod error;
pub(crate) mod groups;
mod methods;
mod modes;
mod next;
mod spanned;
mod tokens;

use super::names;
use super::template::template;
use crate::plan;
use crate::render::Scope;
use crate::render::engine::cursor::cursor;
use crate::render::tokenize::tokenize;
use definition::{Extensions, Lexer, Parameter};
use groups::RulePlan;
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;

const PARAMETERS: [&str; 7] = ["chunk", "f", "input", "length", "mode", "offset", "state"];

/// A lexer, with the pieces of syntax that its items share.
struct Expansion<'a> {
    lexer: &'a Lexer,
    extensions: &'a Extensions,
    groups: &'a [RulePlan],
    /// The private module.
    module: Ident,
    /// The input's lifetime.
    life: TokenStream,
    /// The generics of the lexer's type, which are `life` and then the enum's others: as an `impl`
    /// declares them, and as arguments.
    parameters: TokenStream,
    arguments: TokenStream,
    /// The enum, with its arguments.
    token: TokenStream,
}

pub(crate) fn render(
    lexer: &Lexer,
    extensions: &Extensions,
    plan: &plan::lexer::Lexer,
    groups: &[RulePlan],
) -> TokenStream {
    let this = Expansion::new(lexer, extensions, groups);
    let scope = Scope::of_derive(plan::Target::new(
        &lexer.alphabet,
        &plan.scanner.classifier.alphabet,
        lexer.options.style(),
    ));
    let (cursor, scanner) = (cursor(&scope, plan), scope.finish());
    let (spanned_inside, spanned) = this.spanned();
    let (error_types, error_impls) = this.error_types().unzip();
    let impls = template! { [error_impls, modes = this.mode_methods(), methods = this.methods(),
         display = this.display()]
        #error_impls #methods #modes #display
    };
    template! { [module = this.module, scanner, cursor, callbacks = this.callback_support(),
         spanned_inside, groups = this.groups_support(), error_types,
         modes = this.mode_type(), structure = this.structure(),
         impls = names::with_parameters(&PARAMETERS, &impls), iterator = this.iterator(), spanned]
        #[doc(hidden)]
        mod #module {
            #scanner
            pub(super) use self::#cursor;
            #callbacks
            #spanned_inside
        }
        #groups #error_types #modes #structure #impls #iterator #spanned
    }
}

impl<'a> Expansion<'a> {
    fn new(lexer: &'a Lexer, extensions: &'a Extensions, groups: &'a [RulePlan]) -> Self {
        let life = lexer.lifetime.clone().unwrap_or_else(|| quote!('input));
        let (mut parameters, mut others) = (life.clone(), TokenStream::new());
        for Parameter { name, declaration, .. } in &extensions.generics.parameters {
            parameters.extend(quote!(, #declaration));
            others.extend(quote!(, #name));
        }
        let (name, arguments) = (&lexer.name, quote!(#life #others));
        let token = match &lexer.lifetime {
            Some(_) => quote!(#name<#arguments>),
            None if others.is_empty() => quote!(#name),
            None => {
                let own: TokenStream = others.into_iter().skip(1).collect();
                quote!(#name<#own>)
            }
        };
        let module = super::ident(&format!("dfa_{}", names::suffixed(name, "_lexer")));
        Self { lexer, extensions, groups, module, life, parameters, arguments, token }
    }

    fn named(&self, suffix: &str) -> Ident {
        names::suffixed(self.extensions.prefix.as_ref().unwrap_or(&self.lexer.name), suffix)
    }

    /// `named`, with the lexer's arguments.
    fn generic(&self, suffix: &str) -> TokenStream {
        template!([name = self.named(suffix), arguments = self.arguments] #name<#arguments>)
    }

    fn is_generic(&self) -> bool {
        !self.extensions.generics.parameters.is_empty()
    }

    /// `parameters`, as a type declares them.
    fn parameters_with_defaults(&self) -> TokenStream {
        let mut parameters = self.life.clone();
        for Parameter { declaration, default, .. } in &self.extensions.generics.parameters {
            parameters.extend(quote!(, #declaration));
            parameters.extend(default.as_ref().map(|default| quote!(= #default)));
        }
        parameters
    }

    /// The enum's `where` clause, with more bounds.
    fn bounded(&self, more: &TokenStream) -> Option<TokenStream> {
        let predicates = &self.extensions.generics.predicates;
        (!predicates.is_empty() || !more.is_empty()).then(|| quote!(where #predicates #more))
    }

    /// An `impl` up to its brace.
    fn header(&self, subject: &TokenStream, more_bounds: &TokenStream) -> TokenStream {
        template! { [lints = self.extensions.lints, parameters = self.parameters, subject,
             bounds = self.bounded(more_bounds)]
            #lints impl<#parameters> #subject #bounds
        }
    }

    /// The header of the lexer's own methods.
    fn inherent(&self) -> TokenStream {
        self.header(&self.generic("Lexer"), &TokenStream::new())
    }

    /// What the iterator yields.
    fn item_type(&self) -> TokenStream {
        template! { [token = self.token, error = self.error_type()]
            ::core::result::Result<#token, #error>
        }
    }

    fn state_type(&self) -> TokenStream {
        self.lexer.state.clone().unwrap_or_else(|| quote!(()))
    }

    /// A bound under `for<…>` is checked where it is used, so the state need not have the trait.
    fn state_is(&self, name: &TokenStream) -> TokenStream {
        let Some(state) = &self.lexer.state else { return TokenStream::new() };
        template!([any = self.unused("'any"), state, name] for<#any> #state: #name,)
    }

    /// A generic parameter called `name`, with `_`s after it if the user's types have that name.
    fn unused(&self, name: &str) -> TokenStream {
        let parameter = tokenize(name);
        let (Lexer { error, state, .. }, generics) = (self.lexer, &self.extensions.generics);
        let written = template! { [error, state, token = self.token, bounds = generics.predicates]
            #error #state #token #bounds
        };
        if mentions(&written, &parameter) { self.unused(&format!("{name}_")) } else { parameter }
    }
}

/// Whether the code names a generic parameter.
pub(super) fn mentions(code: &TokenStream, parameter: &TokenStream) -> bool {
    let (name, mut prefix) = (parameter.to_string(), "");
    code.clone().into_iter().any(|token| {
        let is_match = match &token {
            TokenTree::Ident(word) => format!("{prefix}{word}") == name,
            TokenTree::Group(group) => mentions(&group.stream(), parameter),
            _ => false,
        };
        prefix = if matches!(token, TokenTree::Punct(sign) if sign.as_char() == '\'') {
            "'"
        } else {
            ""
        };
        is_match
    })
}

/// Puts type errors on the user's code, while lints still see the macro's.
pub(super) fn span_of(tokens: &TokenStream) -> Span {
    let here = Span::call_site();
    tokens.clone().into_iter().next().map_or(here, |token| here.located_at(token.span()))
}
