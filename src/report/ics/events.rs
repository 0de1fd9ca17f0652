//! What a calendar says about one cycle of a schedule.

use crate::plan::Parent;
use crate::report::sentences::Report;
use crate::solver::{Carer, Placement, Shift};
use crate::time::Period;

pub struct Event {
    pub kind: Kind,
    /// It may run past the cycle's end.
    pub period: Period,
    pub title: String,
    pub description: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Shift(Parent),
    Need(Parent),
    Clash,
}

impl Kind {
    /// Whose time it takes. A clash is for both to see.
    pub fn parent(self) -> Option<Parent> {
        match self {
            Self::Shift(parent) | Self::Need(parent) => Some(parent),
            Self::Clash => None,
        }
    }
}

pub fn of(report: Report) -> Vec<Event> {
    let shifts = report.schedule.whole_shifts();
    let (earlier, later) = (shifts.iter().cycle().skip(shifts.len() - 1), shifts.iter().cycle().skip(1));
    let neighbours = earlier.zip(later).map(|(&before, &after)| Neighbours { before, after });
    let duties = shifts.iter().zip(neighbours).filter_map(|(&shift, neighbours)| match shift.carer {
        Carer::Parent(parent) => Some(duty(report, parent, shift.period, neighbours)),
        Carer::Clash => Some(clash(report, shift.period)),
        Carer::Cover => None,
    });
    let placements = report.schedule.placements();
    duties.chain(placements.map(|placement| need(report, placement))).collect()
}

#[derive(Clone, Copy)]
struct Neighbours {
    before: Shift,
    after: Shift,
}

fn duty(report: Report, parent: Parent, period: Period, Neighbours { before, after }: Neighbours) -> Event {
    let mut title = format!("{} on duty", report.plan.settings.names[parent].raw());
    // A version 1 plan keeps the titles that it was released with.
    if !report.agenda.is_plain {
        for (errand, shift) in [("pick-up from", before), ("drop-off at", after)] {
            if shift.carer == Carer::Cover {
                title += &format!(", {errand} {}", report.carer(shift));
            }
        }
    }
    let carer = |shift: Shift| match shift.carer {
        Carer::Clash => "nobody (a clash)".into(),
        _ => report.carer(shift),
    };
    let description = match before.carer == Carer::Parent(parent) {
        true => "There is no exchange.".into(),
        false => format!("From {}, to {}.", carer(before), carer(after)),
    };
    Event { kind: Kind::Shift(parent), period, title, description }
}

fn clash(report: Report, period: Period) -> Event {
    let description = format!("Both parents are busy: {}.", report.clashing(period));
    Event { kind: Kind::Clash, period, title: "Nobody has the child".into(), description }
}

fn need(report: Report, &Placement { period, entry, parent }: &Placement) -> Event {
    let entry = report.entry(entry);
    let description = format!("Placed within {}.", report.clock.span(entry.span));
    Event { kind: Kind::Need(parent), period, title: report.activity(entry), description }
}
