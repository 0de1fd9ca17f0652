//! Which events an export has, and the instants at which they start and end.

use anyhow::Context;
use jiff::Timestamp;
use jiff::civil::DateTime;

use super::events;
use super::events::{Event, Kind};
use crate::household::plan::{Contents, Plan};
use crate::household::weeks::Solution;
use crate::time::{Date, Dates, Minute, Moment, Now, Period, Week, Zone};

const DEFAULT_WEEKS: u8 = 4;
const TOO_FAR: &str = "these dates are beyond what a calendar can hold";

#[derive(Clone)]
pub struct Request {
    /// The first date. With none it is today, and what is under way counts too.
    pub from: Option<Date>,
    pub weeks: u8,
    pub contents: Contents,
    pub zone: Zone,
    pub now: Timestamp,
}

/// An event on its date.
pub struct Dated {
    pub(super) event: Event,
    pub(super) local_start: DateTime,
    pub(super) start: Timestamp,
    pub(super) end: Timestamp,
}

impl Dated {
    pub(super) fn is_among(&self, Contents { only, shifts, .. }: Contents) -> bool {
        only.zip(self.event.parent).is_none_or(|(only, parent)| only == parent)
            && (shifts || !matches!(self.event.kind, Kind::Shift | Kind::Need))
    }
}

impl Request {
    /// Both parents' events for four weeks from today, in the plan's time zone.
    pub fn from_today(plan: &Plan, now: Now) -> anyhow::Result<Self> {
        let zone = plan.settings.zone().map_err(anyhow::Error::msg)?;
        let now = now.instant(&zone);
        Ok(Self { from: None, weeks: DEFAULT_WEEKS, contents: Contents::default(), zone, now })
    }

    pub fn dates(&self) -> Dates {
        let first = self.from.unwrap_or(self.zone.local(self.now).date().into());
        Dates { first, last: first.plus(7 * i32::from(self.weeks) - 1) }
    }

    /// Returns the events of one real week that reach into the dates.
    pub fn events(&self, solution: &Solution) -> anyhow::Result<Vec<Dated>> {
        solution.agenda.events.refusal.clone().map_or(Ok(()), |refusal| Err(anyhow::anyhow!(refusal)))?;
        let (week, dates) = (solution.agenda.week, self.dates());
        let [start, end] = [dates.first, dates.last.plus(1)].map(|date| date.start_from(week.monday()));
        // One that began in an earlier week is that week's, if that is exported too.
        let is_wanted = |Event { period, kind, .. }: &Event| {
            let is_its_own = period.start >= Minute::MIDNIGHT || matches!(kind, Kind::Job { .. });
            (is_its_own || week == dates.first.week()) && period.overlaps(Period::new(start, end))
        };
        let dated = events::of(solution).into_iter().filter(is_wanted).map(|event| {
            let ((local_start, start), (_, end)) =
                (self.time(week, event.period.start)?, self.time(week, event.period.end)?);
            Ok((start < end).then_some(Dated { event, local_start, start, end }))
        });
        dated.filter_map(Result::transpose).collect()
    }

    /// Whether an event began before the first date, and does not count as under way.
    pub(super) fn has_missed(&self, dated: &Dated) -> bool {
        Date::from(dated.local_start.date()) < self.dates().first
            && (self.from.is_some() || dated.end <= self.now)
    }

    /// A minute of `week` on the clock, and as an instant.
    pub(super) fn time(&self, week: Week, minute: Minute) -> anyhow::Result<(DateTime, Timestamp)> {
        let moment = Moment { date: week.monday().plus(minute.day()), time: minute.of_day() };
        let local = moment.civil().context(TOO_FAR)?;
        Ok((local, self.zone.instant(local).context(TOO_FAR)?))
    }
}
