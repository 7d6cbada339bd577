//! `#[end_of_input]` on a variant.

use super::display::{self, Label};
use super::{Draft, rule};
use crate::declaration::Variant;
use crate::options::Setting;
use crate::rust::{self, Attribute};
use regex_automata_core::codegen::internal::PushAll;

impl Draft {
    pub(super) fn read_end_of_input(&mut self, variant: &Variant) {
        for attribute in variant.attributes.iter().filter(|one| one.is("end_of_input")) {
            let outcome = self.read_end(attribute, variant);
            self.report.errors.push_all(outcome.err());
        }
    }

    fn read_end(&mut self, attribute: &Attribute, variant: &Variant) -> syn::Result<()> {
        if !variant.is_unit {
            return Err(attribute.error(
                "the end of the input has no text to make a field from\n\
                 help: put `#[end_of_input]` on a variant with no field",
            ));
        }
        let (mut modes, mut name) = (None, None);
        let is_bare = attribute.meta.require_path_only().is_ok();
        for entry in if is_bare { Vec::new() } else { rust::entries(attribute.arguments()?) } {
            let setting = Setting::required(&entry)?;
            setting.dispatch(&["mode", "name"], &mut |option| {
                let is_repeat = match option {
                    "mode" => modes.replace(rule::modes(&self.lexer, &setting)?).is_some(),
                    _ => name.replace(display::name(&setting)?).is_some(),
                };
                if is_repeat { Err(setting.given_twice()) } else { Ok(()) }
            })?;
        }
        self.labels.push(Label { variant: Some(variant.name.clone()), token: None, name });
        for mode in modes.unwrap_or(vec![0]) {
            match self.extensions.end_tokens.iter().find(|known| known.0 == mode) {
                None => self.extensions.end_tokens.push((mode, variant.name.clone())),
                Some((_, other)) if *other == variant.name => {}
                Some((_, other)) => {
                    return Err(attribute.error(&format!(
                        "`{other}` is already the end of the input in this mode\n\
                         help: keep one of them, or give each a `mode` of its own"
                    )));
                }
            }
        }
        Ok(())
    }
}
