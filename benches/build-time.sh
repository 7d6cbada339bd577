#!/usr/bin/env bash
# Build times in a user's crate, with default profiles, beside logos. Each is the best of several.
# The word list comes from $REGEX_DFA_CORPUS, and is left out if that is not set.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

new_crate() {
    mkdir -p "$work/$1/src"
    printf '[package]\nname = "user"\nedition = "2024"\n[dependencies]\n%s\n' "$2" > "$work/$1/Cargo.toml"
    echo 'fn main() {}' > "$work/$1/src/main.rs"
    (cd "$work/$1" && cargo fetch -q)
}

# seconds CRATE STALE FLAGS…: one build, after the paths STALE are removed.
seconds() {
    cd "$work/$1"
    eval "rm -rf $2"
    local TIMEFORMAT=%R
    { time cargo build -q --offline "${@:3}" 2>&3; } 3>&2 2>&1
}

# Cargo compiles a path dependency incrementally, which slows its first debug build. One from a
# registry or from git, as logos is here, is never compiled so.
cold() { CARGO_INCREMENTAL=0 cold_by_path "$@"; }
cold_by_path() { seconds "$1" target "${@:2}"; }
warm() { seconds "$1" 'target/*/incremental target/*/.fingerprint/user-*' "${@:2}"; }
best_warm() { for _ in 1 2 3; do warm ours "$@"; done | sort -n | sed -n 1p; }

# Each pattern is called on an argument, so that its code is really generated.
validators() {
    echo 'fn main() { let input = std::env::args().next().unwrap();'
    for pattern in "$@"; do
        echo "std::hint::black_box(regex_automata_macro::regex_dfa!(r#\"$pattern\"#)(&input));"
    done
    echo '}'
}

searches() {
    echo 'fn main() { let input = std::env::args().next().unwrap();'
    for pattern in "$@"; do
        echo "{ regex_automata_macro::regex_dfa!(#[dfa(find, captures)] struct P(&str) = r#\"($pattern)\"#);"
        echo 'std::hint::black_box(P::find_captures(&input).is_some()); }'
    done
    echo '}'
}

# lexer DERIVE REGEX_ATTRIBUTE KEYWORD_COUNT PATTERN…
lexer() {
    local derive=$1 attribute=$2 count=$3 i
    shift 3
    echo "use $derive; #[derive(${derive##*:}, Debug)] enum Token {"
    awk -v count="$count" 'BEGIN { seed = 1; for (i = 0; i < count; i++) { word = ""
        for (n = 0; n < 4 + i % 7; n++) { seed = seed * 16807 % 2147483647; word = word sprintf("%c", 97 + seed % 26) }
        printf "#[token(\"%s\")] K%d,\n", word, i } }'
    for ((i = 1; i <= $#; i++)); do echo "#[$attribute(r#\"${!i}\"#)] P$i,"; done
    echo '} fn main() { for token in Token::lexer(&std::env::args().next().unwrap()) { println!("{token:?}"); } }'
}

new_crate ours "regex-automata-macro = { path = \"$root/regex-automata-macro\" }"
new_crate logos 'logos = "0.16"'
ours=$work/ours/src/main.rs logos=$work/logos/src/main.rs
email='[a-z0-9_.+-]+@[a-z0-9-]+\.[a-z0-9.-]+'

echo '| build | regex_dfa, s | logos, s | ratio |'
echo '| --- | ---: | ---: | ---: |'
# compare NAME MEASURE FLAGS…: the two take turns, since the machine's speed drifts.
compare() {
    for _ in 1 2 3 4 5; do echo "$($2 ours "${@:3}") $($2 logos "${@:3}")"; done | awk -v name="$1" '
        NR == 1 || $1 < ours { ours = $1 }
        NR == 1 || $2 < logos { logos = $2 }
        END { printf "| %s | %.2f | %.2f | %.2f |\n", name, ours, logos, ours / logos }'
}
validators "$email" > "$ours"
lexer logos::Logos regex 0 "$email" > "$logos"
compare 'cold, one pattern' cold
compare 'cold, one pattern, release' cold --release
compare 'cold, one pattern, as a path dependency' cold_by_path
classes=('[a-zA-Z_][a-zA-Z0-9_]*' '[0-9]+' '[0-9]+\.[0-9]+' '0x[0-9a-f]+' '"([^"\\]|\\.)*"' '[ \t\n]+' '[-+*/]=?' '[<>]=?' '[(){}]' '[,;.]')
lexer regex_automata_macro::Lexer regex_dfa 140 "${classes[@]}" > "$ours"
lexer logos::Logos regex 140 "${classes[@]}" > "$logos"
compare 'lexer of 150 rules' warm
compare 'lexer of 150 rules, release' warm --release

printf '\n| added by | debug, s | release, s |\n| --- | ---: | ---: |\n'
validators 'a' > "$ours"
base_debug=$(best_warm) base_release=$(best_warm --release)
# added NAME PROGRAM PATTERN…
added() {
    "${@:2}" > "$ours"
    local count=$(($# - 2))
    awk "BEGIN { printf \"| %s | %.3f | %.3f |\n\", ARGV[1], ($(best_warm) - $base_debug) / $count, ($(best_warm --release) - $base_release) / $count }" "$1"
}
typical=()
for n in {10..19}; do
    typical+=("$email$n" "[0-9a-f]{$n}-[0-9a-f]{4}" "v$n(\\.[0-9]+){1,2}(-[a-z]+)?" "\\w+:\\d{1,$n}" "(get|put|post)/[a-z_]{1,$n}")
done
added 'a typical validator (mean of 50)' validators "${typical[@]}"
added 'the same with `find` and `captures` (mean of 20)' searches "${typical[@]:0:20}"
for pattern in '\w{3,32}' '[ab]*a[ab]{12}' '.{1,1000}'; do added "\`$pattern\`" validators "$pattern"; done
added 'a ten-way interleave' validators '(?o) a ^ b ^ c ^ d ^ e ^ f ^ g ^ h ^ i ^ j'
if [ -n "${REGEX_DFA_CORPUS:-}" ]; then
    added '2,663 words' validators "$(paste -sd '|' "$REGEX_DFA_CORPUS/text/length-15.txt")"
fi
