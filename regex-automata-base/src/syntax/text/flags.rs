//! The flags of `(?flags)` and `(?flags:…)`.

#[derive(Clone, Copy)]
pub(super) enum Flag {
    IgnoreCase,
    MultiLine,
    DotAll,
    Verbose,
    Unicode,
    SwapGreed,
    Crlf,
    Operators,
}

impl Flag {
    pub(super) fn of_letter(letter: char) -> Option<Self> {
        Some(match letter {
            'i' => Self::IgnoreCase,
            'm' => Self::MultiLine,
            's' => Self::DotAll,
            'x' => Self::Verbose,
            'u' => Self::Unicode,
            'U' => Self::SwapGreed,
            'R' => Self::Crlf,
            'o' => Self::Operators,
            _ => return None,
        })
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Flags(u8);

impl Flags {
    #[inline(always)]
    pub(super) fn has(self, flag: Flag) -> bool {
        self.0 >> flag as u8 & 1 == 1
    }

    pub(super) fn with(self, flag: Flag, on: bool) -> Self {
        Self(self.0 & !(1 << flag as u8) | u8::from(on) << flag as u8)
    }
}
