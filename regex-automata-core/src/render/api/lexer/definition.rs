//! `#[derive(Lexer)]`, as the macro read it.

use crate::plan::lexer::Recovery;
use crate::plan::options::Options;
use crate::render::api::parser::definition::Field;
use crate::support::PushAll;
use crate::{Alphabet, Pattern};
use proc_macro2::{Ident, TokenStream};

pub struct Lexer {
    pub visibility: TokenStream,
    pub name: Ident,
    /// The enum's first lifetime, which is the input's.
    pub lifetime: Option<TokenStream>,
    pub alphabet: Alphabet,
    pub error: Option<TokenStream>,
    pub state: Option<TokenStream>,
    /// The first is the initial one. With none, there is one mode that has no name.
    pub modes: Vec<Ident>,
    pub rules: Vec<LexerRule>,
    pub options: Options,
}

/// What a lexer may have beyond the fields of `Lexer`.
#[derive(Default)]
pub struct Extensions {
    /// Stands for the enum's name in those of the generated types.
    pub prefix: Option<Ident>,
    /// Whether the lexer yields its `error` type with no wrapper.
    pub has_own_error: bool,
    pub recovery: Recovery,
    pub generics: Generics,
    /// Attributes for every generated item.
    pub lints: TokenStream,
    /// The variants that a `skip` rule stands on.
    pub skipped: Vec<Ident>,
    /// Each mode that has an `#[end_of_input]`, with its variant.
    pub end_tokens: Vec<(usize, Ident)>,
    /// Under `display`, every variant with what it shows.
    pub display: Option<Vec<(Ident, String)>>,
}

#[derive(Clone, Default)]
pub struct Generics {
    /// All but the input's lifetime.
    pub parameters: Vec<Parameter>,
    /// Every bound, each with a comma after it.
    pub predicates: TokenStream,
}

#[derive(Clone)]
pub struct Parameter {
    pub name: TokenStream,
    /// With no bounds: `'b`, `T` or `const N: usize`.
    pub declaration: TokenStream,
    pub default: Option<TokenStream>,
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
    /// `with = Self::name`: a method that the user gave the lexer, or else a function of the enum.
    Member(Ident),
    /// The token is made from groups.
    Groups(RuleGroups),
}

pub struct RuleGroups {
    pub fields: Vec<Field>,
    /// Whether the one field's `With` is the rule's callback, which may also skip or give a token.
    pub is_callback: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Switch {
    Enter(usize),
    Push(usize),
    Pop,
}

impl LexerRule {
    pub(crate) fn groups(&self) -> Option<&RuleGroups> {
        if let Some(Callback::Groups(groups)) = &self.callback { Some(groups) } else { None }
    }

    /// Whether a match is skipped, and does nothing else.
    pub(crate) fn is_silent(&self) -> bool {
        self.variant.is_none() && self.callback.is_none() && self.switch.is_none()
    }

    /// Whether a match gives a variant with no field, and does nothing else.
    pub(super) fn is_plain(&self) -> bool {
        self.variant.as_ref().is_some_and(|variant| variant.field.is_none())
            && self.callback.is_none()
            && self.switch.is_none()
    }
}

impl Lexer {
    /// The indices of the rules in the order of their outcomes. Plain rules come last.
    pub(crate) fn rule_order(&self) -> Vec<usize> {
        let (plain, mut order): (Vec<_>, Vec<_>) =
            (0..self.rules.len()).partition(|&rule| self.rules[rule].is_plain());
        order.push_all(plain);
        order
    }

    /// The first rule with the same effect as the one at `index`, which may be that one itself.
    pub(crate) fn first_twin(&self, index: usize) -> usize {
        let (rule, mut first) = (&self.rules[index], index);
        for (earlier, other) in self.rules[..index].iter().enumerate().rev() {
            match (&rule.variant, &other.variant) {
                // The rules of a variant stand together.
                (Some(one), Some(another)) if one.name != another.name => break,
                (Some(_), None) | (None, Some(_)) => {}
                _ if rule.callback.is_some() || other.callback.is_some() => {}
                _ if rule.switch == other.switch => first = earlier,
                _ => {}
            }
        }
        first
    }

    /// Whether some callback takes the lexer.
    pub(crate) fn lends_itself(&self) -> bool {
        self.rules
            .iter()
            .any(|rule| matches!(rule.callback, Some(Callback::Lexer(_) | Callback::Member(_))))
    }

    pub(super) fn has_stack(&self) -> bool {
        self.rules.iter().any(|rule| matches!(rule.switch, Some(Switch::Push(_) | Switch::Pop)))
    }
}
