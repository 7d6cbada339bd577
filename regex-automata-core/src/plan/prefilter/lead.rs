//! What a match can hold before its landmark.

use super::outline::Extent;
use super::piece::{Form, Piece};

/// Going back as far as each part allows, from the last to the first, ends at or before the start
/// of any match.
#[derive(Clone)]
pub(crate) struct Lead {
    pub(crate) parts: Vec<Part>,
    pub(crate) total: Extent,
}

#[derive(Clone)]
pub(crate) enum Part {
    Run(Extent),
    /// At most so many rounds, as in `(\w+\W+){0,5}`, which as one run would hold any text.
    Rounds(usize, Lead),
}

/// Beyond this many, the parts furthest from the landmark are joined.
const MAX_PARTS: usize = 4;

impl Part {
    fn extent(&self) -> Extent {
        match self {
            Self::Run(extent) => *extent,
            Self::Rounds(_, lead) => Extent { min: 0, ..lead.total },
        }
    }
}

impl Lead {
    pub(super) const EMPTY: Self = Self { parts: Vec::new(), total: Extent::EMPTY };

    pub(super) fn whole(total: Extent) -> Self {
        let mut lead = Self { total, ..Self::EMPTY };
        lead.add(Part::Run(total));
        lead
    }

    pub(super) fn push(&mut self, piece: &Piece) {
        let extent = piece.outline.extent;
        self.total = self.total.then(extent);
        if let (Form::Repeat(body, count), None) = (&piece.form, extent.max) {
            if let (Form::Sequence(members), Some(rounds)) = (&body.form, count.max) {
                let mut round = Self::EMPTY;
                members.iter().for_each(|member| round.push(member));
                return self.add(Part::Rounds(rounds as usize, round));
            }
        }
        self.add(Part::Run(extent));
    }

    pub(super) fn then(&self, nearer: Self) -> Self {
        let mut lead = Self { parts: self.parts.clone(), total: self.total.then(nearer.total) };
        nearer.parts.into_iter().for_each(|part| lead.add(part));
        lead
    }

    /// Bounded runs are joined: apart they would seldom rule out more.
    fn add(&mut self, part: Part) {
        match (self.parts.last_mut(), &part) {
            (_, Part::Run(next)) if next.max == Some(0) => {}
            (Some(Part::Run(last)), Part::Run(next)) if last.max.and(next.max).is_some() => {
                *last = last.then(*next);
            }
            _ => self.parts.push(part),
        }
        if self.parts.len() > MAX_PARTS {
            let furthest = self.parts.remove(0).extent();
            self.parts[0] = Part::Run(furthest.then(self.parts[0].extent()));
        }
    }

    /// What it costs to stop at a landmark, go back over the lead and scan in vain.
    pub(super) fn stop_cost(&self) -> f32 {
        match self.total.max_chars.map(|max| max.saturating_sub(self.total.min)) {
            Some(0) => 20.0,
            Some(..8) => 25.0,
            _ => 45.0,
        }
    }
}
