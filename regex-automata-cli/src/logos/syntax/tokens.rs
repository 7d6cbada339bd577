//! Small questions about tokens and paths.

use proc_macro2::TokenTree;
use std::ops::Range;
use syn::spanned::Spanned;
use syn::{GenericArgument, Path, PathArguments, Type};

/// Byte offsets in the joined text of all files.
pub type Place = Range<usize>;

pub fn place(node: &impl Spanned) -> Place {
    node.span().byte_range()
}

pub fn is_punct(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(found) if found.as_char() == sign)
}

pub fn segments(path: &Path) -> Vec<String> {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

/// The path with which `tokens` start, and the tokens after it.
pub fn leading_path(tokens: &[TokenTree]) -> Option<(Vec<String>, &[TokenTree])> {
    let (TokenTree::Ident(first), mut rest) = tokens.split_first()? else { return None };
    let mut path = vec![first.to_string()];
    while let [one, two, TokenTree::Ident(name), after @ ..] = rest {
        if !is_punct(one, ':') || !is_punct(two, ':') {
            break;
        }
        path.push(name.to_string());
        rest = after;
    }
    Some((path, rest))
}

/// The path of a type that is nothing but a path.
pub fn type_path(ty: &Type) -> Option<&Path> {
    match ty {
        Type::Path(ty) if ty.qself.is_none() => Some(&ty.path),
        _ => None,
    }
}

fn arguments(path: &Path) -> Vec<&GenericArgument> {
    match path.segments.last().map(|last| &last.arguments) {
        Some(PathArguments::AngleBracketed(list)) => list.args.iter().collect(),
        _ => Vec::new(),
    }
}

pub fn type_arguments(path: &Path) -> Vec<&Type> {
    let types = arguments(path).into_iter().filter_map(|argument| match argument {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    });
    types.collect()
}

pub fn lifetime_arguments(path: &Path) -> Vec<String> {
    let name = |argument: &GenericArgument| match argument {
        GenericArgument::Lifetime(lifetime) => Some(lifetime.to_string()),
        _ => None,
    };
    arguments(path).into_iter().filter_map(name).collect()
}

/// `path` without its last segment, and that segment's name.
pub fn split_last(path: &Path) -> Option<(Path, &syn::Ident)> {
    let count = path.segments.len().checked_sub(1).filter(|&count| count > 0)?;
    let segments = path.segments.iter().take(count).cloned().collect();
    Some((Path { leading_colon: path.leading_colon, segments }, &path.segments[count].ident))
}
