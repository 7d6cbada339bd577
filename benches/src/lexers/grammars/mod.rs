//! The grammars that are raced.

pub mod big_sql;
pub mod c;
pub mod callbacks;
pub mod counted;
pub mod json;
pub mod rust;
pub mod script;
pub mod sql;
pub mod tags;
pub mod toml;

#[cfg(veryl)]
pub mod veryl {
    include!(concat!(env!("OUT_DIR"), "/veryl.rs"));
}
