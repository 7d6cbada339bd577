//! A plan in plain words, for `regex-dfa explain` and for tests that must know what they test.

use super::backtracker::{Backtracker, STACK_BYTES};
use super::captures::{Captures, Tagging};
use super::classifier::{Classifier, Wide};
use super::direct::Direct;
use super::entry_width;
use super::form::Steps;
use super::matcher::Matcher;
use super::nfa::Nfa;
use super::prefilter::{Buckets, Filter, Grams, Prefilter};
use super::scanner::Scanner;
use super::search::{Branches, Linear, Quick, Screen, Search, Stages};
use super::set::{Set, SubsetEngine};
use super::transitions::Transitions;
use super::validator::{Stride, Validator};
use super::watcher::{Tracker, Watcher};
use super::whole::{Stepper, Whole};
use crate::automaton::Machine;
use crate::construct::counting::Counting;
use crate::support::CollectVec;

/// A paragraph for each automaton: a heading, and lines of the form `  topic: text`.
#[derive(Default)]
pub struct Explanation {
    /// All that has been described.
    pub text: String,
    /// Whether the options ask for an NFA.
    pub(crate) nfa_is_pinned: bool,
}

impl Explanation {
    fn heading(&mut self, role: &str, engine: &str) {
        self.text += &format!("{role}: {engine}\n");
    }

    fn line(&mut self, topic: &str, text: &str) {
        self.text += &format!("  {topic}: {text}\n");
    }

    fn memory(&mut self, tables: usize, stack: usize) {
        self.line(
            "memory",
            &format!("{tables} bytes of tables, and {stack} bytes of stack beside ordinary frames"),
        );
    }

    pub(crate) fn matcher(&mut self, plan: &Matcher) {
        plan.whole.iter().for_each(|whole| self.whole("whole input", whole));
        plan.search.iter().for_each(|search| self.search(search));
        plan.captures.iter().for_each(|captures| self.captures(captures));
        let classifier = plan
            .search
            .as_ref()
            .map(|it| &it.classifier)
            .or(plan.whole.as_ref().map(|it| &it.classifier));
        classifier.into_iter().for_each(|classifier| self.classes(classifier));
    }

    pub(crate) fn set(&mut self, plan: &Set) {
        for subset in &plan.subsets {
            let role = format!("{} of the set's patterns", subset.indices.len());
            match &subset.engine {
                SubsetEngine::Joint(joint) => {
                    self.dfa(&role, &joint.product.machine, &joint.steps, 0);
                    self.prefilters(&joint.prefilters);
                }
                SubsetEngine::Branches(branches, _) => {
                    self.branches(&role, branches, 16 * subset.indices.len())
                }
                SubsetEngine::Single(plan) => self.matcher(plan),
            }
        }
    }

    pub(crate) fn watcher(&mut self, plan: &Watcher) {
        for tracker in &plan.trackers {
            match tracker {
                Tracker::Dfa(dfa) => {
                    self.dfa("watcher", &dfa.machine, &Steps::Table(dfa.transitions), 0)
                }
                Tracker::Nfa(nfa, _) => self.nfas("watcher", &[nfa], nfa.step_bytes()),
            }
        }
        self.prefilters(&plan.prefilters);
    }

    fn classes(&mut self, classifier: &Classifier) {
        let (decoding, bytes) = match &classifier.wide {
            Wide::Absent => ("each byte is one", 0),
            Wide::Uniform(_) => ("those above ASCII are all alike", 0),
            Wide::Decoded(categories) => {
                ("those above ASCII are decoded", categories.bytes(classifier.searches_narrow))
            }
        };
        self.heading("characters", &format!("{} classes; {decoding}", classifier.class_count));
        self.memory(
            if classifier.searches_narrow { classifier.byte_ranges().len() } else { 256 } + bytes,
            0,
        );
    }

    fn states(&mut self, role: &str, machine: &Machine) {
        self.heading(
            role,
            &format!("a DFA of {} states, because it fits the limits", machine.len() - 1),
        );
    }

    pub(super) fn dfa(&mut self, role: &str, machine: &Machine, steps: &Steps, stack: usize) {
        self.states(role, machine);
        let (form, bytes) = match steps {
            Steps::Direct(direct) => (direct_code(direct), 0),
            Steps::Table(transitions) => {
                (table(*transitions).to_owned(), transitions.bytes(machine))
            }
        };
        self.line("form", &form);
        self.memory(bytes, stack);
    }

    fn shared_dfa(&mut self, role: &str, machine: &Machine) {
        self.states(role, machine);
        self.line("form", "a table behind a shared loop");
        self.memory(machine.targets.len() * (1 + entry_width(machine.len() - 1)), 0);
    }

    fn nfas(&mut self, role: &str, nfas: &[&Nfa], stack: usize) {
        let why =
            if self.nfa_is_pinned { "the options ask for one" } else { "a DFA would be too large" };
        let positions: usize = nfas.iter().map(|nfa| nfa.program.start_bit).sum();
        self.heading(role, &format!("an NFA of {positions} states, because {why}"));
        let widest = nfas.iter().map(|nfa| nfa.words()).max().unwrap_or(0);
        self.line(
            "form",
            &match nfas.len() {
                1 => format!("bit sets of {} bytes", 8 * widest),
                count => format!(
                    "{count} branches with bit sets of up to {} bytes, behind a shared loop",
                    8 * widest
                ),
            },
        );
        self.memory(nfas.iter().map(|nfa| nfa.table_bytes()).sum(), stack);
    }

    fn backtracker(&mut self, role: &str, backtracker: &Backtracker) {
        let count = backtracker.instructions.len();
        self.heading(
            role,
            &format!("a backtracker of {count} instructions, because a DFA would be too large"),
        );
        self.line("form", "a list behind a shared loop");
        self.memory(backtracker.table_bytes(), STACK_BYTES);
    }

    fn branches(&mut self, role: &str, branches: &Branches, stack: usize) {
        self.nfas(role, &branches.nfas.iter().map(|nfa| &*nfa.0).collect_vec(), stack);
        self.line("skips to", &buckets(&branches.filter.buckets));
    }

    fn whole(&mut self, role: &str, whole: &Whole) {
        let Validator { machine, transitions, stride, direct, bit_streams, .. } =
            match &whole.stepper {
                Stepper::Dfa(validator) => validator,
                Stepper::Nfa(nfa) => return self.nfas(role, &[nfa], nfa.step_bytes()),
            };
        self.states(role, machine);
        let (mut form, bytes) = match (direct, stride) {
            (Some(direct), _) => (direct_code(direct), 0),
            (_, Some(Stride { shifts: true, .. })) => {
                ("one shift for each byte".to_owned(), 257 * 8)
            }
            (_, Some(Stride { pairs: true, .. })) => (
                "a table for two bytes at once".to_owned(),
                transitions.bytes(machine) * machine.classes.len(),
            ),
            _ => (table(*transitions).to_owned(), transitions.bytes(machine)),
        };
        if direct.is_none() && stride.as_ref().is_some_and(|stride| stride.unrolled.is_some()) {
            form += ", with no loop";
        }
        form += if bit_streams.is_some() { "; bit streams for short input" } else { "" };
        self.line("form", &form);
        self.memory(bytes, 0);
    }

    pub(super) fn scanner(&mut self, role: &str, scanner: &Scanner) {
        self.dfa(role, &scanner.machine, &scanner.steps, 0);
        if scanner.memo.is_some() {
            self.line("stays linear", "by remembering the scans that have failed");
        }
    }

    fn search(&mut self, search: &Search) {
        let Stages { quick, screen, linear } = &search.stages;
        let mut role = "search";
        match quick {
            Some(Quick::Scans(scans)) => {
                self.scanner(role, &scans.scanner);
                if scans.skips.within_line.is_some() {
                    self.line("and skips whole lines", "after a scan has failed");
                }
            }
            Some(Quick::Backtracker(backtracker)) => self.backtracker(role, backtracker),
            None => {}
        }
        if quick.is_some() {
            self.prefilters(&search.prefilters);
            role = "search, in text full of near matches";
        }
        let stack = search.nfa_bytes();
        let first = if quick.is_some() && search.stages.screens_first() {
            "search, to learn that there is a match"
        } else {
            role
        };
        match screen {
            Some(Screen::Dfa(dfa)) => self.counting(first, dfa),
            Some(Screen::Nfa(nfa)) => self.nfas(first, &[nfa], stack),
            None => {}
        }
        let backward = format!("{role}, back from the end of the text");
        match linear {
            Some(Linear::TwoWay { forward, reverse }) => {
                self.counting(role, forward);
                self.shared_dfa("search, back to the start of that match", reverse);
            }
            Some(Linear::Reverse(reverse)) => self.shared_dfa(&backward, reverse),
            Some(Linear::ReverseNfa(nfa)) => self.nfas(&backward, &[nfa], stack),
            Some(Linear::Absence(whole)) => {
                self.whole("search, as a validator of texts with no match", whole)
            }
            Some(Linear::Nfa(nfa)) if matches!(screen, Some(Screen::Dfa(_))) => {
                self.nfas("search, for a match that is slow to follow", &[nfa], stack)
            }
            Some(Linear::Branches(branches)) => return self.branches(role, branches, stack),
            Some(Linear::Nfa(_)) | None => {}
        }
        if quick.is_none() {
            self.prefilters(&search.prefilters);
        }
    }

    fn counting(&mut self, role: &str, Counting { machine, counters, joins_bytes }: &Counting) {
        self.shared_dfa(role, machine);
        if *joins_bytes {
            self.line("steps", "over a whole character at once");
        }
        if !counters.is_empty() {
            self.line("counters", &format!("{}, for its widest repeats", counters.len()));
        }
    }

    /// The best guess comes first.
    fn prefilters(&mut self, prefilters: &[Prefilter]) {
        let with_guess =
            |is_first| prefilters.iter().filter(move |it| it.is_best_guess == is_first);
        let mut filters = [true, false]
            .into_iter()
            .flat_map(with_guess)
            .map(|prefilter| filter(&prefilter.filter));
        self.line("skips to", &filters.next().unwrap_or_else(|| "nothing".to_owned()));
        filters.for_each(|other| self.line("or, where the text has less of it, to", &other));
    }

    fn captures(&mut self, captures: &Captures) {
        match &captures.tagging {
            Tagging::Fixed(_) => self.heading("groups", "at fixed distances from the match's ends"),
            Tagging::Dfa(scanner, _) | Tagging::Edges(scanner, ..) => {
                self.dfa("groups", &scanner.machine, &scanner.steps, captures.stack_bytes())
            }
            Tagging::Nfa(nfas, backtracker, _) => {
                backtracker.iter().for_each(|it| self.backtracker("groups", it));
                let role =
                    if backtracker.is_some() { "groups, where that is too slow" } else { "groups" };
                self.nfas(
                    role,
                    &nfas.iter().map(|nfa| &**nfa).collect_vec(),
                    captures.stack_bytes(),
                )
            }
        }
    }
}

fn filter(filter: &Filter) -> String {
    match filter {
        Filter::Probes(probes) => format!("{probes}, by probes"),
        Filter::Grams(Grams { length, table, .. }) => {
            format!("pieces of {length} bytes of its words, by q-grams in {} bytes", table.len())
        }
        Filter::ShiftOr(sets) => {
            format!("{} classes in a row, by shift-or in 1024 bytes", sets.len())
        }
        Filter::Buckets(all) => buckets(all),
    }
}

fn buckets(all: &Buckets) -> String {
    let means = if all.nibble_tables.is_empty() { "buckets" } else { "buckets and vectors" };
    let stride =
        if all.stride > 1 && all.nibble_tables.is_empty() { ", at every other offset" } else { "" };
    format!(
        "any of {} literals, by {means} in {} bytes{stride}",
        all.literals.len(),
        all.table_bytes()
    )
}

fn direct_code(direct: &Direct) -> String {
    format!("direct code in {} blocks", direct.blocks.iter().flatten().count())
}

fn table(transitions: Transitions) -> &'static str {
    match transitions {
        Transitions::Dense => "a full table",
        Transitions::Sparse => "a table of ranges",
        Transitions::Relative => "a table with shared rows",
        Transitions::Edges => "lists of edges behind a shared loop",
        Transitions::Match => "a `match` on the state and the character",
    }
}
