//! The sets of options that an item's `cfg_attr(…, dfa(…))` attributes can give it.

use crate::options::Setting;
use proc_macro2::TokenStream;
use quote::quote;

/// Options that apply if all the predicates hold.
pub(super) struct Conditional {
    pub(super) predicates: Vec<TokenStream>,
    pub(super) settings: Vec<Setting>,
}

#[derive(Clone, Default)]
pub(super) struct Configuration {
    /// `cfg` attributes. Those of exactly one configuration hold in any build.
    pub(super) condition: TokenStream,
    pub(super) settings: Vec<Setting>,
    /// The predicates that `condition` decides.
    assumed: Vec<(String, bool)>,
}

pub(super) fn all(conditionals: &[Conditional]) -> Vec<Configuration> {
    let mut all = vec![Configuration::default()];
    for Conditional { predicates, settings } in conditionals {
        for mut configuration in std::mem::take(&mut all) {
            // One that is an error already is not split further, or a list of targets that each set
            // the same option would double the count with every entry.
            if !configuration.repeats_an_option()
                && predicates.iter().all(|predicate| configuration.assume(predicate, &mut all))
            {
                configuration.settings.extend_from_slice(settings);
            }
            all.push(configuration);
        }
    }
    all
}

impl Configuration {
    /// Whether the predicate holds. If that is open, it now does, and the opposite joins `others`.
    fn assume(&mut self, predicate: &TokenStream, others: &mut Vec<Self>) -> bool {
        let (key, is_plain) = without_negation(predicate.clone());
        if let Some(known) = self.assumed.iter().find(|known| known.0 == key) {
            return known.1 == is_plain;
        }
        let mut other = self.clone();
        other.assumed.push((key.clone(), !is_plain));
        other.condition.extend(quote!(#[cfg(not(#predicate))]));
        others.push(other);
        self.assumed.push((key, is_plain));
        self.condition.extend(quote!(#[cfg(#predicate)]));
        true
    }

    fn repeats_an_option(&self) -> bool {
        (0..self.settings.len()).any(|index| is_repeat(&self.settings, index))
    }
}

pub(super) fn is_repeat(settings: &[Setting], index: usize) -> bool {
    settings[..index].iter().any(|earlier| earlier.name == settings[index].name)
}

/// The text inside any `not(…)`, and whether the predicate means the same as that.
fn without_negation(predicate: TokenStream) -> (String, bool) {
    match syn::parse2::<syn::MetaList>(predicate.clone()) {
        Ok(list) if list.path.is_ident("not") => {
            let (key, is_plain) = without_negation(list.tokens);
            (key, !is_plain)
        }
        _ => (predicate.to_string(), true),
    }
}
