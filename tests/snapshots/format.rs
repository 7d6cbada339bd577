//! An expansion as text for a reviewer.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::visit_mut::{self, VisitMut};
use syn::{Item, LitByteStr};

pub fn readable(expansion: TokenStream) -> String {
    let mut file = syn::parse2(expansion).unwrap();
    Tidy.visit_file_mut(&mut file);
    prettyplease::unparse(&file)
}

struct Tidy;

impl VisitMut for Tidy {
    /// The order of a module's items means nothing, so it should not show in a diff.
    fn visit_item_mod_mut(&mut self, module: &mut syn::ItemMod) {
        visit_mut::visit_item_mod_mut(self, module);
        let Some((_, items)) = &mut module.content else { return };
        items.sort_by_cached_key(|item| match item {
            Item::Use(_) => (0, String::new()),
            Item::Type(item) => (1, item.ident.to_string()),
            Item::Const(item) => (2, item.ident.to_string()),
            Item::Struct(item) => (3, item.ident.to_string()),
            Item::Impl(item) => (3, item.self_ty.to_token_stream().to_string()),
            Item::Fn(item) => (4, item.sig.ident.to_string()),
            _ => (5, String::new()),
        });
    }

    /// A long table stands as its checksum.
    fn visit_lit_byte_str_mut(&mut self, table: &mut LitByteStr) {
        let bytes = table.value();
        if bytes.len() > 16 {
            let mix = |sum: u32, &byte: &u8| sum.wrapping_mul(16_777_619) ^ u32::from(byte);
            let summary = format!("<checksum {:08x}>", bytes.iter().fold(1, mix));
            *table = LitByteStr::new(summary.as_bytes(), table.span());
        }
    }
}
