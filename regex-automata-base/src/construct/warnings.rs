//! What is legal in a pattern but probably not meant.

use super::satisfiability::Solver;
use crate::diagnostic::{Fault, Operator, Warning};
use crate::limits;
use crate::support::{CollectVec, PushAll};
use crate::syntax::{Kind, Node, Pattern, Tree};

impl Pattern {
    /// What is legal in the pattern but probably not meant, such as a literal ` - ` that reads well
    /// as a difference, or a difference that removes nothing.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut warnings = self.notes.clone();
        let mut suspects: Vec<&Node> = Vec::new();
        self.tree.walk(&mut |node| {
            let is_suspect = node.kind == Kind::Operator(Operator::Difference)
                || (node.kind == Kind::Concat && !spaced_signs(&node.children).is_empty());
            // A definition is one subtree, however often it is used.
            if is_suspect && !suspects.iter().any(|seen| std::ptr::eq(*seen, node)) {
                suspects.push(node);
            }
        });
        let (mut guesser, mut solver) = (None, None);
        for node in suspects {
            if node.kind == Kind::Concat {
                let guesser = guesser.get_or_insert_with(|| Solver::new(self, limits::GUESS_WORK));
                warnings.push_all(literal_operators(guesser, node).unwrap_or_default());
                continue;
            }
            let solver = solver.get_or_insert_with(|| Solver::new(self, limits::DIAGNOSIS_WORK));
            if solver.can_match(&[&node.children[0], &node.children[1]], &[]) == Some(false) {
                warnings.push(Warning::new(Fault::IdleDifference, &node.span));
            }
        }
        warnings
    }

    /// The warnings for the pattern as a lexer's rule, where nothing forces a lazy repeat to go on.
    #[doc(hidden)]
    pub fn rule_warnings(&self) -> Vec<Warning> {
        let mut warnings = self.warnings();
        warn_of_final_laziness(&self.tree, &mut warnings);
        warnings
    }
}

/// The indices of the factors that are written as `&` or `-` between two spaces.
fn spaced_signs(factors: &[Tree]) -> Vec<(usize, Operator)> {
    let mut signs = Vec::new();
    for index in 1..factors.len().saturating_sub(1) {
        let operator = match literal(&factors[index]) {
            "&" => Operator::Intersection,
            "-" => Operator::Difference,
            _ => continue,
        };
        if literal(&factors[index - 1]) == " " && literal(&factors[index + 1]) == " " {
            signs.push((index, operator));
        }
    }
    signs
}

/// How a single character or class is written.
fn literal(node: &Node) -> &str {
    if matches!(node.kind, Kind::Set(_)) { node.span.text() } else { "" }
}

/// A warning for each sign in `sequence`, provided that all of them make sense as operators.
fn literal_operators(solver: &mut Solver, sequence: &Node) -> Option<Vec<Warning>> {
    let (factors, signs) = (&sequence.children, spaced_signs(&sequence.children));
    let mut left = as_operand(&factors[..signs[0].0])?;
    let mut warnings = Vec::new();
    for (i, &(index, operator)) in signs.iter().enumerate() {
        let end = signs.get(i + 1).map_or(factors.len(), |next| next.0);
        let right = as_operand(&factors[index + 1..end])?;
        // Nobody removes all of a language, or intersects one with itself.
        let makes_sense = solver.can_match(&[&left, &right], &[])?
            && (solver.can_match(&[&left], &[&right])?
                || (operator == Operator::Intersection
                    && solver.can_match(&[&right], &[&left])?));
        if !makes_sense {
            return None;
        }
        let span = &factors[index].span;
        warnings.push(Warning::new(Fault::LiteralOperator(operator), span));
        left = Node::branch(Kind::Operator(operator), vec![left, right], span.clone()).ok()?;
    }
    Some(warnings)
}

/// What `factors` would mean to someone who forgot `(?o)`: spaces at the ends of an operand or of
/// an alternative are layout, and a leading `~` is a complement. Other spaces are taken as text,
/// since they are what sets the fields of a log line apart.
fn as_operand(factors: &[Tree]) -> Option<Tree> {
    let first = factors.iter().position(|factor| literal(factor) != " ")?;
    let last = factors.iter().rposition(|factor| literal(factor) != " ")?;
    let span = &factors[first].span;
    let mut factors = factors[first..=last].iter().map(without_layout).collect_vec();
    if factors.len() > 1 && literal(&factors[0]) == "~" {
        let operand = vec![factors.remove(1)];
        factors[0] =
            Node::branch(Kind::Operator(Operator::Complement), operand, span.clone()).ok()?;
    }
    Node::list(Kind::Concat, factors, span.clone()).ok()
}

fn without_layout(node: &Tree) -> Tree {
    let tidy = |child: &Tree| match (&node.kind, &child.kind) {
        (Kind::Union, Kind::Concat) => as_operand(&child.children).unwrap_or_else(|| child.clone()),
        _ => without_layout(child),
    };
    if node.children.is_empty() || node.kind == Kind::Reference {
        return node.clone();
    }
    Node::branch(node.kind.clone(), node.children.iter().map(tidy).collect_vec(), node.span.clone())
        .unwrap_or_else(|_| node.clone())
}

/// Warns of the lazy repeats in `node` after which the rule can always end, given that it can
/// after `node`. Such a repeat never takes more than its least count.
fn warn_of_final_laziness(node: &Node, warnings: &mut Vec<Warning>) {
    match node.kind {
        Kind::Repeat { count, greedy: false } if count.max != Some(count.min) => {
            let warning = Warning::new(Fault::IdleLazyRepeat { min: count.min }, &node.span);
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        }
        // A further round is either needed, or is tried first and may come back to the repeat.
        Kind::Repeat { count, .. }
            if count.min > 1 || (count.max != Some(1) && node.children[0].may_be_empty(true)) => {}
        _ if node.kind.hides_paths() => {}
        _ => {
            for child in node.children.iter().rev() {
                warn_of_final_laziness(child, warnings);
                if node.kind == Kind::Concat && !child.may_be_empty(false) {
                    break;
                }
            }
        }
    }
}
