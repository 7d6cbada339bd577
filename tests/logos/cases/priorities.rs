//! Default priorities, pinned from both sides: each rule has a rival just below it and, behind
//! another digit, one just above.

use logos::Logos;

#[derive(Logos, Debug)]
pub enum Token {
    #[regex("0[aé]{2}[aé]*")]
    ClassWins,
    #[regex("0[aé]+", priority = 5)]
    ClassBelow,
    #[regex("1[aé]{2}[aé]*")]
    ClassLoses,
    #[regex("1[aé]+", priority = 7)]
    ClassAbove,
    #[regex("2éé")]
    LettersWins,
    #[regex("2[aé]+", priority = 5)]
    LettersBelow,
    #[regex("3éé")]
    LettersLoses,
    #[regex("3[aé]+", priority = 7)]
    LettersAbove,
    #[regex("4(a|aaa)é?")]
    ShortestWins,
    #[regex("4[aé]+", priority = 3)]
    ShortestBelow,
    #[regex("5(a|aaa)é?")]
    ShortestLoses,
    #[regex("5[aé]+", priority = 5)]
    ShortestAbove,
    #[regex("6(?i)aa+")]
    FoldedWins,
    #[regex("6[aé]+", priority = 5)]
    FoldedBelow,
    #[regex("7(?i)aa+")]
    FoldedLoses,
    #[regex("7[aé]+", priority = 7)]
    FoldedAbove,
    #[token("8éé")]
    BytesWins,
    #[regex("8[aé]+", priority = 9)]
    BytesBelow,
    #[token("9éé")]
    BytesLoses,
    #[regex("9[aé]+", priority = 11)]
    BytesAbove,
}

pub const PIECES: &[&str] =
    &["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", "a", "aa", "é", "éé"];

pub fn trace(input: &str) -> String {
    format!("{:?}", Token::lexer(input).spanned().collect::<Vec<_>>())
}
