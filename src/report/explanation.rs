//! Why a schedule has its number of exchanges, in sentences.

use unicode_width::UnicodeWidthStr;

use super::sentences::Report;
use crate::explain::{Proof, Reasons, Room, Why, Wish, WishCost};
use crate::plan::{Parent, Role};
use crate::solver::Demand;
use crate::text::{counted, or_none, pad};
use crate::time::Minutes;

/// A paragraph or a table's row. An empty one sets paragraphs apart.
pub struct Paragraph {
    pub text: String,
    /// The answer, or something that costs exchanges.
    pub stands_out: bool,
}

impl From<String> for Paragraph {
    fn from(text: String) -> Self {
        Self { text, stands_out: false }
    }
}

pub fn why(report: Report, why: &Why) -> Vec<Paragraph> {
    match why {
        Why::Plain(reasons) => reason_lines(report, reasons),
        Why::Wishes(costs) => wish_lines(report, costs),
    }
}

fn wish_lines(report: Report, costs: &[WishCost]) -> Vec<Paragraph> {
    let (exchanges, rules) = (report.schedule.cost.exchanges, report.agenda.rules);
    let text = format!("{}{}.", report.count(), report.claim());
    let forced = or_none(Demand::of(report.agenda).forced());
    let method =
        format!("The fixed times force {forced}. Here is what each wish adds, found by solving without it:");
    let name = |wish| match wish {
        Wish::Entry(id) if report.entry(id).role == Role::Turn => {
            format!("{} in turns", report.label(report.entry(id)))
        }
        Wish::Entry(id) => report.activity(report.entry(id)),
        Wish::Shortest => format!("at least {} in a row", rules.shortest.expect("it is a wish")),
        Wish::Longest => format!("at most {} in a row", rules.longest.expect("it is a wish")),
        Wish::Split => "a fair split".into(),
    };
    let width = costs.iter().map(|cost| name(cost.wish).width()).fold(0, usize::max);
    let about = if report.schedule.is_proven() { "" } else { "about " };
    let mut costs = costs.to_vec();
    costs.sort_by_key(|cost| cost.exchanges_without.unwrap_or(usize::MAX));
    let rows = costs.iter().map(|cost| {
        let verdict = match cost.exchanges_without {
            None => "too rich to work out".into(),
            Some(without) if without < exchanges => format!("{about}+{}", exchanges - without),
            Some(without) if without == exchanges => "free".into(),
            Some(without) => format!("free: without it there would be {without}"),
        };
        let stands_out = cost.exchanges_without.is_some_and(|without| without < exchanges);
        Paragraph { text: format!("  {}  {verdict}", pad(&name(cost.wish), width)), stands_out }
    });
    let caveat = "Wishes share exchanges, so these need not add up.".to_owned();
    [Paragraph { text, stands_out: true }, method.into()]
        .into_iter()
        .chain(rows)
        .chain([caveat.into()])
        .collect()
}

fn reason_lines(report: Report, reasons: &Reasons) -> Vec<Paragraph> {
    let goal = if report.schedule.misses.is_empty() { "the split" } else { "coming nearest to the split" };
    let (forced, split) = (or_none(reasons.forced), or_none(reasons.for_the_split()));
    let night = match reasons.for_the_night {
        0 => String::new(),
        added => format!(" Keeping the nights quiet adds {added} more."),
    };
    let text = format!("{}: the activities force {forced} and {goal} adds {split}.{night}", report.count());
    let mut lines = vec![Paragraph { text, stands_out: true }];
    match &reasons.proof {
        Some(proof) => lines.extend(proof_lines(report, proof)),
        None if report.plan.entries().is_empty() && reasons.for_the_split() > 0 => {
            lines.push(
                "Nobody is busy, but each parent must have a share: one exchange there and one back."
                    .to_owned()
                    .into(),
            );
        }
        None => lines.extend(by_day(report, reasons).into_iter().map(Paragraph::from)),
    }
    lines
}

fn proof_lines(report: Report, proof: &Proof) -> Vec<Paragraph> {
    let forced = match proof.forced {
        0 => "Only one parent is ever busy, which forces no exchange.".into(),
        times => format!(
            "Round the clock, the busy parent changes {times} times, and each change forces an exchange."
        ),
    };
    let mut lines =
        vec![format!(
        "{forced} A gap between two activities of one parent is the other's own gap: it is free if they \
         stay on duty through it, and costs 2 if not."
    ).into()];
    for parent in Parent::BOTH {
        lines.push(String::new().into());
        lines.extend(room_lines(report, parent, &proof.rooms[parent]));
    }
    lines.push(String::new().into());
    let (given_up, total) = (proof.given_up(), proof.exchanges());
    lines.push(match given_up {
        0 => format!("Every own gap fits, so the {total} forced are all it takes."),
        _ => format!(
            "No other order fits more gaps than shortest first, so {} forced + 2 × {} given up = {total}.",
            proof.forced,
            counted(given_up, "gap")
        ),
    }.into());
    lines
}

fn room_lines(report: Report, parent: Parent, room: &Room) -> Vec<Paragraph> {
    let (name, partner) = (report.name(parent), report.name(parent.partner()));
    let has = if report.plan.settings.rules.slack > Minutes::ZERO { "may have up to" } else { "has" };
    let (limit, fixed, left) =
        (counted(room.limit.count(), "minute"), room.fixed.0, (room.limit - room.fixed).0);
    let rest = if room.own_gaps.is_empty() {
        format!(". {name} has no own gaps.")
    } else {
        " for own gaps, shortest first:".into()
    };
    let mut lines = vec![
        format!("{name} {has} {limit}. {partner}'s activities take {fixed}, which leaves {left}{rest}")
            .into(),
    ];
    let mut total = Minutes::ZERO;
    for (index, gap) in room.own_gaps.iter().enumerate() {
        total += gap.length();
        let times = pad(&report.times(*gap), report.clock.span_width());
        let verdict = if index < room.kept { "fits" } else { "does not fit: +2" };
        let text = format!("  {times} {:>4} min, total {:>4}  {verdict}", gap.length().0, total.0);
        lines.push(Paragraph { text, stands_out: index >= room.kept });
    }
    lines
}

fn by_day(report: Report, reasons: &Reasons) -> Vec<String> {
    let costly = report.schedule.cycle.days().zip(&reasons.split_by_day).filter(|&(_, &added)| added > 0);
    let days: Vec<_> = costly.map(|(day, added)| format!("{} ({added})", day.weekday().name())).collect();
    let split = match (days.is_empty(), report.is_weekly()) {
        (true, _) if !report.schedule.misses.is_empty() => {
            "The split can't be kept, and more exchanges would bring it no nearer.".into()
        }
        (true, _) => "The split can be kept by choosing when those happen, so it costs nothing.".into(),
        (false, true) => {
            format!("Each day keeps its own split, and that costs exchanges on {}.", days.join(", "))
        }
        (false, false) => format!(
            "Those alone can't give each parent their share, so the split costs {} every day.",
            reasons.for_the_split()
        ),
    };
    let forced = "An exchange is forced wherever the only possible carer changes, and at each start and end of \
                  cover or a clash.";
    vec![forced.into(), split]
}
