//! Runs contestants under criterion, checks that they agree, and tabulates the ratios.

use criterion::{Criterion, SamplingMode};
use std::fmt::Debug;
use std::hint::black_box;
use std::time::{Duration, Instant};

pub const OURS: &str = "regex_dfa";

pub struct Track {
    criterion: Criterion,
    laps: Vec<Lap>,
}

struct Lap {
    table: Table,
    workload: String,
    contestant: &'static str,
    /// The median, in the table's unit.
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

/// One workload. The first contestant sets the answer that the others must give.
pub struct Race<'t, A> {
    track: &'t mut Track,
    table: Table,
    workload: String,
    /// Inputs or bytes in one pass, as the unit needs.
    size: usize,
    answer: Option<A>,
}

impl Track {
    pub fn new() -> Self {
        let criterion = Criterion::default()
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_millis(400))
            .sample_size(10)
            .nresamples(1001)
            .configure_from_args();
        Self { criterion, laps: Vec::new() }
    }

    pub fn race<A>(&mut self, table: Table, workload: &str, size: usize) -> Race<'_, A> {
        Race { track: self, table, workload: workload.to_owned(), size, answer: None }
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
        mut pass: impl FnMut() -> R,
    ) {
        let mut answer = Some(answer);
        let mut seconds = Vec::new();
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
            bencher.iter_custom(|passes| {
                let start = Instant::now();
                (0..passes).for_each(|_| drop(black_box(pass())));
                let elapsed = start.elapsed();
                seconds.push(elapsed.as_secs_f64() / passes as f64);
                elapsed
            });
        });
        group.finish();
        // The samples come after the warm-up.
        let mut samples = seconds.split_off(seconds.len().saturating_sub(10));
        samples.sort_by(f64::total_cmp);
        if let Some(&median) = samples.get(samples.len() / 2) {
            let figure = match self.table.unit {
                Unit::NanosPerInput => median * 1e9 / self.size as f64,
                Unit::MegabytesPerSecond => self.size as f64 / median / 1e6,
                Unit::Millis => median * 1e3,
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
    println!("\n| {}, {unit} | {} | × fastest peer |", table.name, contestants.join(" | "));
    println!("| --- |{}", " ---: |".repeat(contestants.len() + 1));
    let (mut over_fastest, mut over_regex) = (Vec::new(), Vec::new());
    for workload in distinct(laps.iter().map(|lap| &lap.workload)) {
        let figure = |name| {
            laps.iter()
                .find(|lap| lap.workload == *workload && lap.contestant == name)
                .map(|lap| lap.figure)
        };
        let ratio = |peer| {
            let slowdown = figure(peer)? / figure(OURS)?;
            Some(if table.unit == Unit::MegabytesPerSecond { slowdown.recip() } else { slowdown })
        };
        let worst = contestants
            .iter()
            .filter(|&&name| name != OURS)
            .filter_map(|&name| ratio(name))
            .reduce(f64::min);
        let cell = |value: Option<f64>, digits| {
            value.map_or("–".to_owned(), |value| format!("{value:.digits$}"))
        };
        let cells: Vec<_> = contestants.iter().map(|&name| cell(figure(name), digits)).collect();
        println!("| {workload} | {} | {} |", cells.join(" | "), cell(worst, 2));
        over_fastest.extend(worst);
        over_regex.extend(ratio("regex"));
    }
    println!();
    for (peer, ratios) in [("the fastest peer", over_fastest), ("regex", over_regex)] {
        if let Some(lowest) = ratios.iter().copied().reduce(f64::min) {
            let mean =
                (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
            println!("Against {peer}: geometric mean {mean:.2}, lowest {lowest:.2}.");
        }
    }
}
