//! Runs contestants under criterion, checks that they agree, and tabulates the ratios.

use criterion::{Criterion, SamplingMode};
use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

pub const OURS: &str = "regex_dfa";
/// The same item with the `simd` option.
pub const SIMD: &str = "simd";

type Pass = Box<dyn FnMut()>;

pub struct Track {
    criterion: Criterion,
    laps: Vec<Lap>,
}

struct Lap {
    table: Table,
    workload: String,
    contestant: &'static str,
    /// In the table's unit.
    figure: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Table {
    pub name: &'static str,
    pub unit: Unit,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    NanosPerInput,
    MegabytesPerSecond,
    Millis,
}

impl Unit {
    /// What one pass over the inputs counts as.
    pub fn size_of(self, inputs: &[String]) -> usize {
        match self {
            Self::MegabytesPerSecond => inputs.iter().map(String::len).sum(),
            _ => inputs.len(),
        }
    }
}

/// One workload. The first contestant sets the answer that the others must give.
pub struct Race<'t, A> {
    track: &'t mut Track,
    table: Table,
    workload: String,
    /// Inputs or bytes in one pass, as the unit needs.
    size: usize,
    answer: Option<A>,
    passes: Vec<(&'static str, Pass)>,
}

impl Default for Track {
    fn default() -> Self {
        Self::new()
    }
}

impl Track {
    pub fn new() -> Self {
        let criterion = Criterion::default()
            .warm_up_time(Duration::from_millis(30))
            .measurement_time(Duration::from_millis(150))
            .sample_size(10)
            .nresamples(1001)
            .configure_from_args();
        Self { criterion, laps: Vec::new() }
    }

    pub fn race<A>(&mut self, table: Table, workload: &str, size: usize) -> Race<'_, A> {
        Race {
            track: self,
            table,
            workload: workload.to_owned(),
            size,
            answer: None,
            passes: Vec::new(),
        }
    }

    pub fn print_tables(&self) {
        for table in distinct(self.laps.iter().map(|lap| lap.table)) {
            print_table(
                table,
                &self.laps.iter().filter(|lap| lap.table == table).collect::<Vec<_>>(),
            );
        }
    }
}

impl<A: PartialEq + Debug> Race<'_, A> {
    /// `answer` gives the full result, once. `pass` is what is timed. Neither runs if the command
    /// line filters the contestant out.
    pub fn enter<R>(
        &mut self,
        contestant: &'static str,
        answer: impl FnOnce() -> A,
        mut pass: impl FnMut() -> R + 'static,
    ) {
        let mut answer = Some(answer);
        let mut group =
            self.track.criterion.benchmark_group(format!("{}/{}", self.table.name, self.workload));
        group.sampling_mode(SamplingMode::Flat).bench_function(contestant, |bencher| {
            if let Some(answer) = answer.take().map(|answer| answer()) {
                match &self.answer {
                    Some(first) => {
                        assert!(*first == answer, "{contestant} disagrees on {}", self.workload)
                    }
                    None => self.answer = Some(answer),
                }
            }
            bencher.iter(&mut pass);
        });
        group.finish();
        if answer.is_none() {
            self.passes.push((contestant, Box::new(move || drop(black_box(pass())))));
        }
    }
}

/// criterion times one contestant after another, so a busy spell of the machine skews a ratio.
/// For the table they take turns, and each keeps its best time.
impl<A> Drop for Race<'_, A> {
    fn drop(&mut self) {
        let mut best = vec![f64::MAX; self.passes.len()];
        let (start, allowed) = (Instant::now(), Duration::from_millis(300) * best.len() as u32);
        while start.elapsed() < allowed {
            for ((_, pass), best) in self.passes.iter_mut().zip(&mut best) {
                let (turn, mut count) = (Instant::now(), 0);
                while turn.elapsed() < Duration::from_millis(5) {
                    pass();
                    count += 1;
                }
                *best = best.min(turn.elapsed().as_secs_f64() / f64::from(count));
            }
        }
        for (&(contestant, _), seconds) in self.passes.iter().zip(best) {
            let figure = match self.table.unit {
                Unit::NanosPerInput => seconds * 1e9 / self.size as f64,
                Unit::MegabytesPerSecond => self.size as f64 / seconds / 1e6,
                Unit::Millis => seconds * 1e3,
            };
            self.track.laps.push(Lap {
                table: self.table,
                workload: self.workload.clone(),
                contestant,
                figure,
            });
        }
    }
}

/// Timed passes outlive the function that enters them.
pub fn kept<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut found = Vec::new();
    for item in items {
        if !found.contains(&item) {
            found.push(item);
        }
    }
    found
}

fn print_table(table: Table, laps: &[&Lap]) {
    let (unit, digits) = match table.unit {
        Unit::NanosPerInput => ("ns per input", 1),
        Unit::MegabytesPerSecond => ("MB/s", 0),
        Unit::Millis => ("ms", 1),
    };
    let contestants = distinct(laps.iter().map(|lap| lap.contestant));
    let (ours, peers): (Vec<_>, Vec<_>) =
        contestants.iter().partition(|&&name| name == OURS || name == SIMD);
    let heads: Vec<_> =
        ours.iter().map(|&name| if name == OURS { "ratio" } else { "ratio, simd" }).collect();
    println!(
        "
| {}, {unit} | {} | {} |",
        table.name,
        contestants.join(" | "),
        heads.join(" | ")
    );
    println!("| --- |{}", " ---: |".repeat(contestants.len() + ours.len()));
    let mut ratios = vec![Vec::new(); ours.len()];
    for workload in distinct(laps.iter().map(|lap| &lap.workload)) {
        let figure = |name| {
            laps.iter()
                .find(|lap| lap.workload == *workload && lap.contestant == name)
                .map(|lap| lap.figure)
        };
        let mut cells: Vec<_> = contestants
            .iter()
            .map(|&name| figure(name).map(|value| format!("{value:.digits$}")))
            .collect();
        for (&name, ratios) in ours.iter().zip(&mut ratios) {
            let over = |&peer| {
                let slowdown = figure(peer)? / figure(name)?;
                Some(if table.unit == Unit::MegabytesPerSecond {
                    slowdown.recip()
                } else {
                    slowdown
                })
            };
            let over_fastest = peers.iter().filter_map(over).reduce(f64::min);
            cells.push(over_fastest.map(two_digits));
            ratios.extend(over_fastest.map(|ratio| (ratio, workload)));
        }
        let cells: Vec<_> = cells.iter().map(|cell| cell.as_deref().unwrap_or("–")).collect();
        println!("| {workload} | {} |", cells.join(" | "));
    }
    println!();
    for (name, ratios) in ours.iter().zip(ratios) {
        let Some((lowest, row)) = ratios.iter().min_by(|a, b| a.0.total_cmp(&b.0)) else {
            continue;
        };
        let mean =
            (ratios.iter().map(|ratio| ratio.0.ln()).sum::<f64>() / ratios.len() as f64).exp();
        println!(
            "{name} over the fastest peer: geometric mean {mean:.2}, lowest {lowest:.2} ({row})."
        );
    }
}

fn two_digits(ratio: f64) -> String {
    let unit = 10_f64.powf(ratio.log10().floor() - 1.0);
    format!("{:.*}", (-unit.log10()).round().max(0.0) as usize, (ratio / unit).round() * unit)
}
