//! `#[derive(Lexer)]`, from rules to expansion.

mod api;
mod error;
mod modes;
mod next;

use super::Options;
use super::names;
use crate::automaton::{Machine, Outcome};
use crate::construct::rules::{Rule, lexer_machine};
use crate::diagnostic::Error;
use crate::emit::template::template;
use crate::plan::classifier::Classifier;
use crate::plan::keywords;
use crate::plan::scanner::{Purpose, Scanner};
use crate::support::sort_by_key;
use crate::{Alphabet, Pattern, emit};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

pub struct Lexer {
    pub visibility: TokenStream,
    pub name: Ident,
    /// The enum's lifetime, if it has one.
    pub lifetime: Option<TokenStream>,
    pub alphabet: Alphabet,
    pub error: Option<TokenStream>,
    pub state: Option<TokenStream>,
    /// The first is the initial one. With none, there is one mode that has no name.
    pub modes: Vec<Ident>,
    pub rules: Vec<LexerRule>,
    pub options: Options,
}

pub struct LexerRule {
    pub pattern: Pattern,
    /// How messages refer to the rule.
    pub description: String,
    pub is_token: bool,
    pub priority: i64,
    pub modes: Vec<usize>,
    pub switch: Option<Switch>,
    /// `None` for a skip.
    pub variant: Option<Variant>,
    pub callback: Option<Callback>,
}

#[derive(Clone)]
pub struct Variant {
    pub name: Ident,
    /// The type of its one field.
    pub field: Option<TokenStream>,
}

pub enum Callback {
    /// Takes the token's text.
    Text(TokenStream),
    /// Takes the lexer.
    Lexer(TokenStream),
}

#[derive(Clone, Copy)]
pub enum Switch {
    Enter(usize),
    Push(usize),
    Pop,
}

impl LexerRule {
    /// Whether a match gives a variant with no field, and does nothing else.
    fn is_plain(&self) -> bool {
        self.variant.as_ref().is_some_and(|variant| variant.field.is_none())
            && self.callback.is_none()
            && self.switch.is_none()
    }
}

impl Lexer {
    /// The pattern of a `#[token]`.
    pub fn token_pattern(&self, text: &[u8], ignore_case: bool) -> Result<Pattern, Error> {
        Pattern::literal(text, &self.alphabet, ignore_case)
    }

    /// There must be a rule. Each error comes with the place of its rule.
    pub fn expand(&mut self) -> Result<TokenStream, Vec<(usize, Error)>> {
        let rule = |(twin_group, rule): (usize, &LexerRule)| Rule {
            pattern: rule.pattern.clone(),
            name: rule.description.clone(),
            rank: (rule.priority, rule.is_token),
            modes: rule.modes.clone(),
            twin_group,
        };
        let rules: Vec<_> = self.rules.iter().enumerate().map(rule).collect();
        let machine = lexer_machine(&rules, self.modes.len().max(1), self.options.state_limit)?;
        let machine = self.put_plain_rules_last(machine);

        let style = self.options.style();
        let is_free = !style.is_small() && style.shape.is_none();
        let extracted = is_free.then(|| {
            keywords::extract(&machine, &Classifier::new(&self.alphabet, &machine.classes, style))
        });
        let (machine, keywords) =
            extracted.flatten().map_or((machine, None), |(rest, keywords)| (rest, Some(keywords)));
        let scanner = Scanner::new(machine, &self.alphabet, Purpose::Lexer, style);
        let scanner = emit::lexer_module(&scanner, keywords.as_ref(), style.is_small());

        let (module, callbacks) = (self.module(), self.callback_support());
        let parts = [self.error_types(), self.mode_api(), self.api(), self.iterator()];
        Ok(template! { [module, scanner, callbacks, parts = quote!(#(#parts)*)]
            #[doc(hidden)]
            mod #module {
                #scanner
                pub(super) use self::scanner::Cursor;
                #callbacks
            }
            #parts
        })
    }

    fn put_plain_rules_last(&mut self, mut machine: Machine) -> Machine {
        let mut order: Vec<_> = (0..self.rules.len()).collect();
        sort_by_key(&mut order, |&rule| self.rules[rule].is_plain().into());
        sort_by_key(&mut self.rules, |rule| rule.is_plain().into());
        let mut places = vec![Outcome(0); order.len()];
        for (place, rule) in order.into_iter().enumerate() {
            places[rule] = Outcome::new(place);
        }
        machine.rename_outcomes(|outcome| places[outcome.index()]);
        machine
    }

    /// Stands in for a lexer that has `error`, as `Item::stub` does for a matcher.
    pub fn stub(&self, error: &TokenStream) -> TokenStream {
        let (visibility, token, lifetime, lexer) =
            (&self.visibility, self.token_type(), self.lifetime(), self.named("Lexer"));
        let [kind, others @ ..] = ["ErrorKind", "Error", "Mode"].map(|suffix| self.named(suffix));
        quote! {
            #visibility type #kind = [(); #error];
            #(#visibility type #others = #kind;)*
            #visibility type #lexer<#lifetime> = #kind;
            impl<#lifetime> #token {
                pub fn lexer(_: #kind) -> #kind { loop {} }
                pub fn lexer_with(_: #kind, _: #kind) -> #kind { loop {} }
            }
        }
    }

    fn named(&self, suffix: &str) -> Ident {
        names::suffixed(&self.name, suffix)
    }

    fn module(&self) -> Ident {
        emit::ident(&format!("dfa_{}", self.named("_lexer").to_string().to_lowercase()))
    }

    fn lifetime(&self) -> TokenStream {
        self.lifetime.clone().unwrap_or_else(|| quote!('input))
    }

    fn token_type(&self) -> TokenStream {
        let (name, lifetime) = (&self.name, self.lifetime.iter());
        quote!(#name #(<#lifetime>)*)
    }

    /// What the iterator yields.
    fn item_type(&self) -> TokenStream {
        let (token, error) = (self.token_type(), self.named("Error"));
        quote!(::core::result::Result<#token, #error>)
    }
}
