//! The words for each fault: its cause and its fix.

use super::ErrorKind::{self, Limit, Meaning, Syntax, Unsupported};
use super::{Automaton, Fault, Operator, Side};
use crate::limits;
use regex_syntax::{ast, hir};

pub(crate) struct Explanation {
    pub(crate) kind: ErrorKind,
    pub(crate) cause: String,
    pub(crate) fix: String,
}

fn say(kind: ErrorKind, cause: impl Into<String>, fix: impl Into<String>) -> Explanation {
    Explanation { kind, cause: cause.into(), fix: fix.into() }
}

impl Fault {
    /// A table in the form of a `match`: one row a fault.
    pub(crate) fn explain(&self) -> Explanation {
        match self {
            Self::MissingOperand(operator, side) => missing_operand(*operator, *side),
            Self::AmbiguousUnion { tight, loose } => say(
                Syntax,
                "`|` beside `&` or `-` can be read in two ways",
                format!("add parentheses: `{tight}` or `{loose}`"),
            ),
            Self::Unclosed(open) => say(
                Syntax,
                format!("this `{open}` is never closed"),
                format!("add the missing `{}`", if *open == '(' { ')' } else { ']' }),
            ),
            Self::Unopened(close) => say(
                Syntax,
                format!("this `{close}` closes nothing"),
                format!(
                    "remove it, or add the missing `{}`",
                    if *close == ')' { '(' } else { '[' }
                ),
            ),
            Self::NothingToRepeat => say(
                Syntax,
                "there is nothing before this to repeat",
                "put an expression before it, or a backslash for the character itself",
            ),
            Self::MalformedCount => say(
                Syntax,
                "malformed repeat count",
                r"write `{n}`, `{min,}` or `{min,max}`; `\{` is a literal brace",
            ),
            Self::BackwardCount { min, max } => say(
                Syntax,
                "the repeat's minimum exceeds its maximum",
                format!("write `{{{max},{min}}}`"),
            ),
            Self::BadFlag => say(
                Syntax,
                "unknown, repeated or missing flag",
                "name each of `i m s x u U R o` at most once, as in `(?i)`, `(?-u)` or `(?o:…)`",
            ),
            Self::BadGroupName => say(
                Syntax,
                "malformed name",
                "start with a letter or `_` and close it, as in `(?<year>…)` or `(?&octet)`",
            ),
            Self::DuplicateGroupName(name) => say(
                Syntax,
                format!("the group name `{name}` is used twice"),
                "give each group its own name, and use a definition with a named group only once",
            ),
            Self::UnknownName { name, suggestion } => say(
                Syntax,
                format!("`{name}` is not defined"),
                match suggestion {
                    Some(other) => format!("did you mean `(?&{other})`?"),
                    None => format!(
                        "define it earlier, as `let {name} = \"…\";` or a derive's `define({name} \
                         = \"…\")`; parts are not shared between invocations"
                    ),
                },
            ),
            Self::NameInClass { name, operator } => say(
                Syntax,
                format!("the definition `{name}` cannot be used inside a class"),
                match operator {
                    None => format!("write `(?:(?&{name})|[…])`"),
                    Some(Operator::Intersection) => format!("write `(?o: […] & (?&{name}))`"),
                    Some(_) => format!(
                        "write `(?o: (?s:.) - (?&{name}))`, with the rest of the class in place \
                         of `(?s:.)`"
                    ),
                } + ", or escape the `(` to mean these characters",
            ),
            Self::Atom(kind) => say(Syntax, kind.to_string(), atom_fix(kind)),
            Self::AtomMeaning(kind) => say(Syntax, kind.to_string(), atom_meaning_fix(kind)),
            Self::MissingExpression(operator) => say(
                Syntax,
                match operator {
                    Some(operator) => format!("{} is missing an operand", operator.name()),
                    None => "expected an expression".to_owned(),
                },
                "write a symbol, `0`, `1`, `(…)` or `[…]` here; the labels are followed by one \
                 last expression",
            ),
            Self::UnexpectedInEquations(text) => say(
                Syntax,
                format!("unexpected `{}`", text.escape_debug()),
                "write `Label = expression,` for each label, then one expression; quote a symbol \
                 that is no identifier",
            ),
            Self::BadSymbolLiteral => say(
                Syntax,
                "malformed quoted symbol",
                concat!(
                    "close it on the same line; its escapes are ",
                    r#"`\"`, `\\`, `\n`, `\r`, `\t`, `\0` and `\u{…}`"#
                ),
            ),
            Self::LabelUsedEarly(name) => say(
                Syntax,
                format!("the label `{name}` is used before it has a value"),
                format!(
                    "equations are not recursive: define it earlier (`{name} = 0,` starts an \
                     approximation), or write `\"{name}\"` for a symbol"
                ),
            ),
            Self::Backreference => say(
                Unsupported,
                "backreferences are not supported: no finite automaton can match them",
                "capture both parts and compare them in Rust; `(?&name)` reuses a pattern",
            ),
            Self::AtomicGroup => say(
                Unsupported,
                "an atomic group is not supported",
                "write `(?:…)`: matching never backtracks here, so it is as fast. To keep a \
                 repeat from giving text back, follow it with a lookahead, as in \
                 `[0-9]+(?![0-9])`",
            ),
            Self::UnboundedLookbehind => say(
                Unsupported,
                "lookbehind with no bound on its length is not supported",
                "write a count such as `{0,8}` for `*` or `+`, or match the earlier text too and \
                 capture the rest",
            ),
            Self::ContextInInterleave(what) => say(
                Unsupported,
                format!("{what} has no clear meaning inside an interleave"),
                "move it outside the operands of `^`",
            ),
            Self::UnicodeBoundaryInBytes => say(
                Unsupported,
                "a Unicode word boundary is not supported in a byte pattern",
                r"use `&str` input, or the ASCII boundary `(?-u:\b)`",
            ),
            Self::UnboundedLookahead => say(
                Unsupported,
                "lookahead with no bound on how far it reads past the match is not supported in a \
                 search or a lexer",
                "write a count such as `{0,8}` for `*` or `+`, or match the later text too and \
                 capture the rest",
            ),
            Self::EmptyInStream => say(
                Unsupported,
                "this pattern matches the empty string, so a watcher of a stream would not advance",
                "make it take at least one character, as with `+` for `*`, or remove `stream`",
            ),
            Self::OpenEndInStream(test) => say(
                Unsupported,
                format!(
                    "with this {test}, the end of a match depends on what follows it, which a \
                     stream may not have brought yet"
                ),
                r"make what follows part of the match, as with `\r\n` for `$`, or remove `stream`",
            ),
            Self::GroupInOperand(within) => say(
                Unsupported,
                format!("a capture group inside {within} has no single position"),
                if within.starts_with("look") {
                    "write `(?:…)` here; to capture that text, make it part of the match"
                } else {
                    "write `(?:…)` here, and put the group around the whole operation"
                },
            ),
            Self::LazyInOperand(within) => say(
                Unsupported,
                format!("a lazy repeat has no meaning inside {within}"),
                "remove the `?`, or say where the text stops with a complement, as in `(?os) ~(.* \
                 end .*) end`",
            ),
            Self::NotInNfa(what) => say(
                Unsupported,
                format!("an NFA construction does not support {what}"),
                "use the DFA, which does",
            ),
            Self::NotAnIdentifier(name) => say(
                Unsupported,
                format!("{name:?} is no Rust identifier"),
                "use a name that a function or a variant can have",
            ),
            Self::SymbolsWithoutEnum => say(
                Unsupported,
                "a function over symbols needs an enum for them",
                "declare it in `regex_dfa!`, with `&[YourEnum]` as its input",
            ),
            Self::MalformedAutomaton(cause) => say(
                Syntax,
                format!("malformed automaton: {cause}"),
                "number the states from 0, and write each range from its lowest character to its \
                 highest",
            ),
            Self::DifferentAlphabets => say(
                Unsupported,
                "the two automata read different alphabets",
                "compare text with text, or with symbols of one character each",
            ),
            Self::TooLargeToCompare { limit } => say(
                Limit,
                format!("the comparison exceeds its limit of {limit} pairs of states"),
                "compare smaller parts of the patterns",
            ),
            Self::RegexTooLarge { limit } => say(
                Limit,
                format!(
                    "a plain pattern for this automaton exceeds the limit of {limit} symbols and \
                     signs, or that on nesting"
                ),
                "keep the operators, or store the automaton itself",
            ),
            Self::TooDeep => say(
                Limit,
                format!("the pattern exceeds the nesting limit of {} levels", limits::NESTING),
                "remove needless groups, or join a chain of operands with `|`",
            ),
            Self::TooLarge => say(
                Limit,
                format!(
                    "written out, this exceeds the repeat size limit of {} characters",
                    limits::EXPANDED_SIZE
                ),
                "use `*` or `+`, and check the length in Rust",
            ),
            Self::ClassTooComplex => say(
                Limit,
                format!("the class exceeds the limit of {} nested classes", limits::CLASS_BRACKETS),
                "close the class, or list its members without inner brackets",
            ),
            Self::TooManyStates { limit, fits_nfa } => say(
                Limit,
                format!("the automaton exceeds the state limit of {limit}"),
                if *fits_nfa {
                    "use `#[dfa(engine = \"nfa\")]`, which needs no DFA, or raise `state_limit`"
                } else {
                    "raise `state_limit`, lower the repeat counts, or split the pattern in two"
                },
            ),
            Self::TooMuchWork { limit } => say(
                Limit,
                format!("building the automaton exceeds the work limit of {limit} steps"),
                "simplify the pattern, or raise `state_limit`: the work limit grows with it",
            ),
            Self::Outgrown { automaton, limit } => {
                let name = match automaton {
                    Automaton::Search => "the automaton for `find`",
                    Automaton::Captures => "the automaton for `captures`",
                };
                let plain = limit.explain();
                Explanation { cause: plain.cause.replace("the automaton", name), ..plain }
            }
            Self::NfaTooLarge { limit } => say(
                Limit,
                format!("the NFA exceeds its size limit of {limit}"),
                "lower the repeat counts, or use the DFA",
            ),
            Self::MatchesNothing(culprit) => say(
                Meaning,
                format!("the pattern matches nothing, because of this {culprit}"),
                "correct it; if a matcher that rejects everything is meant, add \
                 `#[dfa(allow_empty)]`",
            ),
            Self::CaretIsAnchor => say(
                Meaning,
                "the pattern matches nothing, because this `^` is an anchor for the start of the \
                 input",
                r"for an interleave, start the pattern with `(?o)`; for the character, write `\^`",
            ),
            Self::RuleMatchesEmpty { rule } => say(
                Meaning,
                format!("{rule} matches the empty string, so the lexer would not advance"),
                "make it take at least one character, as with `+` for `*`",
            ),
            Self::RuleTie { rule, other, text } => say(
                Meaning,
                format!("{rule} and {other} both match {text}, and neither wins"),
                "give one a higher `priority = N`, or remove the overlap with `(?o) A - B`",
            ),
            Self::RuleShadowed { rule, winners, text } => say(
                Meaning,
                format!("{rule} never wins: all it matches, such as {text}, goes to {winners}"),
                "give it a higher `priority = N`, or remove it",
            ),
            Self::RuleOutrun { rule } => say(
                Meaning,
                format!(
                    "{rule} never wins: wherever its lookahead holds, another rule has a longer \
                     match"
                ),
                "make the other rule stop there, with a negative lookahead, or remove this one",
            ),
            Self::LargeStack { kilobytes } => say(
                Limit,
                format!(
                    "in a debug build, a call for this pattern may need {kilobytes} KB of stack"
                ),
                "lower the repeat counts, or say `engine = \"dfa\"`; if your threads have the room, \
                 put `#[allow(deprecated)]` on the item",
            ),
            Self::IdleDifference => say(
                Meaning,
                "this difference removes nothing: its operands share no text",
                "correct the right operand, which must match whole words of the left, or remove it",
            ),
            Self::NotPossessive { inner } => say(
                Meaning,
                "this is not possessive here: as in the `regex` crate, the `+` repeats the repeat",
                format!(
                    "write `{inner}` for one repeat, or `(?:{inner})+` for a repeat of a repeat"
                ),
            ),
            Self::IdleLazyRepeat { min } => say(
                Meaning,
                match min {
                    0 => "this lazy repeat never takes anything".to_owned(),
                    _ => format!("this lazy repeat never takes more than its minimum of {min}"),
                } + ": the rule can always end without more",
                r"make it greedy, as in `[^\n]*`, or follow it with something that must match",
            ),
            Self::VariantHidden { variant, by, text } => say(
                Meaning,
                format!(
                    "`of` never returns {variant}: all it matches, such as {text}, goes to {by}"
                ),
                "list it earlier, or remove it",
            ),
            Self::LiteralOperator(operator) => say(
                Meaning,
                format!("` {} ` matches these three characters here", operator.sign()),
                format!(
                    "for the {}, start the pattern with `(?o)`; for the text, write ` \\{} `",
                    operator.name(),
                    operator.sign()
                ),
            ),
        }
    }
}

fn missing_operand(operator: Operator, side: Side) -> Explanation {
    let place = match (operator, side) {
        (Operator::Complement, _) => "",
        (_, Side::Left) => "left ",
        (_, Side::Right) => "right ",
    };
    let mut fix = format!("add one, or write `\\{}` for the character", operator.sign());
    if (operator, side) == (Operator::Interleave, Side::Left) {
        fix.push_str(r"; in operator mode the start anchor is `\A`");
    }
    say(Syntax, format!("{} has no {place}operand", operator.name()), fix)
}

fn atom_fix(kind: &ast::ErrorKind) -> &'static str {
    use ast::ErrorKind as Kind;
    match kind {
        Kind::ClassUnclosed => r"add the missing `]`, or write `\[` for the character",
        Kind::ClassRangeInvalid => r"put the lower end first, or write `\-` for a hyphen",
        Kind::ClassRangeLiteral => r"a range joins two single characters; write `\-` for a hyphen",
        Kind::ClassEscapeInvalid => "an assertion is no character: move it out of the class",
        Kind::EscapeHexEmpty | Kind::EscapeHexInvalid | Kind::EscapeHexInvalidDigit => {
            r"write `\x7F` or `\x{10FFFF}`, with a value that is no surrogate"
        }
        Kind::NestLimitExceeded(_) => "list the members without inner brackets",
        Kind::SpecialWordBoundaryUnclosed
        | Kind::SpecialWordBoundaryUnrecognized
        | Kind::SpecialWordOrRepetitionUnexpectedEof => {
            r"write `\b{start}`, `\b{end}`, `\b{start-half}` or `\b{end-half}`"
        }
        _ => r"use an escape such as `\d`, `\n`, `\x7F` or `\p{Greek}`; `\\` is a backslash",
    }
}

fn atom_meaning_fix(kind: &hir::ErrorKind) -> &'static str {
    match kind {
        hir::ErrorKind::UnicodeNotAllowed => "wrap it in `(?u:…)` to mean its UTF-8 bytes",
        hir::ErrorKind::InvalidUtf8 => "remove `(?-u)`, or take `&[u8]` as the input",
        _ => r"name a category, script or property, as in `\p{Lu}`, `\p{Greek}` or `\p{XID_Start}`",
    }
}
