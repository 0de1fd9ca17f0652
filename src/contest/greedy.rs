//! The fewest exchanges of a contest case, without its schedule. docs/solver.md has the proof.

use std::io::BufRead;

use super::case::{Activity, SHARE};
use super::gaps::{GapFinder, Gaps, totals};
use super::proof::fitting;
use super::reader;
use crate::care::Parent;
use crate::text::Problem;
use crate::time::Minutes;

/// Every case's fewest exchanges, and perhaps a warning. Memory grows only with the answers. `each` is
/// shown each case.
pub fn contest_answers(
    input: impl BufRead,
    mut each: impl FnMut(&[Activity]),
) -> Result<(Vec<usize>, Option<Problem>), Problem> {
    let (mut answers, mut greedy) = (Vec::new(), Greedy::default());
    let warning = reader::read(input, |case, gaps| {
        answers.push(greedy.exchanges(&gaps.ok_or_else(|| case.fault())?));
        each(&case.activities);
        Ok(())
    })?;
    Ok((answers, warning))
}

/// The fewest exchanges of one case. None if it is not valid.
pub fn fewest_exchanges(activities: &[Activity]) -> Option<usize> {
    GapFinder::default().gaps(activities).map(|gaps| Greedy::default().exchanges(&gaps))
}

/// Scratch space that serves one case after another.
#[derive(Default)]
struct Greedy {
    sorted_gaps: Vec<Minutes>,
}

impl Greedy {
    fn exchanges(&mut self, &Gaps { busy, mixed, own }: &Gaps) -> usize {
        if mixed == 0 && own.is_empty() {
            // Nobody is busy, and each parent still takes half of the day.
            return 2;
        }
        let wanted = totals(own.iter().copied());
        // The parents' room adds up to all the free minutes, so at most one of them is short of room.
        let short = Parent::BOTH.into_iter().find(|&parent| busy[parent] + wanted[parent] > SHARE);
        let given_up = short.map_or(0, |parent| {
            self.sorted_gaps.clear();
            self.sorted_gaps.extend(own.iter().filter(|gap| gap.parent == parent).map(|gap| gap.length));
            self.sorted_gaps.sort_unstable();
            self.sorted_gaps.len() - fitting(self.sorted_gaps.iter().copied(), SHARE - busy[parent])
        });
        mixed + 2 * given_up
    }
}
