//! The generated code that depends on no pattern. Each file is ordinary Rust, which a scope takes
//! in as text if something asks for it. `tests/vector/helpers.rs` has rustc and clippy check them.
//!
//! All the files of a scope stand in one module. So their `use` lines are dropped, and serve only
//! to say which other files they need. Where a file has variants, `use` names the one for text.

use crate::Alphabet;
use crate::plan::Target;
use crate::support::PushAll;

/// Declares `Helper`, with each file's name and the variants that may be asked for.
macro_rules! helpers {
    ($($variant:ident $file:literal)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(crate) enum Helper { $($variant),* }

        const FILES: &[(Helper, &str, &str)] =
            &[$((Helper::$variant, $file, include_str!(concat!($file, ".rs")))),*];
    };
}

helpers! {
    BackUp "back_up"
    Backtrack "backtrack"
    Begun "begun"
    Branches "branches"
    Buckets "buckets"
    ByteInput "byte_input"
    ByteUnits "byte_units"
    ClassStep "class_step"
    Classes "classes"
    ColdPath "cold_path"
    Completions "completions"
    CutApart "cut_apart"
    Dfa "dfa"
    EdgeTags "edge_tags"
    Edges "edges"
    FindRange "find_range"
    Forward "forward"
    Grams "grams"
    Groups "groups"
    History "history"
    Iterators "iterators"
    Lanes "lanes"
    LastChunk "last_chunk"
    LaterBytes "later_bytes"
    Lookaround "lookaround"
    Members "members"
    Moves "moves"
    Nfa "nfa"
    NfaFind "nfa_find"
    NfaPaths "nfa_paths"
    NfaReverse "nfa_reverse"
    NfaSearch "nfa_search"
    NfaStream "nfa_stream"
    NfaTags "nfa_tags"
    NfaWatch "nfa_watch"
    NoLookaround "no_lookaround"
    NoWide "no_wide"
    Packed "packed"
    Pending "pending"
    ReadBytes "read_bytes"
    ReadDecoded "read_decoded"
    ReadText "read_text"
    ReadUniform "read_uniform"
    Replace "replace"
    ReplaceBytes "replace_bytes"
    ReplaceText "replace_text"
    Reverse "reverse"
    Run "run"
    Selector "selector"
    ShiftOr "shift_or"
    Slices "slices"
    Steps "steps"
    Table "table"
    Template "template"
    TextInput "text_input"
    TextUnits "text_units"
    Trie "trie"
    Utf8 "utf8"
    ValidStart "valid_start"
    ValidatedTextInput "validated_text_input"
    Vector "vector"
    WholeChar "whole_char"
    WordRun "word_run"
    Words "words"
}

impl Helper {
    /// The variant of this file that suits `target`, in a scope that has asked for `wanted`.
    fn variant(self, target: &Target, wanted: &[Self]) -> Self {
        let (is_text, units) = (target.input == Alphabet::Text, &target.units);
        match self {
            Self::TextInput if !is_text => Self::ByteInput,
            Self::TextInput if !can_split_str_in_const() => Self::ValidatedTextInput,
            Self::ReplaceText if !is_text => Self::ReplaceBytes,
            Self::TextUnits if *units != Alphabet::Text => Self::ByteUnits,
            Self::ReadText | Self::Utf8 if *units == Alphabet::DecodedBytes => Self::ReadDecoded,
            Self::ReadText if *units != Alphabet::Text => Self::ReadBytes,
            Self::ReadText if !wanted.contains(&Self::Trie) => Self::ReadUniform,
            Self::Trie if !matches!(units, Alphabet::Text | Alphabet::DecodedBytes) => Self::NoWide,
            Self::Trie if target.is_small => Self::Packed,
            Self::Lookaround if !wanted.contains(&self) => Self::NoLookaround,
            _ => self,
        }
    }
}

/// The text of the `wanted` files and of all that they need.
pub(super) fn source(wanted: &[Helper], target: &Target) -> String {
    let (mut pending, mut included, mut text) = (wanted.to_vec(), Vec::new(), String::new());
    while let Some(helper) = pending.pop() {
        let helper = helper.variant(target, wanted);
        if included.contains(&helper) {
            continue;
        }
        included.push(helper);
        let mut rest = FILES[helper as usize].2;
        while let Some((line, after)) = rest.split_once('\n') {
            let line = line.trim_end();
            if !(line.is_empty() || line.starts_with("//!") || line.starts_with("use ")) {
                break;
            }
            let needed =
                line.strip_prefix("use super::").and_then(|path| path.strip_suffix("::*;"));
            pending.push_all(FILES.iter().find(|file| Some(file.1) == needed).map(|file| file.0));
            rest = after;
        }
        text.push_str(rest);
    }
    text
}

/// Whether this is Rust 1.86 or later. Before that, a `const fn` can cut text only by validating
/// it again. The compiler that builds a macro also builds its output, and 1.86 brought
/// `f64::next_up`, which then takes precedence over the trait's method.
#[allow(
    dead_code,
    unstable_name_collisions,
    clippy::incompatible_msrv,
    reason = "one method is unused on any version"
)]
pub(super) fn can_split_str_in_const() -> bool {
    trait Missing: Sized {
        fn next_up(self) -> Self {
            self
        }
    }
    impl Missing for f64 {}
    0_f64.next_up() > 0.0
}
