#!/usr/bin/env bash
# Prints the bytes of code and data that a lexer adds to a release build, beside logos.
# The arguments are names of files in src/lexers/grammars.
set -euo pipefail
cd "$(dirname "$0")"
(($#)) || set -- json toml c rust callbacks script sql big_sql

cargo build --quiet --release --lib
deps=target/release/deps
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# The size of a program that runs $3 on a text, with grammar $1 for contestant $2.
program() {
    cat > "$work/main.rs" << END
#![allow(unused)]
#[macro_use] #[path = "$PWD/src/lexers/define.rs"] mod define;
#[macro_use] #[path = "$PWD/src/lexers/ways.rs"] mod ways;
#[path = "$PWD/src/lexers/grammars/$1.rs"] mod grammar;
use grammar::$2::*;
fn main() { let text = std::hint::black_box(""); std::hint::black_box($3); }
END
    rustc --edition 2024 -Copt-level=3 --cfg "only=\"$2\"" -L $deps -o "$work/main" "$work/main.rs" \
        --extern logos="$(ls -t $deps/liblogos-*.rlib | head -n 1)" \
        --extern regex_automata_macro="$(ls -t $deps/libregex_automata_macro-*.so | head -n 1)"
    size "$work/main" | awk 'NR == 2 { print $1 + $2 }'
}

empty=$(program json ours text)
echo "| bytes | regex_dfa | logos | share of logos's size |"
echo "| --- | ---: | ---: | ---: |"
for grammar in "$@"; do
    for way in loop collect; do
        use="take!(by_$way, Token::lexer(text))"
        ours=$(($(program "$grammar" ours "$use") - empty))
        peer=$(($(program "$grammar" peer "$use") - empty))
        echo "| $grammar: $way | $ours | $peer | $(awk "BEGIN { printf \"%.2f\", $ours / $peer }") |"
    done
done
