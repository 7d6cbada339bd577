//! The groups that fields are made from, and the patterns that find them.

use super::{Kind, Node, Pattern, Tree};
use crate::Alphabet;
use crate::diagnostic::{Error, Fault, Operator};
use crate::support::CollectVec;

/// A capture group, or as group 0 the whole match.
#[derive(Clone)]
pub struct Capture {
    pub name: Option<String>,
    /// Whether some match leaves it out.
    pub optional: bool,
    /// For its start and its end, the bytes before and after that place in the match, if they are
    /// the same in every match.
    pub margins: [Margins; 2],
    /// The group alone.
    pub contents: Pattern,
}

#[derive(Clone, Copy, Default)]
pub struct Margins {
    pub before: Option<usize>,
    pub after: Option<usize>,
}

/// What surrounds a node.
#[derive(Clone, Copy, Default)]
struct Surroundings {
    optional: bool,
    in_definition: bool,
    /// The operator or lookaround around it.
    hidden_by: Option<&'static str>,
    margins: Margins,
}

impl Surroundings {
    fn inside(mut self, node: &Node) -> Self {
        match node.kind {
            Kind::Concat | Kind::Group { .. } => return self,
            Kind::Reference => return Self { in_definition: true, ..self },
            Kind::Repeat { count, .. } => self.optional |= count.min == 0,
            Kind::Union => self.optional = true,
            _ => self.hidden_by = Some(node.kind.name()),
        }
        Self { margins: Margins::default(), ..self }
    }

    /// In a definition, an operand or a lookaround, a group with no name only groups.
    fn captures(self, node: &Node) -> bool {
        let is_plain = !self.in_definition && self.hidden_by.is_none();
        matches!(&node.kind, Kind::Group { name } if name.is_some() || is_plain)
    }
}

#[doc(hidden)]
impl Pattern {
    /// The whole match, and then each group in the order in which they open.
    pub fn captures(&self) -> Result<Vec<Capture>, Error> {
        let around = Surroundings {
            margins: Margins { before: Some(0), after: Some(0) },
            ..Surroundings::default()
        };
        let mut found = vec![self.capture(None, &self.tree, around)];
        found[0].contents.span = self.span.clone();
        self.collect(&self.tree, around, &mut found)?;
        Ok(found)
    }

    fn capture(&self, name: Option<String>, tree: &Tree, around: Surroundings) -> Capture {
        let (Margins { before, after }, width) = (around.margins, tree.width(&self.alphabet));
        let margins = [
            Margins { before, after: sum(after, width) },
            Margins { before: sum(before, width), after },
        ];
        let contents = Self { span: tree.span.clone(), ..self.with_tree(tree.clone()) };
        Capture { name, optional: around.optional, margins, contents }
    }

    fn collect(
        &self,
        node: &Tree,
        around: Surroundings,
        found: &mut Vec<Capture>,
    ) -> Result<(), Error> {
        if let (Kind::Group { name }, true) = (&node.kind, around.captures(node)) {
            if let Some(within) = around.hidden_by {
                return Err(Error::new(Fault::GroupInOperand(within), &node.span));
            }
            if let Some(name) = name.as_ref().filter(|_| found.iter().any(|one| one.name == *name))
            {
                return Err(Error::new(Fault::DuplicateGroupName(name.clone()), &node.span));
            }
            found.push(self.capture(name.clone(), node, around));
        }
        let mut around = around.inside(node);
        let widths = node.children.iter().map(|child| child.width(&self.alphabet)).collect_vec();
        let mut afters = vec![around.margins.after; widths.len()];
        for i in (1..widths.len()).rev() {
            afters[i - 1] = sum(afters[i], widths[i]);
        }
        for (i, child) in node.children.iter().enumerate() {
            around.margins.after = afters[i];
            self.collect(child, around, found)?;
            around.margins.before = sum(around.margins.before, widths[i]);
        }
        Ok(())
    }

    /// The same pattern, in which only the groups of these numbers capture.
    pub fn capturing(&self, numbers: &[usize]) -> Self {
        self.with_tree(keep_groups(&self.tree, Surroundings::default(), numbers, &mut 0))
    }

    /// The first of the patterns that matches. Each ends with one more group, an empty one, by
    /// which a match tells which it was. There must be a pattern.
    pub fn marked_union(patterns: &[Self]) -> Result<Self, Error> {
        let (first, mut branches) = (&patterns[0], Vec::new());
        let span = || first.span.clone();
        for pattern in patterns {
            let empty = Node::branch(Kind::Concat, Vec::new(), span())?;
            let mark = Node::branch(Kind::Group { name: None }, vec![empty], span())?;
            branches.push(Node::branch(Kind::Concat, vec![pattern.tree.clone(), mark], span())?);
        }
        Ok(first.with_tree(Node::list(Kind::Union, branches, span())?))
    }

    /// For text that is known to match: the pattern without the tests at its two ends, which every
    /// path has then passed.
    pub fn without_outer_context(&self) -> Self {
        self.with_tree(trim_context(&trim_context(&self.tree, false), true))
    }

    /// Whether the way through the pattern may depend on text before the match.
    pub fn looks_before_start(&self) -> bool {
        looks_before(&self.tree, 0)
    }

    /// Whether it is plain from the tree that every match is one or more digits of the radix.
    pub fn is_only_digits(&self, radix: u32) -> bool {
        let is_digit = |c| char::from_u32(c).is_some_and(|c| c.is_digit(radix));
        let mut is_plain = !self.tree.may_be_empty(true);
        self.tree.walk(&mut |node| match &node.kind {
            Kind::Set(set) => is_plain &= set.chars().all(is_digit),
            kind => is_plain &= !kind.is_operator(),
        });
        is_plain
    }

    /// The texts that match this and not `other`.
    pub fn without(&self, other: &Self) -> Result<Self, Error> {
        let (kind, trees) = (Kind::Operator(Operator::Difference), [&self.tree, &other.tree]);
        Ok(self.with_tree(Node::branch(kind, trees.map(Tree::clone).to_vec(), self.span.clone())?))
    }

    /// Two lines for a message: the text around it, with carets under it.
    pub fn excerpt(&self) -> String {
        self.span.excerpt()
    }

    fn with_tree(&self, tree: Tree) -> Self {
        Self { tree, alphabet: self.alphabet.clone(), span: self.span.clone(), notes: Vec::new() }
    }
}

fn sum(one: Option<usize>, other: Option<usize>) -> Option<usize> {
    Some(one? + other?)
}

fn rebuilt(node: &Node, kind: Kind, children: Vec<Tree>) -> Tree {
    Node::branch(kind, children, node.span.clone()).expect("it is no larger than it was")
}

/// `count` is the number of the last group that has opened.
fn keep_groups(node: &Tree, around: Surroundings, numbers: &[usize], count: &mut usize) -> Tree {
    if node.children.is_empty() {
        return node.clone();
    }
    *count += usize::from(around.captures(node));
    let is_kept = around.captures(node) && numbers.contains(count);
    let kind = match &node.kind {
        Kind::Group { .. } if !is_kept => Kind::Concat,
        kind => kind.clone(),
    };
    let inside = around.inside(node);
    let children = node.children.iter().map(|child| keep_groups(child, inside, numbers, count));
    rebuilt(node, kind, children.collect_vec())
}

fn trim_context(node: &Tree, from_end: bool) -> Tree {
    if node.kind.reads_context() {
        return Node::leaf(Kind::Concat, node.span.clone());
    } else if !matches!(node.kind, Kind::Concat | Kind::Group { .. } | Kind::Reference) {
        return node.clone();
    }
    let mut children = node.children.clone();
    for step in 0..children.len() {
        let i = if from_end { children.len() - 1 - step } else { step };
        children[i] = trim_context(&children[i], from_end);
        if children[i].max_length() != Some(0) {
            break;
        }
    }
    rebuilt(node, node.kind.clone(), children)
}

/// At least `read` characters of the match come before `node`.
fn looks_before(node: &Node, mut read: u64) -> bool {
    if node.kind.reads_context() {
        return node.reach_behind() > read;
    }
    node.children.iter().any(|child| {
        let looks = looks_before(child, read);
        read += u64::from(node.kind == Kind::Concat && !child.may_be_empty(true));
        looks
    })
}

impl Node {
    /// The bytes in a match, if it is plain that all matches have the same number.
    fn width(&self, alphabet: &Alphabet) -> Option<usize> {
        let mut widths = self.children.iter().map(|child| child.width(alphabet));
        match &self.kind {
            Kind::Set(set) if *alphabet == Alphabet::Text => {
                let width = |c| char::from_u32(c).map(char::len_utf8);
                let least = width(set.ranges().first()?.0)?;
                (least == width(set.ranges().last()?.1)?).then_some(least)
            }
            Kind::Set(_) => Some(1),
            Kind::Assert(_) | Kind::Lookahead { .. } | Kind::Lookbehind { .. } => Some(0),
            Kind::Union => widths.next()?.filter(|&first| widths.all(|other| other == Some(first))),
            Kind::Repeat { count, .. } if count.max == Some(count.min) => {
                Some(widths.next()?? * count.min as usize)
            }
            Kind::Repeat { .. } | Kind::Operator(Operator::Complement) => None,
            Kind::Operator(Operator::Intersection) => widths.flatten().next(),
            Kind::Operator(Operator::Difference) => widths.next()?,
            _ => widths.sum(),
        }
    }
}
