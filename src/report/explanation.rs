//! Why a schedule has its number of exchanges, and what would give fewer, in sentences.

use super::sentences::Report;
use crate::explain::{Budget, Change, Proof, Reasons, TradeOff};
use crate::plan::Parent;
use crate::text::{counted, pad};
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

pub fn why(report: Report, reasons: &Reasons) -> Vec<Paragraph> {
    let (forced, split) = (or_none(reasons.forced), or_none(reasons.for_the_split()));
    let night = match reasons.for_the_night {
        0 => String::new(),
        added => format!(" Sparing the night adds {added} more."),
    };
    let text =
        format!("{}: the activities force {forced} and the split adds {split}.{night}", report.count());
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

fn or_none(count: usize) -> String {
    if count == 0 { "none".into() } else { count.to_string() }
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
        lines.extend(budget_lines(report, parent, &proof.budgets[parent]));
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

fn budget_lines(report: Report, parent: Parent, budget: &Budget) -> Vec<Paragraph> {
    let (name, partner) = (report.name(parent), report.name(parent.partner()));
    let has = if report.plan.settings.rules.slack > Minutes::ZERO { "may have up to" } else { "has" };
    let (limit, fixed, room) =
        (counted(budget.limit.count(), "minute"), budget.fixed.0, (budget.limit - budget.fixed).0);
    let rest = if budget.own_gaps.is_empty() {
        format!(". {name} has no own gaps.")
    } else {
        " for own gaps, shortest first:".into()
    };
    let mut lines = vec![
        format!("{name} {has} {limit}. {partner}'s activities take {fixed}, which leaves {room}{rest}")
            .into(),
    ];
    let mut total = Minutes::ZERO;
    for (index, gap) in budget.own_gaps.iter().enumerate() {
        total += gap.length();
        let times = pad(&report.times(*gap), report.clock.span_width());
        let verdict = if index < budget.kept { "fits" } else { "does not fit: +2" };
        let text = format!("  {times} {:>4} min, total {:>4}  {verdict}", gap.length().0, total.0);
        lines.push(Paragraph { text, stands_out: index >= budget.kept });
    }
    lines
}

fn by_day(report: Report, reasons: &Reasons) -> Vec<String> {
    let costly = report.schedule.cycle.days().zip(&reasons.split_by_day).filter(|&(_, &added)| added > 0);
    let days: Vec<_> = costly.map(|(day, added)| format!("{} ({added})", day.weekday().name())).collect();
    let split = match (days.is_empty(), report.is_weekly()) {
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

/// One trade-off, against the schedule in `report`.
pub fn trade_off(report: Report, trade_off: &TradeOff) -> String {
    let (before, after) = (report.schedule.cost, trade_off.schedule.cost);
    let saved = before.exchanges.saturating_sub(after.exchanges);
    let night = match after.night == before.night {
        true => String::new(),
        false => format!(", with {} at night instead of {}", or_none(after.night), or_none(before.night)),
    };
    match &trade_off.change {
        Change::Slack(slack) if report.is_weekly() => {
            format!("Accepting days up to {slack} off the split saves {saved}{night}.")
        }
        Change::Slack(slack) => {
            let [first, second] = Parent::BOTH
                .map(|parent| trade_off.schedule.on_duty(parent, trade_off.schedule.cycle.period()));
            format!("Accepting {first} and {second} saves {saved} (a slack of {slack}){night}.")
        }
        Change::Move { activity, by } => {
            let direction = if *by < Minutes::ZERO { "earlier" } else { "later" };
            let (what, to) = (report.activity(activity), report.clock.span(activity.moved(*by).span));
            format!("Moving {what} {}m {direction}, to {to}, saves {saved}{night}.", by.count())
        }
        Change::QuietFirst => format!(
            "Sparing the night costs {} more{night}.",
            after.exchanges.saturating_sub(before.exchanges)
        ),
    }
}

/// What to say of the trade-offs that were looked for and not found.
pub fn none_found(report: Report, trade_offs: &[TradeOff]) -> Vec<String> {
    let spares_the_night = trade_offs.iter().any(|trade_off| trade_off.change == Change::QuietFirst);
    let mut lines = Vec::new();
    if trade_offs.len() == usize::from(spares_the_night) {
        lines.push("No slack, and no move of up to an hour, saves an exchange.".into());
    }
    if report.schedule.cost.night > 0 && !spares_the_night {
        lines.push("With these activities and this split, no schedule has fewer at night.".into());
    }
    lines
}
