//! The greedy's proof, for someone who has never seen it: first why no schedule has fewer exchanges, and
//! then why one has that many.

use std::iter;

use itertools::{Itertools, chain};

use super::case::Activity;
use super::proof::{Budget, Proof};
use super::schedule::Schedule;
use crate::care::{Parent, Shift};
use crate::chart::Paragraph;
use crate::text::{counted, pad};
use crate::time::{Clock, Cycle, DAY, Minute, Minutes, Period};

/// A longer list of gaps is folded.
const MOST_ROWS: usize = 8;
/// Of the gaps that fit, the last ones show how near the 720 minutes are to spent.
const LAST_THAT_FIT: usize = 2;

/// "2 forced + 2 × 2 gaps given up".
pub fn sum(proof: &Proof) -> String {
    match proof.given_up() {
        0 => format!("{} forced, no gap given up", proof.forced()),
        gaps => format!("{} forced + 2 × {} given up", proof.forced(), counted(gaps, "gap")),
    }
}

/// The count and its sum come first.
pub fn paragraphs(activities: &[Activity], schedule: &Schedule, clock: Clock) -> Vec<Paragraph> {
    let Some(proof) = &Proof::of(activities) else {
        let reason = "Nobody is busy, but each parent must have a share: one exchange there and one back.";
        return vec![Paragraph::strong("2 exchanges: none forced."), reason.into()];
    };
    let headline = Paragraph::strong(format!("{}: {}.", counted(proof.exchanges(), "exchange"), sum(proof)));
    let premise = "While one parent is busy, the other is on duty. So the only choices lie in the gaps between \
                   activities, round the clock.";
    let own_gaps = "A gap between two activities of one parent is the other's own gap: they are on duty at both ends. \
                    It is free if they keep all of it, and otherwise costs 2, one exchange there and one back.";
    let [first, second] = Parent::BOTH.map(|parent| budget_lines(clock, parent, &proof.budgets[parent]));
    let conclusion = conclusion(proof, &schedule.in_gaps_given_up(activities));
    let parts =
        [vec![premise.into()], forced_lines(clock, proof), vec![own_gaps.into()], first, second, conclusion];
    chain([headline], Paragraph::set_apart(parts)).collect()
}

fn forced_lines(clock: Clock, proof: &Proof) -> Vec<Paragraph> {
    let gaps = &proof.mixed_gaps;
    if gaps.is_empty() {
        return vec!["Only one parent is ever busy, which forces no exchange.".into()];
    }
    let count = gaps.len();
    let opening =
        format!("A gap between activities of different parents forces an exchange. There are {count}:");
    if count > MOST_ROWS {
        return vec![
            format!("{opening} {}.", gaps.iter().map(|gap| times(clock, gap.period)).join(", ")).into(),
        ];
    }
    let rows = gaps.iter().map(|gap| {
        let [from, to] = [gap.from, gap.from.partner()].map(Parent::default_name);
        format!("{}  {from} to {to}{}", row_start(clock, gap.period), midnight_mark(gap.period))
    });
    iter::once(opening).chain(rows).map(Paragraph::from).collect()
}

fn budget_lines(clock: Clock, parent: Parent, budget: &Budget) -> Vec<Paragraph> {
    let (name, partner) = (parent.default_name(), parent.partner().default_name());
    let (forced, left) = (budget.forced.0, budget.left().0);
    let rest = match budget.own_gaps.len() {
        0 => format!(". {name} has no own gaps."),
        _ => " for own gaps, shortest first:".into(),
    };
    let opening =
        format!("{name} has 720 minutes. {partner}'s activities take {forced}, which leaves {left}{rest}");
    let is_folded = budget.own_gaps.len() > MOST_ROWS && budget.kept > 2 * LAST_THAT_FIT;
    let (mut lines, folded) = (vec![opening.into()], if is_folded { budget.kept - LAST_THAT_FIT } else { 0 });
    let mut total = Minutes::ZERO;
    for (index, &gap) in budget.own_gaps.iter().enumerate() {
        total += gap.length();
        let verdict = match index < budget.kept {
            true if total == budget.left() && index + 1 == budget.kept => "fits exactly",
            true => "fits",
            false => "does not fit: +2",
        };
        let start = row_start(clock, gap);
        if index + 1 == folded {
            let shortest = pad(&format!("  the {folded} shortest"), start.chars().count());
            lines.push(format!("{shortest}  total {:>4}  all fit", total.0).into());
        } else if index >= folded {
            let text = format!("{start}, total {:>4}  {verdict}{}", total.0, midnight_mark(gap));
            lines.push(Paragraph { text, stands_out: index >= budget.kept });
        }
    }
    lines
}

/// `shown` are the shifts that the schedule has in gaps that were given up.
fn conclusion(proof: &Proof, shown: &[Shift]) -> Vec<Paragraph> {
    let total = proof.exchanges();
    let fewest = match proof.given_up() {
        0 => format!("Every own gap fits, so the {total} forced are all it takes."),
        _ => format!(
            "If any gaps fit, as many of the shortest do. So no schedule has fewer than {} = {total}.",
            sum(proof)
        ),
    };
    let [first, second] = Parent::BOTH.map(|parent| proof.budgets[parent].settled().count());
    let rest = match DAY.count() - first - second {
        0 => "That is the whole day.".into(),
        minutes => format!(
            "What is left, {}, lies in gaps that have their exchanges anyway, and moving those divides it in any way.",
            counted(minutes, "minute")
        ),
    };
    let mut reached = format!(
        "And {total} can be reached. With the gaps that fit, Cameron has {first} minutes and Jamie {second}, \
     so neither has too many. {rest}"
    );
    let given_up: Vec<_> =
        proof.budgets.0.iter().flat_map(|budget| &budget.own_gaps[budget.kept..]).collect();
    let is_elsewhere = |shift: &Shift| !given_up.iter().any(|&&gap| Cycle::Day.overlaps(gap, shift.period));
    if shown.iter().any(is_elsewhere) {
        reached += " The schedule shown gives up as many gaps but not the same ones, to put its exchanges at better times.";
    }
    vec![fewest.into(), Paragraph::default(), reached.into()]
}

fn row_start(clock: Clock, gap: Period) -> String {
    format!("  {} {:>4} min", pad(&times(clock, gap), clock.span_width()), gap.length().0)
}

pub(super) fn times(clock: Clock, gap: Period) -> String {
    if gap.start == gap.end { format!("at {}", clock.time(gap.start)) } else { clock.span(gap.span()) }
}

/// For the gap from the day's last activity to its first, which is the one that solutions forget.
fn midnight_mark(gap: Period) -> &'static str {
    if gap.start == Minute::MIDNIGHT || gap.end >= Minute::END_OF_DAY { " (across midnight)" } else { "" }
}
