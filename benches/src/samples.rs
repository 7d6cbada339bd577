//! Texts that are made from a pattern: matches of it, and near misses.

use fastrand::Rng;
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Class, Hir, HirKind};

pub struct Sampler(Hir);

impl Sampler {
    pub fn new(pattern: &str, over_bytes: bool) -> Self {
        let mut parser = ParserBuilder::new().unicode(!over_bytes).utf8(!over_bytes).build();
        Self(parser.parse(pattern).unwrap())
    }

    /// A match, unless one of the pattern's assertions fails on it.
    pub fn sample(&self, rng: &mut Rng) -> String {
        let mut text = String::new();
        write(&self.0, rng, &mut text);
        text
    }

    /// A sample that is spoiled until `is_match` rejects it. Some patterns have none.
    pub fn near_miss(&self, rng: &mut Rng, is_match: &dyn Fn(&str) -> bool) -> Option<String> {
        let mut letters: Vec<char> = self.sample(rng).chars().collect();
        for _ in 0..8 {
            let last = letters.len().checked_sub(1)?;
            let place = if rng.bool() { last } else { rng.usize(..=last) };
            match rng.usize(..3) {
                0 => drop(letters.remove(place)),
                1 => letters[place] = letters[rng.usize(..=last)],
                _ => letters[place] = rng.choice(['~', ' ', 'q', '7']).unwrap(),
            }
            let text = String::from_iter(&letters);
            if !is_match(&text) {
                return Some(text);
            }
        }
        None
    }
}

fn write(hir: &Hir, rng: &mut Rng, text: &mut String) {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.push_str(&String::from_utf8_lossy(&literal.0)),
        HirKind::Class(class) => text.extend(member(class, rng)),
        HirKind::Repetition(repetition) => {
            let reach = if rng.usize(..4) == 0 && repetition.max.is_some() { 100 } else { 8 };
            let most = repetition.max.unwrap_or(u32::MAX).min(repetition.min + reach);
            for _ in 0..rng.u32(repetition.min..=most) {
                write(&repetition.sub, rng, text);
            }
        }
        HirKind::Capture(group) => write(&group.sub, rng, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| write(part, rng, text)),
        HirKind::Alternation(branches) => write(rng.choice(branches).unwrap(), rng, text),
    }
}

/// A printable ASCII character if the class has one, as most real text would.
fn member(class: &Class, rng: &mut Rng) -> Option<char> {
    let ranges: Vec<(char, char)> = match class {
        Class::Unicode(class) => class.iter().map(|range| (range.start(), range.end())).collect(),
        Class::Bytes(class) => {
            class.iter().map(|range| (range.start().into(), range.end().into())).collect()
        }
    };
    let printable: Vec<char> = (ranges.iter().take_while(|range| range.0 <= '~'))
        .flat_map(|&(first, last)| first.max(' ')..=last.min('~'))
        .collect();
    rng.choice(printable).or_else(|| rng.choice(ranges).map(|(first, last)| rng.char(first..=last)))
}

/// Source code with a secret for every eighth of a scanner's rules.
pub fn source_with_secrets(rules: &[&str]) -> String {
    let mut rng = Rng::with_seed(3);
    let mut lines = crate::data::lines(&crate::data::source_code());
    for rule in rules.iter().step_by(8) {
        let secret = Sampler::new(rule, true).sample(&mut rng);
        lines.insert(rng.usize(..lines.len()), format!("// {secret}"));
    }
    lines.join("\n")
}
