//! Inputs for the lexers.

use crate::data::{self, CYRILLIC, DIGITS, LOWER, generate, pick, word};
use std::path::{Path, PathBuf};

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
pub fn script() -> Vec<String> {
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
    in_files(&generate(20_000, statement))
}

/// Statements with many short numbers and strings.
pub fn queries() -> Vec<String> {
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
    in_files(&generate(15_000, statement))
}

#[cfg(veryl)]
pub fn veryl() -> String {
    data::corpus("parol-veryl.vl").expect("the corpus that was built in")
}

/// Definitions and reports, with keywords of all lengths. A third of them are in lower case.
pub fn schemas() -> Vec<String> {
    const FORMS: [&str; 8] = [
        "CREATE TABLE IF NOT EXISTS n (\n  n BIGINT PRIMARY KEY,\n  n VARCHAR(d) NOT NULL,\n  \
         n TIMESTAMP DEFAULT CURRENT_TIMESTAMP\n);",
        "ALTER TABLE n ADD CONSTRAINT n FOREIGN KEY (n) REFERENCES n (n) ON DELETE CASCADE;",
        "SELECT n.n, COUNT(*) AS n FROM n LEFT JOIN n ON n.n = n.n GROUP BY n HAVING SUM(n) > v;",
        "SELECT DISTINCT n, COALESCE(n, v) FROM n WHERE n BETWEEN v AND v ORDER BY n DESC LIMIT d;",
        "SELECT ROW_NUMBER() OVER (PARTITION BY n ORDER BY n) FROM n WHERE n IS NOT NULL;",
        "INSERT INTO n (n, n, n) VALUES (v, v, v) ON CONFLICT DO NOTHING RETURNING n;",
        "UPDATE n SET n = CASE WHEN n >= v THEN n + d ELSE v END WHERE n IN (v, v); -- n n",
        "CREATE UNIQUE INDEX n ON n USING BTREE (n, n);",
    ];
    let names =
        generate(300, |rng| word(rng, LOWER, 1..=9) + pick(rng, &["", "", "s", "_id", "_name"]));
    let statement = |rng: &mut fastrand::Rng| {
        let (form, is_lower) = (pick(rng, &FORMS), rng.usize(..3) == 0);
        let filled = form.chars().map(|c| match (c, rng.bool()) {
            ('n', _) => names[rng.usize(..names.len())].clone(),
            ('d', _) | ('v', true) => word(rng, DIGITS, 1..=4),
            ('v', false) => format!("'{}'", word(rng, "abcdefg ", 0..=20)),
            _ if is_lower => c.to_lowercase().to_string(),
            _ => c.to_string(),
        });
        filled.collect::<String>() + "\n"
    };
    in_files(&generate(10_000, statement))
}

fn in_files(lines: &[String]) -> Vec<String> {
    lines.chunks(300).map(<[String]>::concat).collect()
}

/// This repository's own source.
pub fn rust() -> Vec<String> {
    files(concat!(env!("CARGO_MANIFEST_DIR"), "/..").as_ref(), ".rs")
}

/// The system's C headers.
pub fn headers() -> Vec<String> {
    files("/usr/include".as_ref(), ".h")
}

/// A file from each package that Cargo has downloaded, such as the peers.
pub fn packages(name: &str) -> Vec<String> {
    let home = std::env::var_os("CARGO_HOME").expect("Cargo runs the benchmark");
    files(&Path::new(&home).join("registry/src"), name)
}

/// About 2 MB at most, spread evenly over the files under `folder` whose names end in `suffix`.
fn files(folder: &Path, suffix: &str) -> Vec<String> {
    fn gather(path: PathBuf, suffix: &str, found: &mut Vec<String>) {
        if path.is_dir() && !path.is_symlink() && !path.ends_with("target") {
            let mut paths: Vec<_> = path.read_dir().unwrap().map(|it| it.unwrap().path()).collect();
            paths.sort();
            paths.into_iter().for_each(|path| gather(path, suffix, found));
        } else if path.to_string_lossy().ends_with(suffix) {
            found.extend(std::fs::read_to_string(path));
        }
    }
    let mut found = Vec::new();
    gather(folder.to_owned(), suffix, &mut found);
    let size: usize = found.iter().map(String::len).sum();
    assert!(size > 0, "{} has no file that ends in {suffix}", folder.display());
    found.into_iter().step_by(size.div_ceil(2 << 20)).collect()
}
