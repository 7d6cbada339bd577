//! Watchers, on streams that are long enough to skip in and that hold invalid UTF-8. `tests/matrix` has
//! the random patterns.

use fastrand::Rng;
use regex::bytes::{Regex, RegexBuilder};
use regex_automata_macro::regex_dfa;

type Found = (usize, usize);
type Feed = Box<dyn FnMut(&[u8]) -> Option<Found>>;

/// Stray bytes, characters cut short, an overlong encoding, a surrogate, and ordinary text.
const NOISE: &[u8] =
    b"\xFF|\xA9|\xC3|\xE2\x82|\xF0\x90\x90|\xE0\x80\x80|\xED\xA0\x80|\xC3\xA9|\xF0\x90\x90\x80|\n| |7|x";

/// A match that is there stays there, so bisection finds the shortest prefix that has one.
fn expected(regexes: &[Regex], stream: &[u8]) -> Vec<Found> {
    let (mut found, mut at) = (Vec::new(), 0);
    loop {
        let first = |end| regexes.iter().position(|regex| regex.is_match(&stream[at..end]));
        let ends = Vec::from_iter(at..=stream.len());
        let Some(&end) = ends.get(ends.partition_point(|&end| first(end).is_none())) else {
            return found;
        };
        found.push((first(end).unwrap(), end));
        at = end;
    }
}

/// `samples` are matches, of which the streams hold whole ones and parts.
fn check(patterns: &[&str], is_text: bool, samples: &[&str], new: &dyn Fn() -> Feed) {
    let build = |pattern: &&str| RegexBuilder::new(pattern).unicode(is_text).build().unwrap();
    let (regexes, noise) =
        (Vec::from_iter(patterns.iter().map(build)), NOISE.split(|&it| it == b'|'));
    let (mut rng, mut count) = (Rng::with_seed(24), 0);
    for _ in 0..60 {
        let mut stream = Vec::new();
        for _ in 0..rng.usize(..24) {
            let sample = rng.choice(samples).unwrap().as_bytes();
            let cut = rng.usize(..sample.len());
            match rng.usize(..7) {
                0 | 1 => stream.extend(sample),
                2 => stream.extend(&sample[..cut]),
                3 => stream.extend(&sample[cut..]),
                4 => stream.extend(b"so, to it ".iter().cycle().take(rng.usize(..300))),
                _ => stream.extend(noise.clone().cycle().nth(rng.usize(..100)).unwrap()),
            }
        }
        let expected = expected(&regexes, &stream);
        count += expected.len();
        for longest in [1, 5, 40, 400, 4000] {
            let (mut feed, mut found, mut at) = (new(), Vec::new(), 0);
            while at < stream.len() {
                let chunk = &stream[at..stream.len().min(at + rng.usize(..=longest))];
                let answer = feed(chunk);
                at += answer.map_or(chunk.len(), |answer| answer.1);
                found.extend(answer.map(|answer| (answer.0, at)));
            }
            assert_eq!(found, expected, "{patterns:?} in \"{}\"", stream.escape_ascii());
        }
    }
    assert!(count > 10, "{patterns:?} matched only {count} times");
}

macro_rules! structs {
    ($($test:ident [$($option:tt)*] $input:tt = $pattern:literal, $samples:expr;)*) => {$(
        #[test]
        fn $test() {
            regex_dfa! { #[dfa(find, stream, $($option)*)] struct Item(&$input) = $pattern; }
            const NEW: ItemWatcher = Item::watcher();
            check(&[$pattern], stringify!($input) == "str", &$samples, &|| {
                let mut watcher = NEW;
                Box::new(move |chunk| Some((0, watcher.feed(chunk)?)))
            });
        }
    )*};
}

structs! {
    literal [] str = r"(?m)^\+QIURC: ready\r\n", ["\n+QIURC: ready\r\n"];
    literal_after_a_loop [simd] str = r"(?-u:\b)\w+\s*=€", ["größe  =€", "a=€"];
    many_words [] [u8] = "alphabet|brackets|carousel|daylight|elephant|festival|gardener|hospital|\
        infinite|jealousy|keyboard|landmark|magnetic|notebook", ["carousel", "keyboard", "notebook"];
    common_classes [] str = "[a-z]{9}[0-9]", ["abcdefghi0", "abcdefghijklm1"];
    long_frames [] str = "<[^>]*>>", ["<", "é>>"];
    small [optimize = "size"] str = r"é\w{2}.", ["éa𐐀€", "ééé "];
    too_large_for_a_dfa [] str = r"\bq.{24}é", ["q                     €€€é", " q€é"];
    ending_inside_a_character [] [u8] = r"#(?u:\w){2}[^7]", ["#éa€", "#𐐀𐐀é"];
}

#[test]
fn a_set_of_a_dfa_and_an_nfa() {
    regex_dfa! {
        #[dfa(find, stream)]
        enum Set(&str) { Long = "Q.{20}OK", Done = "OK", #[cfg(any())] Gone = "O", Failed = r"ERR \d+;" }
    }
    let samples = ["Q       éé           OK", "OK", "ERR ٤2;"];
    check(&["Q.{20}OK", "OK", r"ERR \d+;"], true, &samples, &|| {
        let mut watcher = SetWatcher::default();
        Box::new(move |chunk| watcher.feed(chunk).map(|(variant, end)| (variant as usize, end)))
    });
}

#[test]
fn what_stands_before_a_match() {
    regex_dfa! {
        #[dfa(find, stream, optimize = "size")]
        struct Tag(&str) = "^a|(?<=xy)b|(?<![a-z])c";
    }
    const RESTARTS: [Option<usize>; 3] = {
        let mut watcher = Tag::watcher();
        [watcher.feed(b"aa"), watcher.feed(b"a"), watcher.feed(b" a")]
    };
    assert_eq!(RESTARTS, [Some(1), Some(1), None]);
    let streams: [&[u8]; 4] = [b"\xFFa", b"xy\xFFb", b"\xFFxyb", b"x\xE2\x82c"];
    assert_eq!(streams.map(|it| Tag::watcher().feed(it)), [None, None, Some(4), Some(4)]);
    assert_eq!(
        (size_of::<TagWatcher>(), format!("{:?}", Tag::watcher())),
        (1, "TagWatcher { .. }".into())
    );
}

#[test]
fn lengths_are_in_bytes() {
    regex_dfa! {
        #[dfa(find, stream, optimize = "size")]
        struct Word(&str) = "(?o) [a-zé]+ & .{3,5}";
        #[dfa(find, stream, optimize = "size")]
        enum Set(&str) { Price = "[0-9]{1,2}€", Name = "(?!if)[a-z]+;" }
    }
    assert!(matches!(Set::watcher().feed(b"if;"), Some((Set::Name, 3))));
    assert_eq!((Word::MIN_LEN, Word::MAX_LEN, Set::MIN_LEN, Set::MAX_LEN), (3, Some(10), 2, None));
}
