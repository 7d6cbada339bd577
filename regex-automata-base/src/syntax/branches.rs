//! An alternation as its branches, each a pattern of its own.

use super::{Kind, Node, Pattern, Tree};
use crate::support::CollectVec;

impl Pattern {
    /// Patterns whose alternation, in this order, has the matches and the groups of this one.
    /// Groups and assertions around an alternation, and all that follows it, go into each branch.
    #[doc(hidden)]
    pub fn branches(&self) -> Vec<Self> {
        branches(&self.tree).into_iter().map(|tree| Self { tree, ..self.clone() }).collect_vec()
    }
}

fn branches(node: &Tree) -> Vec<Tree> {
    let index = match node.kind {
        Kind::Union => return node.children.iter().flat_map(branches).collect_vec(),
        // Only what comes first ranks the paths through a sequence.
        Kind::Concat => node.children.iter().position(|child| !child.kind.reads_context()),
        Kind::Group { .. } | Kind::Reference => Some(0),
        _ => None,
    };
    let inner = index.map_or(Vec::new(), |index| branches(&node.children[index]));
    let (Some(index), [_, _, ..]) = (index, &inner[..]) else { return vec![node.clone()] };
    let around = |branch| {
        let mut children = node.children.clone();
        children[index] = branch;
        Node::branch(node.kind.clone(), children, node.span.clone())
            .expect("a branch is no larger than its alternation")
    };
    inner.into_iter().map(around).collect_vec()
}
