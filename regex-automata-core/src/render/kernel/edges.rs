//! The constants that `shared/edges.rs` runs.

use crate::automaton::Machine;
use crate::plan::edges::Edges;
use crate::render::{Code, Helper, Module, Name, code};

impl Module<'_> {
    /// An `&Edges`, with a label where a match ends.
    pub(crate) fn edges(&self, machine: &Machine) -> Name {
        self.define("EDGES", || {
            let edges = Edges::of_matches(machine).expect("the plan has seen that they fit");
            code!([value = self.edges_data(&edges)] const EDGES: &shared::Edges = &#value;)
        })
    }

    pub(crate) fn edges_data(&self, Edges { cells, starts }: &Edges) -> Code {
        code! { [self: classes; kind = self.scope.helper(Helper::Edges, "Edges"), cells = Code::byte_string(cells), starts = Code::list(starts, ",")]
            #kind { classes: #classes, cells: #cells, starts: [#starts] }
        }
    }
}
