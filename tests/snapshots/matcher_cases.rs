//! Inputs of `regex_dfa!`.

crate::cases! {
    validator_row { fn is_id(&str) = "[0-9a-f]{8}-[0-9]"; }
    validator_direct { fn is_record(&str) = "id=[0-9]+;name=[^;]*;"; }
    validator_shifts { fn is_number(&[u8]) = r"[0-9]+(\.[0-9]+)?"; }
    validator_pairs { #[dfa(shape = "table")] fn is_word(&str) = r"\w{1,200}"; }
    validator_close_lengths { fn is_time(&str) = "([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9])?(am|pm)"; }
    validator_bit_streams { #[dfa(simd)] fn is_host(&[u8]) = r"[a-z]+(\.[a-z]+)*:[0-9]{1,5}"; }
    validator_fixed_length { fn is_time(&str) = "([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]h"; }
    validator_table { #[dfa(shape = "table")] fn is_name(&str) = "(?i)(?:sherlock|watson|moriarty|lestrade|mycroft|baskerville|quixote|jezebel)(?:[0-9]{1,60}|[+-]{3})"; }
    validator_match { #[dfa(shape = "match")] fn is_word(&str) = "[a-zé]+[02468ACEG]"; }
    validator_small { #[dfa(optimize = "size")] fn is_code(&str) = "[A-Z]{2}[0-9]{20}"; }
    validator_nfa { #[dfa(engine = "nfa")] fn is_late(&str) = "[ab]*a[ab]{3}"; }
    stream { #[dfa(optimize = "size")] struct Price(&str) = "[0-9]+€"; }
    events { struct Session(&[Event]) = "Open Read* Close"; }
    search { #[dfa(find)] struct Address(&str) = r"\b[a-z.]+@[a-z]+"; }
    search_by_nfa { #[dfa(find, captures, engine = "nfa")] struct Key(&[u8]) = r"\b([a-z]{0,3})key"; }
    search_by_backtracker { #[dfa(find, captures)] struct Near(&[u8]) = r"\bkey(.{0,20}?)=.{12}(?:;|,+)"; }
    occurrence_by_probes { #[dfa(find)] fn has_name(&str) = "Шерлок"; }
    occurrence_by_grams { #[dfa(find)] fn has_day(&str) = "Wednesdays|Thursday night|Saturday night|Yesterday noon|afternoon tea|midnight oil|fortnightly|tomorrow night|overnight bag|breakfasts|lunchtimes|sometimes not"; }
    occurrence_by_shift_or { #[dfa(find)] fn has_long_word(&str) = "[a-z]{16}"; }
    occurrence_direct { #[dfa(find)] fn has_tag(&str) = "^<[a-z]+>"; }
    occurrence_by_validator { #[dfa(find)] fn has_digit(&str) = "[0-9]"; }
    set { enum Route(&str) { Me = "/u/me", User = "/u/[a-z]+" } }
    set_of_occurrences { #[dfa(find)] enum Kind(&str) { Lost = "connection lost", Full = "disk is full" } }
    captures { #[dfa(captures, optimize = "size")] struct Pair(&[u8]) = "(?<key>[a-z]+)=([0-9])?"; }
    search_with_captures { #[dfa(find, captures)] struct Month(&str) = r"(?<year>[0-9]{4})-([0-9]{2})\b"; }
}

/// What the plan of a case must say, so that a case keeps the form that it is named for.
pub const FORMS: &[(&str, &str)] = &[
    ("validator_row", "direct code"),
    ("validator_direct", "direct code"),
    ("validator_shifts", "one shift for each byte"),
    ("validator_pairs", "two bytes at once"),
    ("validator_close_lengths", "with no loop"),
    ("validator_bit_streams", "bit streams"),
    ("validator_fixed_length", "with no loop"),
    ("validator_table", "a full table"),
    ("validator_match", "a `match` on the state"),
    ("validator_small", "a table with shared rows"),
    ("validator_nfa", "an NFA"),
    ("search", "by probes"),
    ("search_by_nfa", "search: an NFA"),
    ("search_by_backtracker", "search: a backtracker"),
    ("occurrence_by_probes", "by probes"),
    ("occurrence_by_grams", "by q-grams"),
    ("occurrence_by_shift_or", "by shift-or"),
    ("occurrence_direct", "direct code"),
    ("occurrence_by_validator", "a validator of texts with no match"),
    ("set_of_occurrences", "by probes"),
    ("captures", "groups: a DFA"),
    ("search_with_captures", "groups: at fixed distances"),
];
