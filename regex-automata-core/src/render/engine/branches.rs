//! Several NFAs behind one filter, which `shared/branches.rs` runs.

use super::stages::EngineCode;
use crate::plan::search::{Branches, Query};
use crate::render::{Code, Helper, Module, Name, code};

impl Module<'_> {
    /// The constant, and the type that keeps a search's place.
    fn alternation(&self, Branches { nfas, filter }: &Branches) -> (Name, Code) {
        let prefixes = || filter.prefixes.iter().flatten();
        let branches = filter.prefixes.iter().map(|prefix| match prefix {
            Some(prefix) => {
                let longest = prefix.max.map_or(code!([] usize::MAX), |most| code!([most] #most));
                let (flags, bit) = self.scope.flag(prefix.bytes);
                code!([longest, flags, bit] shared::Branch::Filtered(#longest, #flags, #bit))
            }
            None => code!([] shared::Branch::Unfiltered),
        });
        let (kind, count) = (self.scope.helper(Helper::Branches, "Alternation"), nfas.len());
        let name = self.define("ALTERNATION", || {
            code! { [kind, count, size = filter.buckets.table_bytes(), stride = filter.buckets.stride, filter = self.buckets(&filter.buckets), branches = Code::list(branches, ","),
                has_unfiltered = prefixes().count() < count, reach = prefixes().filter_map(|it| it.max).max().unwrap_or(0)]
                const ALTERNATION: &#kind<#count, #size, #stride> = &#kind {
                    filter: #filter, branches: [#branches], has_unfiltered: #has_unfiltered, reach: #reach,
                };
            }
        });
        (name, code!([count] shared::BranchSearch::<#count>))
    }

    /// `nfas` are the constants of the branches.
    pub(super) fn leftmost_branch(
        &self,
        plan: &Branches,
        nfas: &[Name],
        query: Query,
    ) -> EngineCode {
        let (alternation, branches) = self.alternation(plan);
        let (mut engine, mut arms) = (EngineCode::default(), Code::default());
        engine.keep("branches", &branches, &code!([branches] #branches::NEW));
        for (number, ((nfa, longest), name)) in plan.nfas.iter().zip(nfas).enumerate() {
            let mut find = code!([name] #name.shared_first_end(bytes, at, until));
            if query == Query::Find {
                let field = longest.is_none().then(|| format!("memory_{number}"));
                find = code! { [find, bounds = engine.adopt(self.nfa_bounds(nfa, name, field.as_deref()))]
                    match #find { (idle, Some(end)) if !EARLIEST => #bounds, found => found }
                };
            }
            arms.push(&code!([number, find] #number => #find,));
        }
        let find = code! { [alternation, arms]
            loop {
                let (branch, at, until) = match self.branches.advance(#alternation, bytes, at) {
                    shared::Next::Run(branch, at, until) => (branch, at, until),
                    shared::Next::Done(start, end) => break (start, end),
                };
                let found = match branch { #arms _ => (usize::MAX, None) };
                if EARLIEST && found.1.is_some() {
                    break found;
                }
                self.branches.record(branch, found);
            }
        };
        EngineCode { find, ..engine }
    }

    /// Statements that run `on_found` for each `branch` that occurs in `bytes`.
    pub(super) fn each_branch_found(&self, plan: &Branches, on_found: &Code) -> Code {
        let (alternation, branches) = self.alternation(plan);
        let arms = plan.nfas.iter().enumerate().map(|(number, (nfa, _))| {
            code!([number, name = self.search_nfa(number, nfa, None)] #number => #name.shared_first_end(bytes, at, until),)
        });
        code! { [branches, alternation, arms = Code::list(arms, ""), on_found]
            let mut branches = #branches::NEW;
            while let shared::Next::Run(branch, at, until) = branches.advance(#alternation, bytes, 0) {
                let (idle, end) = match branch { #arms _ => (usize::MAX, None) };
                branches.record(branch, (if end.is_some() { usize::MAX } else { idle }, None));
                if end.is_some() { #on_found }
            }
        }
    }
}
