//! Calling a callback, and reading its result as a token, a skip or an error.

use super::definition::{Callback, LexerRule, Variant};
use super::{Expansion, span_of};
use crate::render::api::names::Paths;
use crate::render::api::template::template;
use crate::render::{Code, code};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

impl Expansion<'_> {
    /// Statements that bind `dfa_token` to a token, or to `None` for a skip, or leave the loop.
    pub(super) fn produce(&self, rule: &LexerRule, callback: &Callback) -> TokenStream {
        let (argument, function, span) = match callback {
            Callback::Groups(own) => return self.read_groups(rule, own),
            Callback::Text(function) => {
                (Some(quote!(self.slice())), function.clone(), span_of(function))
            }
            Callback::Lexer(function) => (None, function.clone(), span_of(function)),
            Callback::Member(name) => (None, self.member(name), span_of(&name.to_token_stream())),
        };
        self.call((&function, span), argument.as_ref(), rule.variant.as_ref(), &quote!(dfa_value))
    }

    /// As `produce`, for a function that takes `text`, or else the lexer. The field is the
    /// expression `value`, in which `dfa_value` is the function's result.
    pub(super) fn call(
        &self,
        (function, span): (&TokenStream, Span),
        text: Option<&TokenStream>,
        variant: Option<&Variant>,
        value: &TokenStream,
    ) -> TokenStream {
        let Paths { option, result, .. } = Paths::new();
        let Self { module, token, .. } = self;
        let argument = text.cloned().unwrap_or_else(|| quote!(&mut *self));
        let (name, unit) = (&self.lexer.name, quote!(()));
        let field = variant.and_then(|variant| variant.field.as_ref());
        let made = match variant {
            Some(Variant { name: variant, field: Some(_) }) => {
                quote!(#option::Some(#name::#variant(#value)))
            }
            Some(Variant { name: variant, .. }) => quote!(#option::Some(#name::#variant)),
            None => quote!(#option::None),
        };
        let (field, error) = (field.unwrap_or(&unit), self.custom_error().unwrap_or(&unit));
        let make = template! { [field, option, token, made]
            |dfa_value: #field| -> #option<#token> { #made }
        };
        let readings = template! { [module, field, token, error]
            #module::readings::<_, #field, #token, #error>(&dfa_returned)
        };
        let produce = quote_spanned! {span=>
            let dfa_returned = #module::call(#argument, #function);
            let dfa_produced = #readings.read(dfa_returned, #make);
        };
        let produce = if text.is_some() { produce } else { taken_back_if_starved(&produce) };
        let custom = self.custom_error().map(|_| {
            template! { [result, option, cause = self.custom_cause()]
                #result::Err(#option::Some(dfa_error)) => break #cause,
            }
        });
        template! { [produce, result, custom, rejected = self.cause("Rejected")]
            #produce
            let dfa_token = match dfa_produced {
                #result::Ok(dfa_token) => dfa_token,
                #custom
                #result::Err(_) => break #rejected,
            };
        }
    }

    /// A trait's constant fills in for the function that the lexer or the enum does not have.
    fn member(&self, name: &Ident) -> TokenStream {
        let mut name = name.clone();
        name.set_span(Span::call_site().located_at(name.span()));
        template! { [name, module = self.module, token = self.token]
            {
                trait DfaLacks { const #name: #module::NoSuchFunction = #module::NoSuchFunction; }
                impl<DfaAny> DfaLacks for DfaAny {}
                use #module::TakeFirst as _;
                #module::Either(Self::#name, <#token>::#name).take()
            }
        }
    }

    /// What `call` needs in the private module.
    pub(super) fn callback_support(&self) -> Option<Code> {
        let rules = &self.lexer.rules;
        let calls = |rule: &&LexerRule| {
            rule.groups().map_or(rule.callback.is_some(), |own| own.is_callback)
        };
        rules.iter().find(calls)?;
        let has_member =
            rules.iter().any(|rule| matches!(rule.callback, Some(Callback::Member(_))));
        Some(code! { [results = results(self.custom_error().is_some()), readings = readings(),
             either = has_member.then(either)]
            use ::core::marker::PhantomData;
            use ::core::ops::{ControlFlow, FnOnce};
            use ::core::option::Option::{self, None, Some};
            use ::core::primitive::bool;
            use ::core::result::Result::{self, Err, Ok};
            /// Gives a closure its parameter's type.
            #[inline]
            pub(super) fn call<A, R, F: FnOnce(A) -> R>(argument: A, callback: F) -> R {
                callback(argument)
            }
            #results
            #readings
            #either
        })
    }
}

/// A callback that reaches the end of a partial chunk might have read on, so all that it did to
/// the lexer's position and modes is undone. It is not called if that is plain beforehand.
fn taken_back_if_starved(produce: &TokenStream) -> TokenStream {
    template! { [produce, option = Paths::new().option]
        if self.dfa_cursor.is_starved(self.dfa_input.len()) {
            self.dfa_cursor.take_back();
            return #option::None;
        }
        let (dfa_mark, dfa_modes) = (self.dfa_cursor.mark(), self.dfa_modes);
        #produce
        if self.dfa_cursor.is_starved(self.dfa_input.len()) {
            self.dfa_cursor.rewind(dfa_mark);
            self.dfa_modes = dfa_modes;
            return #option::None;
        }
    }
}

/// The types that can stand for a `T`, a skip (`Ok(None)`) or an error.
fn results(keeps_errors: bool) -> Code {
    let (bound, convert) = if keeps_errors {
        ("::core::convert::Into<E>", "|error| Some(::core::convert::Into::into(error))")
    } else {
        ("", "|_| None")
    };
    code! { [bound, convert]
        type Produced<T, E> = Result<Option<T>, Option<E>>;
        /// Marks a `Result` and a `ControlFlow`, one inside the other.
        pub(super) struct Nested;
        pub(super) trait CallbackResultFor<T, E, Depth = ()> {
            fn produce(self) -> Produced<T, E>;
        }
        impl<T, E> CallbackResultFor<T, E> for T {
            #[inline]
            fn produce(self) -> Produced<T, E> { Ok(Some(self)) }
        }
        impl<T, E> CallbackResultFor<T, E> for Option<T> {
            #[inline]
            fn produce(self) -> Produced<T, E> { if self.is_some() { Ok(self) } else { Err(None) } }
        }
        impl<T, E, F: #bound> CallbackResultFor<T, E> for Result<T, F> {
            #[inline]
            fn produce(self) -> Produced<T, E> { self.map(Some).map_err(#convert) }
        }
        impl<E> CallbackResultFor<(), E> for bool {
            #[inline]
            fn produce(self) -> Produced<(), E> { if self { Ok(Some(())) } else { Err(None) } }
        }
        impl<T, E> CallbackResultFor<T, E> for ControlFlow<T> {
            #[inline]
            fn produce(self) -> Produced<T, E> { Ok(self.break_value()) }
        }
        impl<T, E, F: #bound> CallbackResultFor<T, E, Nested> for Result<ControlFlow<T>, F> {
            #[inline]
            fn produce(self) -> Produced<T, E> {
                self.map(ControlFlow::break_value).map_err(#convert)
            }
        }
        impl<T, E, F: #bound> CallbackResultFor<T, E, Nested> for ControlFlow<Result<T, F>> {
            #[inline]
            fn produce(self) -> Produced<T, E> { self.break_value().transpose().map_err(#convert) }
        }
    }
}

/// One trait for fields and tokens alike would leave `text.parse().ok()` with two types to choose
/// from. Method lookup has an order: it goes down a chain of `Deref`s, and takes the first `read`
/// whose bound may hold. So a result is a token only if it cannot be the field. The last `read`
/// is there for its error message.
fn readings() -> Code {
    code! { []
        pub(super) struct Field;
        pub(super) struct Token;
        pub(super) struct As<Kind, R, T, E, Depth, Next>(
            PhantomData<fn(Kind, R, T, E, Depth)>, Next,
        );
        pub(super) struct Mismatch<T, E>(PhantomData<fn(T, E)>);
        type Both<Kind, R, T, E, Next> = As<Kind, R, T, E, (), As<Kind, R, T, E, Nested, Next>>;
        #[inline]
        pub(super) fn readings<R, T, K, E>(_: &R)
        -> Both<Field, R, T, E, Both<Token, R, K, E, Mismatch<T, E>>> {
            let as_token = As(PhantomData, As(PhantomData, Mismatch(PhantomData)));
            As(PhantomData, As(PhantomData, as_token))
        }
        impl<Kind, R, T, E, Depth, Next> ::core::ops::Deref for As<Kind, R, T, E, Depth, Next> {
            type Target = Next;
            #[inline]
            fn deref(&self) -> &Next { &self.1 }
        }
        impl<R: CallbackResultFor<T, E, Depth>, T, E, Depth, Next> As<Field, R, T, E, Depth, Next> {
            #[inline]
            pub(super) fn read<K>(
                &self, result: R, make: impl FnOnce(T) -> Option<K>,
            ) -> Produced<K, E> {
                match result.produce() {
                    Ok(Some(value)) => Ok(make(value)),
                    Ok(None) => Ok(None),
                    Err(error) => Err(error),
                }
            }
        }
        impl<R: CallbackResultFor<K, E, Depth>, K, E, Depth, Next> As<Token, R, K, E, Depth, Next> {
            #[inline]
            pub(super) fn read<M>(&self, result: R, _: M) -> Produced<K, E> { result.produce() }
        }
        impl<T, E> Mismatch<T, E> {
            pub(super) fn read<K>(
                &self, result: impl CallbackResultFor<T, E>, make: impl FnOnce(T) -> Option<K>,
            ) -> Produced<K, E> {
                result.produce().map(|value| value.and_then(make))
            }
        }
    }
}

/// `take` gives the first of two functions that exists: an inherent method hides a trait's.
fn either() -> Code {
    code! { []
        pub(super) struct NoSuchFunction;
        pub(super) struct Either<A, B>(pub A, pub B);
        impl<B> Either<NoSuchFunction, B> {
            #[inline]
            #[allow(clippy::same_name_method)]
            pub(super) fn take(self) -> B { self.1 }
        }
        pub(super) trait TakeFirst<A> { fn take(self) -> A; }
        impl<A, B> TakeFirst<A> for Either<A, B> {
            #[inline]
            fn take(self) -> A { self.0 }
        }
    }
}
