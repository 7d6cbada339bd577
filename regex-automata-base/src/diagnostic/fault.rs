//! Everything that can be wrong with a pattern.

use regex_syntax::{ast, hir};

/// The operators that ordinary regular expressions lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Intersection,
    Difference,
    Interleave,
    Complement,
}

impl Operator {
    pub(crate) fn sign(self) -> char {
        match self {
            Self::Intersection => '&',
            Self::Difference => '-',
            Self::Interleave => '^',
            Self::Complement => '~',
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Intersection => "intersection `&`",
            Self::Difference => "difference `-`",
            Self::Interleave => "interleave `^`",
            Self::Complement => "complement `~`",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    Right,
}

/// The automata that an item may need beside, or in place of, its validator's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Automaton {
    Search,
    Captures,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    // Text syntax.
    MissingOperand(Operator, Side),
    AmbiguousUnion { tight: String, loose: String },
    Unclosed(char),
    Unopened(char),
    NothingToRepeat,
    MalformedCount,
    BackwardCount { min: u32, max: u32 },
    BadFlag,
    BadGroupName,
    DuplicateGroupName(String),
    UnknownName { name: String, suggestion: Option<String> },
    NameInClass { name: String, operator: Option<Operator> },
    Atom(ast::ErrorKind),
    AtomMeaning(hir::ErrorKind),
    // Equation syntax.
    MissingExpression(Option<Operator>),
    UnexpectedInEquations(String),
    BadSymbolLiteral,
    LabelUsedEarly(String),
    // Refusals.
    Backreference,
    AtomicGroup,
    UnboundedLookbehind,
    ContextInInterleave(&'static str),
    UnicodeBoundaryInBytes,
    UnboundedLookahead,
    GroupInOperand(&'static str),
    LazyInOperand(&'static str),
    NotInNfa(&'static str),
    EmptyInStream,
    OpenEndInStream(&'static str),
    NotAnIdentifier(String),
    SymbolsWithoutEnum,
    // Automata from elsewhere.
    MalformedAutomaton(String),
    DifferentAlphabets,
    // Limits.
    TooLargeToCompare { limit: usize },
    RegexTooLarge { limit: usize },
    TooDeep,
    TooLarge,
    ClassTooComplex,
    TooManyStates { limit: usize, fits_nfa: bool },
    TooMuchWork { limit: usize },
    Outgrown { automaton: Automaton, limit: Box<Fault> },
    NfaTooLarge { limit: usize },
    // Findings from the automaton.
    MatchesNothing(&'static str),
    CaretIsAnchor,
    RuleMatchesEmpty { rule: String },
    RuleTie { rule: String, other: String, text: String },
    RuleOutrun { rule: String },
    RuleShadowed { rule: String, winners: String, text: String },
    // Warnings.
    IdleDifference,
    LargeStack { kilobytes: usize },
    NotPossessive { inner: String },
    LiteralOperator(Operator),
    IdleLazyRepeat { min: u32 },
    VariantHidden { variant: String, by: String, text: String },
}
