//! The count alone for a contest case, built for speed: no sorting of activities, no allocation.

use super::case::{Activity, SHARE};
use crate::explain::fitting;
use crate::plan::{Parent, PerParent};
use crate::time::{DAY, Minute, Minutes};

const MINUTES: usize = DAY.0 as usize;

/// Scratch space that serves one case after another.
pub struct Greedy {
    /// Only the slots whose minute starts an activity of the present case mean anything.
    by_start: [Busy; MINUTES],
    /// The gaps between two activities of the same parent.
    own_gaps: [Busy; MINUTES],
    sorted_gaps: Vec<Minutes>,
}

/// A length that counts against a parent's 720 minutes.
#[derive(Clone, Copy, Default)]
struct Busy {
    length: Minutes,
    parent: Parent,
}

impl Default for Greedy {
    fn default() -> Self {
        Self {
            by_start: [Busy::default(); MINUTES],
            own_gaps: [Busy::default(); MINUTES],
            sorted_gaps: Vec::new(),
        }
    }
}

impl Greedy {
    /// The fewest exchanges; `None` if activities overlap or a parent is busy for over 720 minutes.
    pub fn exchanges(&mut self, activities: &[Activity]) -> Option<usize> {
        let mut starts = [0_u64; MINUTES.div_ceil(64)];
        let busy = totals(activities.iter().map(|&Activity { parent, period }| {
            let start = period.start.index();
            self.by_start[start] = Busy { length: period.length(), parent };
            starts[start / 64] |= 1 << (start % 64);
            self.by_start[start]
        }));
        let Some(last_word) = starts.iter().rposition(|&word| word != 0) else { return Some(2) };
        let last = last_word * 64 + starts[last_word].ilog2() as usize;

        let mut before = self.by_start[last].parent;
        let mut end = Minute(last as i32) + self.by_start[last].length - DAY;
        let (mut seen, mut own, mut shortest_gap) = (0, 0, DAY);
        for (index, mut word) in starts.into_iter().enumerate() {
            while word != 0 {
                let place = index * 64 + word.trailing_zeros() as usize;
                word &= word - 1;
                let (start, Busy { length, parent }) = (Minute(place as i32), self.by_start[place]);
                shortest_gap = shortest_gap.min(start - end);
                // Written always and kept only if it is an own gap, which spares a branch.
                self.own_gaps[own] = Busy { length: start - end, parent };
                own += usize::from(parent == before);
                (before, end, seen) = (parent, start + length, seen + 1);
            }
        }
        if shortest_gap < Minutes::ZERO || seen != activities.len() || busy.0.iter().any(|&busy| busy > SHARE)
        {
            return None;
        }
        let own_gaps = &self.own_gaps[..own];
        let wanted = totals(own_gaps.iter().copied());
        // The two rooms hold all free minutes, so at most one parent is short of room.
        let short = Parent::BOTH.into_iter().find(|&parent| busy[parent] + wanted[parent] > SHARE);
        let given_up = short.map_or(0, |parent| {
            self.sorted_gaps.clear();
            self.sorted_gaps.extend(own_gaps.iter().filter(|gap| gap.parent == parent).map(|gap| gap.length));
            self.sorted_gaps.sort_unstable();
            self.sorted_gaps.len() - fitting(self.sorted_gaps.iter().copied(), SHARE - busy[parent])
        });
        Some(seen - own + 2 * given_up)
    }
}

/// Summed in two registers: adding into an array by parent would make each step wait for the last.
fn totals(lengths: impl Iterator<Item = Busy>) -> PerParent<Minutes> {
    let (mut both, mut second) = (Minutes::ZERO, Minutes::ZERO);
    for Busy { length, parent } in lengths {
        both += length;
        second += length * parent as i32;
    }
    PerParent([both - second, second])
}
