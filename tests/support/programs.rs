//! Texts for a random language, long enough to fill several blocks.

use fastrand::Rng;

const NAMES: [&str; 8] = ["x", "ab", "Abe", "a_1", "abeiabei", "abeiabeia", "a-b?", "@`a"];
const ODDITIES: [&str; 12] =
    ["é", "\u{A0}", "\0", "\x7F", "\n", "\\\n", "\"", "/*", "7", "\r", "\u{E}", ";"];

/// Some have only what a block can settle, and others so little that blocks are given up.
pub fn program(rng: &mut Rng, pieces: &[&str]) -> String {
    let (mut text, rarity) = (String::new(), [12, 60, 400][rng.usize(..3)]);
    for _ in 0..rng.usize(..200) {
        let piece = pieces[rng.usize(..pieces.len())];
        match rng.usize(..rarity) {
            0..3 => text += ODDITIES[rng.usize(..ODDITIES.len())],
            3 => text += &["a", " ", "="][rng.usize(..3)].repeat(rng.usize(..80)),
            4 => text.extend(piece.chars().skip(1)),
            _ => match rng.usize(..10) {
                8 => text += &mixture(rng, "0123456789015."),
                9 => {
                    text += &["\"_\"", "`_`", "'_'"][rng.usize(..3)]
                        .replace('_', &mixture(rng, "aaaaif 1.5=é\\"))
                }
                0 => text += &piece.to_uppercase(),
                1..4 => text += NAMES[rng.usize(..NAMES.len())],
                _ => text += piece,
            },
        }
        text += ["", " ", " ", " \t "][rng.usize(..4)];
    }
    text
}

fn mixture(rng: &mut Rng, characters: &str) -> String {
    let characters: Vec<char> = characters.chars().collect();
    (0..rng.usize(..11)).map(|_| characters[rng.usize(..characters.len())]).collect()
}
