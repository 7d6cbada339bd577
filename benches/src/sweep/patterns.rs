//! Seeded patterns of the kinds that people write. This is part of the build script.

use fastrand::Rng;

const WORDS: &str = "the and that with from said little door night Holmes Watson Street Baker \
    error warning failed timeout request user name id key token password select where value \
    self impl return match struct let fn pub Some Result Mozilla Chrome Android Linux Safari \
    http www index version config info 2022 404 ing tion er ed aei Москва человек café";
const SEPARATORS: &[&str] =
    &[" ", "=", ": ", "-", "_", "/", r"\.", ",", "@", r"\s+", r"\s*=\s*", r"\W+", "[-/]", r"\("];
const CLASSES: &str = r#"\w \w \d \d \S [a-z] [A-Z] [0-9] [A-Za-z] [a-z0-9] [0-9a-f] [A-Za-z0-9_-]
    [A-Za-z0-9+/] [\w.-] [^\s] [^,] [^"] [^/] [aeiou] [^aeiou\s]"#;
const UNICODE_CLASSES: &[&str] =
    &[r"\p{L}", r"\p{Lu}", r"\p{Ll}", r"\p{Cyrillic}", r"[\p{L}\p{N}]", r"\p{P}", r"\w", "[а-яё]"];

/// A pattern, and whether it is over bytes.
pub fn generate(rng: &mut Rng) -> (String, bool) {
    let over_bytes = rng.usize(..3) == 0;
    let is_unicode = rng.usize(..7) == 0;
    let mut generator = Generator { rng, is_unicode };
    let body = generator.body();
    // The macro has no Unicode word boundary over bytes.
    let boundary = if over_bytes && is_unicode { r"(?-u:\b)" } else { r"\b" };
    let (start, end) = match rng.usize(..16) {
        0 => ("^", ""),
        1 => ("", "$"),
        2 => ("^", "$"),
        3 => ("(?m)^", ""),
        4 => ("(?m)", "$"),
        5 => ("(?m)^", "$"),
        6 | 7 => (boundary, boundary),
        8 => (boundary, ""),
        _ => ("", ""),
    };
    let unicode = if over_bytes && is_unicode { "(?u)" } else { "" };
    let any_case = if rng.usize(..5) == 0 { "(?i)" } else { "" };
    (format!("{unicode}{any_case}{start}(?:{body}){end}"), over_bytes)
}

struct Generator<'r> {
    rng: &'r mut Rng,
    is_unicode: bool,
}

impl Generator<'_> {
    fn body(&mut self) -> String {
        match self.rng.usize(..16) {
            0 => self.word(),
            1 => self.list(2, 40, Self::word),
            2 => self.run(),
            3 => self.list(1, 3, Self::motif),
            4 | 5 => [self.literal(), self.window(), self.piece()].concat(),
            6 => [self.piece(), self.window(), self.literal(), self.window(), self.word()].concat(),
            7 => [self.run(), self.literal()].concat(),
            8 => [self.literal(), self.separator(), self.piece()].concat(),
            9 => format!("(?:{}{}){}{}", self.run(), self.separator(), self.count(), self.piece()),
            10 => self.list(2, 4, Self::sequence),
            11 => self.list(4, 12, |this| [this.word(), this.separator(), this.run()].concat()),
            12 => [self.window(), self.literal(), self.window()].concat(),
            _ => self.sequence(),
        }
    }

    fn sequence(&mut self) -> String {
        let mut sequence = self.piece();
        for _ in 0..self.rng.usize(1..=3) {
            let next = self.separator() + &self.piece();
            sequence += &if self.rng.usize(..5) == 0 { format!("(?:{next})?") } else { next };
        }
        sequence
    }

    fn piece(&mut self) -> String {
        let piece = if self.rng.usize(..3) == 0 { self.literal() } else { self.run() };
        if self.rng.bool() { format!("({piece})") } else { piece }
    }

    fn literal(&mut self) -> String {
        if self.rng.usize(..3) == 0 { self.list(2, 5, Self::word) } else { self.word() }
    }

    fn list(&mut self, least: usize, most: usize, make: fn(&mut Self) -> String) -> String {
        let branches: Vec<_> = (0..self.rng.usize(least..=most)).map(|_| make(self)).collect();
        format!("(?:{})", branches.join("|"))
    }

    fn word(&mut self) -> String {
        let words = WORDS.split_whitespace().filter(|word| self.is_unicode || word.is_ascii());
        self.pick(&words.collect::<Vec<_>>())
    }

    /// A short stretch of DNA.
    fn motif(&mut self) -> String {
        let bases = ["a", "c", "g", "t", "a", "c", "g", "t", "[ag]", "[cgt]"];
        (0..self.rng.usize(5..=12)).map(|_| self.pick(&bases)).collect()
    }

    fn separator(&mut self) -> String {
        self.pick(SEPARATORS)
    }

    fn run(&mut self) -> String {
        let class = if self.is_unicode && self.rng.usize(..3) > 0 {
            self.pick(UNICODE_CLASSES)
        } else {
            self.pick(&CLASSES.split_whitespace().collect::<Vec<_>>())
        };
        let length = self.pick(&["8", "12", "16", "20", "32", "40"]);
        let repeat = match self.rng.usize(..10) {
            0 => format!("{{{length}}}"),
            1 => format!("{{{length},}}"),
            2 => format!("{{{},{length}}}", self.rng.usize(1..=6)),
            3 | 4 => self.count(),
            5 => "*".to_owned(),
            _ => "+".to_owned(),
        };
        class + &repeat
    }

    fn count(&mut self) -> String {
        self.pick(&["{2}", "{3}", "{4}", "{1,3}", "{2,4}", "{2,}", "{1,5}", "+"])
    }

    fn window(&mut self) -> String {
        let class = self.pick(&[".", ".", ".", r"[^\n]", r"[\s\S]", "[^;]"]);
        let repeat =
            self.pick(&["*", "*", "+", "{0,10}", "{0,20}", "{0,50}", "{1,100}", "{0,200}"]);
        class + &repeat + &self.pick(&["", "", "?"])
    }

    fn pick(&mut self, choices: &[&str]) -> String {
        choices[self.rng.usize(..choices.len())].to_owned()
    }
}
