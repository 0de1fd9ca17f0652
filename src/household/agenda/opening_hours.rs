//! Cover that is `open` for longer than the family wants it takes the children for as long as both parents are busy.

use super::occurrence::{Occurrence, Source};
use crate::care::PerParent;
use crate::household::plan::{Child, Role};
use crate::time::{Minute, Minutes, Period};

/// The periods of the cover at `index`, each as long as it must be. `closed` gives a child's time off from it.
pub fn lengthened(
    sources: &[Source],
    index: usize,
    closed: impl Fn(Child) -> Vec<Period>,
) -> Vec<Occurrence> {
    let Source { entry, occurrences, .. } = &sources[index];
    let Some(open) = entry.open else { return occurrences.clone() };
    let all = || sources.iter().flat_map(|source| &source.occurrences);
    let taken = |is_wanted: &dyn Fn(&Occurrence) -> bool| {
        Period::joined(all().filter(|occurrence| is_wanted(occurrence)).map(|occurrence| occurrence.period))
    };
    let busy =
        PerParent::from_fn(|parent| taken(&|occurrence| occurrence.role.busy_parent() == Some(parent)));
    let both_busy = Period::common(busy.0.clone());
    let before = open.start().until(entry.span.start());
    let after = open.length() - before - entry.span.length();
    let lengthen = |&cover: &Occurrence| {
        let is_other_cover = |other: &Occurrence| other.role == Role::Cover && other.entry != entry.id;
        let elsewhere = |child| taken(&|other| is_other_cover(other) && other.children.contains(child));
        let alone = Period::all_without(&both_busy, &Period::common(cover.children.iter().map(elsewhere)));

        let closed = Period::joined(cover.children.iter().flat_map(&closed));
        let rooms = Period::new(cover.period.start - before, cover.period.end + after).without(&closed);
        let room = rooms.into_iter().find(|room| room.holds(cover.period)).unwrap_or(cover.period);

        let forwards = Commitments { busy: busy.clone(), alone, travel: entry.travel };
        let end = forwards.pick_up(cover.period.end, room.end);
        // A drop-off is a pick-up with time running backwards.
        let start = forwards.mirrored().pick_up(cover.period.mirrored().end, room.mirrored().end);
        Occurrence { period: Period::new(Minute(-start.0), end), ..cover }
    };
    occurrences.iter().map(lengthen).collect()
}

struct Commitments {
    busy: PerParent<Vec<Period>>,
    /// When the children would be with nobody.
    alone: Vec<Period>,
    travel: Minutes,
}

impl Commitments {
    fn mirrored(&self) -> Self {
        let mirrored = |periods: &Vec<Period>| periods.iter().rev().map(|period| period.mirrored()).collect();
        Self { busy: PerParent(self.busy.0.each_ref().map(mirrored)), alone: mirrored(&self.alone), ..*self }
    }

    /// The earliest time from `wanted` to `latest` of those that leave the least clash.
    fn pick_up(&self, wanted: Minute, latest: Minute) -> Minute {
        let around = Period::new(wanted, latest).widened(self.travel);
        let busy = self.busy.0.iter().flat_map(|busy| around.among(busy));
        let times = busy.map(|busy| (busy.end + self.travel).clamp(wanted, latest)).chain([wanted, latest]);
        let clash = |at: Minute| -> Minutes {
            let journey = Period::new(at, at).widened(self.travel);
            let nobody_can_go = self.busy.0.iter().all(|busy| journey.meets(busy));
            journey.length() * nobody_can_go.into()
                + Period::new(journey.end, around.end).minutes_in(&self.alone)
        };
        times.min_by_key(|&at| (clash(at), at)).unwrap_or(wanted)
    }
}
