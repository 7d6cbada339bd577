mod state;

use self::state::{Mode, Reader};
use super::syntax::Token;

pub fn read(input: &str) -> String {
    let mut reader = Reader::new(input);
    let mut seen = Vec::new();
    while let Some(token) = reader.stream.next() {
        reader.extras.push(reader.stream.span());
        seen.push(match token {
            Ok(Token::Word(word)) => word.to_owned(),
            Ok(Token::Number(number)) => number.to_string(),
            Ok(Token::Open) => {
                let Mode::Tag(mut tag) = Mode::Tag(reader.stream.clone().morph());
                let text = format!("{:?} {}", tag.next(), tag.extras);
                reader.stream = tag.morph();
                text
            }
            other => format!("{other:?}"),
        });
    }
    let (own, fresh) = (&reader.extras, state::tags(input).extras);
    format!("{seen:?} {own:?} {fresh} {}", reader.stream().extras)
}
