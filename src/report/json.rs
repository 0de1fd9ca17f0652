//! JSON output: one object a line.

use serde::Serialize;

use super::sentences::Report;
use crate::contest::CaseNumber;
use crate::explain::{Change, Reasons, TradeOff};
use crate::plan::Parent;
use crate::solver::Carer;
use crate::text::literal;

#[derive(Serialize)]
struct ScheduleLine<'a> {
    case: usize,
    exchanges: usize,
    shifts: Vec<ShiftObject<'a>>,
}

#[derive(Serialize)]
struct ShiftObject<'a> {
    who: Option<&'a str>,
    start: i32,
    end: i32,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    clash: bool,
}

#[derive(Serialize)]
struct ExplainLine<'a> {
    case: usize,
    exchanges: usize,
    forced: usize,
    options: Vec<OptionObject<'a>>,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum OptionObject<'a> {
    Slack { minutes: i32, exchanges: usize },
    Move { who: Option<&'a str>, start: i32, end: i32, by: i32, exchanges: usize },
    QuietFirst { exchanges: usize, night: usize },
}

pub fn schedule(case: CaseNumber, report: Report) -> String {
    let shifts = report.schedule.shifts.iter().map(|shift| ShiftObject {
        who: shift.carer.parent().map(|parent| name(report, parent)),
        start: shift.period.start.0,
        end: shift.period.end.0,
        clash: shift.carer == Carer::Clash,
    });
    literal(&ScheduleLine {
        case: case.get(),
        exchanges: report.schedule.cost.exchanges,
        shifts: shifts.collect(),
    }) + "\n"
}

pub fn explanation(case: CaseNumber, report: Report, reasons: &Reasons, trade_offs: &[TradeOff]) -> String {
    let options = trade_offs.iter().map(|TradeOff { change, schedule }| {
        let exchanges = schedule.cost.exchanges;
        match change {
            Change::Slack(slack) => OptionObject::Slack { minutes: slack.0, exchanges },
            Change::QuietFirst => OptionObject::QuietFirst { exchanges, night: schedule.cost.night },
            Change::Move { activity, by } => {
                let who = activity.role.parent().map(|parent| name(report, parent));
                OptionObject::Move {
                    who,
                    start: activity.span.start().0,
                    end: activity.span.end().0,
                    by: by.0,
                    exchanges,
                }
            }
        }
    });
    let exchanges = report.schedule.cost.exchanges;
    literal(&ExplainLine { case: case.get(), exchanges, forced: reasons.forced, options: options.collect() })
        + "\n"
}

fn name(report: Report<'_>, parent: Parent) -> &str {
    report.plan.settings.names[parent].raw()
}
