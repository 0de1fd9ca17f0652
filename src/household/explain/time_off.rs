//! Who stays home when nobody has the children, and how often each parent has done so.

use std::collections::BTreeSet;
use std::iter::zip;

use itertools::{Itertools, chain};

use crate::care::{Parent, PerParent, Shift};
use crate::household::agenda::{Agenda, Amendment};
use crate::household::explain::Change;
use crate::household::plan::{Entry, List, Plan, Role, UserText};
use crate::household::weeks::Solution;
use crate::time::{DAY, Date, Dates, Minutes, Period, QUARTER_HOUR};

/// The label of the time off that an offer adds.
const LABEL: &str = "childcare";
const DAYS_REMEMBERED: i32 = 365;

/// One parent takes the time off, or the other does, or they share it. That is offered for all of the week's
/// clashes at once, and for its first date with one. The parent who has taken less `so_far` comes first.
pub fn ways_out(now: &Solution, so_far: PerParent<Minutes>) -> Vec<Change> {
    let clashes = now.schedule.clashes().collect_vec();
    let mut parents = Parent::BOTH;
    parents.sort_by_key(|&parent| so_far[parent]);
    let by_date = clashes.chunk_by(|one, next| one.start.day() == next.start.day()).collect_vec();
    let taking = |parent: Parent, clashes: &[Period]| {
        clashes.iter().map(|&period| Shift { period, carer: parent.into() }).collect_vec()
    };
    let in_turns =
        zip(parents.into_iter().cycle(), &by_date).flat_map(|(parent, of_a_date)| taking(parent, of_a_date));
    let for_all = chain([in_turns.collect()], parents.map(|parent| taking(parent, &clashes)));
    let for_the_first = chain(parents.map(|parent| taking(parent, by_date[0])), half_each(now, by_date[0]));
    let all = for_all.filter(|_| by_date.len() > 1).chain(for_the_first);
    // Nobody comes home for some hours in the middle of a trip, so any such way comes last.
    let cuts_a_trip = |shift: &Shift| {
        let busy = shift.carer.parent().map_or(&[][..], |parent| now.agenda.busy(parent));
        shift.period.among(busy).iter().any(|busy| busy.length() > DAY)
    };
    all.sorted_by_key(|shifts| shifts.iter().any(cuts_a_trip)).map(Change::TimeOff).collect()
}

/// The plan in which the parents are free for `shifts`, if it can hold that.
pub fn taken(now: &Solution, shifts: &[Shift]) -> Option<Plan> {
    let mut amendment = Amendment::new(&now.plan, now.agenda.cycle, now.plan.next_id());
    for shift in shifts {
        free(now, shift.carer.parent()?, shift.period, &mut amendment);
    }
    amendment.finish().ok()
}

/// What each parent's time off has taken from their activities, in the twelve months up to the end of this week.
/// It counts if it was taken through an offer, or on a date on which the children had time off too.
pub fn taken_for_the_children(Solution { plan, agenda, .. }: &Solution) -> PerParent<Minutes> {
    let last = agenda.week.dates().last;
    let year = Dates { first: last.plus(1 - DAYS_REMEMBERED), last };
    let dates_of = |is_wanted: &dyn Fn(&Entry) -> bool| -> BTreeSet<Date> {
        let entries = plan.entries().iter().filter(|entry| entry.is_one_off() && is_wanted(entry));
        entries.flat_map(|entry| year.iter().filter(|&date| entry.repeat.starts_on(date))).collect()
    };
    let for_the_children = dates_of(&|entry| {
        entry.role == Role::Off(List::Child) || entry.role.is_off() && entry.label.matches(LABEL)
    });
    PerParent::from_fn(|parent| {
        let is_theirs = |entry: &Entry| entry.role == Role::Off(parent.into());
        let mut without = plan.clone();
        plan.entries_where(|entry| entry.is_one_off() && is_theirs(entry))
            .for_each(|off| without.remove(off.id));
        let busy = |plan: &Plan, date: Date| {
            Period::WHOLE_DAY.minutes_in(Agenda::on(plan, &agenda.events.calendars, date.into()).busy(parent))
        };
        (&dates_of(&is_theirs) & &for_the_children)
            .into_iter()
            .map(|date| busy(&without, date) - busy(plan, date))
            .sum()
    })
}

/// Whoever became busy later takes the first half, so that each can still do some hours in one go.
fn half_each(now: &Solution, clashes: &[Period]) -> Option<Vec<Shift>> {
    let minutes: Vec<_> = clashes.iter().flat_map(|clash| clash.minutes()).collect();
    let middle = *minutes.get(minutes.len() / 2)?;
    let middle = Some(middle - Minutes(middle.0 % QUARTER_HOUR.0)).filter(|&middle| middle > minutes[0])?;
    let busy_from =
        |&parent: &Parent| clashes[0].among(now.agenda.busy(parent)).first().map(|busy| busy.start);
    let first = Parent::BOTH.into_iter().rev().max_by_key(busy_from)?;
    let halves = clashes.iter().flat_map(|&Period { start, end }| {
        [(first, Period::new(start, end.min(middle))), (first.partner(), Period::new(start.max(middle), end))]
    });
    let halves = halves.map(|(parent, period)| Shift { period, carer: parent.into() });
    Some(halves.filter(|shift| shift.period.start < shift.period.end).collect())
}

/// Plain time off takes work away. Anything else must be named, or if it has no label, cut.
fn free(Solution { plan, agenda, .. }: &Solution, parent: Parent, period: Period, amendment: &mut Amendment) {
    let is_in_the_way =
        |entry: &&Entry| entry.role.busy_parent() == Some(parent) && agenda.touches(entry.id, period);
    let (work, others): (Vec<_>, Vec<_>) =
        plan.entries().iter().filter(is_in_the_way).partition(|entry| entry.is_work());
    let (unlabelled, labelled): (Vec<_>, Vec<_>) =
        others.into_iter().partition(|entry| entry.label.is_empty());
    unlabelled.iter().for_each(|entry| amendment.cut(entry.id, &[period]));
    let has_work = !work.is_empty() || agenda.events.list.iter().any(|event| is_in_the_way(&&event.entry));
    let labels = labelled.iter().map(|entry| entry.label.clone()).sorted().dedup().collect_vec();
    for of in chain(has_work.then(Vec::new), (!labels.is_empty()).then_some(labels)) {
        amendment.add(Role::Off(parent.into()), UserText::cut(LABEL), period, of);
    }
}
