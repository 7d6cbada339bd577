//! An expression in the text notation or, over symbols, in the equation notation.

use super::MAX_SIZE;
use super::expression::{Expression, ExpressionKind};
use crate::Alphabet;
use crate::alphabet::spell_symbol;
use crate::support::CharSet;
use crate::syntax::Count;
use crate::toolbox::label::{self, Labels};

/// How tightly a spelling holds together.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Atom,
}

struct Speller<'a> {
    alphabet: &'a Alphabet,
    is_symbols: bool,
    labels: Labels<'a>,
}

/// `None` if the text would be too long, as written-out counts and large classes can make it.
pub(super) fn spell(expression: Option<&Expression>, alphabet: &Alphabet) -> Option<String> {
    let is_symbols = matches!(alphabet, Alphabet::Symbols(_));
    match expression {
        None if is_symbols => Some("0".to_owned()),
        None => Some(label::class(&CharSet::default(), alphabet)),
        Some(expression) => Speller { alphabet, is_symbols, labels: Labels::new(alphabet) }
            .within(expression, Binding::Union),
    }
}

impl Speller<'_> {
    fn within(&mut self, expression: &Expression, needed: Binding) -> Option<String> {
        let (text, binding) = self.bare(expression)?;
        let open = if self.is_symbols { "(" } else { "(?:" };
        (text.len() <= 20 * MAX_SIZE)
            .then(|| if binding < needed { format!("{open}{text})") } else { text })
    }

    fn bare(&mut self, expression: &Expression) -> Option<(String, Binding)> {
        let (space, bar, empty) =
            if self.is_symbols { (" ", " | ", "1") } else { ("", "|", "(?:)") };
        let mut list = |parts: &[Expression], separator, binding| {
            let parts: Option<Vec<_>> =
                parts.iter().map(|part| self.within(part, binding)).collect();
            Some((parts?.join(separator), binding))
        };
        match &*expression.form {
            ExpressionKind::Concat(factors) if factors.is_empty() => {
                Some((empty.to_owned(), Binding::Atom))
            }
            ExpressionKind::Concat(factors) => list(factors, space, Binding::Concat),
            ExpressionKind::Union(branches) => list(branches, bar, Binding::Union),
            ExpressionKind::Repeat(body, count) => {
                Some((self.repeat(body, *count)?, Binding::Concat))
            }
            ExpressionKind::Set(set) => Some(if let Alphabet::Symbols(names) = self.alphabet {
                let names: Vec<_> = set.chars().map(|c| spell_symbol(&names[c as usize])).collect();
                (names.join(bar), if names.len() == 1 { Binding::Atom } else { Binding::Union })
            } else {
                (self.labels.class(set), Binding::Atom)
            }),
        }
    }

    /// With a count or written out, whichever is shorter. The equation notation has no counts.
    fn repeat(&mut self, body: &Expression, Count { min, max }: Count) -> Option<String> {
        let atom = self.within(body, Binding::Atom)?;
        let counted = match max {
            _ if self.is_symbols => None,
            Some(max) if max == min => Some(format!("{atom}{{{min}}}")),
            Some(max) => Some(format!("{atom}{{{min},{max}}}")),
            None => Some(format!("{atom}{{{min},}}")),
        };
        if atom.len().saturating_mul(max.unwrap_or(min) as usize) > 20 * MAX_SIZE {
            return counted;
        }
        let (plain, sign, signed) = match max {
            Some(max) => (min, '?', max - min),
            None => (min.saturating_sub(1), if min == 0 { '*' } else { '+' }, 1),
        };
        let copies =
            [vec![atom.clone(); plain as usize], vec![format!("{atom}{sign}"); signed as usize]];
        let written = copies.concat().join(if self.is_symbols { " " } else { "" });
        Some(counted.filter(|counted| counted.len() < written.len()).unwrap_or(written))
    }
}
