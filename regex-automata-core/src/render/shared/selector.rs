//! Chooses among a search's `N` prefilters as it runs. Each gets a *trial* of equal time, and the
//! one that gets furthest is used until the next trials. If none saves anything, none is used for a
//! while. Times are estimates in nanoseconds, from the stops made and the bytes read.

pub struct Selector<const N: usize> {
    pub filter: usize,
    // Each offset before this one must be tried before a prefilter is asked again.
    pub until: usize,
    // For each prefilter, the offset before which it has nothing more to rule out.
    unseen: [usize; N],
    time: usize,
    // Where this trial began, or `usize::MAX` after the trials; and the best prefilter with its
    // distance.
    from: usize,
    best: (usize, usize),
}

// A derive would take longer to check.
impl<const N: usize> Copy for Selector<N> {}

#[automatically_derived]
impl<const N: usize> Clone for Selector<N> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

// The times for a stop, for a trial and for the winner's use. A trial must get further than
// `UNAIDED` bytes, and if none does, `PAUSE` bytes are read with no prefilter. Set by "hostile:
// rare bytes are common" and by the sweep.
const STOP: usize = 20;
const TRIAL: usize = 4 * STOP;
const TERM: usize = 30 * TRIAL;
const UNAIDED: usize = 40;
const PAUSE: usize = 512;
// A prefilter of this speed gains only over long stretches, so a skip of under `STRETCH` bytes ends
// its trial.
const QUICKEST: u8 = 6;
const STRETCH: usize = 64;

impl<const N: usize> Selector<N> {
    pub const TRIALS: Self =
        Self { filter: 0, until: 0, unseen: [0; N], time: TRIAL, from: 0, best: (0, UNAIDED) };

    // A short text has no time for trials, so it starts with the best guess.
    #[inline]
    pub const fn starting_with(filter: usize) -> Self {
        Self { filter, time: TERM / 4, from: usize::MAX, ..Self::TRIALS }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn unseen(&self) -> usize {
        self.unseen[self.filter % N]
    }

    // Asked at `at`, the prefilter has found that a match may start from `start` to before
    // `unseen`. In a nanosecond, each passes over two to the power of its speed in bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn note(&mut self, at: usize, start: usize, unseen: usize, speeds: &[u8; N]) {
        let filter = self.filter % N;
        let window = if unseen > start { unseen - start } else { 1 };
        let window = if window < self.time { window } else { self.time };
        (self.unseen[filter], self.until) = (unseen, start + window);
        let spent = STOP + 2 * window + ((start - at) >> speeds[filter]);
        if spent < self.time && (N == 1 || speeds[filter] < QUICKEST || self.until.saturating_sub(STRETCH) > at || self.from == usize::MAX) {
            self.time -= spent;
        } else {
            self.pass(speeds);
        }
    }

    #[cold]
    const fn pass(&mut self, speeds: &[u8; N]) {
        let mut next = if self.from == usize::MAX { 0 } else { self.filter + 1 };
        if next > 0 {
            let (distance, most) = (self.until.saturating_sub(self.from), TRIAL << speeds[self.filter % N]);
            if distance > self.best.1 {
                self.best = (self.filter, if distance < most { distance } else { most });
            }
        }
        while next < N && TRIAL << speeds[next] <= self.best.1 {
            next += 1;
        }
        (self.filter, self.time, self.from) = (next, TRIAL, self.until);
        if next >= N && self.best.1 > UNAIDED {
            (self.filter, self.time, self.from) = (self.best.0, TERM, usize::MAX);
            self.best.1 = UNAIDED;
        } else if next >= N {
            self.until += PAUSE;
            (self.filter, self.from) = (0, self.until);
        }
    }
}
