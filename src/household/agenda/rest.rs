//! Where rest goes: as soon after its activity as someone else can have the child, or as late before it.

use itertools::{Itertools, chain};

use super::occurrence::{Occurrence, Source};
use crate::household::plan::{Children, Need, Role, Side};
use crate::time::{Minutes, Period};

/// Sleep that starts later than this after a shift is no longer the rest from it.
const LONGEST_WAIT: Minutes = Minutes(12 * 60);

/// The windows of the source at `index`, each just as long as the rest. The source's own occurrences say only
/// on which days one may open. Rests of earlier sources are in their places already.
pub fn rests(sources: &[Source], index: usize) -> Vec<Occurrence> {
    let Source { entry, occurrences: days, .. } = &sources[index];
    let (Role::Need(need), Some((side, label))) = (entry.role, &entry.rest) else { return Vec::new() };
    // Rest before is rest after, with time running backwards.
    let mirrored = |period: Period| if *side == Side::After { period } else { period.mirrored() };
    let taken = |is_wanted: &dyn Fn(usize, &Source) -> bool| {
        let wanted = sources.iter().enumerate().filter(|&(index, source)| is_wanted(index, source));
        wanted
            .flat_map(|(_, source)| &source.occurrences)
            .map(|occurrence| mirrored(occurrence.period))
            .collect::<Vec<_>>()
    };
    let away = |parent| {
        taken(&|other, Source { entry, .. }| {
            entry.role.busy_parent() == Some(parent)
                || other < index && entry.rest.is_some() && entry.role.parent() == Some(parent)
        })
    };
    let relief_from = |child| {
        let relieves = |source: &&Source| {
            source.entry.role == Role::Cover || need.at_home && source.entry.role == Role::Asleep
        };
        let periods = sources.iter().filter(relieves).flat_map(|Source { entry, occurrences, .. }| {
            let for_the_child = occurrences.iter().filter(|occurrence| occurrence.children.contains(child));
            for_the_child.map(|occurrence| mirrored(occurrence.period.widened(-entry.travel)))
        });
        Period::joined(periods.filter(|period| period.start < period.end))
    };
    let everyone = days.first().map_or(Children::NONE, |occurrence| occurrence.children);
    let relief = Period::common(everyone.iter().map(relief_from));
    let on_duty =
        [away(need.parent.partner()), taken(&|_, source| source.entry.role == Role::Duty(need.parent))]
            .concat();
    let blocked = Period::joined(chain(Period::all_without(&on_duty, &relief), away(need.parent)));
    let length = entry.span.length();
    let activities = taken(&|_, source| {
        source.entry.role.busy_parent() == Some(need.parent) && source.entry.label.matches(label.raw())
    });
    let windows = Period::joined(activities).into_iter().map(|activity| {
        let latest = activity.end + LONGEST_WAIT;
        let rooms = Period::new(activity.end, latest + length).without(&blocked);
        let room = rooms.into_iter().find(|room| room.length() * 2 >= length && room.start <= latest);
        Period::lasting(room.map_or(activity.end, |room| room.start), length)
    });
    // Of two that overlap, the one that is further from the first activity stays.
    let windows = windows.sorted().rev().dedup_by(|later, earlier| later.overlaps(*earlier)).map(mirrored);
    let windows = windows
        .filter(|window| days.iter().any(|occurrence| occurrence.period.start.day() == window.start.day()));
    let role = Role::Need(Need { steady: Some(false), ..need });
    windows.sorted().map(|period| Occurrence { entry: entry.id, role, children: everyone, period }).collect()
}
