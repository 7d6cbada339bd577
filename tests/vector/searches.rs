//! Prefilters, and runs inside a match.

use crate::fence::{Fence, prefixes};
use regex_automata_macro::regex_dfa;

/// `$found` ends, or is cut short by, each length of `$filler`. It also starts the text.
macro_rules! search {
    ($name:ident, $pattern:literal, $filler:literal, $found:literal) => {
        #[test]
        fn $name() {
            regex_dfa! {
                #[dfa(simd, find)]
                struct Simd(&str) = $pattern;
                #[dfa(optimize = "size", find)]
                struct Small(&str) = $pattern;
            }
            let (mut fence, filler) = (Fence::new(), $filler.repeat(300 / $filler.len()));
            assert!(Small::find($found).is_some());
            for start in prefixes(&filler) {
                let (last, cut) =
                    ([start, $found].concat(), $found.char_indices().last().unwrap().0);
                let texts = [&last, &last[..start.len() + cut], &[$found, start].concat(), start];
                for (number, text) in texts.into_iter().enumerate() {
                    let expected: Vec<_> = Small::find_iter(text).collect();
                    let check = |copy: &str| {
                        assert_eq!(Vec::from_iter(Simd::find_iter(copy)), expected, "{copy:?}")
                    };
                    match number {
                        0 => fence.everywhere(text, check),
                        _ => fence.at_the_edges(text, check),
                    }
                }
            }
        }
    };
}

search!(rare_byte, "@", "a", "@");
search!(literal, "needle", "neede ", "needle");
search!(folded_literal, "(?i)Holmes", "hol m", "hOLMEs");
search!(wide_literal, "Холмс", "Хол x", "Холмс");
search!(few_literals, "cat|dog|horse|zebra", "cag dot ", "horse");
search!(inner_literal, "[a-z]+@[a-z]+", "a", "x@y");
search!(class, "[0-9]+", "a-", "7");
search!(long_match, "<[^>]*>", "<a", "<b>");
