//! JSON output: one object a line.

use itertools::{Itertools, chain};
use serde_json::{Value, json};

use super::sentences::Report;
use crate::care::{Carer, Parent, Shift};
use crate::household::agenda::{Run, RunKind};
use crate::household::explain::{Change, Harm, Offer, Offers, Wish, WishCost};
use crate::household::plan::{Balance, Entry, EntryId, Role, UserText};
use crate::household::solver::{Criterion, ExchangeCounts, FixedCare, Schedule};
use crate::text::literal;
use crate::time::{Cycle, Day, Period};

/// A plan is case 1.
pub fn schedule(case: usize, report: Report) -> String {
    let Report { plan, agenda, schedule, .. } = report;
    let shifts = schedule.shifts.iter().map(|&Shift { period: Period { start, end }, carer }| {
        let mut shift = json!({ "who": name(report, carer.parent()), "start": start.0, "end": end.0 });
        match carer {
            Carer::Clash => shift["clash"] = true.into(),
            Carer::Together => shift["together"] = true.into(),
            Carer::Parent(_) | Carer::Cover => {}
        }
        shift
    });
    let mut line = json!({ "case": case, "exchanges": schedule.counts.total });
    line["shifts"] = shifts.collect();
    line["proven"] = schedule.is_proven().into();
    // A real week's criteria are others, and depend on its neighbours.
    if report.week().is_none() {
        line["score"] = score(report);
    }
    let needs =
        schedule.placements().filter(|placement| agenda.cycle.period().contains(placement.period.start));
    line["needs"] = needs.map(|placement| activity(report, placement.entry, placement.period)).collect();
    if plan.has(|entry| entry.role == Role::Cover) {
        line["runs"] = agenda.childcare.runs.iter().map(|&one_run| run(report, one_run)).collect();
    }
    with_the_week(line, report)
}

pub fn explanation(case: usize, report: Report, costs: &[WishCost], offers: &Offers) -> String {
    let (mut fixes, mut options) = (Vec::new(), Vec::new());
    for Offer { change, schedule, .. } in &offers.list {
        let (Some(mut fields), harm) = (change_fields(report, change, schedule), Harm::of(schedule)) else {
            continue;
        };
        let is_a_fix = match change {
            Change::Move(..) => harm < Harm::of(report.schedule),
            _ => matches!(change, Change::Longest(_) | Change::NightsInTurn),
        };
        for (key, minutes) in [("clash", harm.clash), ("shortfall", harm.shortfall), ("miss", harm.miss)]
            .iter()
            .filter(|_| is_a_fix)
        {
            fields[key] = minutes.0.into();
        }
        if is_a_fix { &mut fixes } else { &mut options }.push(fields);
    }
    options.sort_by_key(|option| option["exchanges"].as_u64());
    let fixed = FixedCare::of(report.agenda).exchanges();
    let split = costs.iter().find(|cost| cost.wish == Wish::Split);
    let line = json!({
        "case": case,
        "exchanges": report.schedule.counts.total,
        "forced": split.and_then(|cost| cost.exchanges_without).unwrap_or(fixed),
        "fixed": fixed,
        "options": options,
        "fixes": fixes,
        "proven": report.schedule.is_proven(),
        "wishes": Value::from_iter(costs.iter().map(|&cost| wish(report, cost))),
    });
    with_the_week(line, report)
}

/// The whole line, with what a real week adds to it.
fn with_the_week(mut line: Value, report: Report) -> String {
    if let Some(week) = report.week() {
        let usual = report.schedule.surroundings.as_ref().map_or(&[][..], |around| &around.usual.shifts);
        let on = |day: Day, shifts: &[Shift]| {
            shifts.iter().filter_map(|shift| shift.within(day.period())).collect_vec()
        };
        let days = Cycle::Week.days().filter(|&day| on(day, &report.schedule.shifts) != on(day, usual));
        let busy = report.agenda.occurrences_with(|role| role.busy_parent().is_some());
        let busy = busy.filter_map(|occurrence| {
            Some((occurrence.period.overlap(report.agenda.cycle.period())?, occurrence.entry))
        });
        line["week"] = week.monday().to_string().into();
        line["changed"] = days.map(|day| week.on(day.weekday()).to_string()).collect();
        line["busy"] = busy.sorted().map(|(period, entry)| activity(report, entry, period)).collect();
    }
    if let Some(Balance { minutes, turns }) = report.balance() {
        let turns = Value::from_iter(turns.iter().map(|turn| (&turn.name, turn.windows)));
        line["balance"] = json!({ "minutes": minutes.0, "turns": turns });
    }
    literal(&line) + "\n"
}

fn run(report: Report, run: Run) -> Value {
    json!({
        "kind": if run.kind == RunKind::DropOff { "drop-off" } else { "pick-up" },
        "who": name(report, report.carer_of(run).parent()),
        "child": report.plan.settings.children.name(run.child).map(UserText::raw),
        "label": report.entry(run.cover).label.raw(),
        "at": run.at.0,
    })
}

/// What the parents must decide between them is not for programs.
fn change_fields(report: Report, change: &Change, schedule: &Schedule) -> Option<Value> {
    let ExchangeCounts { total: exchanges, at_night, .. } = schedule.counts;
    Some(match change {
        Change::Slack(slack) => json!({ "kind": "slack", "minutes": slack.0, "exchanges": exchanges }),
        Change::Longest(limit) => json!({ "kind": "longest", "minutes": limit.0, "exchanges": exchanges }),
        Change::NightsInTurn => json!({ "kind": "nights_in_turn", "exchanges": exchanges }),
        Change::QuietFirst => json!({ "kind": "quiet_first", "exchanges": exchanges, "night": at_night }),
        Change::Move(activity, by) => json!({
            "kind": "move",
            "who": name(report, activity.role.parent()),
            "start": activity.span.start().0,
            "end": activity.span.end().0,
            "by": by.0,
            "exchanges": exchanges,
        }),
        Change::TimeOff(_) | Change::Afresh { .. } | Change::CallItEven => return None,
    })
}

fn wish(report: Report, cost: WishCost) -> Value {
    let mut wish = match cost.wish {
        Wish::Entry(id) => match (report.entry(id).role.parent(), report.entry(id).label.raw()) {
            (None, label) => json!({ "kind": "turn", "label": label }),
            (who, label) => json!({ "kind": "need", "who": name(report, who), "label": label }),
        },
        Wish::Shortest => json!({ "kind": "shortest" }),
        Wish::Longest => json!({ "kind": "longest" }),
        Wish::Split => json!({ "kind": "split" }),
        Wish::Agreed => json!({ "kind": "agreed" }),
    };
    let with = report.schedule.counts.total as i64;
    wish["adds"] = cost.exchanges_without.map(|without| with - without as i64).into();
    wish
}

/// The counts of the criteria that the usual week has.
fn score(report: Report) -> Value {
    use Criterion::*;

    let all = chain!(
        Criterion::WISHES,
        [Exchanges, Night, OffTarget, Roughness],
        report.plan.agreed.as_ref().map(|_| Disturbance)
    );
    all.map(|criterion| (<&str>::from(criterion), report.schedule.outcome.score[criterion])).collect()
}

fn activity(report: Report, entry: EntryId, Period { start, end }: Period) -> Value {
    let Entry { role, label, .. } = report.entry(entry);
    json!({ "who": name(report, role.parent()), "label": label.raw(), "start": start.0, "end": end.0 })
}

fn name(report: Report<'_>, parent: Option<Parent>) -> Option<&str> {
    parent.map(|parent| report.plan.settings.names[parent].raw())
}
