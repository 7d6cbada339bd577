//! One transition of a machine, and its starts and verdicts.

use super::template::template;
use super::{Module, ident, number};
use crate::automaton::{ByNeighbour, Machine, Outcome, StateId};
use crate::plan::classifier::Wide;
use crate::plan::transitions::{SparseRows, Transitions};
use crate::support::CharSet;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// In generated code an outcome is a number. This one is no match.
pub(super) const NO_MATCH: usize = 0;
/// The scan reached the end of a partial input.
pub(super) const NEEDS_MORE: usize = 1;

pub(super) fn outcome_code(outcome: Option<Outcome>) -> usize {
    outcome.map_or(NO_MATCH, |outcome| outcome.index() + 2)
}

/// A label of more ranges gets a function of its own, so that states can share it.
const INLINE_RANGES: usize = 6;

impl Module<'_> {
    /// `fn step(state: usize, class: Class) -> usize`
    pub(super) fn define_step(&mut self, machine: &Machine, transitions: Transitions) {
        self.define("step", |module| {
            let body = match transitions {
                Transitions::Dense => {
                    module.define_table("transition", || {
                        columns(&machine.targets, machine.classes.len(), |target| target.0)
                    });
                    let height = number(machine.len());
                    quote!(transition(class.wrapping_mul(#height).wrapping_add(state)))
                }
                Transitions::Sparse => module.sparse_step(machine),
                Transitions::Match => module.match_step(machine),
            };
            module.define_class();
            template!([body] #[inline] const fn step(state: usize, class: Class) -> usize { #body })
        });
    }

    fn sparse_step(&mut self, machine: &Machine) -> TokenStream {
        let rows = SparseRows::new(machine);
        let count = number(rows.targets.len());
        self.define_table("row_offset", || rows.offsets);
        self.define_table("last_class", || rows.last_classes);
        self.define_table("run_target", || rows.targets);
        template! { [count]
            let mut run = row_offset(state);
            while run < #count && last_class(run) < class {
                run += 1;
            }
            run_target(run)
        }
    }

    fn match_step(&mut self, machine: &Machine) -> TokenStream {
        self.classify_as_themselves();
        let mut shared: Vec<CharSet> = Vec::new();
        let mut arms = Vec::new();
        for state in machine.states() {
            let mut edges = Vec::new();
            for target in machine.successors(state) {
                let label = machine.classes.chars(|class| machine.next(state, class) == target);
                let target = number(target.index());
                if label.ranges().len() <= INLINE_RANGES {
                    let pattern = self.char_pattern(&label);
                    edges.push(quote!(#pattern => #target));
                    continue;
                }
                let place = shared.iter().position(|known| *known == label).unwrap_or(shared.len());
                let test = ident(&format!("in_set_{place}"));
                if place == shared.len() {
                    let pattern = self.char_pattern(&label);
                    self.add(
                        template!([test, pattern] const fn #test(c: u32) -> bool { ::core::matches!(c, #pattern) }),
                    );
                    shared.push(label);
                }
                edges.push(quote!(c if #test(c) => #target));
            }
            if !edges.is_empty() {
                let state = number(state.index());
                arms.push(quote!(#state => match class { #(#edges,)* _ => 0 }));
            }
        }
        quote!(match state { #(#arms,)* _ => { let _ = class; 0 } })
    }

    fn char_pattern(&self, set: &CharSet) -> TokenStream {
        let hex = |c: u32| format!("{c:#04X}").parse::<Literal>().ok();
        // Where wide characters are all alike, their first byte stands for them.
        let max = if matches!(self.classifier.wide, Wide::Uniform(_)) { 0xFF } else { u32::MAX };
        let ranges = set.ranges().iter().filter(|range| range.0 <= max).map(|&(low, high)| {
            let (first, last) = (hex(low), hex(high.min(max)));
            if low == high { quote!(#first) } else { quote!(#first..=#last) }
        });
        quote!(#(#ranges)|*)
    }

    /// `fn verdict(state, next: Class) -> usize`: the outcome code, where the class count is the end.
    pub(super) fn define_verdict(&mut self, machine: &Machine) {
        self.define_class();
        self.define("verdict", |module| {
            module.by_neighbour("verdict", &machine.verdicts, outcome_code)
        });
    }

    /// An expression for the first state in `mode`, given one for the class before the match.
    pub(super) fn start_state(
        &mut self,
        machine: &Machine,
        mode: &TokenStream,
        before: &TokenStream,
    ) -> TokenStream {
        if let [ByNeighbour::Same(start)] = machine.starts[..] {
            let start = number(start.index());
            return quote!(#start);
        }
        self.define_class();
        self.define("start_of", |module| {
            module.by_neighbour("start_of", &machine.starts, StateId::index)
        });
        if !machine.starts.iter().any(ByNeighbour::varies) {
            return quote!(start_of(#mode, 0));
        }
        self.define_neighbours();
        quote!(start_of(#mode, #before))
    }

    /// `fn name(index, neighbour: Class) -> usize`. Entries from `limit` up select a row by class.
    fn by_neighbour<T: Copy + PartialEq>(
        &mut self,
        name: &str,
        values: &[ByNeighbour<T>],
        code: fn(T) -> usize,
    ) -> TokenStream {
        let limit = 1 + values
            .iter()
            .flat_map(ByNeighbour::values)
            .map(|value| code(value.1))
            .max()
            .unwrap_or(0);
        let width = self.classifier.class_count + 1;
        let mut rows = Vec::new();
        let mut entry = |value: &ByNeighbour<T>| match value {
            ByNeighbour::Same(value) => code(*value),
            ByNeighbour::Varies { classes, edge } => {
                rows.extend(classes.iter().chain([edge]).map(|&value| code(value)));
                limit + rows.len() / width - 1
            }
        };
        let (entries_name, rows_name) = (format!("{name}_entry"), format!("{name}_row"));
        self.define_table(&entries_name, || values.iter().map(&mut entry).collect());
        let (name, entry) = (ident(name), ident(&entries_name));
        if rows.is_empty() {
            return template!([name, entry] #[inline] const fn #name(index: usize, _: Class) -> usize { #entry(index) });
        }
        self.define_table(&rows_name, || rows);
        let (row, limit, width) = (ident(&rows_name), number(limit), number(width));
        template! { [name, entry, limit, row, width]
            #[inline]
            const fn #name(index: usize, neighbour: Class) -> usize {
                let entry = #entry(index);
                if entry < #limit { entry } else { #row((entry - #limit) * #width + neighbour) }
            }
        }
    }
}

/// A table of rows of `width`, transposed.
pub(super) fn columns<T: Copy>(rows: &[T], width: usize, value: fn(T) -> u32) -> Vec<usize> {
    let mut columns = vec![0; rows.len()];
    let (cells, height) = (columns.as_mut_slice(), rows.len() / width.max(1));
    let mut i = 0;
    while i < rows.len() {
        cells[i % width * height + i / width] = value(rows[i]) as usize;
        i += 1;
    }
    columns
}
