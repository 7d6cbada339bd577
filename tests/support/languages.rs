//! Random programming languages: the kind of grammar that is lexed a block at a time.

use fastrand::Rng;

const NAMES: [&str; 5] = [
    "[A-Za-z_][A-Za-z0-9_]*",
    r"[\p{L}_][\p{L}0-9_]*",
    "[A-Za-z][A-Za-z0-9-]*[?!]?",
    "[@-Z`-z]+",
    "[A-Za-z0-9_]*[A-Za-z]",
];
const BLANKS: [&str; 4] = [r"[ \t\n]+", r"\s+", "[ \t]", r"( |\t|\\\n)+| \n"];

/// Each wins on its example, whatever the other rules are.
const EXTRAS: [(&str, &str); 18] = [
    (r"//[^\n]*", "// é if\n"),
    (r"/\*([^*]|\*+[^*/])*\*+/", "/* a ** b */"),
    (r#"r?"([^"\\]|\\.)*""#, r#"r"a \" é""#),
    (r"[0-9]+\.[0-9]+(e-?[0-9]+)?", "1.5e-3"),
    (r"[0-9]+\.\B", "12."),
    ("[0-9]{1,3}(?:[.][0-9]{1,3}){3}", "1.22.333.4"),
    ("0[0-7]+", "017"),
    ("5[0-9]5", "505"),
    ("[0-9]+", "1234567890"),
    (r#""""[^"]*""""#, r#""""a""""#),
    (r"`([^`\n]|``)*`", "`a``b`"),
    ("'[a-z]+'?", "'a'"),
    ("[a-z]+:;", "ab:;"),
    ("end +if", "end  if"),
    (r"\n\n *", "\n\n  "),
    ("[a-z ]*#", "a b #"),
    (r"\$[A-Z]{2}", "$AB"),
    ("→|é=", "→é="),
];

/// `language!(name, [option], [pieces of text], Rule priority pattern skip?, …);`, the best first.
pub fn language(rng: &mut Rng, number: usize, option: &str) -> String {
    let mut pieces = spellings(rng, "abeiAZ", 12, [0, 6, 30][number % 3]);
    pieces.iter_mut().for_each(|word| *word = word.to_lowercase());
    pieces.sort();
    pieces.dedup();
    let case = if rng.usize(..3) == 0 { "(?i-u)" } else { "" };
    let mut rules = Vec::new();
    for word in &pieces {
        rules
            .push((format!("{case}{word}{}", if rng.usize(..8) == 0 { r"\b" } else { "" }), false));
    }
    for operator in spellings(rng, "+-*/<=.:[{^~", 5, 24) {
        rules.push((operator.chars().map(|c| format!(r"\x{:02X}", c as u8)).collect(), false));
        pieces.push(operator);
    }
    for (pattern, example) in EXTRAS {
        if rng.bool() {
            rules.push((pattern.to_owned(), rng.usize(..4) == 0));
            pieces.push(example.to_owned());
        }
    }
    rules.push((BLANKS[number % BLANKS.len()].to_owned(), true));
    rules.push((NAMES[number % NAMES.len()].to_owned(), false));
    let rules = rules.iter().enumerate().map(|(i, (pattern, is_skipped))| {
        format!("Rule{i} {} {pattern:?} {},", 999 - i, if *is_skipped { "skip" } else { "" })
    });
    let rules: String = rules.collect();
    format!("language!(language_{number}, [{option}], {pieces:?}, {rules});\n")
}

/// Distinct, mostly short, and often one the start of another.
fn spellings(rng: &mut Rng, letters: &str, longest: usize, count: usize) -> Vec<String> {
    let mut found: Vec<String> = Vec::new();
    while found.len() < count {
        let mut text = rng.choice(&found).filter(|_| rng.bool()).cloned().unwrap_or_default();
        for _ in 0..=rng.usize(..longest) * rng.usize(..3) / 2 {
            text.extend(rng.choice(letters.as_bytes()).map(|&byte| char::from(byte)));
        }
        if text.len() <= longest && !found.contains(&text) {
            found.push(text);
        }
    }
    found
}
