//! The lexer's error: the user's own type, or a generated one with a kind and a span.

use super::{Expansion, mentions, span_of};
use crate::render::api::ident;
use crate::render::api::names::Paths;
use crate::render::api::template::template;
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

impl Expansion<'_> {
    fn own_error(&self) -> Option<&TokenStream> {
        self.lexer.error.as_ref().filter(|_| self.extensions.has_own_error)
    }

    /// What a callback's `Err` is converted to. With no such type, or `()`, it is dropped.
    pub(super) fn custom_error(&self) -> Option<&TokenStream> {
        let is_unit = self.own_error().is_some_and(|own| own.to_string() == "()");
        self.lexer.error.as_ref().filter(|_| !is_unit)
    }

    /// The type in the iterator's `Err`.
    pub(super) fn error_type(&self) -> TokenStream {
        let (name, arguments) = (self.named("Error"), self.error_generics().1);
        match self.own_error() {
            Some(own) => own.clone(),
            None if arguments.is_empty() => quote!(#name),
            None => quote!(#name<#arguments>),
        }
    }

    /// The cause of an error that has no value of its own, by its name as a kind.
    pub(super) fn cause(&self, name: &str) -> TokenStream {
        match self.own_error() {
            Some(own) => {
                quote_spanned!(span_of(own)=> <#own as ::core::default::Default>::default())
            }
            None => template!([kind = self.defined("ErrorKind"), name = ident(name)] #kind::#name),
        }
    }

    /// The cause of the error `dfa_error`, which a callback returned.
    pub(super) fn custom_cause(&self) -> TokenStream {
        match self.own_error() {
            Some(_) => quote!(dfa_error),
            None => template!([custom = self.cause("Custom")] #custom(dfa_error)),
        }
    }

    /// The error of the current token, whose cause is `dfa_cause`.
    pub(super) fn error_value(&self) -> TokenStream {
        match self.own_error() {
            Some(_) => quote!(dfa_cause),
            None => {
                template! { [error = self.defined("Error")]
                    #error { dfa_kind: dfa_cause, dfa_span: self.span() }
                }
            }
        }
    }

    /// The lexer's generics that the user's error type names: as parameters, and as arguments.
    fn error_generics(&self) -> (TokenStream, TokenStream) {
        let (mut parameters, mut arguments) = (TokenStream::new(), TokenStream::new());
        let others =
            self.extensions.generics.parameters.iter().map(|one| (&one.name, &one.declaration));
        for (name, declaration) in [(&self.life, &self.life)].into_iter().chain(others) {
            if self.lexer.error.as_ref().is_some_and(|error| mentions(error, name)) {
                parameters.extend(quote!(#declaration,));
                arguments.extend(quote!(#name,));
            }
        }
        (parameters, arguments)
    }

    /// The name in a type's definition. If it takes the lexer's generics, the usual is an alias.
    fn defined(&self, suffix: &str) -> Ident {
        if self.error_generics().1.is_empty() {
            self.named(suffix)
        } else {
            self.named(&format!("{suffix}Of"))
        }
    }

    /// The user's error is a type parameter, so each derive holds only if that type allows it.
    /// Returns the types, and their `impl`s.
    pub(super) fn error_types(&self) -> Option<(TokenStream, TokenStream)> {
        if self.own_error().is_some() {
            return None;
        }
        let (visibility, lints) = (&self.lexer.visibility, &self.extensions.lints);
        let (error, kind) = (self.defined("Error"), self.defined("ErrorKind"));
        let (custom, parameters) = (self.lexer.error.as_ref(), self.error_generics().0);
        let aliases = (!parameters.is_empty()).then(|| {
            template! { [lints, visibility, parameters, error, kind, custom,
                 error_alias = self.named("Error"), kind_alias = self.named("ErrorKind")]
                /// A piece of input that gave no token.
                #lints #visibility type #error_alias<#parameters> = #error<#custom>;
                /// Why a piece of input gave no token.
                #lints #visibility type #kind_alias<#parameters> = #kind<#custom>;
            }
        });
        let parameter = self.unused("E");
        let [declared, used, debuggable, displayable, variant, arm] = [
            if aliases.is_some() { quote!(<#parameter>) } else { quote!(<#parameter = #custom>) },
            quote!(<#parameter>),
            template!([parameter] <#parameter: ::core::fmt::Debug>),
            template!([parameter] <#parameter: ::core::fmt::Debug + ::core::fmt::Display>),
            template!([parameter]
                #[doc = "A callback returned this error."]
                Custom(#parameter),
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
        .map(|code| self.lexer.has_stack().then_some(code));
        let derives = template! { [lints]
            #lints #[derive(::core::clone::Clone, ::core::cmp::PartialEq, ::core::cmp::Eq)]
        };
        let range = Paths::new().range;
        let types = template! { [aliases, derives, visibility, kind, declared, mode_variant,
             variant, error, used, range]
            #aliases
            /// Why a piece of input gave no token.
            #derives
            #[derive(::core::fmt::Debug)]
            #[non_exhaustive]
            #visibility enum #kind #declared {
                /// No rule matches here.
                Unexpected,
                /// A rule matched, and its callback turned the text down.
                Rejected,
                #mode_variant
                #variant
            }
            /// A piece of input that gave no token.
            #derives
            // With the kind first, a token in a `Result` lies in the padding. On top of the span it
            // would be stored as a byte and loaded as a word, which stalls the processor.
            #[repr(C)]
            #visibility struct #error #declared {
                dfa_kind: #kind #used,
                dfa_span: #range,
            }
        };
        let impls = template! { [used, error, kind, range, debuggable, shown = self.named("Error"),
             displayable, mode_arm, arm]
            impl #used #error #used {
                /// Why it gave no token.
                #[must_use]
                pub const fn kind(&self) -> &#kind #used { &self.dfa_kind }
                /// Its offsets in the input.
                #[must_use]
                pub const fn span(&self) -> #range { self.dfa_span.start..self.dfa_span.end }
            }
            impl #debuggable ::core::fmt::Debug for #error #used {
                #[inline]
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.debug_struct(::core::stringify!(#shown))
                        .field("kind", &self.dfa_kind)
                        .field("span", &self.dfa_span)
                        .finish()
                }
            }
            impl #displayable ::core::fmt::Display for #error #used {
                #[inline]
                fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    let dfa_cause: &dyn ::core::fmt::Display = match &self.dfa_kind {
                        #kind::Unexpected => &"unexpected character",
                        #kind::Rejected => &"invalid token",
                        #mode_arm
                        #arm
                    };
                    let dfa_span = &self.dfa_span;
                    ::core::write!(
                        f, "{} at {}..{}", dfa_cause, dfa_span.start, dfa_span.end
                    )
                }
            }
            impl #displayable ::core::error::Error for #error #used {}
        };
        Some((types, impls))
    }
}
