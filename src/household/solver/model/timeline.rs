//! What happens over some days in a row.

use super::outcome::Placement;
use crate::care::{Carer, Shift};
use crate::time::{Minute, Minutes, Period};

/// Its minutes count from the start of some date. Each list is in order.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Timeline {
    pub shifts: Vec<Shift>,
    pub placements: Vec<Placement>,
}

impl Timeline {
    /// Puts timelines one after another. A placement that two of them have comes once.
    pub fn joined(parts: impl IntoIterator<Item = Self>) -> Self {
        let mut all = Self::default();
        for part in parts {
            all.shifts.extend(part.shifts);
            all.placements.extend(part.placements);
        }
        all.placements.sort();
        all.placements.dedup();
        Self { shifts: Shift::joined(all.shifts), ..all }
    }

    pub fn moved(&self, by: Minutes) -> Self {
        Self {
            shifts: self.shifts.iter().map(|shift| shift.moved(by)).collect(),
            placements: self.placements.iter().map(|placement| placement.moved(by)).collect(),
        }
    }

    /// Returns the part that lies in `period`. Placements that reach into it stay whole.
    pub fn within(&self, period: Period) -> Self {
        Self {
            shifts: self.shifts.iter().filter_map(|shift| shift.within(period)).collect(),
            placements: self
                .placements
                .iter()
                .copied()
                .filter(|placement| placement.period.overlaps(period))
                .collect(),
        }
    }

    /// Who has the child at `minute`, or none if that lies outside the timeline.
    pub fn carer_at(&self, minute: Minute) -> Option<Carer> {
        Shift::carer_at(&self.shifts, minute)
    }

    pub fn exchanges(&self) -> impl Iterator<Item = Minute> {
        self.shifts.iter().map(|shift| shift.period.start)
    }
}
