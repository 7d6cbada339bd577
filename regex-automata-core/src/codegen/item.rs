//! One item of `regex_dfa!`: plan it, then render it.

use super::Options;
use crate::diagnostic::Error;
use crate::plan::Methods;
use crate::render::api::item::{Form, Item};
use crate::render::constness::as_const_as_allowed;
use crate::{Pattern, driver};
use proc_macro2::TokenStream;

impl Item {
    /// The item's code.
    pub fn expand(&self, pattern: &Pattern, options: &Options) -> Result<TokenStream, Error> {
        let wanted = match self.form {
            Form::Function => Methods::default(),
            Form::Struct { find, captures } => Methods { find, captures },
        };
        let plan = driver::matcher::plan(pattern, wanted, options)?;
        Ok(as_const_as_allowed(self.render(pattern, &plan)?, options))
    }
}
