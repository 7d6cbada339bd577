//! One row for each kind of search that is slow without a technique of its own, beside `regex`.
//! See `docs/performance.md`.

#[cfg(scanner)]
mod scanner;

use regex_automata_macro::regex_dfa;
use regex_dfa_benches::race::{OURS, SIMD, Table, Track, Unit, kept};
use regex_dfa_benches::searcher::{Call, Peer, Search, pass};
use regex_dfa_benches::{data, searcher};
use std::cell::RefCell;
use std::rc::Rc;

const SLOW: Table = Table { name: "slow", unit: Unit::NanosPerInput };

/// The searches are our default code, ours with `simd`, and the peer's.
fn race(track: &mut Track, name: &str, inputs: &[String], searches: [Search; 3]) {
    let inputs: &[String] = kept(inputs.to_vec());
    let mut race = track.race(SLOW, name, inputs.len());
    for (contestant, search) in [OURS, SIMD, "regex"].into_iter().zip(searches) {
        let search = Rc::new(RefCell::new(search));
        let (timed, mut buffer) = (search.clone(), Vec::new());
        let answer = || {
            let mut answer = Vec::new();
            pass(&mut search.borrow_mut(), inputs, &mut answer);
            answer
        };
        race.enter(contestant, answer, move || pass(&mut timed.borrow_mut(), inputs, &mut buffer));
    }
}

macro_rules! row {
    ($track:ident, $name:literal, $kind:tt $pattern:tt, $call:ident, $inputs:expr) => {{
        let peer = Peer::new($pattern, stringify!($kind) == "bytes").unwrap();
        let [plain, simd] = [searcher!($kind, [] $pattern), searcher!($kind, [simd] $pattern)]
            .map(|ours| ours.search(Call::$call, peer.groups()));
        race($track, $name, &$inputs, [plain, simd, peer.search(Call::$call)]);
    }};
}

fn main() {
    let track = &mut Track::new();
    let prose = [data::english()];
    let lines = data::lines(&prose[0]);
    let words: Vec<_> = prose[0].split_whitespace().take(20_000).map(str::to_owned).collect();
    let without_numbers: Vec<_> =
        data::log_lines().iter().map(|line| line.replace(char::is_numeric, "x")).collect();
    let ending = [prose[0].clone() + "\nkey = value"];
    row!(track, "anchored at the end", str r"\w+\s*=\s*.*$", Find, ending);
    decided_early(track, &prose);
    row!(track, "Unicode classes over bytes", bytes r"(?u)\w{3,32}", FindIter, prose);
    row!(track, "a Unicode window over bytes", bytes r"(?u)the.{0,200}?\d{4}", FindIter, prose);
    row!(track, "input shorter than any match", str ".{120,}", Find, lines);
    row!(
        track, "near misses", str r"(?i)\b(?:select|union|insert)\b.{1,100}?\bfrom\b",
        FindIter, ["unIn,AFRoM".repeat(10_000)]
    );
    row!(
        track, "a counted group of loops",
        bytes r"Holmes(?:\s*.+\s*){0,10}Watson|Watson(?:\s*.+\s*){0,10}Holmes", FindIter, prose
    );
    row!(track, "is_match at line starts", str "(?m)^#.*$", IsMatch, prose);
    row!(
        track, "a literal at the end, after windows",
        str r"(x86|arm) (\d+).{0,100}Chrome.{0,100}Kiosk$", FindCaptures, data::user_agents()
    );
    row!(
        track, "a short literal, then a window", str r"(?i)(?:name|id).{0,500}?\d{4,}",
        IsMatch, without_numbers
    );
    row!(track, "input longer than any match", str "^.{249}$", Find, vec!["a".repeat(1000); 100]);
    row!(track, "a small alphabet", str "[cgt]gggtaaa|tttaccc[acg]", FindIter, [data::dna()]);
    row!(
        track, "groups that mostly miss", str r"(\w*([^t]er|[aeiou]nd|[bcdm]or|[ou]ck))$",
        FindCaptures, words
    );
    row!(track, "a short literal of common letters", str "aei", FindIter, prose);
    #[cfg(scanner)]
    scanner::run(track);
    track.print_tables();
}

/// Races `all` and `of` of two sets, the second with `simd`, against a `RegexSet`.
macro_rules! set_rows {
    ($track:ident, $name:expr, $plain:ident, $simd:ident, $peer:expr, $view:path, $inputs:expr) => {{
        let peer = kept($peer);
        let all: [Search; 3] = [
            Box::new(|text, answer| answer.extend($plain::all($view(text)).map(|it| it as usize))),
            Box::new(|text, answer| answer.extend($simd::all($view(text)).map(|it| it as usize))),
            Box::new(|text, answer| answer.extend(peer.matches($view(text)))),
        ];
        race($track, &format!("{}, all", $name), $inputs, all);
        let of: [Search; 3] = [
            Box::new(|text, answer| answer.extend($plain::of($view(text)).map(|it| it as usize))),
            Box::new(|text, answer| answer.extend($simd::of($view(text)).map(|it| it as usize))),
            Box::new(|text, answer| answer.extend(peer.matches($view(text)).iter().next())),
        ];
        race($track, &format!("{}, of", $name), $inputs, of);
    }};
}
#[cfg(scanner)]
use set_rows;

fn decided_early(track: &mut Track, prose: &[String]) {
    regex_dfa! {
        #[dfa(find)]
        enum Plain(&str) { Digit = "[0-9]", Capital = "[A-Z]", Space = r"\s" }
        #[dfa(find, simd)]
        enum Simd(&str) { Digit = "[0-9]", Capital = "[A-Z]", Space = r"\s" }
    }
    let peer = regex::RegexSet::new(["[0-9]", "[A-Z]", r"\s"]).unwrap();
    set_rows!(
        track,
        "a set that is decided early",
        Plain,
        Simd,
        peer,
        std::convert::identity,
        prose
    );
}
