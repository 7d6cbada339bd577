#!/usr/bin/env bash
# What one derived parser adds to a debug build: the processor time for 11 copies, less that for one,
# divided by ten. Each time is the best of five. Every copy is called, and its error printed.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cargo build -q --manifest-path "$root/Cargo.toml" -p regex-automata-macro
macro=$(ls "${CARGO_TARGET_DIR:-$root/target}"/debug/*regex_automata_macro.{so,dylib} 2> /dev/null || true)

# milliseconds COPIES TYPE SOURCE
milliseconds() {
    for copy in $(seq "$1"); do
        echo "pub mod copy$copy { use regex_automata_macro::FromPattern; $3"
        echo "pub fn run(text: &str) -> Option<String> {"
        echo "$2::parse(text).map(std::hint::black_box).err().map(|error| error.to_string()) } }"
    done > "$work/lib.rs"
    local TIMEFORMAT='%U %S'
    for _ in 1 2 3 4 5; do
        { time rustc --edition 2024 -g -A warnings --crate-type lib --out-dir "$work" \
            --extern "regex_automata_macro=$macro" "$work/lib.rs" 2>&3; } 3>&2 2>&1
    done | awk '{ print int(($1 + $2) * 1000) }' | sort -n | sed -n 1p
}

row() {
    local many one
    many=$(milliseconds 11 "$2" "$3")
    one=$(milliseconds 1 "$2" "$3")
    echo "| $1 | $(((many - one) / 10)) |"
}

# The macro and one call of it, from a source file of the `parsing` benchmark.
declaration() {
    sed -n '/^macro_rules!/,/^}/p' "$root/benches/src/parsing/$1.rs"
    sed -n "/^    $2/,/^}/p" "$root/benches/src/parsing/$1.rs" | sed "1i $3! {"
}

echo '| derived parser | ms |'
echo '| --- | ---: |'
row 'log line' Request "$(declaration records 'REQUEST =' record)"
row 'NMEA sentence' Fix "$(declaration records 'FIX =' record)"
row date Date "$(declaration records 'DATE =' record)"
row '20 commands' Command "$(declaration commands '"PING" Ping' commands)"
row newtype Name '#[derive(FromPattern)] #[dfa(newtype)]
    #[regex_dfa("(?o) [a-z][a-z0-9_]{2,15} - (admin|root)")] struct Name(String);'
row 'Unicode classes' Pair '#[derive(FromPattern)]
    #[regex_dfa(r"(\w+)=(\w+):([0-9]+)")] struct Pair(String, String, u8);'
