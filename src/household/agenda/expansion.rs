//! From entries to their occurrences: along some dates, and from there round the circle of a usual week.

use super::extras::worked_in;
use super::occurrence::{Occurrence, Source};
use crate::household::plan::{Entry, Plan};
use crate::time::{Cycle, DAY, Date, Dates, Period, Repeat, Week};

/// Each entry comes with whether it is a calendar's event. The second list has the sleep of any sleep in turns.
pub fn laid_out<'a>(
    entries: impl Iterator<Item = (&'a Entry, bool)>,
    dates: Dates,
    starts_on: fn(&Repeat, Date) -> bool,
    plan: &Plan,
) -> [Vec<Occurrence>; 2] {
    let everyone = plan.settings.children.everyone();
    let sources = entries.map(|(entry, is_an_event)| {
        let possible = Occurrence::possible(entry, dates.widened(1), dates.first);
        let children = entry.children.among(everyone);
        let occurrences = possible.filter_map(|(date, occurrence)| {
            starts_on(&entry.repeat, date).then_some(Occurrence { children, ..occurrence })
        });
        Source { entry, is_an_event, occurrences: occurrences.collect() }
    });
    worked_in(sources.collect())
}

/// Those of a week, with its Sunday running into its own Monday.
///
/// On a rota, the Monday after is not like this one. So a night shift that the week before lacks is cut off at
/// midnight, and the end of one that only the week before has is kept.
pub fn round_a_circle(occurrences: &[Occurrence], plan: &Plan) -> Vec<Occurrence> {
    let week = Cycle::Week.period();
    let of_each_entry = occurrences.chunk_by(|one, next| one.entry == next.entry).flat_map(|all| {
        let comes_again = move |period: Period, by| all.iter().any(|other| other.period == period.moved(by));
        all.iter().filter_map(move |&occurrence| {
            let (Period { start, end }, is_rest) = (occurrence.period, || {
                plan.entry(occurrence.entry).is_some_and(|entry| entry.rest.is_some())
            });
            let period = match (week.contains(start), occurrence.role.has_windows()) {
                _ if week.holds(occurrence.period) => occurrence.period,
                (true, _) if comes_again(occurrence.period, -Week::LENGTH) => {
                    Period::new(start, end.min(start + Week::LENGTH))
                }
                (true, true) => Some(occurrence.period).filter(|_| !is_rest())?,
                (false, false) if comes_again(occurrence.period, Week::LENGTH) => return None,
                (_, false) => occurrence.period.overlap(week)?,
                (false, true) => return None,
            };
            Some(Occurrence { period, ..occurrence })
        })
    });
    of_each_entry.collect()
}

/// Whether a usual week is the same day seven times, with no turn and no need that takes a week to play out.
pub fn is_daily(occurrences: &[Occurrence], plan: &Plan) -> bool {
    occurrences.chunk_by(|one, next| one.entry == next.entry).all(|all| {
        let (a_day, later) = (all.len() / 7, &all[all.len() / 7..]);
        all.len() == 7 * a_day
            && all.iter().zip(later).all(|(occurrence, next)| {
                Occurrence { period: occurrence.period.moved(DAY), ..*occurrence } == *next
            })
            && !plan.entry(all[0].entry).is_some_and(Entry::is_weekly)
    })
}
