//! The axes of the matrix, and the cells that the manual allows.

use crate::expr::Expr;

/// Declares an enum, and `ALL` with its variants.
macro_rules! axis {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name { $($(#[$variant_doc])* $variant,)* }
        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),*];
        }
    };
}

axis! {
    /// What a pattern may hold.
    Feature {
        /// Characters outside ASCII, in text.
        Unicode,
        /// A class of bytes outside ASCII.
        RawBytes,
        /// A counted Unicode class, in a pattern over bytes that has no raw byte.
        CountedUtf8,
        /// Unicode classes and raw bytes in one pattern.
        MixedUtf8,
        /// A Unicode class over bytes, in a pattern that matches input that is not UTF-8.
        InvalidUtf8,
        Anchor,
        WordBoundary,
        Lookahead,
        UnboundedLookahead,
        /// Of one character.
        ShortLookbehind,
        /// Of several characters.
        LongLookbehind,
        LazyRepeat,
        CountedRepeat,
        Operator,
        Group,
        /// A large Unicode class over bytes, with a count of 32 or more.
        LongUtf8Count,
        /// More than 1,100 positions, so that an NFA's sets take more than 128 bytes.
        Wide,
    }
}

axis! {
    /// The classes that a case draws on.
    Alphabet {
        Text,
        Bytes,
        /// Bytes, with only Unicode classes.
        Utf8,
        /// Bytes, with both kinds of class.
        Mixed,
    }
}

axis! {
    /// A kind of item.
    Form {
        Function,
        Struct,
        FindFunction,
        FindStruct,
        CapturesStruct,
        FindCapturesStruct,
        /// With `find, stream`.
        StreamStruct,
        Set,
        FindSet,
        /// With `find, captures, stream`, so that its variants are patterns as values.
        ValueSet,
        Lexer,
        ModalLexer,
        /// `#[derive(FromPattern)]`, with a field for each group.
        Parser,
        /// The same on an enum.
        EnumParser,
        /// A lexer with a field for each group, and a token for the end of the input.
        GroupLexer,
    }
}

axis! {
    /// A way to run an item.
    Way {
        /// A plain `fn`.
        Call,
        /// `matches`, `prefix` and `mismatch`.
        Validate,
        Stream,
        /// A `fn` with `find`.
        Occurs,
        IsMatch,
        /// `find`, `find_at` and `find_iter`.
        Find,
        Captures,
        /// `find_captures`, `find_captures_at` and `captures_iter`.
        FindCaptures,
        /// `of` and `all`.
        Classify,
        /// The same, with `find`.
        ClassifyAnywhere,
        /// The methods of each variant in `ALL`.
        AsValues,
        /// Each end that a watcher reports.
        Watch,
        /// The same, with the variants.
        WatchSet,
        /// `lexer` and `lexer_at`.
        Lex,
        LexChunks,
        LexModes,
        LexModesInChunks,
        /// The fields, or the offset of the error.
        Parse,
        /// The same, with the variant.
        ParseVariant,
        /// `lexer_at`, with each token's fields.
        LexGroups,
    }
}

axis! {
    /// The options of an item.
    Setting {
        Default,
        Simd,
        Size,
        MatchShape,
        TableShape,
        DfaEngine,
        NfaEngine,
        /// No DFA fits, so a backtracker runs before the NFA.
        LowLimit,
    }
}

impl Feature {
    /// Too slow to compile in every cell. The generator lists the cases that have these.
    pub fn is_large(self) -> bool {
        matches!(self, Self::LongUtf8Count | Self::Wide)
    }

    /// The alphabet that the generator needs for this feature, if it needs one.
    pub fn alphabet(self) -> Option<Alphabet> {
        match self {
            Self::Unicode => Some(Alphabet::Text),
            Self::RawBytes => Some(Alphabet::Bytes),
            Self::CountedUtf8 | Self::LongUtf8Count => Some(Alphabet::Utf8),
            Self::MixedUtf8 | Self::InvalidUtf8 => Some(Alphabet::Mixed),
            _ => None,
        }
    }

    /// Whether a match of `expr` in `input` shows this feature. It reads the expression itself, and
    /// does not trust the generator.
    pub fn is_shown(self, expr: &Expr, is_text: bool, input: &[u8]) -> bool {
        let has = |test: fn(&Expr) -> bool| expr.has(&test);
        let has_high_class = || has(|it| matches!(it, Expr::Class(_, is) if is('é') || is('ÿ')));
        let has_utf8 = || has(|it| matches!(it, Expr::Utf8(..)));
        let counts_utf8 = |least| {
            expr.has(&|it| {
                matches!(it, Expr::Repeat { body, max, .. }
                    if matches!(**body, Expr::Utf8(..)) && *max >= Some(least))
            })
        };
        let looks_behind = |is_long| {
            expr.has(&|it| match it {
                Expr::Behind { body, .. } => is_long == (positions(body) > 1),
                _ => false,
            })
        };
        match self {
            Self::Unicode => is_text && has_high_class() && !input.is_ascii(),
            Self::RawBytes => !is_text && has_high_class() && !input.is_ascii(),
            Self::CountedUtf8 => counts_utf8(2) && !has_high_class() && !input.is_ascii(),
            Self::MixedUtf8 => has_utf8() && has_high_class(),
            Self::InvalidUtf8 => has_utf8() && std::str::from_utf8(input).is_err(),
            Self::Anchor => has(|it| matches!(it, Expr::Assert(sign) if !is_boundary(sign))),
            Self::WordBoundary => has(|it| matches!(it, Expr::Assert(sign) if is_boundary(sign))),
            Self::Lookahead => has(|it| matches!(it, Expr::Ahead { .. })),
            Self::UnboundedLookahead => {
                has(|it| matches!(it, Expr::Ahead { body, .. } if body.longest() == usize::MAX))
            }
            Self::ShortLookbehind => looks_behind(false),
            Self::LongLookbehind => looks_behind(true),
            Self::LazyRepeat => expr.is_lazy(),
            Self::CountedRepeat => has(|it| matches!(it, Expr::Repeat { max: Some(2..), .. })),
            Self::Operator => expr.has_operators(),
            Self::Group => expr.group_count() > 0,
            Self::LongUtf8Count => counts_utf8(32),
            Self::Wide => positions(expr) > 1100,
        }
    }
}

fn is_boundary(assertion: &str) -> bool {
    assertion.contains(['b', 'B'])
}

/// The classes, with counts written out.
fn positions(expr: &Expr) -> usize {
    match expr {
        Expr::Class(..) | Expr::Utf8(..) => 1,
        Expr::Concat(a, b) | Expr::Union(a, b) => positions(a) + positions(b),
        Expr::Repeat { body, min, max, .. } => positions(body) * max.unwrap_or(*min).max(1),
        Expr::Group(body) => positions(body),
        _ => 0,
    }
}

impl Form {
    pub fn ways(self) -> &'static [Way] {
        use Way::*;
        match self {
            Self::Function => &[Call],
            Self::Struct => &[Validate, Stream],
            Self::FindFunction => &[Occurs],
            Self::FindStruct => &[Validate, Stream, IsMatch, Find],
            Self::CapturesStruct => &[Validate, Stream, Captures],
            Self::FindCapturesStruct => &[Validate, Stream, IsMatch, Find, Captures, FindCaptures],
            Self::StreamStruct => &[Watch],
            Self::Set => &[Classify],
            Self::FindSet => &[ClassifyAnywhere],
            Self::ValueSet => &[WatchSet, ClassifyAnywhere, AsValues],
            Self::Lexer => &[Lex, LexChunks],
            Self::ModalLexer => &[LexModes, LexModesInChunks],
            Self::Parser => &[Parse],
            Self::EnumParser => &[ParseVariant],
            Self::GroupLexer => &[LexGroups],
        }
    }

    pub fn finds(self) -> bool {
        matches!(
            self,
            Self::FindFunction | Self::FindStruct | Self::FindCapturesStruct | Self::FindSet
        ) || self.streams()
    }

    pub fn streams(self) -> bool {
        matches!(self, Self::StreamStruct | Self::ValueSet)
    }

    pub fn captures(self) -> bool {
        let has_fields = matches!(self, Self::Parser | Self::EnumParser | Self::GroupLexer);
        has_fields
            || matches!(self, Self::CapturesStruct | Self::FindCapturesStruct | Self::ValueSet)
    }

    pub fn is_lexer(self) -> bool {
        matches!(self, Self::Lexer | Self::ModalLexer | Self::GroupLexer)
    }

    pub fn is_set(self) -> bool {
        matches!(self, Self::Set | Self::FindSet | Self::ValueSet | Self::EnumParser)
    }

    /// All but "What is refused" in `docs/syntax.md`, and a lexer has no `engine`. An NFA searches
    /// for each lookaround, so it too needs a bound.
    pub fn allows(self, feature: Feature, setting: Setting) -> bool {
        use Feature::{LongLookbehind, Lookahead, Operator, ShortLookbehind, UnboundedLookahead};
        match (setting, feature) {
            (
                Setting::LowLimit,
                Operator | UnboundedLookahead | Lookahead | ShortLookbehind | LongLookbehind,
            ) => false,
            (Setting::LowLimit, _) => matches!(
                self,
                Self::FindFunction
                    | Self::FindStruct
                    | Self::CapturesStruct
                    | Self::FindCapturesStruct
            ),
            (Setting::DfaEngine | Setting::NfaEngine, _) if self.is_lexer() => false,
            (Setting::NfaEngine, Operator | UnboundedLookahead) => false,
            (_, UnboundedLookahead) => !self.finds() && !self.is_lexer(),
            (Setting::NfaEngine, Lookahead | ShortLookbehind | LongLookbehind) => {
                self.finds() || self.captures()
            }
            _ => true,
        }
    }
}

impl Setting {
    pub fn options(self) -> &'static str {
        match self {
            Self::Default => "",
            Self::Simd => "simd",
            Self::Size => r#"optimize = "size""#,
            Self::MatchShape => r#"shape = "match""#,
            Self::TableShape => r#"shape = "table""#,
            Self::DfaEngine => r#"engine = "dfa""#,
            Self::NfaEngine => r#"engine = "nfa""#,
            Self::LowLimit => "state_limit = 1",
        }
    }
}
