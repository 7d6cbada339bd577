//! Compiles and runs every Rust example in the docs.
