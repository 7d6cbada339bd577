//! Turns a prefilter off for a while where it finds so many candidates that it saves nothing.

#[derive(Clone, Copy)]
pub struct Backoff {
    // Each offset before this one must be tried before the prefilter is asked again.
    pub unseen: usize,
    credit: usize,
}

impl Backoff {
    // A candidate must save this many bytes, and what it saves beyond that is kept up to a limit. Set
    // by the rows "hostile: rare bytes are common" and "literal, common word".
    const WORTHWHILE: usize = 6;
    const SAVINGS: usize = 32 * Self::WORTHWHILE;
    const PAUSE: usize = 512;
    pub const NEW: Self = Self { unseen: 0, credit: Self::SAVINGS };

    #[inline]
    pub const fn until(unseen: usize) -> Self {
        Self { unseen, ..Self::NEW }
    }

    // Asked at `at`, the prefilter has found that a match may start up to `latest`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn note(&mut self, at: usize, latest: usize) {
        self.unseen = latest + 1;
        let credit = self.credit + (self.unseen - at);
        if credit < Self::WORTHWHILE {
            (self.unseen, self.credit) = (self.unseen + Self::PAUSE, 4 * Self::WORTHWHILE);
        } else {
            self.credit =
                if credit < Self::SAVINGS { credit } else { Self::SAVINGS } - Self::WORTHWHILE;
        }
    }
}
