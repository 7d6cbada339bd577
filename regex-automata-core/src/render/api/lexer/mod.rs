//! `#[derive(Lexer)]`, as the macro read it, and the items that it declares.

mod api;
mod error;
mod modes;
mod next;

use super::names;
use super::template::template;
use crate::plan::{self, options::Options};
use crate::render::engine::cursor::{Cursor, cursor};
use crate::{Alphabet, Pattern};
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
    /// The places of the rules in the order of their outcomes. Plain rules come last.
    pub(crate) fn rule_order(&self) -> Vec<usize> {
        let (plain, mut order): (Vec<_>, Vec<_>) =
            (0..self.rules.len()).partition(|&rule| self.rules[rule].is_plain());
        order.extend(plain);
        order
    }

    pub(crate) fn render(&self, plan: &plan::lexer::Lexer) -> TokenStream {
        let Cursor { module: scanner, cursor } = cursor(plan);
        let (module, callbacks) = (self.module(), self.callback_support());
        let parts = [self.error_types(), self.mode_api(), self.api(), self.iterator()];
        template! { [module, scanner, cursor, callbacks, parts = quote!(#(#parts)*)]
            #[doc(hidden)]
            mod #module {
                #scanner
                pub(super) use self::#cursor;
                #callbacks
            }
            #parts
        }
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
        super::ident(&format!("dfa_{}", self.named("_lexer").to_string().to_lowercase()))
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
