//! One transition of a machine, and its starts and verdicts.

use crate::automaton::{ByNeighbour, Machine, Outcome, StateId};
use crate::plan::classifier::Wide;
use crate::plan::transitions::{INLINE_RANGES, RelativeRows, SparseRows, Transitions};
use crate::render::{Code, Module, Name, code};
use crate::support::{CharSet, CollectVec, PushAll};

/// In generated code an outcome is a number. This one is no match.
pub(crate) const NO_MATCH: usize = 0;
/// The scan reached the end of a partial input.
pub(crate) const NEEDS_MORE: usize = 1;

pub(crate) fn outcome_code(outcome: Option<Outcome>) -> usize {
    outcome.map_or(NO_MATCH, |outcome| outcome.index() + 2)
}

impl Module<'_> {
    /// `fn step(state: usize, class: Class) -> usize`
    pub(crate) fn transition(&self, machine: &Machine, transitions: Transitions) -> Name {
        self.define("step", || {
            let body = match transitions {
                Transitions::Dense => {
                    let table = self.table("transition", || {
                        columns(&machine.targets, machine.classes.len(), |target| target.0)
                    });
                    let height = machine.len();
                    code!([table, height] #table(class.wrapping_mul(#height).wrapping_add(state)))
                }
                Transitions::Sparse => self.sparse_step(machine),
                Transitions::Relative => self.relative_step(machine),
                Transitions::Edges => {
                    code!([edges = self.edges(machine)] #edges.step(state, class).0)
                }
                Transitions::Match => self.match_step(machine),
            };
            self.define_class();
            code!([body] #[inline] const fn step(state: usize, class: Class) -> usize { #body })
        })
    }

    fn sparse_step(&self, machine: &Machine) -> Code {
        let rows = SparseRows::new(machine);
        let count = rows.targets.len();
        let row_offset = self.table("row_offset", || rows.offsets);
        let last_class = self.table("last_class", || rows.last_classes);
        let run_target = self.table("run_target", || rows.targets);
        code! { [row_offset, count, last_class, run_target]
            let mut run = #row_offset(state);
            while run < #count && #last_class(run) < class {
                run += 1;
            }
            #run_target(run)
        }
    }

    fn relative_step(&self, machine: &Machine) -> Code {
        let RelativeRows { cells, bias } = RelativeRows::new(machine);
        code! { [cell = self.table("relative_cell", || cells), bias]
            match #cell(#cell(state).wrapping_add(class)) {
                0 => 0,
                distance => state.wrapping_add(distance).wrapping_sub(#bias),
            }
        }
    }

    fn match_step(&self, machine: &Machine) -> Code {
        let mut shared: Vec<CharSet> = Vec::new();
        let mut arms = Vec::new();
        for state in machine.states() {
            let mut edges = Vec::new();
            for target in machine.successors(state) {
                let label = machine.classes.chars(|class| machine.next(state, class) == target);
                let target = target.index();
                if label.ranges().len() <= INLINE_RANGES {
                    let pattern = self.char_pattern(&label);
                    edges.push(code!([pattern, target] #pattern => #target));
                    continue;
                }
                let index = shared.iter().position(|known| *known == label).unwrap_or(shared.len());
                let test = Code::spelt(format!("in_set_{index}"));
                if index == shared.len() {
                    let pattern = self.char_pattern(&label);
                    self.add(&code! { [test, pattern]
                        const fn #test(c: u32) -> bool { ::core::matches!(c, #pattern) }
                    });
                    shared.push(label);
                }
                edges.push(code!([test, target] c if #test(c) => #target));
            }
            if !edges.is_empty() {
                let state = state.index();
                let edges = Code::list(edges, ",");
                arms.push(code!([state, edges] #state => match class { #edges, _ => 0 },));
            }
        }
        code!([arms = Code::list(arms, "")] match state { #arms _ => { let _ = class; 0 } })
    }

    fn char_pattern(&self, set: &CharSet) -> Code {
        let hex = |c: u32| Code::spelt(format!("{c:#04X}"));
        // Where wide characters are all alike, their first byte stands for them.
        let max = if matches!(self.classifier.wide, Wide::Uniform(_)) { 0xFF } else { u32::MAX };
        let ranges = set.ranges().iter().filter(|range| range.0 <= max).map(|&(low, high)| {
            let (first, last) = (hex(low), hex(high.min(max)));
            if low == high { code!([first] #first) } else { code!([first, last] #first..=#last) }
        });
        Code::list(ranges, "|")
    }

    /// `fn verdict(state, next: Class) -> usize`: the outcome code, where the class count is the
    /// end.
    pub(crate) fn verdict_of(&self, machine: &Machine) -> Name {
        self.define_class();
        self.define("verdict", || self.by_neighbour("verdict", &machine.verdicts, outcome_code))
    }

    /// An expression for the first state in `mode`. `before` is one for what `look_behind` gives.
    pub(crate) fn start_state(
        &self,
        machine: &Machine,
        mode: &str,
        before: &dyn Fn() -> Code,
    ) -> Code {
        match &machine.starts[..] {
            [ByNeighbour::Same(start)] => return code!([start = start.index()] #start),
            [ByNeighbour::Varies { classes, edge }] => {
                let starts = || classes.iter().chain([edge]).map(|it| it.index()).collect_vec();
                return code!([table = self.table("start_after", starts), before = before()] #table(#before));
            }
            _ => {}
        }
        self.define_class();
        let start_of = self
            .define("start_of", || self.by_neighbour("start_of", &machine.starts, StateId::index));
        let before =
            if machine.starts.iter().any(ByNeighbour::varies) { before() } else { code!([] 0) };
        code!([start_of, mode, before] #start_of(#mode, #before))
    }

    /// An expression for all that the machine's starts depend on in the text before `bytes[at]`.
    /// `earlier` is one for the same at offset 0, if `bytes` continue a text.
    pub(crate) fn look_behind(&self, machine: &Machine, earlier: Option<&str>) -> Code {
        if let Some(history) = &machine.lookaround.history {
            let (history, first) = (self.history(history), earlier.unwrap_or("0"));
            return code!([self: classes; history, first] #history.row(#classes, bytes, at, #first));
        }
        let class = code!([self: read, previous_start] #read(bytes, #previous_start(bytes, at)).0);
        match earlier {
            Some(earlier) => code!([earlier, class] if at == 0 { #earlier } else { #class }),
            None => class,
        }
    }

    /// `fn name(index, neighbour: Class) -> usize`. Entries from `limit` up select a row by class.
    pub(super) fn by_neighbour<T: Copy + PartialEq>(
        &self,
        name: &str,
        values: &[ByNeighbour<T>],
        code: fn(T) -> usize,
    ) -> Code {
        let limit = 1 + values
            .iter()
            .flat_map(ByNeighbour::values)
            .map(|value| code(value.1))
            .max()
            .unwrap_or(0);
        let (mut rows, mut width) = (Vec::new(), 0);
        let mut entry = |value: &ByNeighbour<T>| match value {
            ByNeighbour::Same(value) => code(*value),
            ByNeighbour::Varies { classes, edge } => {
                width = classes.len() + 1;
                rows.push_all(classes.iter().chain([edge]).map(|&value| code(value)));
                limit + rows.len() / width - 1
            }
        };
        let entry =
            self.table(&format!("{name}_entry"), || values.iter().map(&mut entry).collect_vec());
        if rows.is_empty() {
            return code! { [name, entry]
                #[inline]
                const fn #name(index: usize, _: Class) -> usize { #entry(index) }
            };
        }
        let row = self.table(&format!("{name}_row"), || rows);
        code! { [name, entry, limit, row, width]
            #[inline]
            const fn #name(index: usize, neighbour: Class) -> usize {
                let entry = #entry(index);
                if entry < #limit { entry } else { #row((entry - #limit) * #width + neighbour) }
            }
        }
    }
}

/// A table of rows of `width`, transposed.
pub(crate) fn columns<T: Copy>(rows: &[T], width: usize, value: fn(T) -> u32) -> Vec<usize> {
    let mut columns = vec![0; rows.len()];
    let (cells, height) = (columns.as_mut_slice(), rows.len() / width.max(1));
    let mut i = 0;
    while i < rows.len() {
        cells[i % width * height + i / width] = value(rows[i]) as usize;
        i += 1;
    }
    columns
}
