//! The count alone for a contest case, built for speed: no sorting of activities, no allocation.

use crate::plan::{Parent, PerParent};
use crate::time::{DAY, Minute, Minutes, Period};

/// Each parent's minutes on duty in a contest case.
pub const SHARE: Minutes = Minutes(720);

const MINUTES: usize = DAY.0 as usize;

/// A time within one day when `parent` is busy.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Activity {
    pub parent: Parent,
    pub period: Period,
}

/// Scratch space that serves one case after another.
pub struct Greedy {
    /// Only the slots whose minute starts an activity of the present case mean anything.
    by_start: [Activity; MINUTES],
    /// The gaps between two activities of the same parent.
    own_gaps: PerParent<[Minutes; MINUTES]>,
}

impl Default for Greedy {
    fn default() -> Self {
        Self { by_start: [Activity::default(); MINUTES], own_gaps: PerParent([[Minutes::ZERO; MINUTES]; 2]) }
    }
}

impl Greedy {
    /// The fewest exchanges; `None` if activities overlap or a parent is busy for over 720 minutes.
    pub fn exchanges(&mut self, activities: &[Activity]) -> Option<usize> {
        let mut starts = [0_u64; MINUTES.div_ceil(64)];
        let mut busy = PerParent([Minutes::ZERO; 2]);
        for activity in activities {
            let start = activity.period.start.index();
            starts[start / 64] |= 1 << (start % 64);
            self.by_start[start] = *activity;
            busy[activity.parent] += activity.period.length();
        }
        let Some(last_word) = starts.iter().rposition(|&word| word != 0) else { return Some(2) };
        let last = self.by_start[last_word * 64 + starts[last_word].ilog2() as usize];

        let (mut before, mut end): (Parent, Minute) = (last.parent, last.period.end - DAY);
        let (mut seen, mut overlap) = (0, false);
        let mut own_count = PerParent([0; 2]);
        for (index, mut word) in starts.into_iter().enumerate() {
            while word != 0 {
                let Activity { parent, period } = self.by_start[index * 64 + word.trailing_zeros() as usize];
                word &= word - 1;
                overlap |= period.start < end;
                // Written always and kept only if it is an own gap, which spares a branch.
                self.own_gaps[parent][own_count[parent]] = period.start - end;
                own_count[parent] += usize::from(parent == before);
                (before, end, seen) = (parent, period.end, seen + 1);
            }
        }
        if overlap || seen != activities.len() || busy.0.iter().any(|&busy| busy > SHARE) {
            return None;
        }
        let given_up = Parent::BOTH.map(|parent| {
            let (gaps, room) = (&mut self.own_gaps[parent][..own_count[parent]], SHARE - busy[parent]);
            if gaps.iter().copied().sum::<Minutes>() <= room {
                return 0;
            }
            gaps.sort_unstable();
            gaps.len() - fitting(gaps.iter().copied(), room)
        });
        Some(seen - own_count.0.iter().sum::<usize>() + 2 * given_up.iter().sum::<usize>())
    }
}

/// How many of `gaps`, taken in order, fit in `room`.
pub(super) fn fitting(gaps: impl Iterator<Item = Minutes>, room: Minutes) -> usize {
    let mut total = Minutes::ZERO;
    let fits = |&gap: &Minutes| {
        total += gap;
        total <= room
    };
    gaps.take_while(fits).count()
}
