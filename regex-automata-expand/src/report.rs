//! Collects the errors and warnings of one invocation, each on the literal that holds its cause.

use crate::literal::PatternLiteral;
use crate::rust::Attribute;
use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use regex_automata_core::codegen::internal::CollectVec;
use regex_automata_core::{Alphabet, Definitions, Error, Pattern, Warning};

#[derive(Default)]
pub(crate) struct Report {
    definitions: Definitions,
    /// The text and place of each definition.
    sources: Vec<(String, Span)>,
    /// Each `(?&name)` that has no text, with the reason.
    unreadable: Vec<(String, syn::Error)>,
    pub(crate) errors: Vec<syn::Error>,
    warnings: Vec<(String, Span)>,
}

impl Report {
    pub(crate) fn define(&mut self, name: &syn::Ident, literal: syn::Result<PatternLiteral>) {
        let name = syn::ext::IdentExt::unraw(name).to_string();
        let literal = match literal.and_then(|literal| self.readable(&literal).map(|()| literal)) {
            Ok(literal) => literal,
            Err(error) => {
                self.errors.push(error.clone());
                return self.unreadable.push((format!("(?&{name})"), error));
            }
        };
        let text = literal.text();
        if let Err(error) = self.definitions.define(&name, &text) {
            self.errors.push(self.locate(&error, &literal));
        }
        self.sources.push((text, literal.span));
    }

    /// A use of an unreadable definition repeats its error, and does not call the name undefined.
    fn readable(&self, literal: &PatternLiteral) -> syn::Result<()> {
        let used = self.unreadable.iter().find(|known| literal.text().contains(&known.0));
        used.map_or(Ok(()), |known| Err(known.1.clone()))
    }

    /// Parses a pattern with the definitions so far, and notes its warnings.
    pub(crate) fn parse(
        &mut self,
        literal: &PatternLiteral,
        alphabet: &Alphabet,
    ) -> syn::Result<Pattern> {
        self.readable(literal)?;
        let text = literal.text();
        let parsed = match alphabet {
            Alphabet::Text if literal.is_byte_string => {
                let message = "this is a byte string, but the input is `&str`\n\
                    help: remove the `b`, or take `&[u8]`";
                return Err(syn::Error::new(literal.span, message));
            }
            Alphabet::Text => self.definitions.text(&text),
            Alphabet::Bytes => self.definitions.bytes(&text),
            _ => Pattern::equations(&text),
        };
        let pattern = parsed.map_err(|error| self.locate(&error, literal))?;
        self.warn(&pattern.warnings(), literal);
        Ok(pattern)
    }

    pub(crate) fn warn(&mut self, warnings: &[Warning], literal: &PatternLiteral) {
        for warning in warnings {
            self.warnings.push((warning.to_string(), self.span_of(warning.pattern(), literal)));
        }
    }

    /// A warning about `source`, which is the text of `literal` or of a definition.
    pub(crate) fn warn_at(&mut self, message: String, source: &str, literal: &PatternLiteral) {
        self.warnings.push((message, self.span_of(source, literal)));
    }

    /// The text of `literal` and of every definition so far.
    pub(crate) fn texts(&self, literal: &PatternLiteral) -> Vec<String> {
        self.sources.iter().map(|source| source.0.clone()).chain([literal.text()]).collect_vec()
    }

    pub(crate) fn locate(&self, error: &Error, literal: &PatternLiteral) -> syn::Error {
        syn::Error::new(self.span_of(error.pattern(), literal), error)
    }

    pub(crate) fn span_of(&self, source: &str, literal: &PatternLiteral) -> Span {
        let definition =
            self.sources.iter().rfind(|known| known.0 == source && source != literal.text());
        definition.map_or(literal.span, |known| known.1)
    }

    /// Items that make rustc print what has been collected, which is then forgotten. rustc prints
    /// equal messages at one place once, so a bad definition is not reported for each use.
    ///
    /// They stand under the `cfg` attributes in `condition`, and an `allow` among the item's
    /// `attributes` can silence the warnings.
    pub(crate) fn flush(
        &mut self,
        condition: &TokenStream,
        attributes: &[Attribute],
    ) -> TokenStream {
        let errors = self.errors.drain(..).map(syn::Error::into_compile_error);
        // Stable Rust has no warnings for macros, but it prints the note of a deprecated item.
        let warnings = self.warnings.drain(..).map(|(message, span)| {
            let used = quote_spanned!(span=> regex_dfa_warning);
            let allowed = attributes.iter().filter(|one| one.is("allow")).map(Attribute::tokens);
            quote! {
                #(#allowed)*
                const _: () = {
                    #[deprecated(note = #message)]
                    const fn regex_dfa_warning() {}
                    #used()
                };
            }
        });
        errors.chain(warnings).map(|item| quote!(#condition #item)).collect()
    }
}
