//! The distribution of the ratios, the worst rows, and all rows as TSV.

use crate::row::Row;
use crate::{CODES, Case};
use std::fmt::Write;

const WORST: usize = 20;

impl Case {
    pub fn describe(&self) -> String {
        let pattern = self.pattern.replace('\n', r"\n").replace('\t', r"\t");
        format!("{}\t{pattern}", if self.over_bytes { "bytes" } else { "text" })
    }
}

/// `rows` are those of one kind of code, with the worst first.
pub fn print(code: &str, rows: &[&Row]) {
    let Some(lowest) = rows.first() else { return };
    let percentile = |percent: usize| rows[rows.len() * percent / 100].ratio();
    println!(
        "\n{code} code over `regex`, {} rows: median {:.2}, 1st percentile {:.2}, lowest {:.4}",
        rows.len(),
        percentile(50),
        percentile(1),
        lowest.ratio()
    );
    for floor in [0.8, 0.5, 0.33] {
        let count = rows.partition_point(|row| row.ratio() < floor);
        println!("under {floor}: {count} rows, {:.2}%", 100.0 * count as f64 / rows.len() as f64);
    }
    println!("The worst row of each of the {WORST} worst patterns:");
    println!("  ratio    ours, ns   regex, ns  call           text                 over");
    let mut shown: Vec<&Case> = Vec::new();
    for row in rows {
        if shown.len() < WORST && !shown.iter().any(|&case| std::ptr::eq(case, row.case)) {
            shown.push(row.case);
            println!(
                "{:7.4} {:11.0} {:11.0}  {:14} {:20} {}",
                row.ratio(),
                row.our_nanos,
                row.peer_nanos,
                row.call.name(),
                row.text.name,
                row.case.describe()
            );
        }
    }
}

pub fn tsv(rows: &[Row]) -> String {
    let mut table = "ratio\tours_ns\tregex_ns\tcode\tcall\ttext\tover\tpattern\n".to_owned();
    for row in rows {
        writeln!(
            table,
            "{:.4}\t{:.1}\t{:.1}\t{}\t{}\t{}\t{}",
            row.ratio(),
            row.our_nanos,
            row.peer_nanos,
            CODES[row.code],
            row.call.name(),
            row.text.name,
            row.case.describe()
        )
        .unwrap();
    }
    table
}
