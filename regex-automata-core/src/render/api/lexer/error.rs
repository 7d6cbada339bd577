//! The lexer's error types, and how a callback's result becomes a value or one of them.

use super::Lexer;
use crate::render::api::names::Paths;
use crate::render::api::template::template;
use proc_macro2::TokenStream;
use quote::quote;

impl Lexer {
    /// The user's error is a type parameter, so each derive holds only if that type allows it.
    pub(super) fn error_types(&self) -> TokenStream {
        let (visibility, error, kind, range) =
            (&self.visibility, self.named("Error"), self.named("ErrorKind"), Paths::new().range);
        let custom = self.error.as_ref();
        let [declared, used, displayable, variant, arm] = [
            quote!(<DfaCustom = #custom>),
            quote!(<DfaCustom>),
            template!([] <DfaCustom: ::core::fmt::Debug + ::core::fmt::Display>),
            template!([]
                #[doc = "A callback returned this error."]
                Custom(DfaCustom),
            ),
            quote!(#kind::Custom(dfa_error) => dfa_error,),
        ]
        .map(|code| custom.map(|_| code));
        let [mode_variant, mode_arm] = [
            template!([]
                #[doc = "A rule pushed onto a full stack of modes, or popped an empty one."]
                ModeStack,
            ),
            quote!(#kind::ModeStack => &"unbalanced or too deeply nested token",),
        ]
        .map(|code| self.has_stack().then_some(code));
        let derives = template!([] #[derive(::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq)]);
        template! { [derives, visibility, kind, declared, mode_variant, variant, error, used,
             range, displayable, mode_arm, arm]
            /// Why a piece of input gave no token.
            #derives
            #[non_exhaustive]
            #visibility enum #kind #declared {
                /// No rule matches here. The span is one character.
                Unexpected,
                /// A rule matched, and its callback turned the text down.
                Rejected,
                #mode_variant
                #variant
            }
            /// A piece of input that gave no token.
            #derives
            #visibility struct #error #declared {
                dfa_kind: #kind #used,
                dfa_span: #range,
            }
            impl #used #error #used {
                /// Why it gave no token.
                #[must_use]
                pub const fn kind(&self) -> &#kind #used { &self.dfa_kind }
                /// Its offsets in the input.
                #[must_use]
                pub const fn span(&self) -> #range { self.dfa_span.start..self.dfa_span.end }
            }
            impl #displayable ::core::fmt::Display for #error #used {
                fn fmt(&self, dfa_out: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    let dfa_cause: &dyn ::core::fmt::Display = match &self.dfa_kind {
                        #kind::Unexpected => &"unexpected character",
                        #kind::Rejected => &"invalid token",
                        #mode_arm
                        #arm
                    };
                    ::core::write!(dfa_out, "{} at {}..{}", dfa_cause, self.dfa_span.start, self.dfa_span.end)
                }
            }
            impl #displayable ::core::error::Error for #error #used {}
        }
    }

    /// `call`, and the trait that reads a callback's result as `Ok(value)`, `Err(None)` or `Err(Some(error))`.
    pub(super) fn callback_support(&self) -> Option<TokenStream> {
        self.rules.iter().find(|rule| rule.callback.is_some())?;
        let (bound, error) = match self.error {
            Some(_) => (
                quote!(::core::convert::Into<E>),
                template!([] | error | Some(::core::convert::Into::into(error))),
            ),
            None => (quote!(), quote!(|_| None)),
        };
        Some(template! { [bound, error]
            use ::core::option::Option::{self, None, Some};
            use ::core::result::Result::{self, Err, Ok};
            use ::core::primitive::bool;
            pub(super) trait CallbackResultFor<T, E> {
                fn produce(self) -> Result<T, Option<E>>;
            }
            impl<T, E> CallbackResultFor<T, E> for T {
                #[inline]
                fn produce(self) -> Result<T, Option<E>> { Ok(self) }
            }
            impl<T, E> CallbackResultFor<T, E> for Option<T> {
                #[inline]
                fn produce(self) -> Result<T, Option<E>> { self.ok_or(None) }
            }
            impl<T, E, F: #bound> CallbackResultFor<T, E> for Result<T, F> {
                #[inline]
                fn produce(self) -> Result<T, Option<E>> { self.map_err(#error) }
            }
            impl<E> CallbackResultFor<(), E> for bool {
                #[inline]
                fn produce(self) -> Result<(), Option<E>> { if self { Ok(()) } else { Err(None) } }
            }
            /// Gives a closure its parameter's type.
            #[inline]
            pub(super) fn call<A, R>(argument: A, callback: impl ::core::ops::FnOnce(A) -> R) -> R {
                callback(argument)
            }
        })
    }
}
