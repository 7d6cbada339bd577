//! With `simd`, each item gives the answers of its smallest form, which shares no kernel with it,
//! and reads nothing outside its input. `.ci/vector` runs this on each instruction set.
#![cfg(unix)]

#[path = "../support/programs.rs"]
mod programs;

mod fence;
mod lexers;
mod searches;
mod validators;
