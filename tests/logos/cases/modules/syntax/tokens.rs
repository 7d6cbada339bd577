use super::super::prelude::*;

#[derive(Logos, Clone, Debug)]
#[logos(extras = usize, skip " ")]
pub enum Kind<'a> {
    #[regex("a+")]
    Word(&'a str),
    #[regex("[0-9]+", super::number)]
    Number(u8),
    #[token("#", super::rest)]
    Rest,
    #[token("<")]
    Open,
}

#[derive(Logos, Clone, Debug)]
#[logos(extras = usize)]
pub enum Tag {
    #[regex("[^>]+", |lex| lex.extras += 10)]
    Inside,
    #[token(">")]
    Close,
}
