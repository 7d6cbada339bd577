//! The suite's literals and lists. The module that declares this one defines `row!` first.

use super::*;

pub fn run(track: &mut Track) {
    let [english, russian, chinese] = [data::english(), data::russian(), data::chinese()].map(kept);
    row!(track, "literal, English", "Sherlock Holmes", english);
    row!(track, "literal, Russian", "Шерлок Холмс", russian);
    row!(track, "literal, Chinese", "夏洛克·福尔摩斯", chinese);
    row!(track, "literal, common word", "that", english);
    row!(track, "literal, common Russian word", "человек", russian);
    row!(track, "literal in any case, English", "(?i)Sherlock Holmes", english);
    row!(track, "literal in any case, Russian", "(?i)Шерлок Холмс", russian);
    row!(
        track,
        "literals, English",
        "Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty",
        english
    );
    row!(track, "literals, short", "Holmes|Watson|Lestrade|Adler|Ross", english);
    row!(
        track,
        "literals, Russian",
        "Шерлок Холмс|Джон Уотсон|Ирен Адлер|инспектор Лестрейд|профессор Мориарти",
        russian
    );
    row!(
        track,
        "literals, Chinese",
        "夏洛克·福尔摩斯|约翰华生|阿德勒|雷斯垂德|莫里亚蒂教授",
        chinese
    );
    row!(
        track,
        "literals in any case, English",
        "(?i)Sherlock Holmes|John Watson|Irene Adler|Inspector Lestrade|Professor Moriarty",
        english
    );
    row!(
        track,
        "literals in any case, Russian",
        "(?i)Шерлок Холмс|Джон Уотсон|Ирен Адлер|инспектор Лестрейд|профессор Мориарти",
        russian
    );
    include!(concat!(env!("OUT_DIR"), "/dictionaries.rs"));
}
