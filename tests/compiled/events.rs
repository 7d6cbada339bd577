//! Matchers over a user's enum.

use regex_automata_macro::regex_dfa;

#[allow(dead_code, reason = "only the kinds of the fields matter")]
#[derive(Clone, Copy, Debug, PartialEq)]
enum Event<'a> {
    Open(&'a str),
    Read { length: usize },
    Close,
    Lock,
    Unlock,
    Reset,
}
use Event::{Close, Lock, Open, Read, Reset, Unlock};

regex_dfa! {
    struct Session(&[Event<'_>]) = "(Open Read* Close) ^ (Lock Unlock)*";
    #[dfa(optimize = "size")]
    fn is_small(&[Event]) = "File = Open Read* Close, File ^ [(Lock Unlock)+]";
    #[dfa(shape = "match")]
    fn is_readable(&[Event]) = "(Open Read* Close) ^ (Lock Unlock)*";
    #[dfa(engine = "nfa")]
    fn is_file(&[Event]) = "Open Read* Close";
}

#[test]
fn every_short_trace_gets_the_answer_of_its_projections() {
    let events = [Open("a"), Read { length: 1 }, Close, Lock, Unlock, Reset];
    for (length, code) in
        (0..=6).flat_map(|length| (0..6_usize.pow(length)).map(move |code| (length, code)))
    {
        let trace: Vec<_> =
            (0..length).map(|digit| events[code / 6_usize.pow(digit) % 6]).collect();
        let (locks, file): (Vec<Event>, Vec<Event>) =
            trace.iter().partition(|event| matches!(event, Lock | Unlock));
        let file_is_valid = matches!(&file[..], [Open(_), reads @ .., Close] if reads.iter().all(|event| matches!(event, Read { .. })));
        let expected = file_is_valid && locks.chunks(2).all(|pair| pair == [Lock, Unlock]);
        assert_eq!(
            [Session::matches(&trace), is_small(&trace), is_readable(&trace)],
            [expected; 3],
            "{trace:?}"
        );
        assert_eq!(is_file(&file), file_is_valid, "{file:?}");
    }
}

#[test]
fn a_monitor_says_what_may_come_next() {
    let mut monitor = Session::new();
    monitor.feed(&[Open("a"), Lock]);
    assert_eq!(monitor.expected().collect::<Vec<_>>(), ["Close", "Read", "Unlock"]);
    assert!(monitor.allows(&Close) && !monitor.allows(&Lock) && !monitor.is_accepting());
    monitor.feed(&[Reset]);
    assert!(monitor.is_dead() && monitor.expected().next().is_none());
}

#[test]
fn prefix_and_mismatch_count_events() {
    let trace = [Open("a"), Close, Lock, Unlock, Lock, Lock];
    assert_eq!((Session::prefix(&trace), Session::mismatch(&trace)), (Some(4), Some(5)));
    assert_eq!((Session::mismatch(&trace[..3]), Session::mismatch(&trace[..4])), (Some(3), None));
}
