use super::super::prelude::{self, Span};
use super::super::syntax::{Stream, Tag as Markup};

pub struct Reader<'a> {
    pub stream: Stream<'a>,
    pub extras: Vec<Span>,
}

pub enum Mode<'a> {
    Tag(prelude::Scanner<'a, Markup>),
}

impl<'a> Reader<'a> {
    pub fn new(input: &'a str) -> Self {
        Self { stream: Stream::with_extras(input, 100), extras: Vec::new() }
    }

    pub fn stream(&self) -> &Stream<'a> {
        &self.stream
    }
}

pub fn tags(input: &str) -> prelude::Lex<'_, Markup> {
    prelude::Scanner::new(input)
}
