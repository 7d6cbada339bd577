//! What a match can hold before its landmark.

use super::outline::Extent;

/// In parts, the nearest to the landmark first. Going back as far as each allows, one after the
/// other, ends at or before the start of any match.
#[derive(Clone, Copy)]
pub(crate) struct Lead(pub(crate) [Extent; 4]);

impl Lead {
    pub(super) const EMPTY: Self = Self([Extent::EMPTY; 4]);

    pub(super) fn whole(extent: Extent) -> Self {
        Self::EMPTY.then(extent)
    }

    /// Bounded parts are joined: apart they would seldom rule out more.
    pub(super) fn then(self, next: Extent) -> Self {
        let Self([a, b, c, d]) = self;
        if next.max == Some(0) {
            self
        } else if a.max == Some(0) || a.max.is_some() && next.max.is_some() {
            Self([a.then(next), b, c, d])
        } else {
            Self([next, a, b, d.then(c)])
        }
    }

    pub(super) fn before(self, nearer: Self) -> Self {
        nearer.0.into_iter().rfold(self, Self::then)
    }

    pub(crate) fn total(&self) -> Extent {
        self.0.into_iter().rfold(Extent::EMPTY, Extent::then)
    }

    /// What it costs to stop at a landmark, go back over the lead and scan in vain.
    pub(super) fn stop_cost(&self) -> f32 {
        let total = self.total();
        match total.max_chars.map(|max| max.saturating_sub(total.min)) {
            Some(0) => 20.0,
            Some(..8) => 25.0,
            _ => 45.0,
        }
    }
}
