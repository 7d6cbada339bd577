//! Builds a tree that keeps every byte of its source, as rowan and cstree do for editors and
//! formatters. Nothing is skipped, and an error is a leaf like any other.

use regex_automata_macro::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(own_error = (), recover = "prefix")]
enum Kind {
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex_dfa(r"[\w+*-]+")]
    Atom,
    #[regex_dfa(r#""[^"\n]*""#)]
    Text,
    #[regex_dfa(r"\s+")]
    Space,
    #[regex_dfa(r";[^\n]*")]
    Comment,
    // A variant needs no rule, so the same enum names errors and inner nodes.
    Error,
    List,
    Root,
}

#[derive(Debug, PartialEq)]
enum Tree<'a> {
    Leaf(Kind, &'a str),
    Node(Kind, Vec<Tree<'a>>),
}

impl Tree<'_> {
    fn text(&self) -> String {
        match self {
            Self::Leaf(_, text) => (*text).to_owned(),
            Self::Node(_, children) => children.iter().map(Self::text).collect(),
        }
    }
}

/// Adds children up to the `)` of a list, or to the end of the input.
fn node<'a>(lexer: &mut KindLexer<'a>, kind: Kind, mut children: Vec<Tree<'a>>) -> Tree<'a> {
    while let Some(token) = lexer.next() {
        let leaf = Tree::Leaf(token.unwrap_or(Kind::Error), lexer.slice());
        let is_list = token == Ok(Kind::Open);
        children.push(if is_list { node(lexer, Kind::List, vec![leaf]) } else { leaf });
        if token == Ok(Kind::Close) && kind == Kind::List {
            break;
        }
    }
    Tree::Node(kind, children)
}

fn main() {
    let source = "(greet (name \"Zoë\") ? ) ; done\n\"never (closed";
    let tree = node(&mut Kind::lexer(source), Kind::Root, Vec::new());
    println!("{tree:#?}");
    assert_eq!(tree.text(), source);
    let Tree::Node(_, children) = tree else { unreachable!() };
    assert_eq!(children.last(), Some(&Tree::Leaf(Kind::Error, "\"never (closed")));
}
