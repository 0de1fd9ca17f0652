//! Trade-offs in sentences.

use itertools::{Itertools, chain};

use super::sentences::{Report, grouped};
use crate::care::{Parent, Shift};
use crate::household::explain::{Change, Harm, Offer, Offers, has_one_offs};
use crate::household::solver::Schedule;
use crate::text::{counted, listed, or_none};
use crate::time::{DAY, Days, Minutes, Period};

/// One offer, against the schedule in `report`: what to do, what it mends, and its price.
pub fn offer(report: Report, Offer { change, schedule: after, .. }: &Offer) -> String {
    let action = match change {
        Change::Slack(slack) => {
            let period = report.agenda.rules.split_over;
            format!("Let one of you do up to {} more than a fair share in a {period}", slack.in_short())
        }
        Change::Move(activity, by) => {
            let direction = if *by < Minutes::ZERO { "earlier" } else { "later" };
            let always =
                report.week().filter(|_| activity.repeat.date.is_none()).map_or("", |_| " in every week");
            let (name, times) =
                (report.activity(activity), report.clock.span(activity.span.period().moved(*by).span()));
            format!("Move {name} {} {direction}{always}, to {times}", by.abs().in_short())
        }
        Change::QuietFirst => "Keep the nights quiet".into(),
        Change::Longest(limit) => format!("Allow up to {} without a break", limit.in_short()),
        Change::NightsInTurn => "Take the nights in turns".into(),
        Change::TimeOff(shifts) => return time_off(report, shifts),
        Change::Afresh { saves, saves_at_night, moved, .. } => {
            let saving = match (saves, saves_at_night) {
                (0, 0) => "no exchange".into(),
                (0, _) => format!("{} at night", counted(*saves_at_night, "exchange")),
                _ => counted(*saves, "exchange"),
            };
            let moved = moved.in_short();
            return format!(
                "Plan every week afresh, and agree to that: it saves {saving}, and moves {moved} a week."
            );
        }
        Change::CallItEven => {
            let sunday = report.day_name(after.cycle.period().end - DAY);
            return format!(
                "Call it even up to {sunday}, and forget that {}.",
                report.debts().unwrap_or_default()
            );
        }
    };
    let nights_of =
        |parent| format!("{} for {}", after.nights_a_week(parent, report.agenda.rules), report.name(parent));
    let nights = (*change == Change::NightsInTurn).then(|| Parent::BOTH.map(nights_of).join(" and "));
    let mut effects = chain!(nights, harm_changes(report.schedule, after), price(report.schedule, after));
    format!("{action}: {}.", effects.join(", "))
}

/// What the choice of who stays home should go by, if that is among the offers.
pub fn time_off_so_far(report: Report, offers: &Offers) -> Option<String> {
    let so_far = offers.time_off_so_far?;
    let [first, second] = Parent::BOTH.map(|parent| {
        let taken = if so_far[parent] == Minutes::ZERO { "none".into() } else { so_far[parent].in_short() };
        format!("{} {taken}", report.name(parent))
    });
    Some(format!("Time off for {} in the last twelve months: {first}, {second}.", report.the_children()))
}

fn time_off(report: Report, shifts: &[Shift]) -> String {
    let takers = grouped(shifts.iter().filter_map(|shift| Some((shift.carer.parent()?, shift.period))));
    let dates = shifts.iter().map(|shift| report.day_name(shift.period.start)).dedup().collect_vec();
    let takes = |(parent, periods): &(Parent, Vec<Period>)| {
        let missed = periods.iter().flat_map(|&period| report.activities_during(*parent, period));
        let missed = listed(&missed.map(|entry| report.label(entry)).unique().take(2).collect_vec());
        let what =
            match Days::of(periods.iter().map(|period| report.agenda.cycle.day_at(period.start).weekday())) {
                Some(days) if dates.len() > 1 => format!("time off {missed} on {}", days.in_short()),
                _ => format!(
                    "{} off {missed}",
                    listed(&periods.iter().map(|&period| report.times(period)).collect_vec())
                ),
            };
        format!("{} takes {what}", report.name(*parent))
    };
    let heading = match (&dates[..], takers.len() > 1) {
        ([date], false) => date.clone(),
        ([date], true) => format!("{date}, half each"),
        (_, false) => "Each day".into(),
        (_, true) => "Each day, in turns".into(),
    };
    format!("{heading}: {}.", takers.iter().map(takes).join(", and "))
}

fn harm_changes(before: &Schedule, after: &Schedule) -> Vec<String> {
    let (laps, old, new) =
        ((after.cycle.length().0 / before.cycle.length().0).max(1), Harm::of(before), Harm::of(after));
    let kinds = [
        (old.clash, new.clash, "no clash", "the clash lasts"),
        (old.shortfall, new.shortfall, "every need met", "needs fall short by"),
        (old.miss, new.miss, "a fair split", "the split is missed by"),
    ];
    let change = |(old, new, mended, kind): (Minutes, Minutes, &str, &str)| match (old * laps, new) {
        (old, new) if old == new => None,
        (_, Minutes::ZERO) => Some(mended.into()),
        (Minutes::ZERO, _) => Some(format!("but {kind} {}", new.in_short())),
        (old, _) => Some(format!("{kind} {} instead of {}", new.in_short(), old.in_short())),
    };
    kinds.into_iter().filter_map(change).collect()
}

/// Says what an offer costs in exchanges, and in night exchanges if those change.
fn price(before: &Schedule, after: &Schedule) -> Vec<String> {
    let a_week = if after.cycle != before.cycle { " a week" } else { "" };
    let count = match after.exchanges_beyond(before) {
        0 => "the same number of exchanges".into(),
        more => {
            counted(more.unsigned_abs(), if more > 0 { "more exchange" } else { "fewer exchange" }) + a_week
        }
    };
    let old = before.counts.at_night * after.cycle.days().count() / before.cycle.days().count();
    let new = after.counts.at_night;
    chain([count], (old != new).then(|| format!("{} at night instead of {}", or_none(new), or_none(old))))
        .collect()
}

/// What to say of the trade-offs that were looked for and are not offered.
pub fn none_found(report: Report, Offers { list: offered, has_gaps, .. }: &Offers) -> Vec<String> {
    if has_one_offs(report.agenda) {
        return vec!["This week has one-offs, so changes to every week are not offered in it.".into()];
    }
    if *has_gaps {
        return vec!["This plan is too complex to try every change, so there may be more.".into()];
    }
    let (before, is_a_draft) = (report.schedule, report.plan.agreed.is_none());
    let lessens = |figure: &dyn Fn(&Schedule) -> isize| {
        offered.iter().any(|offer| figure(&offer.schedule) < figure(before))
    };
    let mut notes = Vec::new();
    if !is_a_draft && !offered.iter().any(|offer| matches!(offer.change, Change::Afresh { .. })) {
        notes.push("Planning afresh would give what is agreed.".into());
    }
    if before.has_clash() && !lessens(&|schedule| Harm::of(schedule).clash.0 as isize) {
        notes.push("No small move helps with the clash. It needs someone else to have the child, or a shorter activity.".into());
    }
    if is_a_draft && !lessens(&|schedule| schedule.exchanges_beyond(before)) {
        notes.push("None of the small changes that were tried saves an exchange.".into());
    }
    if is_a_draft && before.counts.at_night > 0 && !lessens(&|other| other.counts.at_night as isize) {
        notes.push("As things stand, no schedule has fewer exchanges at night.".into());
    }
    notes
}
