use super::super::super::prelude::*;
use super::super::{Item, Stream};

pub fn number<'a>(lex: &mut Lex<'a, Item<'a>>) -> Outcome<u8> {
    lex.extras += 1;
    match lex.slice().parse() {
        Ok(0) => Outcome::Skip,
        Ok(value) => Outcome::Emit(value),
        Err(_) => Outcome::Error(()),
    }
}

pub fn rest(lex: &mut Stream<'_>) {
    lex.bump(lex.remainder().len())
}
