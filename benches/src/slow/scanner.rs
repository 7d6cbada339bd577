//! A secret scanner's rules on source code, as one alternation and as a set.

use super::*;
use regex_dfa_benches::samples::source_with_secrets;
use regex_dfa_benches::searcher::push_span;

include!(concat!(env!("OUT_DIR"), "/scanner.rs"));
scanner!(Alternation, Set, find);
scanner!(SimdAlternation, SimdSet, find, simd);

pub fn run(track: &mut Track) {
    let source = [source_with_secrets(RULES)];
    let searches: [Search; 3] = [
        Box::new(|text, answer| {
            Alternation::find_iter(text.as_bytes()).for_each(|span| push_span(answer, Some(span)));
        }),
        Box::new(|text, answer| {
            SimdAlternation::find_iter(text.as_bytes())
                .for_each(|span| push_span(answer, Some(span)));
        }),
        Peer::new(Alternation::PATTERN, true).unwrap().search(Call::FindIter),
    ];
    race(track, "scanner as an alternation", &source, searches);
    let lines = data::lines(&source[0]);
    for (name, inputs) in [("scanner as a set", &source[..]), ("scanner on each line", &lines)] {
        let peer = regex::bytes::RegexSetBuilder::new(RULES).unicode(false).build().unwrap();
        set_rows!(track, name, Set, SimdSet, peer, str::as_bytes, inputs);
    }
}
