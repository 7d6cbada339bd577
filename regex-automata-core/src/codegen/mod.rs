//! Rust source for matchers, as a `build.rs` needs it.
//!
//! ```
//! use regex_automata_core::Pattern;
//! use regex_automata_core::codegen::{self, Options};
//!
//! let source = codegen::function(&Pattern::text("[0-9]+")?, "is_number", &Options::default())?;
//! assert!(source.contains("const fn is_number"));
//! # Ok::<(), regex_automata_core::Error>(())
//! ```

mod invocation;
mod lexer;
mod parser;
mod stub;

pub use crate::plan::options::{Engine, Options};
pub use crate::plan::{Optimize, Shape};

/// For `regex-automata-macro`, which depends on this exact version. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use super::invocation::{Invocation, explain};
    pub use super::parser::non_number;
    pub use crate::diagnostic::closest;
    pub use crate::driver::parser::Refusal;
    pub use crate::plan::keywords::Case;

    pub use crate::plan::explain::Explanation;
    pub use crate::plan::lexer::Recovery;
    pub use crate::render::api::item::{Events, Form, Item};
    pub use crate::render::api::lexer::definition::{
        Callback, Extensions, Generics, Lexer, LexerRule, Parameter, RuleGroups, Switch, Variant,
    };
    pub use crate::render::api::parser::definition::{
        Alternative, Conversion, Field, Parser, Wrapper,
    };
    pub use crate::render::api::set::Member;
    pub use crate::support::{CollectVec, PushAll};
    pub use crate::syntax::Capture;
}

use crate::diagnostic::{Error, Fault, Span};
use crate::render::api::template::template;
use crate::render::api::{item::Item, names};
use crate::{Alphabet, Pattern};
use quote::quote;

/// The source of `pub const fn name(input) -> bool`, which takes `&str` or `&[u8]` as the pattern
/// does. It is one item, with no dependencies, and is not formatted.
///
/// # Errors
/// If `name` is no identifier, or the pattern is over symbols, matches nothing or exceeds a limit.
pub fn function(pattern: &Pattern, name: &str, options: &Options) -> Result<String, Error> {
    if let Alphabet::Symbols(_) = pattern.alphabet {
        return Err(Error::new(Fault::SymbolsWithoutEnum, &pattern.span));
    }
    let name = names::identifier(name, proc_macro2::Span::call_site())
        .ok_or_else(|| Error::new(Fault::NotAnIdentifier(name.to_owned()), &Span::whole(name)))?;
    // rustc spares a macro's output these lints, but not a file.
    let attributes = template! { []
        /// Whether the whole input matches.
        #[must_use]
        #[allow(unused, clippy::all, clippy::pedantic, clippy::nursery)]
    };
    let item = Item { attributes, visibility: quote!(pub), name, ..Item::anonymous() };
    Ok(item.expand(pattern, options)?.to_string())
}
