//! Inputs of `regex_dfa!`.

crate::cases! {
    validator_row { fn is_id(&str) = "[0-9a-f]{8}-[0-9]"; }
    validator_direct { fn is_record(&str) = "id=[0-9]+;name=[^;]*;"; }
    validator_shifts { fn is_number(&[u8]) = r"[0-9]+(\.[0-9]+)?"; }
    validator_pairs { fn is_time(&str) = "([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9])*(am|pm)"; }
    validator_close_lengths { fn is_time(&str) = "([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9])?(am|pm)"; }
    validator_marks { #[dfa(simd)] fn is_host(&[u8]) = r"[a-z]+(\.[a-z]+)*:[0-9]{1,5}"; }
    validator_fixed_length { fn is_time(&str) = "([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]h"; }
    validator_table { #[dfa(shape = "table")] fn is_word(&str) = r"\w{1,200}"; }
    validator_match { #[dfa(shape = "match")] fn is_word(&str) = "[a-zé]+[02468ACEG]"; }
    validator_small { #[dfa(optimize = "size")] fn is_code(&str) = "[A-Z]{2}[0-9]{20}"; }
    validator_nfa { #[dfa(engine = "nfa")] fn is_late(&str) = "[ab]*a[ab]{3}"; }
    stream { #[dfa(optimize = "size")] struct Price(&str) = "[0-9]+€"; }
    events { struct Session(&[Event]) = "Open Read* Close"; }
    search { #[dfa(find)] struct Address(&str) = r"\b[a-z.]+@[a-z]+"; }
    search_by_nfa { #[dfa(find, captures, engine = "nfa")] struct Key(&[u8]) = r"\b([a-z]{0,3})key"; }
    occurrence_by_probes { #[dfa(find)] fn has_name(&str) = "Шерлок"; }
    occurrence_by_grams { #[dfa(find)] fn has_day(&str) = "Wednesday|Thursday|Saturday|Yesterday"; }
    occurrence_by_stretch { #[dfa(find)] fn has_long_word(&str) = "[a-z]{16}"; }
    occurrence_direct { #[dfa(find)] fn has_digit(&str) = "[0-9]"; }
    set { enum Route(&str) { Me = "/u/me", User = "/u/[a-z]+" } }
    set_of_occurrences { #[dfa(find)] enum Kind(&str) { Lost = "connection lost", Full = "disk is full" } }
    captures { #[dfa(captures, optimize = "size")] struct Pair(&[u8]) = "(?<key>[a-z]+)=([0-9])?"; }
    search_with_captures { #[dfa(find, captures)] struct Month(&str) = r"(?<year>[0-9]{4})-([0-9]{2})\b"; }
}
