//! The command as a user runs it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

fn spawn(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_regex-dfa"));
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

/// The exit code, standard output and standard error.
fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, String, String) {
    let mut child = spawn(arguments);
    // A command that fails early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    (output.status.code().unwrap(), text(&output.stdout), text(&output.stderr))
}

fn output(arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let (code, out, errors) = run(arguments, input);
    assert_eq!((code, errors.as_str()), (0, ""), "{arguments:?}");
    out
}

fn failure(arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    let (code, _, errors) = run(arguments, input);
    assert_eq!(code, 2, "{arguments:?}");
    errors
}

#[test]
fn show_prints_each_automaton() {
    assert_eq!(
        output(&["show", "-?[0-9]+"], ""),
        "Q1 = \"-\" Q2 | [0-9] Q3\nQ2 = [0-9] Q3\nQ3 = 1 | [0-9] Q3\n"
    );
    assert_eq!(output(&["show", "--equations", "-"], "A = a | b,\nA* - A*"), "Q0 = 0\n");
    assert_eq!(output(&["show", "-", "--format", "regex"], "(?o) a ^ b\n"), "ab|ba\n");
    let states = |more: &[&str]| {
        output(&[&["show", "(a|b)*(c|d)", "--automaton"], more].concat(), "").lines().count()
    };
    assert_eq!(
        [&["thompson"][..], &["xing"], &["goldberg", "--reduce", "none"], &["goldberg"]]
            .map(states),
        [13, 3, 5, 2]
    );
}

#[test]
fn dot_labels_are_escaped() {
    let dot = output(&["show", "--equations", "-", "--format", "dot"], r#""a\"];b\\&lt;""#);
    assert!(dot.contains(r#"Q1 -> Q2 [label = "\"a\\\"];b\\\\&amp;lt;\""];"#), "{dot}");
}

#[test]
fn json_goes_out_and_in() {
    let stored = r#"{"states": 2, "start": 0, "accepting": [1], "edges": [{"from": 0, "to": 1, "on": [[97, 122]]}]}"#;
    assert_eq!(output(&["show", "--json", "-"], stored), "Q1 = [a-z] Q2\nQ2 = 1\n");
    for (pattern, automaton) in [(r"\w+é|a*", "thompson"), ("(?o) a & b", "dfa"), ("", "xing")] {
        let json = output(&["show", pattern, "--automaton", automaton, "--format", "json"], "");
        assert_eq!(output(&["compare", "--json", "-", pattern], json), "equal\n");
    }
    let symbols = output(&["show", "--equations", "-", "--format", "json"], "Open (Read | Write)*");
    assert_eq!(
        output(&["show", "--json", "-"], symbols),
        "Q1 = Open Q2\nQ2 = 1 | Read Q2 | Write Q2\n"
    );
}

#[test]
fn compare_names_the_relation_with_shortest_witnesses() {
    for (a, b, expected) in [
        ("a+", "a*", "subset\nonly B: \"\"\n"),
        ("[0-9]+", "0|[1-9][0-9]*", "superset\nonly A: \"00\"\n"),
        ("a|b", "b|c", "overlapping\nonly A: \"a\"\nonly B: \"c\"\nboth: \"b\"\n"),
        ("a", "b", "disjoint\nonly A: \"a\"\nonly B: \"b\"\n"),
    ] {
        assert_eq!(run(&["compare", a, b], ""), (1, expected.to_owned(), String::new()));
    }
    assert!(run(&["compare", "--equations", "-", "a*"], "a+").1.starts_with("subset"));
    assert!(run(&["compare", "a*", "--equations", "-"], "a+").1.starts_with("superset"));
    assert!(
        failure(&["compare", "a*", "--equations", "-"], "Open").contains("different alphabets")
    );
    assert!(failure(&["compare", "a"], "").contains("two sources"));
}

#[test]
fn match_exits_like_grep() {
    assert_eq!(output(&["match", "(?o) [a-z]+ - if"], "if\niffy\n\nA\nx"), "iffy\nx\n");
    assert_eq!(run(&["match", "[ab]*a[ab]{30}"], "ab\n").0, 1);
    let (code, out, errors) = run(&["match", "a", "no such file", "-"], "a\n");
    assert!(code == 2 && out == "a\n" && errors.contains("cannot read no such file"), "{errors}");
    assert_eq!(output(&["match", "--bytes", r"\xFF\r"], b"\xFF\r\nb\n"), "\u{FFFD}\r\n");
}

#[test]
fn match_answers_before_its_input_ends_and_a_closed_pipe_is_no_error() {
    let mut child = spawn(&["match", "a"]);
    let (mut input, mut line) = (child.stdin.take().unwrap(), String::new());
    input.write_all(b"a\n").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "a\n");
    while input.write_all(&b"a\n".repeat(1000)).is_ok() {}
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_closed_pipe_changes_no_exit_code() {
    let file = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("late-fault.txt");
    std::fs::write(&file, [&b"a\n".repeat(200_000)[..], b"\xFF\n"].concat()).unwrap();
    for (arguments, input, code) in [
        (&["compare", "-", "b"][..], "(a{300}){300}", 1),
        (&["compare", "-", "a"], "a", 0),
        (&["show", "-", "--format", "json"], r"\w{99}", 0),
        (&["emit", "-"], r"\w+", 0),
        (&["match", "a", "-", "no such file"], "a\n", 2),
        (&["match", "a", "no such file", "-"], "a\n", 2),
        (&["match", "a", "-", file.to_str().unwrap()], "a\n", 2),
        (&["match", "a"], "b\n", 1),
    ] {
        let mut child = spawn(&[arguments, &["--state-limit", "100000"]].concat());
        // Each command waits for its input, so the pipe is closed before it writes.
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(code), "{arguments:?}");
    }
}

#[test]
fn utf16_needs_no_mark_whatever_its_first_line() {
    for first in ["", "\r", "ёж", "«é»", "上下", "😀", "ਪੰਜਾਬੀ", &"語".repeat(9000)]
    {
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let file: Vec<_> = format!("{first}\nok\n").encode_utf16().flat_map(order).collect();
            assert_eq!(output(&["match", ".*"], file), format!("{}\nok\n", first.trim()));
        }
    }
    let unfinished: Vec<_> = "ёж".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(output(&["match", ".*"], unfinished), "ёж\n");
    let wide: Vec<_> = "ёж\n".chars().flat_map(|c| u32::from(c).to_le_bytes()).collect();
    assert!(failure(&["match", ".*"], wide).contains("UTF-32"));
    for utf8 in ["one\0two\0\n", "a\x01b\x01\n", "\x1B[1mab\0\nc\nd\n"] {
        assert_eq!(output(&["match", ".*"], utf8), utf8);
    }
}

#[test]
fn a_symbol_may_hold_combining_marks() {
    let printed = output(&["show", "--equations", "-"], "L\u{301} = cafe\u{301}, L\u{301} हिन्दी");
    assert_eq!(printed, "Q1 = cafe\u{301} Q2\nQ2 = हिन्दी Q3\nQ3 = 1\n");
    assert!(failure(&["show", "--equations", "-"], "a \u{301}").starts_with("[1]"));
}

#[test]
fn a_symbol_named_epsilon_is_drawn_in_quotes() {
    let arguments = ["show", "--equations", "-", "--format", "dot", "--automaton", "thompson"];
    let dot = output(&arguments, "ε*");
    assert_eq!(dot.matches(r#"label = "\"ε\"""#).count(), 1, "{dot}");
    assert_eq!(dot.matches(r#"label = "ε""#).count(), 4, "{dot}");
}

#[test]
fn the_state_limit_raises_the_work_that_match_may_do() {
    let letters: Vec<_> = ('\u{3400}'..).take(13_000).map(String::from).collect();
    let pattern = letters.join("|");
    assert!(failure(&["match", &pattern], "㐁\n").contains("--state-limit"));
    assert_eq!(output(&["match", "--state-limit", "99999", &pattern], "a\n㐁\n"), "㐁\n");
}

#[test]
fn files_read_the_same_however_they_were_saved() {
    let saved = |text: &str| {
        let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
            text.encode_utf16().flat_map(order).collect::<Vec<_>>()
        };
        let (marked, windows) = (format!("\u{FEFF}{text}"), text.replace('\n', "\r\n"));
        let mut forms = vec![
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&windows, u16::to_le_bytes),
        ];
        forms.extend(
            [marked, windows, text.replace('\n', "\r"), text.replace('\n', "\n\n")]
                .map(String::into_bytes),
        );
        forms
    };
    // In UTF-16, one half of each of these letters is a line break.
    for form in saved("ab\nĊ\u{A0A}č😀\n1\n") {
        assert_eq!(output(&["match", r"\D+"], form), "ab\nĊ\u{A0A}č😀\n");
    }
    for form in saved("A = é,\nA+\n") {
        assert_eq!(output(&["show", "--equations", "-"], form), "Q1 = é Q2\nQ2 = 1 | é Q2\n");
    }
}

#[test]
fn faults_in_files_name_their_line_and_cause() {
    assert!(
        failure(&["show", "--equations", "-"], "A = a,\r\n\r\nA & )")
            .starts_with("[3] intersection `&` is missing an operand\n  A & )\n    ^\n")
    );
    assert!(
        failure(&["match", "a"], b"a\ncaf\xE9\n")
            .starts_with("[2] this line is not UTF-8: byte 4 is 0xE9")
    );
    assert!(
        failure(&["match", "a"], b"\xFF\xFEa\0\n\0\x00\xD8")
            .starts_with("[2] this line is not valid UTF-16")
    );
    assert!(failure(&["match", "a"], b"\xFF\xFE\0\0a\0\0\0").contains("UTF-32"));
    for (edges, cause) in [
        (r#"{"from": 0, "to": 2, "on": null}"#, "an edge names state 2"),
        (r#"{"from": 0, "to": 1}"#, "[2] malformed automaton: missing field `on`"),
        (r#"{"from": 0, "to": 1, "on": [[9, 1]]}"#, "backward"),
        (r#"{"from": 0, "to": 1, "on": [[1, 2], "a"]}"#, "mix ranges with symbol names"),
        (r#"{"from": 0, "to": 1, "on": [97]}"#, "ranges of code points"),
    ] {
        let errors = failure(
            &["show", "--json", "-"],
            format!("{{\"states\": 2, \"start\": 0, \"accepting\": [],\n\"edges\": [{edges}]}}"),
        );
        assert!(errors.contains(cause), "{errors}");
    }
}

#[test]
fn an_emitted_function_compiles_without_warnings_and_runs() {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
    let styles: [&[&str]; 4] =
        [&[], &["--shape", "match"], &["--optimize", "size"], &["--engine", "nfa"]];
    let functions = styles.iter().enumerate().map(|(i, style)| {
        output(&[&["emit", r"\w+@[a-z]{2}", "--name", &format!("f{i}")], *style].concat(), "")
    });
    let main = r#"fn main() { assert!([f0, f1, f2, f3].iter().all(|f| f("é@ab") && !f("é@a"))); }"#;
    std::fs::write(folder.join("emitted.rs"), functions.collect::<String>() + main).unwrap();
    assert!(
        Command::new("rustc")
            .args(["--edition", "2021", "-D", "warnings", "emitted.rs"])
            .current_dir(folder)
            .status()
            .unwrap()
            .success()
    );
    assert!(Command::new(folder.join("emitted")).status().unwrap().success());
    assert!(failure(&["emit", "a", "--name", "1st"], "").contains("no Rust identifier"));
    assert!(
        failure(&["emit", "[ab]*a[ab]{30}", "--state-limit", "99"], "").contains("--engine nfa")
    );
}

#[test]
fn a_shape_goes_with_a_dfa_alone() {
    let with = |engine| ["emit", "ab", "--shape", "match", "--engine", engine];
    assert_eq!(output(&with("dfa"), ""), output(&with("dfa")[..4], ""));
    assert!(failure(&with("nfa"), "").contains("`--shape` needs a DFA"));
}

#[test]
fn explain_names_the_engine_and_the_prefilter() {
    let plan = output(&["explain", "--find", "[a-z]+@example"], "");
    assert!(plan.contains("search: a DFA of") && plan.contains("by probes"), "{plan}");
    let plan = output(&["explain", "--engine", "nfa", "[ab]*c"], "");
    assert!(plan.contains("an NFA of") && plan.contains("the options ask for one"), "{plan}");
    assert!(failure(&["explain", "a("], "").contains("error"));
}

#[test]
fn a_plan_does_not_depend_on_how_long_the_pattern_is_spelt() {
    let plan = |pattern: &str| {
        let plan = output(&["explain", "--find", pattern], "");
        plan.lines().filter(|line| !line.contains(pattern)).collect::<Vec<_>>().join("\n")
    };
    // These pass from DFAs that fit the budgets to ones that do not.
    let patterns = [4, 8, 10, 12, 14].map(|count| format!("(?x)[xy]*x[xy]{{{count}}}z"));
    let plans = patterns.each_ref().map(|pattern| plan(pattern));
    assert!(!plans[0].contains("NFA") && plans[4].contains("NFA"), "{plans:#?}");
    for (pattern, expected) in patterns.iter().zip(plans) {
        assert_eq!(plan(&format!("{pattern} #{}", "-".repeat(2000))), expected);
    }
}
