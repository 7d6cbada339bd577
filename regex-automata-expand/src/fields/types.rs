//! What a field's type looks like. A macro sees only its name, so rustc decides about the others.

use syn::{GenericArgument, PathArguments, Type};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Look {
    Text,
    Bytes,
    /// With an unsigned type that is at least as wide.
    Integer(&'static str),
    /// Another standard type that has `FromStr`.
    Parsable,
    /// Neither an integer nor an `Option`.
    Other,
    /// A name that could stand for any type.
    Unknown,
}

pub(super) fn look(kind: &Type) -> Look {
    match bare(kind) {
        Type::Reference(reference) => match bare(&reference.elem) {
            _ if reference.mutability.is_some() => Look::Other,
            Type::Slice(slice) if standard_name(&slice.elem).is_some_and(|name| name == "u8") => {
                Look::Bytes
            }
            other if standard_name(other).is_some_and(|name| name == "str") => Look::Text,
            _ => Look::Other,
        },
        Type::Tuple(_) | Type::Array(_) => Look::Other,
        named => match standard_name(named).unwrap_or_default().as_str() {
            "u8" | "i8" | "u16" | "i16" | "u32" | "i32" => Look::Integer("u32"),
            "u64" | "i64" => Look::Integer("u64"),
            "u128" | "i128" => Look::Integer("u128"),
            "usize" | "isize" => Look::Integer("usize"),
            "f32" | "f64" | "bool" | "char" | "String" => Look::Parsable,
            _ => Look::Unknown,
        },
    }
}

/// The `T` of `Option<T>`.
pub(super) fn inside_option(kind: &Type) -> Option<&Type> {
    let Type::Path(named) = bare(kind) else { return None };
    let PathArguments::AngleBracketed(list) = &named.path.segments.last()?.arguments else {
        return None;
    };
    match list.args.first()? {
        GenericArgument::Type(inner) if standard_name(kind)? == "Option" => Some(inner),
        _ => None,
    }
}

/// The last name of a path that is one name, or leads into the standard library.
fn standard_name(kind: &Type) -> Option<String> {
    let Type::Path(named) = bare(kind) else { return None };
    let (segments, roots) = (&named.path.segments, ["core", "std", "alloc", "option", "primitive"]);
    let is_standard = segments.len() == 1 || roots.iter().any(|root| segments[0].ident == root);
    segments
        .last()
        .filter(|_| is_standard && named.qself.is_none())
        .map(|last| last.ident.to_string())
}

/// Without parentheses, or the invisible group around a `$ty`.
fn bare(kind: &Type) -> &Type {
    match kind {
        Type::Group(group) => bare(&group.elem),
        Type::Paren(parentheses) => bare(&parentheses.elem),
        other => other,
    }
}
