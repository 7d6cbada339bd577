//! Inputs for the lexers.

use crate::data::{self, CYRILLIC, DIGITS, LOWER, generate, pick, word};

pub fn coordinates() -> String {
    data::corpus("canada.json").unwrap_or_else(|| {
        format!(
            "[{}]",
            generate(50_000, |rng| format!("[{},{}]", rng.f64() * -140.0, rng.f64() * 80.0))
                .join(",")
        )
    })
}

pub fn catalogue() -> String {
    data::corpus("citm_catalog.json").unwrap_or_else(|| {
        let entry = |rng: &mut _| {
            let (key, value) = (
                word(rng, LOWER, 2..=14),
                pick(rng, &["null", "[]", "138586341", "\"Salle Pleyel\""]),
            );
            format!("{}\"{key}\": {value}", "    ".repeat(rng.usize(1..6)))
        };
        format!("{{\n{}\n}}", generate(50_000, entry).join(",\n"))
    })
}

/// Statements in which about half of the words are keywords, and a fifth of the names are not ASCII.
pub fn script() -> String {
    const FORMS: [&str; 10] = [
        "let mut N = N + 1;",
        "if N == N { return N; } else { break; }",
        "for N in N { continue; }",
        "while not N and N < 10 { yield N; }",
        "pub async fn N(self, N) { await N; }",
        "match N { true => null, false => N }",
        "import N as N from \"some/module\";",
        "const N = new N(N, 42); // the answer",
        "try { throw N; } catch N { delete N.N; }",
        "pub struct N { N, N } impl N for N {}",
    ];
    let names = generate(500, |rng| match rng.usize(..10) {
        0 => word(rng, CYRILLIC, 2..=9),
        1 => word(rng, LOWER, 2..=6) + pick(rng, &["é", "ß", "名", "λ"]),
        _ => word(rng, LOWER, 1..=7) + pick(rng, &["", "", "_id", "2", "Count"]),
    });
    let statement = |rng: &mut fastrand::Rng| {
        let mut line = "    ".repeat(rng.usize(..3));
        for c in pick(rng, &FORMS).chars() {
            if c == 'N' { line += &names[rng.usize(..names.len())] } else { line.push(c) }
        }
        line + "\n"
    };
    generate(20_000, statement).concat()
}

/// Statements with many short numbers and strings.
pub fn queries() -> String {
    const FORMS: [&str; 4] = [
        "SELECT n, n.n FROM n WHERE n = v AND n <= v ORDER BY n LIMIT v;",
        "SELECT n FROM n JOIN n ON n.n = n.n WHERE n <> v OR n < v;",
        "INSERT INTO n (n, n, n) VALUES (v, v, v);",
        "UPDATE n SET n = v WHERE n = v; -- n n",
    ];
    let statement = |rng: &mut fastrand::Rng| {
        let form = pick(rng, &FORMS);
        let filled = form.chars().map(|c| match (c, rng.usize(..3)) {
            ('n', _) => word(rng, LOWER, 1..=12),
            ('v', 0) => word(rng, DIGITS, 1..=6),
            ('v', 1) => format!("{}.{}", word(rng, DIGITS, 1..=4), word(rng, DIGITS, 1..=3)),
            ('v', _) => format!("'{}'", word(rng, "abcdefg ", 0..=20)),
            _ => c.to_string(),
        });
        filled.collect::<String>() + "\n"
    };
    generate(15_000, statement).concat()
}

#[cfg(veryl)]
pub fn veryl() -> String {
    data::corpus("parol-veryl.vl").expect("the corpus that was built in")
}

/// This repository's own source.
pub fn rust() -> String {
    fn gather(path: &std::path::Path, source: &mut String) {
        if path.is_dir() && !path.ends_with("target") {
            let mut paths: Vec<_> = path.read_dir().unwrap().map(|it| it.unwrap().path()).collect();
            paths.sort();
            paths.iter().for_each(|path| gather(path, source));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            *source += &std::fs::read_to_string(path).unwrap();
        }
    }
    let mut source = String::new();
    gather(concat!(env!("CARGO_MANIFEST_DIR"), "/..").as_ref(), &mut source);
    source
}
