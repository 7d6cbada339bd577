//! Compiles the helpers that generated code takes in as text, so that rustc and clippy check them as
//! they are written. Each module picks its variants as a scope would.
// Some variants need a later Rust than the oldest that builds this package.
#![cfg(clippy)]
#![allow(
    dead_code,
    unused_imports,
    clippy::duplicate_mod,
    reason = "only generated code calls them"
)]
#![allow(clippy::precedence, reason = "it is off by default in later versions")]

macro_rules! scope {
    ($name:ident, $is_small:literal, $($variant:ident = $file:literal),*) => {
        #[path = "../../regex-automata-core/src/render/shared"]
        mod $name {
            const IS_SMALL: bool = $is_small;
            mod back_up;
            mod backtrack;
            mod begun;
            mod branches;
            mod buckets;
            mod class_step;
            mod classes;
            mod cold_path;
            mod completions;
            mod cut_apart;
            mod dfa;
            mod edge_tags;
            mod edges;
            mod find_range;
            mod forward;
            mod grams;
            mod groups;
            mod history;
            mod iterators;
            mod lanes;
            mod last_chunk;
            mod later_bytes;
            mod members;
            mod moves;
            mod nfa;
            mod nfa_find;
            mod nfa_paths;
            mod nfa_reverse;
            mod nfa_search;
            mod nfa_stream;
            mod nfa_tags;
            mod nfa_watch;
            mod pending;
            mod replace;
            mod reverse;
            mod run;
            mod selector;
            mod shift_or;
            mod slices;
            mod steps;
            mod table;
            mod template;
            mod utf8;
            mod valid_start;
            mod vector;
            mod whole_char;
            mod word_run;
            mod words;
            $(#[path = $file] mod $variant;)*
        }
    };
}

scope!(
    text,
    false,
    trie = "trie.rs",
    read_text = "read_text.rs",
    text_units = "text_units.rs",
    text_input = "text_input.rs",
    replace_text = "replace_text.rs",
    lookaround = "lookaround.rs"
);
scope!(
    small_text,
    true,
    trie = "packed.rs",
    read_text = "read_text.rs",
    text_units = "text_units.rs",
    text_input = "validated_text_input.rs",
    replace_text = "replace_text.rs",
    lookaround = "no_lookaround.rs"
);
scope!(
    uniform_text,
    false,
    trie = "trie.rs",
    read_text = "read_uniform.rs",
    text_units = "text_units.rs",
    text_input = "text_input.rs",
    replace_text = "replace_text.rs",
    lookaround = "no_lookaround.rs"
);
scope!(
    bytes,
    false,
    trie = "no_wide.rs",
    read_text = "read_bytes.rs",
    text_units = "byte_units.rs",
    text_input = "byte_input.rs",
    replace_text = "replace_bytes.rs",
    lookaround = "lookaround.rs"
);
scope!(
    decoded_bytes,
    false,
    trie = "trie.rs",
    read_text = "read_decoded.rs",
    text_units = "byte_units.rs",
    text_input = "byte_input.rs",
    replace_text = "replace_bytes.rs",
    lookaround = "lookaround.rs"
);
