//! A converted lexer gives the tokens, spans and errors that logos gives.

/// A name, the pieces that its inputs are made of, and what each side makes of an input.
type Case = (&'static str, &'static [&'static str], [fn(&str) -> String; 2]);
/// A declaration, whether it lexes bytes, and the two sides.
type Random = (&'static str, bool, [fn(&[u8]) -> String; 2]);

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

/// Every sequence of up to `exhaustive` pieces, then longer random ones.
fn inputs(pieces: &[&[u8]], exhaustive: usize) -> Vec<Vec<u8>> {
    let (mut all, mut longest) = (vec![Vec::new()], vec![Vec::new()]);
    for _ in 0..exhaustive {
        let extended =
            |word: &Vec<u8>| pieces.iter().map(|it| [word, *it].concat()).collect::<Vec<_>>();
        longest = longest.iter().flat_map(extended).collect();
        all.extend_from_slice(&longest);
    }
    let mut rng = fastrand::Rng::with_seed(SEED);
    for _ in 0..2000 {
        // A few pieces at a time make long matches likely.
        let few: Vec<_> = (0..rng.usize(2..8)).map(|_| pieces[rng.usize(..pieces.len())]).collect();
        all.push(
            (0..rng.usize(3..14)).flat_map(|_| few[rng.usize(..few.len())]).copied().collect(),
        );
    }
    all
}

#[test]
fn whole_programs_agree() {
    assert!(!CASES.is_empty());
    for (name, pieces, [theirs, ours]) in CASES {
        for input in inputs(&pieces.iter().map(|piece| piece.as_bytes()).collect::<Vec<_>>(), 2) {
            let input = String::from_utf8(input).unwrap();
            assert_eq!(ours(&input), theirs(&input), "{name} on {input:?}");
        }
    }
}

#[test]
fn random_lexers_agree() {
    let text = ["a", "b", "k", "A", "\u{212A}", "é", "è", " ", " - ", "\n"].map(str::as_bytes);
    let bytes = [&text[..], &[b"\xFF", b"\xC3"]].concat();
    let inputs = [inputs(&text, 3), inputs(&bytes, 3)];
    let mut faults = Vec::new();
    for (declaration, is_bytes, [theirs, ours]) in RANDOM {
        let differs = |input: &&Vec<u8>| ours(input) != theirs(input);
        faults.extend(inputs[usize::from(*is_bytes)].iter().find(differs).map(|input| {
            let (shown, theirs, ours) = (input.escape_ascii(), theirs(input), ours(input));
            format!("{declaration}on \"{shown}\"\nlogos: {theirs}\nhere:  {ours}")
        }));
    }
    assert!(faults.is_empty() && !RANDOM.is_empty(), "{}", faults.join("\n\n"));
}
