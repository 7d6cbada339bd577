//! Whole-input matching beside `regex`, a dense DFA, logos, `proc-macro-regex` and `resharp`.

mod inputs;

use crate::data::{self, spoiled};
use crate::race::{OURS, Race, SIMD, Table, Track, Unit, kept};
use logos::Logos;
use regex::Regex;
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::{Anchored, Input, MatchKind};
use regex_automata_macro::regex_dfa;
use std::cell::LazyCell;
use std::hint::black_box;

const VALIDATORS: Table = Table { name: "validators", unit: Unit::NanosPerInput };
const HARDEST: Table = Table { name: "validators at their worst", unit: Unit::NanosPerInput };
const NFA: Table = Table { name: "nfa", unit: Unit::NanosPerInput };
const RUNS: Table = Table { name: "runs", unit: Unit::MegabytesPerSecond };

struct Heat<'t> {
    race: Race<'t, Vec<bool>>,
    inputs: &'static [String],
}

impl<'t> Heat<'t> {
    fn new(track: &'t mut Track, table: Table, name: &str, inputs: Vec<String>) -> Self {
        let mean = inputs.iter().map(String::len).sum::<usize>() / inputs.len();
        Self {
            race: track.race(table, &format!("{name} ({mean} B)"), inputs.len()),
            inputs: inputs.leak(),
        }
    }

    fn enter(&mut self, contestant: &'static str, matches: impl Fn(&str) -> bool + 'static) {
        let (inputs, matches) = (self.inputs, kept(matches));
        self.race.enter(
            contestant,
            || inputs.iter().map(|input| matches(input)).collect(),
            move || black_box(inputs).iter().filter(|input| matches(input)).count(),
        );
    }

    fn enter_regex(&mut self, pattern: &str) {
        let regex = Regex::new(&format!("^(?:{pattern})$")).unwrap();
        self.enter("regex", move |input| regex.is_match(input));
    }

    fn enter_dense(&mut self, pattern: &str) {
        let config =
            dense::Config::new().start_kind(StartKind::Anchored).match_kind(MatchKind::All);
        let dfa =
            dense::Builder::new().configure(config).build(&format!("(?:{pattern})$")).unwrap();
        self.enter("dense DFA", move |input| {
            dfa.try_search_fwd(&Input::new(input).anchored(Anchored::Yes)).unwrap().is_some()
        });
    }

    fn enter_resharp(&mut self, pattern: &'static str) {
        let regex = LazyCell::new(move || resharp::Regex::new(pattern).unwrap());
        self.enter("resharp", move |input| regex.is_full_match(input.as_bytes()).unwrap());
    }
}

/// A heat of ours on `$ours`, and of the peers on the plain pattern for the same language.
/// `proc-macro-regex` needs its own, anchored literal.
macro_rules! heat {
    ($track:ident, $name:literal, $inputs:expr, $plain:tt $(, anchored $anchored:tt)?) => {
        heat!($track, VALIDATORS, $name, spoiled($inputs), $plain, $plain $(, $anchored)?)
    };
    ($track:ident, $table:ident, $name:literal, $inputs:expr, $ours:tt, $plain:tt
        $(, $anchored:tt)?) => {{
        #[derive(Logos)]
        enum Whole {
            #[regex($plain, allow_greedy = true)]
            Match,
        }
        let mut heat = Heat::new($track, $table, $name, $inputs);
        heat.enter(OURS, regex_dfa!($ours));
        heat.enter(SIMD, regex_dfa!(#[dfa(simd)] $ours));
        heat.enter_regex($plain);
        heat.enter_dense($plain);
        heat.enter("logos", |input| {
            let mut lexer = Whole::lexer(input);
            matches!(lexer.next(), Some(Ok(Whole::Match))) && lexer.span().end == input.len()
        });
        $(
            proc_macro_regex::regex!(is_match $anchored);
            heat.enter("proc-macro-regex", is_match);
        )?
        heat
    }};
}

const KEYWORDS: &str = "as|break|const|continue|crate|else|enum|extern|false|fn|for|if|impl|in|let|loop|match|mod|move|mut|pub|ref|return|self|static|struct|super|trait|true|type|unsafe|use|where|while";

pub fn run(track: &mut Track) {
    short_inputs(track);
    long_inputs(track);
    operators(track);
    hardest(track);
    runs(track);

    let mut heat = Heat::new(track, NFA, "[ab]*a[ab]{30}", inputs::ab_strings());
    heat.enter(
        OURS,
        regex_dfa!(
            #[dfa(engine = "nfa")]
            "[ab]*a[ab]{30}"
        ),
    );
    heat.enter_regex("[ab]*a[ab]{30}");
}

fn short_inputs(track: &mut Track) {
    heat!(track, "identifier", inputs::identifiers(), "[A-Za-z_][A-Za-z0-9_]*",
        anchored "^[A-Za-z_][A-Za-z0-9_]*$");
    heat!(track, "UUID", inputs::uuids(),
        "[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}",
        anchored "^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$");
    heat!(track, "IPv4", inputs::addresses(),
        r"(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])(\.(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])){3}",
        anchored r"^(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])(\.(25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])){3}$");
    heat!(track, "e-mail", inputs::emails(), r"[a-zA-Z0-9_.+-]+@[a-zA-Z0-9-]+\.[a-zA-Z0-9.-]+",
        anchored r"^[a-zA-Z0-9_.+-]+@[a-zA-Z0-9-]+\.[a-zA-Z0-9.-]+$");
    heat!(track, "JSON number", inputs::numbers(),
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
        anchored r"^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?$");
    heat!(track, "ISO date", data::dates(inputs::SHORT),
        "[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])",
        anchored "^[0-9]{4}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])$");
    heat!(track, "URL", inputs::urls(),
        r"https?://[a-z0-9-]+(\.[a-z0-9-]+)+(:[0-9]{1,5})?(/[A-Za-z0-9._~%-]*)*(\?[A-Za-z0-9=&_%-]*)?",
        anchored r"^https?://[a-z0-9-]+(\.[a-z0-9-]+)+(:[0-9]{1,5})?(/[A-Za-z0-9._~%-]*)*(\?[A-Za-z0-9=&_%-]*)?$");
    heat!(track, "keywords", inputs::keywords(KEYWORDS),
        "as|break|const|continue|crate|else|enum|extern|false|fn|for|if|impl|in|let|loop|match|mod|move|mut|pub|ref|return|self|static|struct|super|trait|true|type|unsafe|use|where|while",
        anchored "^(as|break|const|continue|crate|else|enum|extern|false|fn|for|if|impl|in|let|loop|match|mod|move|mut|pub|ref|return|self|static|struct|super|trait|true|type|unsafe|use|where|while)$");
    heat!(track, "Unicode identifier", inputs::russian_words(), r"\p{XID_Start}\p{XID_Continue}*");
    heat!(track, "UnicodeData line", data::unicode_data(),
        "[A-Z0-9]+;[^;]+;[^;]+;[0-9]+;[^;]+;[^;]*;[0-9]*;[0-9]*;[-0-9/]*;[YN];[^;]*;[^;]*;[^;]*;[^;]*;[^;]*",
        anchored "^[A-Z0-9]+;[ -:<-~]+;[ -:<-~]+;[0-9]+;[ -:<-~]+;[ -:<-~]*;[0-9]*;[0-9]*;[-0-9/]*;[YN];[ -:<-~]*;[ -:<-~]*;[ -:<-~]*;[ -:<-~]*;[ -:<-~]*$");
    heat!(track, "version", inputs::versions(),
        r"(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)(-[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)*)?",
        anchored r"^(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)(-[0-9A-Za-z-]+(\.[0-9A-Za-z-]+)*)?$");
    heat!(track, "time", inputs::times(),
        r"([01]?[0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\.[0-9]{1,6})?)?",
        anchored r"^([01]?[0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9](\.[0-9]{1,6})?)?$");
    heat!(track, "NMEA sentence", inputs::sentences(), r"\$[A-Z]{5}(,[A-Z0-9.-]*)+\*[0-9A-F]{2}",
        anchored r"^\$[A-Z]{5}(,[A-Z0-9.-]*)+\*[0-9A-F]{2}$");
    heat!(
        track,
        "NMEA sentence, long",
        inputs::receiver_sentences(),
        r"\$[A-Z]{5},[^*]*\*[0-9A-F]{2}"
    );
    heat!(track, "quoted string", inputs::quoted_strings(), r#""([^"\\]|\\["\\nt])*""#);
}

fn long_inputs(track: &mut Track) {
    heat!(track, "multiple of 3", inputs::multiples_of_three(), "(0|1(01*0)*1)+",
        anchored "^(0|1(01*0)*1)+$");
    heat!(track, "base64", inputs::base64(), "[A-Za-z0-9+/]+={0,2}",
        anchored "^[A-Za-z0-9+/]+={0,2}$");
}

/// Masks cost the same for any short input, and a round for each escape.
fn hardest(track: &mut Track) {
    let same = |input: &str| vec![input.to_owned(); inputs::SHORT];
    heat!(
        track,
        HARDEST,
        "one short number",
        same("42"),
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
    );
    heat!(
        track,
        HARDEST,
        "only escapes",
        same(&format!("\"{}\"", r"\n".repeat(30))),
        r#""([^"\\]|\\["\\nt])*""#,
        r#""([^"\\]|\\["\\nt])*""#
    );
}

fn operators(track: &mut Track) {
    heat!(
        track,
        VALIDATORS,
        "interleave",
        spoiled(inputs::schedules()),
        "(?o) ((oc)* ^ (lu)*) & .+",
        "(oc|lu|(ol|lo)(co|ul)*(cu|uc))+",
        "^(oc|lu|(ol|lo)(co|ul)*(cu|uc))+$"
    )
    .enter_resharp("(oc|lu|(ol|lo)(co|ul)*(cu|uc))+");

    let mut heat = Heat::new(track, VALIDATORS, "password", inputs::passwords());
    heat.enter(OURS, regex_dfa!("(?o) .{8,64} & .*[0-9].* & .*[a-z].* & .*[A-Z].*"));
    heat.enter(
        SIMD,
        regex_dfa!(
            #[dfa(simd)]
            "(?o) .{8,64} & .*[0-9].* & .*[a-z].* & .*[A-Z].*"
        ),
    );
    let rules = ["^.{8,64}$", "[0-9]", "[a-z]", "[A-Z]"].map(|rule| Regex::new(rule).unwrap());
    heat.enter("regex", move |input| rules.iter().all(|rule| rule.is_match(input)));
    heat.enter_resharp(".{8,64}&.*[0-9].*&.*[a-z].*&.*[A-Z].*");
}

/// `memchr` looks for one byte with the widest vectors that the processor has: the limit.
fn runs(track: &mut Track) {
    let text = kept(data::word(&mut fastrand::Rng::with_seed(3), data::LOWER, 1 << 18..=1 << 18));
    let mut run = |name, [default, simd]: [fn(&str) -> bool; 2]| {
        let mut race = track.race(RUNS, name, text.len());
        race.enter(OURS, || default(text), move || default(black_box(text)));
        race.enter(SIMD, || simd(text), move || simd(black_box(text)));
        let lacks_quote = move || memchr::memchr(b'"', black_box(text.as_bytes())).is_none();
        race.enter("memchr", lacks_quote, lacks_quote);
    };
    macro_rules! runs {
        ($($pattern:tt)*) => {$(
            run($pattern, [regex_dfa!($pattern), regex_dfa!(#[dfa(simd)] $pattern)]);
        )*};
    }
    runs!("[^\"]*" "[a-z]*" r#"[^"\\]*"# "[A-Za-z0-9_]*" "[a-z!#%')+/13579;=?ACE]*" "([a-z]{4})*");
}
