#!/usr/bin/env bash
# Build times in a user's crate, with default profiles, beside logos. Each is the best of several.
# The arguments choose among the tables `logos`, `patterns`, `everyday` and `words`; the default is all.
# The list of 2,663 words comes from $REGEX_DFA_CORPUS, and is left out if that is not set. The English
# words come from the file $REGEX_DFA_WORDS, and are made up if that is not set.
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
best_of() { for _ in 1 2 3; do warm "$@"; done | sort -n | sed -n 1p; }
best_warm() { best_of ours "$@"; }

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
ours=$work/ours/src/main.rs logos=$work/logos/src/main.rs regex=$work/regex/src/main.rs
email='[a-z0-9_.+-]+@[a-z0-9-]+\.[a-z0-9.-]+'

table_logos() {
    new_crate logos 'logos = "0.16"'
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
}

table_patterns() {
    printf '| added by | debug, s | release, s |\n| --- | ---: | ---: |\n'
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
}

# everyday LAYOUT: a program that searches with groups for each of the everyday patterns.
everyday() {
    local i patterns macro='regex_automata_macro::regex_dfa!' options='#[allow(deprecated)] #[dfa(find, captures)]'
    mapfile -t patterns < "$root/benches/everyday-patterns.txt"
    case $1 in one) echo "$macro {" ;; set) echo "$macro { $options enum Rule(&str) {" ;; esac
    for i in "${!patterns[@]}"; do
        local literal="r###\"${patterns[i]}\"###"
        case $1 in
            own) echo "$macro { $options struct P$i(&str) = $literal; }" ;;
            one) echo "$options struct P$i(&str) = $literal;" ;;
            set) echo "P$i = $literal," ;;
            regex) echo "static P$i: std::sync::LazyLock<regex::Regex> = std::sync::LazyLock::new(|| regex::Regex::new($literal).unwrap());" ;;
        esac
    done
    case $1 in one) echo '}' ;; set) echo '} }' ;; esac
    echo 'fn main() { let input = std::env::args().next().unwrap();'
    case $1 in
        set) echo 'for rule in Rule::ALL { std::hint::black_box(rule.find_captures(&input).is_some()); }' ;;
        regex) printf 'std::hint::black_box(P%d.captures(&input).is_some());\n' "${!patterns[@]}" ;;
        *) printf 'std::hint::black_box(P%d::find_captures(&input).is_some());\n' "${!patterns[@]}" ;;
    esac
    echo '}'
}

table_everyday() {
    new_crate regex 'regex = "1"'
    echo '| 40 patterns with `find` and `captures` | cold debug, s | cold release, s | again debug, s | again release, s |'
    echo '| --- | ---: | ---: | ---: | ---: |'
    # row NAME CRATE LAYOUT
    row() {
        everyday "$3" > "$work/$2/src/main.rs"
        local debug release again_debug again_release
        debug=$(cold "$2") again_debug=$(best_of "$2")
        release=$(cold "$2" --release) again_release=$(best_of "$2" --release)
        printf '| %s | %.2f | %.2f | %.2f | %.2f |\n' "$1" "$debug" "$release" "$again_debug" "$again_release"
    }
    row 'each in its own invocation' ours own
    row 'all in one invocation' ours one
    row 'one set' ours set
    row 'with `regex`' regex regex
}

# words LANGUAGE COUNT: an alternation of distinct words. Those that are made up join syllables, or
# Chinese characters, of which a few are common and most are rare.
words() {
    python3 - "$@" "${REGEX_DFA_WORDS:-}" <<'PYTHON'
import itertools, random, sys
language, count, path = sys.argv[1], int(sys.argv[2]), sys.argv[3]
random.seed(1)
if language == "Chinese":
    parts, lengths, endings = [chr(0x4E00 + 5 * n) for n in range(4000)], [2, 2, 2, 3, 4], [""]
else:
    parts = [start + vowel + end for start in "b c d f g h l m n p r s t v w br ch pl st tr".split()
             for vowel in "a e i o u ea ou".split() for end in ["", *"lnrst"]]
    lengths, endings = [1, 2, 2, 3], ["", "", "s", "ed", "ing", "er", "ly"]
random.shuffle(parts)
weights = list(itertools.accumulate(1 / (rank + 10) for rank in range(len(parts))))
words = set()
if language == "English" and path:
    known = sorted({word for word in open(path).read().split() if word.isalpha()})
    words.update(random.sample(known, min(count, len(known))))
while len(words) < count:
    words.add("".join(random.choices(parts, cum_weights=weights, k=random.choice(lengths))) + random.choice(endings))
print("|".join(sorted(words)))
PYTHON
}

table_words() {
    printf '| word list, debug | form | s | MB |\n| --- | --- | ---: | ---: |\n'
    validators 'a' > "$ours"
    warm ours > /dev/null
    local list item
    for list in 'English 43000' 'Chinese 10000' 'English 120000'; do
        for item in 'fn p:p' '#[dfa(find)] struct P:P::find'; do
            echo "regex_automata_macro::regex_dfa!(#[allow(deprecated)] ${item%%:*}(&str) = \"$(words $list)\");
                fn main() { println!(\"{:?}\", ${item#*:}(&std::env::args().next().unwrap())); }" > "$ours"
            (cd "$work/ours" && rm -rf target/*/incremental && python3 - "${list#* } ${list% *} words" "${item%%:*}") <<'PYTHON'
import resource, subprocess, sys, time
start = time.time()
failed = subprocess.run("cargo build -q --offline".split(), stderr=subprocess.DEVNULL).returncode
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss >> 10
print(f"| {sys.argv[1]} | `{sys.argv[2]}` | {'FAILED after ' if failed else ''}{time.time() - start:.1f} | {peak} |")
PYTHON
        done
    done
}

[ $# -gt 0 ] || set -- logos patterns everyday words
for table in "$@"; do
    "table_$table"
    echo
done
