//! Plan to Rust. Nothing here decides anything: each layer writes what the plan says.
//!
//! - `shared`: code that depends on no pattern, as ordinary Rust.
//! - `kernel`: the small functions that read bytes and step through tables.
//! - `engine`: a private module for each automaton, made of kernels. Each returns the paths of
//!   what it defined.
//! - `api`: the items that users see, written against those paths.

pub(crate) mod api;
mod code;
pub(crate) mod constness;
mod engine;
mod kernel;
mod module;
mod scope;
mod shared;
mod tokenize;

use code::{Code, INLINE, code};
use module::{Module, Name, Path};
use scope::Key;
pub(crate) use scope::Scope;
use shared::Helper;
